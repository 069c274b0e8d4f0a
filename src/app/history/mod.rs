//! The History tab: planned against pumped, by day, unit and well, and the values that it suggests.

mod lists;
mod suggestions;
mod summing;

use eframe::egui::{Frame, Margin, Panel, Ui};
use tr::tr;

pub use suggestions::suggestion_notice;
pub use summing::Past;

use self::summing::Sums;
use crate::app::command::Screen;
use crate::app::panels::charts;
use crate::app::state::Focus;
use crate::app::{log, widgets};
use crate::field::Oil;
use crate::support::locale;

const SUGGESTIONS_WIDTH: f32 = 380.0;
/// The chart shows the last days; the list has them all.
const CHARTED_DAYS: usize = 30;

#[derive(Default)]
pub struct HistoryTab {
    by: By,
    /// The well whose visits are listed.
    well: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum By {
    #[default]
    Day,
    Unit,
    Well,
}

impl HistoryTab {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let Some(sums) = &screen.session.history.sums else { return };
        if sums.history.days.is_empty() {
            ui.heading(tr!("No day is recorded yet"));
            ui.label(tr!("In the evening, mark the day done. What was planned and what was pumped then adds up here."));
            return;
        }
        Panel::right("suggestions")
            .frame(Frame::NONE.inner_margin(Margin { left: 14, ..Default::default() }))
            .resizable(false)
            .exact_size(SUGGESTIONS_WIDTH.min(0.35 * ui.available_width()))
            .show(ui, |ui| suggestions::ui(ui, screen, &sums.suggestions));
        log::dispute_notice(ui, screen);
        totals(ui, screen, sums);
        ui.horizontal(|ui| {
            for (by, label) in
                [(By::Day, tr!("By day")), (By::Unit, tr!("By unit")), (By::Well, tr!("By well"))]
            {
                let tab = ui.selectable_value(&mut self.by, by, label);
                if self.by == by {
                    screen.view.offer(Focus::Table, &tab);
                }
            }
        });
        ui.push_id(self.by as u8, |ui| match self.by {
            By::Day => lists::days(ui, screen, &sums.history),
            By::Unit => lists::units(ui, screen, &sums.history),
            By::Well => lists::wells(ui, screen, sums, &mut self.well),
        });
    }
}

fn totals(ui: &mut Ui, screen: &Screen<'_>, sums: &Sums) {
    let (history, unit) = (&sums.history, screen.project().field.oil_unit);
    ui.heading(tr!(
        "{oil} pumped in {n} day, of {planned} planned"
            | "{oil} pumped in {n} days, of {planned} planned" % history.days.len(),
        oil = history.all.pumped.display(unit),
        planned = history.all.planned.display(unit)
    ));
    if history.all.unmeasured > 0 {
        widgets::note(
            ui,
            tr!(
                "{count} stop was not measured, and counts with its planned volume."
                    | "{count} stops were not measured, and count with their planned volumes."
                        % history.all.unmeasured,
                count = locale::count(history.all.unmeasured)
            ),
        );
    }
    if !history.first_plans.is_empty() {
        let pumped = history.days.iter().filter(|(day, _)| history.first_plans.contains_key(day));
        let pumped: Oil = pumped.map(|(_, totals)| totals.pumped).sum();
        let first: Oil = history.first_plans.values().copied().sum();
        ui.label(tr!("{n} day was planned anew under way. It gave {oil}, where the morning's plan had {first}." | "{n} days were planned anew under way. They gave {oil}, where the mornings' plans had {first}." % history.first_plans.len(), oil = pumped.display(unit), first = first.display(unit)));
    }
    let recent = &history.days[history.days.len().saturating_sub(CHARTED_DAYS)..];
    let pairs = recent.iter().map(|(day, totals)| {
        (locale::date(*day), [totals.planned.amount(), totals.pumped.amount()])
    });
    let name = tr!("Oil ({unit}) by day: planned in grey, pumped in blue", unit = unit.symbol());
    charts::paired_bars(ui, name, (0.25 * ui.available_height()).min(160.0), pairs.collect());
}
