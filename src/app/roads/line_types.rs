//! Asks which of a file's lines are roads, and of what class.

use eframe::egui::{ComboBox, Grid, Label, ScrollArea, Ui};
use tr::tr;

use super::RoadCommand;
use super::loading::Reading;
use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, default_button, footer};
use crate::app::widgets;
use crate::import::roads::Term;
use crate::support::locale;
use crate::travel::{LineType, RoadClass};

const TALLEST: f32 = 340.0;
const VALUE_WIDTH: f32 = 300.0;
/// A column with more values than this holds no types, and the rarest keep their defaults.
const MOST_ROWS: usize = 200;

pub struct LineTypes {
    reading: Reading,
    /// The unknown first, each with its answer.
    rows: Vec<(Term, LineType)>,
}

impl LineTypes {
    pub fn new(reading: Reading, mut terms: Vec<Term>) -> Self {
        terms.sort_by_key(|term| (!term.is_unknown, std::cmp::Reverse(term.lines)));
        let rows = terms.into_iter().take(MOST_ROWS).map(|term| (term.clone(), term.taken_as));
        Self { reading, rows: rows.collect() }
    }

    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        ui.heading(tr!("Which lines are roads?"));
        let unknown = self.rows.iter().filter(|(term, _)| term.is_unknown).count();
        ui.label(match unknown {
            0 => tr!("These are the file's types and surfaces, and what each is taken for."),
            _ => tr!("The file has a type or surface that is not known. Say what it is; the project remembers."
                | "The file has {n} types or surfaces that are not known. Say what each is; the project remembers." % unknown),
        });
        ui.add_space(4.0);
        ScrollArea::vertical().max_height(TALLEST).min_scrolled_height(TALLEST).show(ui, |ui| {
            ui.take_available_width();
            let (asked, known) = self.rows.split_at_mut(unknown);
            table(ui, "unknown", asked);
            if unknown > 0 && !known.is_empty() {
                widgets::section(ui, tr!("Known already"));
            }
            table(ui, "known", known);
        });
        footer(ui, screen, |ui, screen| {
            if default_button(ui, tr!("Load")) {
                screen.send(Command::Roads(RoadCommand::Read(self.answered())));
            }
        })
    }

    fn answered(&self) -> Reading {
        let answers =
            self.rows.iter().filter(|(term, answer)| term.is_unknown || *answer != term.taken_as);
        let answers = answers.map(|(term, answer)| (term.key(), *answer)).collect();
        Reading { answers: Some(answers), ..self.reading.clone() }
    }
}

fn table(ui: &mut Ui, name: &str, rows: &mut [(Term, LineType)]) {
    Grid::new(name).num_columns(3).min_col_width(80.0).spacing([12.0, 5.0]).show(ui, |ui| {
        for (term, answer) in rows {
            let label = ui.scope(|ui| {
                ui.set_width(VALUE_WIDTH);
                ui.add(Label::new(term.label()).truncate())
            });
            widgets::note(
                ui,
                tr!(
                    "{count} line" | "{count} lines" % term.lines,
                    count = locale::count(term.lines)
                ),
            );
            ui.label_inputs_by(label.inner.id, |ui| choose(ui, term, answer));
            ui.end_row();
        }
    });
}

fn choose(ui: &mut Ui, term: &Term, answer: &mut LineType) {
    let label = |kind: LineType| match kind {
        LineType::NoRoad => tr!("Not a road"),
        LineType::Road => tr!("Road"),
        LineType::Of(class) => class.label(),
    };
    let any = (!term.is_surface).then_some(LineType::Road);
    let kinds = any.into_iter().chain(RoadClass::ALL.map(LineType::Of)).chain([LineType::NoRoad]);
    ComboBox::from_id_salt(term.key()).width(160.0).selected_text(label(*answer)).show_ui(
        ui,
        |ui| {
            for kind in kinds {
                if widgets::choice(ui, kind == *answer, &label(kind)) {
                    *answer = kind;
                }
            }
        },
    );
}
