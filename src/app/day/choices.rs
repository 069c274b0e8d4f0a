//! What the planner fixes for the day: pinned wells and locked tours.

use eframe::egui::{RichText, Ui};
use tr::tr;

use crate::app::command::Screen;
use crate::app::state::Edit;
use crate::app::theme::SMALL_SIZE;
use crate::app::widgets;
use crate::day::{DayPlan, Overrides};

fn overrides<'a>(screen: &Screen<'a>) -> &'a Overrides {
    &screen.session.document.inputs().overrides
}

pub fn change(screen: &mut Screen<'_>, change: impl FnOnce(&mut Overrides)) {
    let mut changed = overrides(screen).clone();
    change(&mut changed);
    screen.edit(Edit::Overrides(changed));
}

pub fn is_locked(screen: &Screen<'_>, unit: usize) -> bool {
    overrides(screen).locked.contains_key(&unit)
}

pub fn lock(ui: &mut Ui, screen: &mut Screen<'_>, day: &DayPlan, unit: usize) {
    let label = if is_locked(screen, unit) { tr!("Unlock the tour") } else { tr!("Lock the tour") };
    if ui
        .button(label)
        .on_hover_text(tr!("Plan keeps a locked tour as it is, and works around it."))
        .clicked()
    {
        change(screen, |it| {
            if it.locked.remove(&unit).is_none() {
                it.locked.insert(unit, day.named_tours().swap_remove(unit));
            }
        });
        ui.close();
    }
}

/// For a well that is pinned, or that `unit` pumps.
pub fn pin(ui: &mut Ui, screen: &mut Screen<'_>, well: &str, unit: Option<usize>) {
    let pinned = overrides(screen).pinned.get(well).copied();
    if let Some(unit) = pinned.or(unit) {
        let mut is_pinned = pinned.is_some();
        let label = tr!("Pin to {unit}", unit = screen.project().fleet.unit(unit).name());
        let help = tr!("On this day, Plan gives the well to this unit.");
        if ui.checkbox(&mut is_pinned, label).on_hover_text(help).changed() {
            change(screen, |it| {
                it.pinned.remove(well);
                it.pinned.extend(is_pinned.then(|| (well.into(), unit)));
            });
        }
    }
    let mut is_urgent = overrides(screen).urgent.contains(well);
    if is_urgent && ui.checkbox(&mut is_urgent, tr!("Urgent on this day")).changed() {
        change(screen, |it| it.urgent.retain(|other| other != well));
    }
}

/// Lists the day's choices, which outlast its plans, with a way to drop them.
pub fn notice(ui: &mut Ui, screen: &mut Screen<'_>) {
    let Overrides { pinned, locked, urgent, reserves, .. } = overrides(screen);
    let parts = [
        (pinned.len(), tr!("{n} pinned well" | "{n} pinned wells" % pinned.len())),
        (locked.len(), tr!("{n} locked tour" | "{n} locked tours" % locked.len())),
        (urgent.len(), tr!("{n} urgent well" | "{n} urgent wells" % urgent.len())),
        (reserves.len(), tr!("time in reserve")),
    ];
    let parts: Vec<String> =
        parts.into_iter().filter(|&(count, _)| count > 0).map(|(_, text)| text).collect();
    if parts.is_empty() {
        return;
    }
    let height = std::mem::replace(&mut ui.spacing_mut().interact_size.y, 14.0);
    ui.horizontal_wrapped(|ui| {
        widgets::note(ui, tr!("Your choices: {choices}.", choices = parts.join(", ")));
        if ui.link(RichText::new(tr!("Free all")).size(SMALL_SIZE)).clicked() {
            change(screen, |it| {
                *it = Overrides { progress: it.progress.take(), ..Overrides::default() }
            });
        }
    });
    ui.spacing_mut().interact_size.y = height;
}
