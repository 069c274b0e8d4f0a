//! Every menu item, with its label and shortcut.

use eframe::egui::{self, Key, KeyboardShortcut, Modifiers};
use tr::tr;

use super::inputs;
use super::state::Tab;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    New,
    Open,
    LoadRoads,
    Update,
    Save,
    SaveAs,
    Export,
    Quit,
    Undo,
    Redo,
    Find,
    GoToMap,
    GoToTable,
    GoToMenus,
    /// Starts what the tab is for, or stops what is running.
    Run,
    KeepProving,
    MarkDone,
    PlanFromNow,
    Safer,
    Units,
    Background,
    Fit,
    FitTours,
    Larger,
    Smaller,
    Show(Tab),
    Manual,
    Help,
}

impl Action {
    /// In the order in which the help lists them.
    pub const WITH_SHORTCUTS: [Self; 24] = [
        Self::Run,
        Self::New,
        Self::Open,
        Self::LoadRoads,
        Self::Save,
        Self::SaveAs,
        Self::Export,
        Self::MarkDone,
        Self::Undo,
        Self::Redo,
        Self::Help,
        Self::Quit,
        Self::Show(Tab::Day),
        Self::Show(Tab::Compare),
        Self::Show(Tab::Days),
        Self::Show(Tab::History),
        Self::Find,
        Self::GoToMap,
        Self::GoToTable,
        Self::GoToMenus,
        Self::Fit,
        Self::FitTours,
        Self::Larger,
        Self::Smaller,
    ];

    pub fn label(self) -> String {
        match self {
            Self::New => tr!("New field…"),
            Self::Open => tr!("Open…"),
            Self::LoadRoads => tr!("Load roads…"),
            Self::Update => tr!("Update from a file…"),
            Self::Save => tr!("Save"),
            Self::SaveAs => tr!("Save as…"),
            Self::Export => tr!("Export…"),
            Self::Quit => tr!("Quit"),
            Self::Undo => tr!("Undo"),
            Self::Redo => tr!("Redo"),
            Self::Find => tr!("Find a well"),
            Self::GoToTable => tr!("Go to the table"),
            Self::GoToMenus => tr!("Go to the menus"),
            Self::GoToMap => tr!("Go to the map"),
            Self::Run => tr!("Plan, compare or stop"),
            Self::KeepProving => tr!("Keep proving"),
            Self::MarkDone => tr!("Mark the day done…"),
            Self::PlanFromNow => tr!("Plan from now…"),
            Self::Safer => tr!("Safer plan…"),
            Self::Units => tr!("Each unit…"),
            Self::Background => tr!("Background…"),
            Self::Fit => tr!("Fit the field"),
            Self::FitTours => tr!("Fit the tours"),
            Self::Larger => tr!("Larger text"),
            Self::Smaller => tr!("Smaller text"),
            Self::Show(Tab::Day) => tr!("The day"),
            Self::Show(Tab::Compare) => tr!("Compare"),
            Self::Show(Tab::Days) => tr!("Days ahead"),
            Self::Show(Tab::History) => tr!("History"),
            Self::Manual => tr!("Manual"),
            Self::Help => tr!("Keys and signs"),
        }
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let (control, shifted) = (Modifiers::COMMAND, Modifiers::COMMAND | Modifiers::SHIFT);
        let (modifiers, key) = match self {
            Self::New => (control, Key::N),
            Self::Open => (control, Key::O),
            Self::LoadRoads => (control, Key::R),
            Self::Save => (control, Key::S),
            Self::SaveAs => (shifted, Key::S),
            Self::Export => (control, Key::E),
            Self::Quit => (control, Key::Q),
            Self::Undo => (control, Key::Z),
            Self::Redo => (shifted, Key::Z),
            Self::Find => (control, Key::F),
            Self::GoToTable => (Modifiers::NONE, Key::F7),
            Self::GoToMenus => (Modifiers::NONE, Key::F10),
            Self::GoToMap => (Modifiers::NONE, Key::F6),
            Self::MarkDone => (control, Key::D),
            Self::Run => (Modifiers::NONE, Key::F5),
            Self::Fit => (control, Key::Home),
            Self::FitTours => (control, Key::T),
            Self::Larger => (control, Key::Plus),
            Self::Smaller => (control, Key::Minus),
            Self::Show(Tab::Day) => (control, Key::Num1),
            Self::Show(Tab::Compare) => (control, Key::Num2),
            Self::Show(Tab::Days) => (control, Key::Num3),
            Self::Show(Tab::History) => (control, Key::Num4),
            Self::Help => (Modifiers::NONE, Key::F1),
            Self::Background
            | Self::KeepProving
            | Self::Manual
            | Self::Update
            | Self::PlanFromNow
            | Self::Safer
            | Self::Units => {
                return None;
            }
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }

    pub fn shortcut_text(self, ctx: &egui::Context) -> String {
        let text = self.shortcut().map(|shortcut| ctx.format_shortcut(&shortcut));
        text.unwrap_or_default().replace("Plus", "+").replace("Minus", "−")
    }

    /// The action whose keys were pressed in this frame. Text being typed has its own undo.
    pub fn pressed(ctx: &egui::Context) -> Option<Self> {
        let is_typing = inputs::is_being_typed(ctx);
        let usual = Self::WITH_SHORTCUTS
            .into_iter()
            .filter_map(|action| Some((action, action.shortcut()?)));
        let others = [(Self::Redo, Key::Y), (Self::Larger, Key::Equals)]
            .map(|(action, key)| (action, KeyboardShortcut::new(Modifiers::COMMAND, key)));
        let mut bound: Vec<_> = usual.chain(others).collect();
        bound.retain(|(action, _)| !is_typing || !matches!(action, Self::Undo | Self::Redo));
        // egui takes Ctrl+Shift+S for Ctrl+S too, so the longer is tried first.
        bound.sort_by_key(|(_, keys)| !keys.modifiers.shift);
        let pressed =
            ctx.input_mut(|input| bound.iter().find(|(_, keys)| input.consume_shortcut(keys)));
        pressed.map(|&(action, _)| action)
    }
}
