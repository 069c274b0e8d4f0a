//! What is said of one well.

use eframe::egui::{Label, Ui};
use tr::tr;

use super::{Scene, Status};
use crate::app::{theme, widgets};
use crate::field::{Stock, Visit};
use crate::support::locale;

pub fn well_tooltip(ui: &mut Ui, scene: &Scene, well: usize, beneath: usize) {
    ui.set_min_width(200.0);
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(widgets::strong(&scene.field.wells[well].id));
    well_facts(ui, scene, well);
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
pub fn well_facts(ui: &mut Ui, scene: &Scene, index: usize) {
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
    let needs = Vec::from_iter(well.needs.iter().map(String::as_str)).join(" ");
    let rules = [
        well.hours.is_limited().then(|| tr!("Open {hours}", hours = well.hours)),
        (!needs.is_empty()).then(|| tr!("Needs {needs}", needs)),
        (well.water_cut_pct > 0.0)
            .then(|| tr!("{percent}% water", percent = locale::editable(well.water_cut_pct))),
    ];
    if rules.iter().any(Option::is_some) {
        widgets::note(ui, Vec::from_iter(rules.into_iter().flatten()).join(" · "));
    }
    let status = marker.status.describe(scene);
    match (marker.status, &scene.plan) {
        (Status::Visited { unit, stop }, Some(plan)) => {
            let route = &plan.day.schedule.routes[unit];
            let stop = route.stops[stop];
            let [start, leave, latest] =
                [stop.start, stop.leave, stop.latest_start].map(|at| route.clock(at));
            ui.horizontal(|ui| {
                widgets::swatch(ui, theme::unit_colour(unit));
                ui.add(Label::new(format!("{status} · {start}–{leave}")).truncate());
            });
            if !stop.done {
                widgets::note(ui, tr!("Pumping must begin by {latest}", latest));
            }
        }
        (Status::Left(_), _) => drop(ui.label(tr!("Not visited: {reason}", reason = status))),
        (Status::Omitted, _) => drop(ui.label(status)),
        _ => {}
    }
}
