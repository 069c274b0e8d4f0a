//! A day that an older project recorded more than once.

use eframe::egui::{RichText, ScrollArea, Ui};
use jiff::civil::Date;
use tr::tr;

use super::LogCommand;
use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, closing_row};
use crate::app::{keyboard, theme, widgets};
use crate::export::text::day_name;
use crate::project::Totals;

const TALLEST_LIST: f32 = 360.0;

pub fn dispute(ui: &mut Ui, screen: &mut Screen<'_>, date: Date) -> Next {
    let project = screen.project();
    let Some(entry) = project.log.get(date) else { return Next::Close };
    let settle = |which| Command::Log(LogCommand::Settle(date, which));
    ui.heading(tr!("{day} was recorded more than once", day = day_name(date)));
    ui.label(tr!("Which recording is true? Until you say, the wells of each count as pumped."));
    ScrollArea::vertical().max_height(TALLEST_LIST).min_scrolled_height(TALLEST_LIST).show(
        ui,
        |ui| {
            for (index, records) in entry.recordings().enumerate() {
                let (number, totals) = (index + 1, Totals::of(records));
                widgets::wide(ui, widgets::card(ui), |ui| {
                    ui.horizontal(|ui| {
                        ui.label(widgets::strong(tr!(
                            "Recording {number}: {oil} from {n} well"
                                | "Recording {number}: {oil} from {n} wells" % totals.stops,
                            number,
                            oil = totals.pumped.display(project.field.oil_unit)
                        )));
                        if widgets::at_right(ui, |ui| {
                            ui.button(tr!("Keep recording {number}", number))
                        })
                        .clicked()
                        {
                            screen.send(settle(Some(index)));
                        }
                    });
                    let wells: Vec<&str> =
                        records.iter().filter(|at| at.pumped).map(|at| &*at.well).collect();
                    ui.label(RichText::new(wells.join(", ")).small());
                });
            }
            keyboard::follow(ui);
        },
    );
    closing_row(ui, tr!("Not now"), |ui| {
        if ui.button(tr!("All were pumped")).clicked() {
            screen.send(settle(None));
        }
    })
}

pub fn dispute_notice(ui: &mut Ui, screen: &mut Screen<'_>) {
    let Some(date) = screen.project().log.disputed().next() else { return };
    widgets::callout(ui, theme::colours(ui).warn, |ui| {
        ui.label(tr!("{day} was recorded more than once", day = day_name(date)));
        if ui.button(tr!("Say which is true…")).clicked() {
            screen.send(Command::Log(LogCommand::AskWhichIsTrue(date)));
        }
    });
}
