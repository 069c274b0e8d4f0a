//! Saying from which road a well is reached.

use eframe::egui::Ui;
use tr::tr;

use super::{bar, tools};
use crate::app::command::Screen;
use crate::app::map::MapResponse;
use crate::app::theme;
use crate::travel::{Amendment, Entrance};

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>, shown: &MapResponse) -> String {
    let (session, project) = (screen.session, screen.project());
    if let Some(well) = shown.well.filter(|_| shown.response.clicked()) {
        screen.view.select(well, false);
    }
    let Some(well) = screen.view.selected().and_then(|well| project.field.wells.get(well)) else {
        return tr!("Click a well, and then the road that it is reached from");
    };
    if project.routing.edits.entrance_of(&well.id, well.position).is_some() {
        let mut is_forgotten = false;
        bar::show(ui, shown, |ui| {
            is_forgotten = ui.button(tr!("Use the nearest road again")).clicked()
        });
        if is_forgotten {
            tools::amend(screen, Amendment::ForgetEntrance(well.id.clone(), well.position));
        }
    }
    let aim = shown.aim.filter(|_| shown.well.is_none());
    let Some(point) = aim.and_then(|aim| session.roads.layer.snap(&shown.lens, aim)) else {
        return tr!("Click the road that {well} is reached from", well = well.id);
    };
    let (painter, accent) = (ui.painter_at(shown.lens.rect), theme::colours(ui).accent);
    let ends =
        [session.scene.projection.project(well.position), point].map(|at| shown.lens.screen(at));
    painter.line_segment(ends, (1.5, accent));
    painter.circle_stroke(ends[1], 6.0, (2.0, accent));
    let on_road = session.scene.projection.unproject(point);
    if shown.response.clicked() {
        let entrance = Entrance { well: well.id.clone(), well_position: well.position, on_road };
        tools::amend(screen, Amendment::Enter(entrance));
    }
    tr!(
        "Click to reach {well} from here, {length} off the road",
        well = well.id,
        length = well.position.distance_to(on_road)
    )
}
