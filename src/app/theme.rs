//! Fonts, colours and spacing, light and dark.

use std::sync::Arc;

use eframe::egui::{
    self, Color32, CornerRadius, FontData, FontFamily, FontId, Stroke, TextStyle, Theme, Ui,
};

use crate::export::palette;

pub const BODY_SIZE: f32 = 13.0;
pub const SMALL_SIZE: f32 = 11.5;
/// How far a stale plan's colours go towards their background.
pub const STALE_FADE: f32 = 0.55;
const BOLD: &str = "semibold";

#[derive(Clone, Copy)]
pub struct Colours {
    pub panel: Color32,
    pub card: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    pub good: Color32,
    pub warn: Color32,
    pub bad: Color32,
    pub ground: Color32,
    pub road: Color32,
    pub well: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

const LIGHT: Colours = Colours {
    panel: hex(0xf5f6f8),
    card: hex(0xffffff),
    line: hex(0xd5d9df),
    text: hex(0x1d2430),
    weak: hex(0x5d6675),
    accent: hex(0x0b6bb0),
    good: hex(0x14733f),
    warn: hex(0x925400),
    bad: hex(0xbb2222),
    ground: hex(0xf4f0e6),
    road: hex(0xb9ae98),
    well: hex(0x7b8290),
};

const DARK: Colours = Colours {
    panel: hex(0x1d2127),
    card: hex(0x272c34),
    line: hex(0x49515e),
    text: hex(0xe6e9ee),
    weak: hex(0xa0a9b6),
    accent: hex(0x2b7fc4),
    good: hex(0x63cf92),
    warn: hex(0xf0b452),
    bad: hex(0xff8078),
    ground: hex(0x14171b),
    road: hex(0x555a61),
    well: hex(0xb7c0cd),
};

pub fn colours(ui: &Ui) -> &'static Colours {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

/// The same colour as in the exports. Units count from 0.
pub fn unit_colour(unit: usize) -> Color32 {
    let [red, green, blue] = palette::unit_colour(unit);
    Color32::from_rgb(red, green, blue)
}

/// Black or white, whichever reads better on `fill`.
pub fn ink_on(fill: Color32) -> Color32 {
    if fill.intensity() > 0.56 { Color32::BLACK } else { Color32::WHITE }
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

pub fn install(ctx: &egui::Context) {
    let mut fonts = egui::FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    let faces: [(FontFamily, &str, &'static [u8]); 2] = [
        (
            FontFamily::Proportional,
            "regular",
            include_bytes!("../../assets/fonts/Inter-Regular.otf"),
        ),
        (
            FontFamily::Name(BOLD.into()),
            BOLD,
            include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
        ),
    ];
    for (family, name, bytes) in faces {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(family, [&[name.into()], &fallbacks[..]].concat());
    }
    ctx.set_fonts(fonts);
    ctx.options_mut(|options| {
        options.fallback_theme = Theme::Light;
        options.zoom_with_keyboard = false;
    });
    ctx.style_mut_of(Theme::Light, |style| restyle(style, &LIGHT));
    ctx.style_mut_of(Theme::Dark, |style| restyle(style, &DARK));
}

fn restyle(style: &mut egui::Style, colours: &Colours) {
    style.text_styles.extend([
        (TextStyle::Body, FontId::proportional(BODY_SIZE)),
        (TextStyle::Button, FontId::proportional(BODY_SIZE)),
        (TextStyle::Small, FontId::proportional(SMALL_SIZE)),
        (TextStyle::Heading, bold(17.0)),
    ]);
    style.spacing.item_spacing = egui::vec2(8.0, 6.0);
    style.spacing.button_padding = egui::vec2(8.0, 3.0);
    style.spacing.interact_size.y = 22.0;
    style.spacing.scroll = egui::style::ScrollStyle::thin();
    style.spacing.scroll.foreground_color = true;
    style.spacing.scroll.dormant_handle_opacity = 0.3;
    style.spacing.scroll.active_handle_opacity = 0.4;
    style.spacing.scroll.interact_handle_opacity = 0.6;
    style.spacing.scroll.dormant_background_opacity = 0.0;
    style.spacing.scroll.fade.size = 10.0;
    style.spacing.tooltip_width = 320.0;
    style.interaction.selectable_labels = false;

    let visuals = &mut style.visuals;
    visuals.panel_fill = colours.panel;
    visuals.window_fill = colours.card;
    visuals.window_stroke = Stroke::new(1.0, colours.line);
    visuals.window_corner_radius = CornerRadius::same(8);
    visuals.weak_text_color = Some(colours.weak);
    visuals.extreme_bg_color = colours.card.lerp_to_gamma(colours.panel, 0.3);
    visuals.hyperlink_color = colours.accent.lerp_to_gamma(colours.text, 0.25);
    visuals.warn_fg_color = colours.warn;
    visuals.error_fg_color = colours.bad;
    visuals.faint_bg_color = colours.panel.lerp_to_gamma(colours.line, 0.25);
    visuals.selection.bg_fill = colours.card.lerp_to_gamma(colours.accent, 0.3);
    visuals.selection.stroke = Stroke::new(1.0, colours.text);
    // A blinking cursor would repaint an idle window.
    visuals.text_cursor.blink = false;

    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, colours.line);
    let states = [
        (&mut widgets.inactive, 0.12, colours.line),
        (&mut widgets.hovered, 0.5, colours.weak),
        (&mut widgets.active, 0.7, colours.accent),
        (&mut widgets.open, 0.5, colours.line),
    ];
    for (state, shade, border) in states {
        state.weak_bg_fill = colours.card.lerp_to_gamma(colours.line, shade);
        state.bg_fill = state.weak_bg_fill;
        state.bg_stroke = Stroke::new(1.0, border);
        state.fg_stroke.color = colours.text;
        state.corner_radius = CornerRadius::same(5);
        state.expansion = 0.0;
    }
    widgets.noninteractive.fg_stroke.color = colours.text;
}

/// The window's icon, drawn from the same SVG that the desktop entry uses.
pub fn icon() -> Option<egui::IconData> {
    use resvg::{tiny_skia, usvg};
    const SIDE: u32 = 128;
    let tree = usvg::Tree::from_str(
        include_str!("../../assets/morplan.svg"),
        &usvg::Options::default(),
        &usvg::Resolvers::default(),
    )
    .ok()?;
    let mut pixmap = tiny_skia::Pixmap::new(SIDE, SIDE)?;
    let scale = SIDE as f32 / tree.size().width();
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    Some(egui::IconData { rgba: pixmap.take_demultiplied(), width: SIDE, height: SIDE })
}
