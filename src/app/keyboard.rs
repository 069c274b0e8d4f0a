//! Where the keyboard is: shown, kept in sight, and not lost when its control goes away.

use eframe::egui::accesskit::{Action, ActionRequest, TreeId};
use eframe::egui::{
    self, Context, EventFilter, FocusDirection, Id, Key, LayerId, Rect, Response, Role, Sense,
    StrokeKind, Ui, WidgetInfo, WidgetRects, vec2,
};

use super::theme;

#[derive(Clone, Default)]
struct Track {
    /// From the first key until the next click.
    is_in_use: bool,
    /// The control that last had the keyboard or a click on each layer, the latest last.
    places: Vec<Place>,
    /// The latest of them got the keyboard in the last frame.
    is_fresh: bool,
}

#[derive(Clone, Copy)]
struct Place {
    id: Id,
    layer: LayerId,
    rect: Rect,
    is_text: bool,
}

impl Track {
    fn of(ctx: &Context) -> Self {
        ctx.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
    }

    fn store(self, ctx: &Context) {
        ctx.data_mut(|data| data.insert_temp(Id::NULL, self));
    }

    fn is_at(&self, id: Id) -> bool {
        self.places.last().is_some_and(|place| place.id == id)
    }

    /// The latest place on a layer that is still there, and not behind a dialog.
    fn open_place(&self, widgets: &WidgetRects, modal: Option<LayerId>) -> Option<Place> {
        let is_open = |place: &&Place| {
            widgets.get_layer(place.layer).next().is_some()
                && modal.is_none_or(|modal| modal == place.layer)
        };
        self.places.iter().rev().find(is_open).copied()
    }
}

impl Place {
    /// The control after its own, or before it; or the nearest, if its own is gone or disabled.
    fn next(self, widgets: &WidgetRects, is_backwards: bool) -> Option<Id> {
        let mut usable: Vec<_> = widgets
            .get_layer(self.layer)
            .filter(|widget| widget.enabled && widget.sense.is_focusable())
            .collect();
        if is_backwards {
            usable.reverse();
        }
        let next = match usable.iter().position(|widget| widget.id == self.id) {
            Some(own) => usable.get((own + 1) % usable.len()),
            None => usable
                .iter()
                .min_by_key(|widget| widget.rect.center().distance(self.rect.center()) as u32),
        };
        next.map(|widget| widget.id)
    }
}

pub fn is_in_use(ctx: &Context) -> bool {
    Track::of(ctx).is_in_use
}

/// Undoes an Escape's release of the keyboard.
pub fn take_back(ctx: &Context) {
    if let Some(place) = Track::of(ctx).places.last() {
        ctx.memory_mut(|memory| memory.request_focus(place.id));
    }
}

pub fn focused(ctx: &Context) -> Option<Response> {
    ctx.read_response(ctx.memory(|memory| memory.focused())?)
}

/// Call before any control. When none has the keyboard, Tab goes on from the last that had.
pub fn begin_frame(ctx: &Context) {
    // An Enter that is held would answer the next question too.
    let is_held = |event: &egui::Event| {
        matches!(event, egui::Event::Key { key: Key::Enter, repeat: true, .. })
    };
    ctx.input_mut(|input| input.events.retain(|event| !is_held(event)));
    let mut track = Track::of(ctx);
    let is_key = |event: &egui::Event| matches!(event, egui::Event::Key { pressed: true, .. });
    let (is_keyed, is_clicked, is_tab) = ctx.input(|input| {
        (input.events.iter().any(is_key), input.pointer.any_pressed(), input.key_pressed(Key::Tab))
    });
    track.is_in_use = is_keyed || (track.is_in_use && !is_clicked);
    let (focus, modal) = ctx.memory(|memory| (memory.focused(), memory.top_modal_layer()));
    focus.into_iter().for_each(|id| step_by_page_keys(ctx, id));
    if is_tab && focus.is_none() {
        let is_backwards = ctx.input(|input| input.events.iter().any(|event| matches!(event, egui::Event::Key { key: Key::Tab, modifiers, .. } if modifiers.shift)));
        let resumed = ctx.viewport(|viewport| {
            let widgets = &viewport.prev_pass.widgets;
            track.open_place(widgets, modal)?.next(widgets, is_backwards)
        });
        if let Some(id) = resumed {
            ctx.memory_mut(|memory| {
                memory.move_focus(FocusDirection::None);
                memory.request_focus(id);
            });
        }
    }
    track.store(ctx);
}

/// egui moves a divider only for a screen reader, so Page Up and Page Down ask as one would.
fn step_by_page_keys(ctx: &Context, id: Id) {
    ctx.input_mut(|input| {
        for (key, action) in [(Key::PageUp, Action::Increment), (Key::PageDown, Action::Decrement)]
        {
            if input.key_pressed(key) {
                let request = ActionRequest {
                    action,
                    target_tree: TreeId::ROOT,
                    target_node: id.accesskit_id(),
                    data: None,
                };
                input.events.push(egui::Event::AccessKitActionRequest(request));
            }
        }
    });
}

/// Call after every control. Rings the one that has the keyboard, and hands the keyboard back
/// from a menu or a dialog that has closed.
pub fn end_frame(ui: &Ui) {
    let (ctx, mut track) = (ui.ctx(), Track::of(ui.ctx()));
    let focus = ctx.memory(|memory| memory.focused());
    let Some(id) = focus.or(ctx.interaction_snapshot(|snapshot| snapshot.clicked)) else {
        return;
    };
    if let Some(control) = ctx.viewport(|viewport| viewport.this_pass.widgets.get(id).copied()) {
        let place = Place {
            id,
            layer: control.layer_id,
            rect: control.rect,
            is_text: ctx.text_edit_focused(),
        };
        track.is_fresh = !track.is_at(id);
        if track.is_fresh {
            ctx.request_repaint();
        }
        track.places.retain(|other| other.layer != place.layer);
        track.places.push(place);
        // A text box marks its own focus.
        if track.is_in_use && !place.is_text && control.interact_rect.is_positive() {
            let ring = control.interact_rect.expand2(vec2(2.0, 1.0));
            ctx.layer_painter(place.layer).rect_stroke(
                ring,
                6,
                (1.5, theme::colours(ui).text),
                StrokeKind::Outside,
            );
        }
    } else if let Some(opener) = ctx.viewport(|viewport| {
        let widgets = &viewport.this_pass.widgets;
        track
            .open_place(widgets, None)
            .filter(|place| track.is_in_use && !place.is_text && widgets.contains(place.id))
    }) {
        ctx.memory_mut(|memory| memory.request_focus(opener.id));
        ctx.request_repaint();
    }
    track.store(ctx);
}

/// The control that the keyboard has just reached, if it was added to `ui` or to a part of it.
pub fn just_reached(ui: &Ui) -> Option<Response> {
    let (control, track) = (focused(ui.ctx())?, Track::of(ui.ctx()));
    let [own, its] = ui.ctx().viewport(|viewport| {
        [ui.unique_id(), control.id].map(|id| viewport.this_pass.widgets.order(id))
    });
    let is_inside = own.zip(its).is_some_and(|(own, its)| own.0 == its.0 && own.1 < its.1);
    (is_inside && (track.is_fresh || !track.is_at(control.id))).then_some(control)
}

/// Call last in a scroll area: scrolls to a control in it that the keyboard has just reached.
pub fn follow(ui: &Ui) {
    let is_small = |control: &Response| control.rect.height() < ui.clip_rect().height();
    if let Some(control) = just_reached(ui).filter(is_small) {
        ui.scroll_to_rect(control.rect.expand(4.0), None);
    }
}

/// Makes a scroll area that holds no controls a stop for Tab, where keys scroll it.
pub fn scrollable(ui: &Ui, name: &str) {
    const LINE: f32 = 40.0;
    const TO_THE_END: f32 = 1e7;
    let seen = ui.clip_rect().intersect(Rect::everything_right_of(ui.max_rect().left()));
    let seen = seen.intersect(Rect::everything_left_of(ui.max_rect().right()));
    let area = ui.interact(seen, ui.make_persistent_id(name), Sense::focusable_noninteractive());
    area.widget_info(|| WidgetInfo::labeled(Role::Table, true, name));
    if !area.has_focus() {
        return;
    }
    let arrows = EventFilter { vertical_arrows: true, ..EventFilter::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(area.id, arrows));
    let moves = [
        (Key::ArrowUp, Key::ArrowDown, LINE),
        (Key::PageUp, Key::PageDown, 0.9 * seen.height()),
        (Key::Home, Key::End, TO_THE_END),
    ];
    let presses = |key: Key| ui.input(|input| input.num_presses(key)) as f32;
    let up: f32 =
        moves.into_iter().map(|(up, down, step)| step * (presses(up) - presses(down))).sum();
    ui.scroll_with_delta_animation(vec2(0.0, up), egui::style::ScrollAnimation::none());
}
