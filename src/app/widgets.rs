//! Small pieces of text and layout that the panels share.

use eframe::egui::{
    self, Align, Button, Color32, ComboBox, FontId, Frame, InnerResponse, Label, Layout, Panel,
    Response, RichText, Sense, Ui, UiBuilder, vec2,
};
use tr::tr;

use super::theme::{self, BODY_SIZE, SMALL_SIZE};
use crate::day::{DayPlan, Verdict};
use crate::field::{Metres, Minutes, Oil};

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(theme::bold(BODY_SIZE))
}

/// Small and quiet.
pub fn note(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).size(SMALL_SIZE).weak())
}

pub fn section(ui: &mut Ui, title: String) {
    ui.add_space(6.0);
    ui.label(strong(title));
}

/// The one button that a screen leads to.
pub fn primary<'a>(ui: &Ui, text: String) -> Button<'a> {
    Button::new(strong(text).color(Color32::WHITE)).fill(theme::colours(ui).accent)
}

pub fn card(ui: &Ui) -> Frame {
    let colours = theme::colours(ui);
    Frame::new().fill(colours.card).stroke((1.0, colours.line)).corner_radius(7).inner_margin(9)
}

/// A tinted box as wide as its panel, for something that needs attention.
pub fn callout<R>(ui: &mut Ui, tint: Color32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    wide(ui, tinted(ui, tint), contents).inner
}

/// For a row that stays all day, above the stops.
pub fn slim_callout<R>(ui: &mut Ui, tint: Color32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    wide(ui, tinted(ui, tint).inner_margin(egui::Margin::symmetric(9, 3)), contents).inner
}

fn tinted(ui: &Ui, tint: Color32) -> Frame {
    let base = theme::colours(ui).card;
    card(ui).fill(base.lerp_to_gamma(tint, 0.1)).stroke((1.0, base.lerp_to_gamma(tint, 0.5)))
}

pub fn wide<R>(ui: &mut Ui, frame: Frame, contents: impl FnOnce(&mut Ui) -> R) -> InnerResponse<R> {
    frame.show(ui, |ui| {
        ui.take_available_width();
        contents(ui)
    })
}

pub fn warning(ui: &mut Ui, text: impl Into<String>) {
    callout(ui, theme::colours(ui).warn, |ui| ui.label(text.into()));
}

pub fn error(ui: &mut Ui, text: impl Into<String>) {
    callout(ui, theme::colours(ui).bad, |ui| ui.add(Label::new(text.into()).selectable(true)));
}

/// Lays `contents` out from the right edge of the current row.
pub fn at_right<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::right_to_left(Align::Center), contents).inner
}

/// As [`at_right`], but from left to right, so that Tab goes the way that people read.
pub fn at_right_in_order<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let id = ui.make_persistent_id("width at right");
    let expected: f32 = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    ui.add_space((ui.available_width() - expected).max(0.0));
    let shown = ui.scope(contents);
    let width = shown.response.rect.width();
    if (width - expected).abs() > 0.5 {
        ui.data_mut(|data| data.insert_temp(id, width));
        ui.ctx().request_discard("a row at the right has another width");
    }
    shown.inner
}

/// Controls in it keep the keyboard when other parts of the window come and go.
pub fn steady<R>(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.scope_builder(UiBuilder::new().scope_id(egui::Id::unique(("steady", name))), contents).inner
}

/// An item of a menu or a list, which it closes when it is picked, by key or by click.
pub fn choice(ui: &mut Ui, is_selected: bool, text: &str) -> bool {
    let is_picked = ui.selectable_label(is_selected, text).clicked();
    if is_picked {
        ui.close();
    }
    is_picked
}

/// `text` in what is left of a right-to-left row, cut short if it must be.
pub fn rest_of_row(ui: &mut Ui, text: RichText) {
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).truncate()));
}

/// Stays at the bottom of `ui` while the rest scrolls.
pub fn foot(ui: &mut Ui, id: &'static str, contents: impl FnOnce(&mut Ui)) {
    Panel::bottom(id).frame(Frame::NONE).show_separator_line(false).resizable(false).show(
        ui,
        |ui| {
            ui.add_space(6.0);
            steady(ui, id, contents);
        },
    );
}

/// A label at the left that names the inputs at the right.
pub fn form_row<R>(
    ui: &mut Ui,
    label: String,
    help: String,
    inputs: impl FnOnce(&mut Ui) -> R,
) -> R {
    ui.horizontal(|ui| {
        let id = ui.label(label).on_hover_text(help).id;
        at_right(ui, |ui| ui.label_inputs_by(id, inputs))
    })
    .inner
}

/// A label that names the inputs after it.
pub fn labelled<R>(ui: &mut Ui, label: String, inputs: impl FnOnce(&mut Ui) -> R) -> R {
    let label = ui.label(label);
    ui.label_inputs_by(label.id, inputs)
}

/// A sign with no frame, which `name` explains to the eye and to screen readers.
pub fn sign_button(ui: &mut Ui, sign: impl Into<RichText>, name: String) -> Response {
    let button =
        Button::new(sign.into()).frame_when_inactive(false).small().min_size(vec2(20.0, 20.0));
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding.x, 4.0);
    let response = ui.add(button);
    ui.spacing_mut().button_padding.x = padding;
    response.accessible_name(&name).on_hover_text(name)
}

pub fn swatch(ui: &mut Ui, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(12.0, 12.0), Sense::hover());
    ui.painter().circle_filled(rect.center(), 6.0, colour);
}

/// What is still at stake.
pub fn only_oil_is_proven(day: &DayPlan) -> String {
    day.could_save_in_words().unwrap_or_else(|| {
        tr!("No plan gives more oil. A quicker one with the same oil may exist.")
    })
}

pub fn verdict(ui: &mut Ui, day: &DayPlan) -> Response {
    let colours = theme::colours(ui);
    let (colour, help) = match day.verdict() {
        Verdict::Proven => {
            (colours.good, tr!("No plan gives more oil, and none gives as much in less time."))
        }
        Verdict::OilProven => (colours.good, only_oil_is_proven(day)),
        Verdict::Within(_) => (
            colours.text,
            tr!(
                "This may already be the best plan. What is proven is that it falls short by no more than this."
            ),
        ),
        Verdict::PartOfWeek(_) => {
            (colours.text, tr!("A day may give up oil so that the days together get more."))
        }
        Verdict::Edited => (colours.warn, tr!("Plan again to get a plan with a proof.")),
    };
    ui.label(strong(day.verdict_in_words()).color(colour)).on_hover_text(help)
}

/// A bar that fills without animating, since animation takes cores from the solver.
pub fn progress(ui: &mut Ui, share: f32) {
    let bar = egui::ProgressBar::new(share).desired_height(5.0).fill(theme::colours(ui).accent);
    ui.add(bar).accessible_name(tr!("Progress"));
}

/// For a control that selects `count` wells.
pub fn select_label(count: usize) -> String {
    tr!("Select it" | "Select them" % count)
}

pub fn text_width(ui: &Ui, text: impl Into<String>, font: FontId) -> f32 {
    ui.painter().layout_no_wrap(text.into(), font, Color32::WHITE).size().x
}

/// Room for any volume up to `most`, whatever its digits.
pub fn figure_width(ui: &Ui, most: Oil, font: FontId) -> f32 {
    text_width(ui, most.figure().replace(|letter: char| letter.is_ascii_digit(), "0"), font)
}

/// The arrow before something that folds.
pub fn fold_arrow(is_open: bool) -> RichText {
    RichText::new(if is_open { "▼" } else { "▶" }).size(9.0)
}

/// The size of one tour, or of all.
pub fn tour_size(ui: &mut Ui, stops: usize, time: Minutes, length: Metres) {
    ui.label(tr!(
        "{n} well · {time} · {length}" | "{n} wells · {time} · {length}" % stops,
        time,
        length
    ));
}

/// Shows `list` on `current`, and gives the option that was picked from it.
pub fn pick<T: Copy + PartialEq>(
    ui: &mut Ui,
    list: ComboBox,
    current: T,
    options: impl IntoIterator<Item = T>,
    label: impl Fn(T) -> String,
) -> Option<T> {
    let shown = list.selected_text(label(current)).show_ui(ui, |ui| {
        options.into_iter().filter(|&option| choice(ui, option == current, &label(option))).last()
    });
    shown.inner.flatten()
}

/// A well's name in the room that is left, and in full on hover.
pub fn well_name(ui: &mut Ui, name: &str) {
    let shown = tail(ui, name, &FontId::proportional(BODY_SIZE), ui.available_width() - 1.0);
    ui.add(Label::new(shown).truncate()).on_hover_text(name);
}

/// As much of a name's end as fits, since wells of one field differ at the end.
pub fn tail(ui: &Ui, name: &str, font: &FontId, room: f32) -> String {
    let cut =
        |start: usize| if start == 0 { name.into() } else { format!("…{}", &name[start..]) };
    let starts: Vec<usize> = name.char_indices().map(|(start, _)| start).collect();
    let is_too_long = |&start: &usize| text_width(ui, cut(start), font.clone()) > room;
    match starts.first().is_some_and(is_too_long) {
        true => cut(starts.get(starts.partition_point(is_too_long)).copied().unwrap_or(name.len())),
        false => name.into(),
    }
}
