//! The roads section of the left panel.

use std::collections::BTreeSet;

use eframe::egui::{Button, CollapsingHeader, RichText, Ui};
use tr::tr;

use super::RoadDialog;
use crate::app::action::Action;
use crate::app::command::Screen;

use crate::app::dialogs::Dialog;
use crate::app::map::Status;
use crate::app::state::Edit;
use crate::app::{inputs, widgets};
use crate::day::SkipReason;
use crate::field::{KmPerHour, Metres, limits};
use crate::travel::{RoadClass, RoadId, Routing};

pub fn panel(ui: &mut Ui, screen: &mut Screen<'_>) {
    let before = &screen.project().routing;
    let mut routing = before.clone();
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.label(widgets::strong(tr!("Roads")));
        widgets::at_right_in_order(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            if screen.project().field.is_on_globe() {
                let get =
                    ui.button(tr!("Get…")).accessible_name(tr!("Get roads from OpenStreetMap"));
                if get.on_hover_text(tr!("Get roads from OpenStreetMap")).clicked() {
                    screen.view.show(Some(Dialog::Roads(RoadDialog::getting(screen.session))));
                }
            }
            let load = screen.action(ui, Action::LoadRoads, Button::new(tr!("Load…")));
            load.accessible_name(Action::LoadRoads.label());
        });
    });
    match before.network() {
        None => {
            let help = tr!("With no roads, distances are straight lines times this factor.");
            let detour = inputs::number_row(
                ui,
                tr!("Detour factor"),
                help,
                routing.detour,
                1.0..=Routing::LARGEST_DETOUR,
                0.01,
                "×",
            );
            routing.detour = detour.unwrap_or(routing.detour);
        }
        Some(network) => {
            ui.horizontal(|ui| {
                widgets::at_right(ui, |ui| {
                    if widgets::sign_button(ui, "×", tr!("Remove the roads")).clicked() {
                        routing.edits = Default::default();
                        routing.set_network(None);
                    }
                    widgets::rest_of_row(ui, RichText::new(network.name()).weak());
                });
            });
            obstacles(ui, screen, &mut routing);
            if !before.roads().is_empty() {
                CollapsingHeader::new(tr!("Road options")).show_unindented(ui, |ui| {
                    options(ui, &mut routing, screen.project().fleet.speed)
                });
            }
        }
    }
    if routing != *before {
        screen.edit(Edit::Routing(routing));
    }
}

/// Closed roads, and the wells that no road reaches.
fn obstacles(ui: &mut Ui, screen: &mut Screen<'_>, routing: &mut Routing) {
    let (shut, own): (BTreeSet<RoadId>, BTreeSet<RoadId>) =
        routing.closed.iter().partition(|&&road| routing.roads()[road].traits.bar.is_some());
    let rows = [
        (tr!("{n} road closed" | "{n} roads closed" % own.len()), tr!("Reopen all"), own),
        (
            tr!("{n} barred by the map" | "{n} barred by the map" % shut.len()),
            tr!("Open all"),
            shut,
        ),
    ];
    for (label, verb, roads) in rows.into_iter().filter(|row| !row.2.is_empty()) {
        ui.horizontal(|ui| {
            ui.label(label);
            if widgets::at_right(ui, |ui| ui.button(verb)).clicked() {
                routing.closed = &routing.closed - &roads;
            }
        });
    }
    if routing.edits.count() > 0 {
        widgets::note(
            ui,
            tr!("With {n} edit of yours" | "With {n} edits of yours" % routing.edits.count()),
        );
    }
    let wells = screen.session.scene.wells.iter().enumerate();
    let cut_off: Vec<usize> = wells
        .filter(|(_, marker)| marker.status == Status::Left(SkipReason::NoRoad))
        .map(|(well, _)| well)
        .collect();
    if !cut_off.is_empty() {
        let text =
            RichText::new(tr!("{n} well has no road" | "{n} wells have no road" % cut_off.len()));
        if ui
            .link(text.color(ui.visuals().error_fg_color))
            .on_hover_text(widgets::select_label(cut_off.len()))
            .clicked()
        {
            screen.view.show_wells(cut_off);
        }
    }
}

fn options(ui: &mut Ui, routing: &mut Routing, fleet_speed: KmPerHour) {
    let help = tr!("A well farther than this from a road cannot be reached.");
    let limit = inputs::number_row(
        ui,
        tr!("Off-road limit"),
        help,
        routing.off_road_limit.0,
        0.0..=Routing::FARTHEST_OFF_ROAD.0,
        5.0,
        "m",
    );
    routing.off_road_limit = limit.map_or(routing.off_road_limit, Metres);
    for (class, label) in [
        (RoadClass::Paved, tr!("On paved roads")),
        (RoadClass::Dirt, tr!("On dirt roads")),
        (RoadClass::Track, tr!("On tracks")),
    ] {
        let speed = routing.class_speeds.get(&class).copied().unwrap_or(fleet_speed);
        let typed = inputs::number_row(
            ui,
            label,
            tr!("Follows the fleet's speed until you change it."),
            speed.0,
            1.0..=limits::FASTEST.0,
            0.2,
            "km/h",
        );
        match typed.map(KmPerHour) {
            Some(speed) if speed == fleet_speed => drop(routing.class_speeds.remove(&class)),
            Some(speed) => drop(routing.class_speeds.insert(class, speed)),
            None => {}
        }
    }
}
