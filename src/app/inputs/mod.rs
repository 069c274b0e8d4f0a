//! Inputs that report a new value once, when it is complete.

mod parsing;

use std::ops::RangeInclusive;

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::text_edit::TextEditState;
use eframe::egui::{self, Context, DragValue, Id, Key, Response, TextEdit, Ui, vec2};
use jiff::civil::{Date, Time};
use tr::tr;

pub use self::parsing::{
    optional, parse_clock, parse_date, parse_minutes, parse_number, parse_position, parse_time,
    position_hint,
};
use super::widgets;
use crate::support::locale;

/// A [`number`] in this unit also takes hours, such as `8:30` or `9h`.
pub const MINUTES: &str = "min";
pub const WIDTH: f32 = 104.0;

/// A number that is typed, dragged, or stepped with the arrow keys.
pub fn number(
    ui: &mut Ui,
    name: &str,
    value: f64,
    range: RangeInclusive<f64>,
    step: f64,
    unit: &str,
) -> Option<f64> {
    let mut edited = value;
    let input = DragValue::new(&mut edited)
        .range(range.clone())
        .clamp_existing_to_range(false)
        .speed(step)
        .suffix(format!(" {unit}").trim_end())
        .custom_formatter(|value, _| locale::editable(value))
        .custom_parser(|typed| match unit {
            MINUTES => parse_minutes(typed).ok().map(|time| time.0),
            _ => locale::parse(typed.trim().trim_end_matches(unit)),
        })
        .update_while_editing(false)
        .min_size(vec2(WIDTH, 0.0));
    let is_changed = ui.add(input).accessible_name(name).changed();
    // The arrow keys step past the range.
    let edited = edited.clamp(*range.start(), *range.end());
    (!is_escaped(ui) && is_changed && edited != value).then_some(edited)
}

/// A [`number`] at the right of its label.
pub fn number_row(
    ui: &mut Ui,
    label: String,
    help: String,
    value: f64,
    range: RangeInclusive<f64>,
    step: f64,
    unit: &str,
) -> Option<f64> {
    widgets::form_row(ui, label.clone(), help, |ui| number(ui, &label, value, range, step, unit))
}

/// A whole number between a minus and a plus button, each of which is named after `name`.
pub fn stepper(
    ui: &mut Ui,
    name: &str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Option<usize> {
    const PART: egui::Vec2 = vec2(26.0, 0.0);
    let mut edited = value;
    in_order(ui, WIDTH, |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let step = |ui: &mut Ui, sign: &str, is_possible: bool, name: String| {
            ui.add_enabled(is_possible, egui::Button::new(sign).min_size(PART))
                .accessible_name(name)
                .clicked()
        };
        if step(ui, "−", value > *range.start(), tr!("{name}: one fewer", name)) {
            edited -= 1;
        }
        let input = DragValue::new(&mut edited)
            .range(range.clone())
            .clamp_existing_to_range(false)
            .speed(0.05);
        ui.add(input.update_while_editing(false).min_size(vec2(WIDTH - 2.0 * (PART.x + 4.0), 0.0)))
            .accessible_name(name);
        if step(ui, "+", value < *range.end(), tr!("{name}: one more", name)) {
            edited += 1;
        }
    });
    let is_changed = !is_escaped(ui) && edited != value;
    is_changed.then(|| edited.clamp(*range.start(), *range.end()))
}

/// Whether Enter has just ended the typing in a text box.
pub fn is_entered(edit: &Response) -> bool {
    edit.lost_focus() && edit.ctx.input(|input| input.key_pressed(Key::Enter))
}

pub fn has_key(control: &Response, key: Key) -> bool {
    control.has_focus() && control.ctx.input(|input| input.key_pressed(key))
}

/// Whether a text box has the keyboard, unless it is a [`text`] input that has not been changed.
pub fn is_being_typed(ctx: &Context) -> bool {
    let focus = ctx.memory(|memory| memory.focused());
    let untouched = ctx.data(|data| data.get_temp(Id::NULL)).map(|Untouched(id)| id);
    ctx.text_edit_focused() && focus != untouched
}

#[derive(Clone, Copy)]
struct Untouched(Id);

/// In the frame of an Escape and the next, in which egui would still commit the typed text.
fn is_escaped(ui: &Ui) -> bool {
    let (id, now) = (Id::unique("last escape"), ui.ctx().cumulative_frame_nr());
    if ui.input(|input| input.key_pressed(Key::Escape)) {
        ui.data_mut(|data| data.insert_temp(id, now));
    }
    ui.data(|data| data.get_temp::<u64>(id)).is_some_and(|then| now <= then + 1)
}

/// The id of the [`text`] input with this name.
pub fn id_of(ui: &Ui, name: &str) -> Id {
    ui.make_persistent_id(name)
}

/// Shows `value`, and gives what was typed over it on Enter or on leaving. Escape gives nothing.
pub fn text(
    ui: &mut Ui,
    name: String,
    value: &str,
    style: impl FnOnce(TextEdit<'_>) -> TextEdit<'_>,
) -> Option<String> {
    text_with_id(ui, id_of(ui, &name), name, value, style)
}

pub fn text_with_id(
    ui: &mut Ui,
    id: Id,
    name: String,
    value: &str,
    style: impl FnOnce(TextEdit<'_>) -> TextEdit<'_>,
) -> Option<String> {
    let mut typed = pending(ui, id).unwrap_or_else(|| value.into());
    let response = ui
        .add(style(TextEdit::singleline(&mut typed).id(id).margin(vec2(5.0, 3.0))))
        .accessible_name(name);
    if response.gained_focus() && !response.changed() {
        type_over(ui, id, value);
        ui.data_mut(|data| data.insert_temp(Id::NULL, Untouched(id)));
    }
    if response.changed() {
        ui.data_mut(|data| {
            data.insert_temp(id, typed);
            data.remove::<Untouched>(Id::NULL);
        });
    }
    // Unlike the response, the memory keeps the focus while another window is in front.
    if ui.memory(|memory| memory.has_focus(id)) {
        return None;
    }
    let is_kept = response.lost_focus() && !is_escaped(ui);
    take_pending(ui, id).filter(|typed| is_kept && typed != value)
}

/// Gives a text box the keyboard with its `text` selected: as in a spreadsheet, typing replaces it.
pub fn type_over(ui: &Ui, id: Id, text: &str) {
    let mut state = TextEditState::default();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(0),
        CCursor::new(text.chars().count()),
    )));
    state.store(ui.ctx(), id);
    ui.memory_mut(|memory| memory.request_focus(id));
}

fn pending(ui: &Ui, id: Id) -> Option<String> {
    ui.data(|data| data.get_temp::<String>(id))
}

/// What was typed into a [`text`] input and not yet given, for one that is no longer drawn.
pub fn take_pending(ui: &Ui, id: Id) -> Option<String> {
    ui.data_mut(|data| data.remove_temp::<String>(id)).map(|typed| typed.trim().into())
}

/// As [`text`], but it also gives what is typed at each pause, for a value that can do no harm.
pub fn live_text(
    ui: &mut Ui,
    name: String,
    value: &str,
    style: impl FnOnce(TextEdit<'_>) -> TextEdit<'_>,
) -> Option<String> {
    const PAUSE_S: f64 = 0.7;
    let (id, now) = (id_of(ui, &name), ui.input(|input| input.time));
    let before = pending(ui, id);
    let finished = text(ui, name, value, style);
    let typed = pending(ui, id);
    if typed != before {
        ui.data_mut(|data| data.insert_temp(id, now + PAUSE_S));
    }
    let due = ui.data(|data| data.get_temp::<f64>(id));
    match due.filter(|_| typed.is_some()) {
        Some(due) if now >= due => {
            ui.data_mut(|data| data.remove::<f64>(id));
            return typed.map(|typed| typed.trim().into());
        }
        Some(due) => ui.ctx().request_repaint_after_secs((due - now) as f32),
        None => {}
    }
    finished
}

/// A typed value, or what to tell the user.
pub type Typed<T> = Option<Result<T, String>>;

pub fn time(ui: &mut Ui, value: Time) -> Typed<Time> {
    let typed = text(ui, tr!("Start"), &locale::clock(value, 0.0), centred(WIDTH))?;
    Some(parse_time(&typed))
}

/// A [`text`] input of a fixed width, which shows `hint` while it is empty.
pub fn cell(
    ui: &mut Ui,
    name: String,
    value: Option<String>,
    hint: String,
    width: f32,
) -> Option<String> {
    text(ui, name, &value.unwrap_or_default(), |edit| {
        centred(width)(edit.hint_text(hint).min_size(vec2(width, 0.0)))
    })
}

/// A date that is typed or stepped by the day.
pub fn date(ui: &mut Ui, value: Date) -> Typed<Date> {
    let (earlier, typed, later) = in_order(ui, WIDTH + 30.0, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        (
            widgets::sign_button(ui, "‹", tr!("Previous day")).clicked(),
            text(ui, tr!("Date"), &locale::date(value), centred(WIDTH - 14.0)),
            widgets::sign_button(ui, "›", tr!("Next day")).clicked(),
        )
    });
    match (earlier, later) {
        (true, _) => value.yesterday().ok().map(Ok),
        (_, true) => value.tomorrow().ok().map(Ok),
        _ => typed.map(|typed| parse_date(&typed)),
    }
}

/// From left to right, even within a right-to-left row.
fn in_order<R>(ui: &mut Ui, width: f32, parts: impl FnOnce(&mut Ui) -> R) -> R {
    let layout = egui::Layout::left_to_right(egui::Align::Center);
    ui.allocate_ui_with_layout(vec2(width, ui.spacing().interact_size.y), layout, parts).inner
}

fn centred(width: f32) -> impl FnOnce(TextEdit<'_>) -> TextEdit<'_> {
    move |edit| edit.desired_width(width).align(egui::Align2::CENTER_CENTER)
}
