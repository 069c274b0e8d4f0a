//! Choosing the values of a column whose rows are kept.

use eframe::egui::{TextEdit, Ui};
use tr::tr;

use super::controls::{INPUT_WIDTH, list, removable};
use super::form::one_of;
use crate::app::{inputs, widgets};
use crate::import::wells::{Comparison, Filter, MappedTable};
use crate::support::locale;
use crate::support::text::searchable;

/// Values of a column that are listed at once.
const OFFERED: usize = 100;

#[derive(Default)]
pub struct FilterPicker {
    header: Option<String>,
    comparison: Comparison,
    /// The column's values with their counts, the commonest first.
    values: Vec<(String, usize)>,
    query: String,
    /// The first values that hold the query, as places in `values`.
    offered: Vec<usize>,
}

impl FilterPicker {
    pub fn ui(&mut self, ui: &mut Ui, sides: &[MappedTable], filters: &mut Vec<Filter>) {
        filters.retain(|filter| !removable(ui, &filter.to_string()));
        let help =
            tr!("Keeps only the rows with a value that you choose, such as one field's name.");
        let selected = self.header.clone().unwrap_or_else(|| tr!("No column"));
        list(ui, tr!("Filter by"), help.clone(), &selected, |ui| {
            for side in sides {
                for (column, header) in side.table.headers.iter().enumerate() {
                    if widgets::choice(ui, *header == selected, header) {
                        let values = side
                            .values(column)
                            .into_iter()
                            .map(|(value, count)| (value.into(), count));
                        *self = Self {
                            header: Some(header.clone()),
                            values: values.collect(),
                            ..Self::default()
                        };
                        self.search();
                    }
                }
            }
        });
        let Some(header) = self.header.clone() else { return };
        let comparisons = Comparison::ALL.map(|comparison| (comparison, comparison.label()));
        one_of(ui, tr!("Keep where it"), help.clone(), &comparisons, &mut self.comparison);
        if self.comparison.is_ordered() {
            return self.bound(ui, &header, filters);
        }
        list(ui, tr!("filter" => "Value"), help, &tr!("Choose a value"), |ui| {
            let edit = TextEdit::singleline(&mut self.query).hint_text(tr!("Search"));
            if ui.add(edit).accessible_name(tr!("Search values")).changed() {
                self.search();
            }
            for (value, count) in self.offered.iter().map(|&at| &self.values[at]) {
                let filter = Filter::new(&header, self.comparison, value);
                let is_kept = filters.contains(&filter);
                let value = if value.is_empty() { &tr!("Empty cells") } else { value };
                if widgets::choice(ui, is_kept, &format!("{value} ({})", locale::count(*count)))
                    && !is_kept
                {
                    filters.push(filter);
                }
            }
        });
    }

    /// A column has one bound of each kind, which follows what is typed.
    fn bound(&self, ui: &mut Ui, header: &str, filters: &mut Vec<Filter>) {
        let is_own =
            |filter: &Filter| filter.header == header && filter.comparison == self.comparison;
        let value = filters.iter().find(|filter| is_own(filter)).map_or("", |filter| &filter.value);
        let (label, help) =
            (tr!("filter" => "Value"), tr!("A number, a date or a month, such as 2026-03."));
        let typed = widgets::form_row(ui, label.clone(), help, |ui| {
            inputs::live_text(ui, label, value, |edit| {
                edit.hint_text(tr!("Number or date")).desired_width(INPUT_WIDTH)
            })
        });
        if let Some(typed) = typed {
            filters.retain(|filter| !is_own(filter));
            filters
                .extend((!typed.is_empty()).then(|| Filter::new(header, self.comparison, &typed)));
        }
    }

    fn search(&mut self) {
        let wanted = searchable(&self.query);
        let fits = |&at: &usize| searchable(&self.values[at].0).contains(&wanted);
        self.offered = (0..self.values.len()).filter(fits).take(OFFERED).collect();
    }
}
