//! The menus and tabs at the top.

use eframe::egui::{Button, MenuBar, Ui};
use tr::tr;

use super::SETUP_WIDTH;
use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::session::Opening;
use crate::app::state::{Focus, Tab};
use crate::app::widgets;
use crate::export::ExportError;
use crate::import::samples::{SAMPLES, Sample};
use crate::support::Language;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    let style = ui.style().clone();
    ui.add_space(3.0);
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        let file = ui.menu_button(tr!("File"), |ui| file_menu(ui, screen)).response;
        screen.view.offer(Focus::Menus, &file);
        ui.menu_button(tr!("Edit"), |ui| {
            items(ui, screen, &[Action::Undo, Action::Redo, Action::Find]);
            ui.separator();
            items(ui, screen, &[Action::Safer, Action::PlanFromNow, Action::MarkDone]);
        });
        ui.menu_button(tr!("View"), |ui| view_menu(ui, screen));
        ui.menu_button(tr!("Help"), |ui| items(ui, screen, &[Action::Manual, Action::Help]));
        ui.add_space((SETUP_WIDTH + 8.0 - ui.cursor().left()).max(8.0));
        ui.set_style(style);
        let has_history = screen.session.has_history() || screen.view.tab == Tab::History;
        for tab in [Tab::Day, Tab::Compare, Tab::Days]
            .into_iter()
            .chain(has_history.then_some(Tab::History))
        {
            let action = Action::Show(tab);
            screen.action(
                ui,
                action,
                Button::selectable(screen.view.tab == tab, widgets::strong(action.label())),
            );
        }
        widgets::at_right_in_order(ui, |ui| {
            for (action, sign) in [(Action::Undo, "↩"), (Action::Redo, "↪")] {
                screen
                    .action(ui, action, Button::new(sign))
                    .accessible_name(action.label())
                    .on_hover_text(action.label());
            }
            ui.separator();
            for action in [Action::Open, Action::Save] {
                screen.button(ui, action).on_hover_text(action.shortcut_text(ui.ctx()));
            }
            screen
                .button(ui, Action::Export)
                .on_disabled_hover_text(ExportError::NoPlan.to_string());
        });
    });
    ui.add_space(2.0);
}

fn items(ui: &mut Ui, screen: &mut Screen<'_>, actions: &[Action]) {
    ui.set_min_width(210.0);
    for &action in actions {
        let button = Button::new(action.label()).shortcut_text(action.shortcut_text(ui.ctx()));
        if screen.action(ui, action, button).clicked() {
            ui.close();
        }
    }
}

fn file_menu(ui: &mut Ui, screen: &mut Screen<'_>) {
    items(ui, screen, &[Action::New, Action::Open]);
    let mut opening = None;
    ui.add_enabled_ui(!screen.session.preferences.recent.is_empty(), |ui| {
        ui.menu_button(tr!("Recent"), |ui| opening = recent_files(ui, screen));
    });
    ui.menu_button(tr!("Synthetic samples"), |ui| opening = samples(ui));
    if let Some(opening) = opening {
        screen.send(Command::Open(opening).guarded());
        ui.close();
    }
    items(ui, screen, &[Action::Update, Action::LoadRoads]);
    ui.separator();
    items(ui, screen, &[Action::Save, Action::SaveAs, Action::Export]);
    ui.separator();
    items(ui, screen, &[Action::Quit]);
}

pub fn recent_files(ui: &mut Ui, screen: &Screen<'_>) -> Option<Opening> {
    let mut chosen = None;
    for path in &screen.session.preferences.recent {
        let name = path.file_name().unwrap_or_default().display().to_string();
        if ui.button(name).on_hover_text(path.display().to_string()).clicked() {
            chosen = Some(Opening::File(path.clone()));
        }
    }
    chosen
}

pub fn samples(ui: &mut Ui) -> Option<Opening> {
    let title = |sample: &Sample| match (sample.name, sample.well_count, sample.refills) {
        (name, count, _) if sample.has_rules() => {
            tr!("{name}, {count} wells with breaks and tanks", name, count)
        }
        (name, count, false) => tr!("{name}, {count} wells", name, count),
        (name, count, true) => tr!("{name}, {count} wells that refill", name, count),
    };
    let clicks: Vec<bool> =
        SAMPLES.iter().map(|sample| ui.button(title(sample)).clicked()).collect();
    clicks.iter().position(|&clicked| clicked).map(Opening::Sample)
}

fn view_menu(ui: &mut Ui, screen: &mut Screen<'_>) {
    items(ui, screen, &[Action::Background]);
    ui.separator();
    items(ui, screen, &[Action::Fit, Action::FitTours, Action::Larger, Action::Smaller]);
    let preferences = &screen.session.preferences;
    ui.separator();
    for (dark, label) in [
        (None, tr!("Colours of the system")),
        (Some(false), tr!("Light")),
        (Some(true), tr!("Dark")),
    ] {
        if widgets::choice(ui, preferences.dark == dark, &label) {
            screen.send(Command::SetDark(dark));
        }
    }
    ui.separator();
    let languages = Language::ALL.map(|language| (Some(language), language.name().to_owned()));
    for (language, label) in std::iter::once((None, tr!("Language of the system"))).chain(languages)
    {
        if widgets::choice(ui, preferences.language == language, &label) {
            screen.send(Command::SetLanguage(language));
        }
    }
    widgets::note(ui, tr!("The Portuguese is model-made."));
}
