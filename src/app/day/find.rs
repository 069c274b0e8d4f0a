//! Finding a well by name.

use eframe::egui::{Align, Key, Layout, Popup, RectAlign, TextEdit, Ui, vec2};
use tr::tr;

use crate::app::action::Action;
use crate::app::command::Screen;
use crate::app::state::Focus;
use crate::app::well_names::matches;
use crate::app::{inputs, widgets};

const WIDTH: f32 = 140.0;

#[derive(Default)]
pub struct Find {
    typed: String,
    /// Indices of the wells that match, the closest first.
    matches: Vec<usize>,
}

impl Find {
    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let field = &screen.project().field;
        let edit = TextEdit::singleline(&mut self.typed)
            .hint_text(Action::Find.label())
            .margin(vec2(6.0, 3.0))
            .desired_width(WIDTH.min(ui.available_width()));
        let edit = ui.add(edit).accessible_name(Action::Find.label());
        screen.view.offer(Focus::Find, &edit);
        if edit.changed() {
            self.matches = matches(field, &self.typed);
        }
        let mut chosen = self.matches.first().copied().filter(|_| inputs::is_entered(&edit));
        let popup = Popup::from_response(&edit)
            .open(!self.typed.is_empty())
            .align(RectAlign::BOTTOM_END)
            .width(WIDTH)
            .layout(Layout::top_down_justified(Align::Min))
            .show(|ui| {
                ui.set_min_width(WIDTH);
                for (index, well) in
                    self.matches.iter().filter_map(|&index| Some((index, field.wells.get(index)?)))
                {
                    if ui.selectable_label(false, &well.id).clicked() {
                        chosen = Some(index);
                    }
                }
                if self.matches.is_empty() {
                    widgets::note(ui, tr!("No well has that name."));
                }
            });
        let is_left =
            popup.is_some_and(|popup| popup.response.clicked_elsewhere() && !edit.has_focus());
        if let Some(well) = chosen.filter(|&well| well < field.wells.len()) {
            screen.view.select(well, false);
            (screen.view.reveal, screen.view.wanted) = (Some(well), Some(Focus::Card));
        }
        if chosen.is_some() || is_left || ui.input(|input| input.key_pressed(Key::Escape)) {
            *self = Self::default();
        }
    }
}
