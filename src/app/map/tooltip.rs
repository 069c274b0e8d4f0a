//! What is said of one well.

use eframe::egui::Ui;
use jiff::civil::Time;
use tr::tr;

use super::{Scene, Status};
use crate::app::{theme, widgets};
use crate::field::{Stock, Visit};
use crate::support::locale;

pub fn well_tooltip(ui: &mut Ui, scene: &Scene, well: usize, beneath: usize, start_time: Time) {
    ui.set_min_width(200.0);
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(widgets::strong(&scene.field.wells[well].id));
    well_facts(ui, scene, well, start_time);
    if scene.wells[well].visit == Visit::Must {
        ui.label(tr!("Must be visited"));
    }
    if beneath > 0 {
        widgets::note(
            ui,
            tr!("{n} more well at this spot" | "{n} more wells at this spot" % beneath),
        );
    }
}

/// Its oil, its operation time, and its place in the plan or why it has none.
pub fn well_facts(ui: &mut Ui, scene: &Scene, index: usize, start_time: Time) {
    let (well, marker, unit) =
        (&scene.field.wells[index], &scene.wells[index], scene.field.oil_unit);
    let oil =
        if well.stock == Stock::Unknown { tr!("Oil not given") } else { marker.oil.display(unit) };
    ui.label(match well.operation {
        Some(time) => tr!("{oil}, {time} to pump", oil, time),
        None => oil,
    });
    if let Stock::Refilling(refill) = well.stock {
        let rate = refill.per_day.display(unit);
        let filling = match marker.fullness {
            Some(share) => tr!(
                "{percent}% full, gains {rate} a day",
                percent = locale::number(f64::from(share) * 100.0, 0),
                rate
            ),
            None => tr!("Gains {rate} a day", rate),
        };
        widgets::note(ui, filling);
    }
    let status = marker.status.describe();
    match (marker.status, &scene.plan) {
        (Status::Visited { unit, stop }, Some(plan)) => {
            let stop = plan.day.schedule.routes[unit].stops[stop];
            let [arrive, leave] =
                [stop.arrive, stop.leave].map(|time| locale::clock(start_time, time.0));
            ui.horizontal(|ui| {
                widgets::swatch(ui, theme::unit_colour(unit));
                ui.label(format!("{status} · {arrive}–{leave}"));
            });
        }
        (Status::Left(_), _) => drop(ui.label(tr!("Not visited: {reason}", reason = status))),
        (Status::Omitted, _) => drop(ui.label(status)),
        _ => {}
    }
}
