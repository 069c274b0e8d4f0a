//! A user who presses anything, in any order.

use egui_kittest::kittest::NodeT;

use super::*;
use crate::app::dialogs::Dialog;
use crate::solve::testing::seeds;

/// These would reach outside the test's folder.
const LEAVE_ALONE: [&str; 4] = ["Manual", "Browse…", "Open to print", "Open the file"];
const TYPED: [&str; 8] = ["", "0", "2", "-1", "250", "north", "2026-03-02", "100, 200"];
const KEYS: [Key; 12] = [
    Key::Tab,
    Key::Tab,
    Key::Enter,
    Key::Escape,
    Key::ArrowDown,
    Key::ArrowUp,
    Key::PageDown,
    Key::F5,
    Key::F5,
    Key::F6,
    Key::F7,
    Key::F10,
];
const WITH_CONTROL: [Key; 10] =
    [Key::Z, Key::Z, Key::Y, Key::D, Key::E, Key::F, Key::Num1, Key::Num2, Key::Num3, Key::Num4];

fn is_safe(node: &Node<'_>) -> bool {
    node.accesskit_node().label().is_none_or(|label| !LEAVE_ALONE.contains(&label.trim()))
}

fn wander(desk: &mut Desk, rng: &mut fastrand::Rng) {
    let is_writing = matches!(desk.window().view.dialog, Some(Dialog::Save(_) | Dialog::Export(_)));
    let may_press = desk.harness.query_all_by(|node| node.is_focused()).all(|node| is_safe(&node));
    match rng.u8(..10) {
        0..5 => {
            let controls = desk.harness.query_all_by(|node| {
                !node.is_disabled()
                    && matches!(
                        node.role(),
                        Role::Button
                            | Role::CheckBox
                            | Role::ComboBox
                            | Role::TextInput
                            | Role::Link
                    )
            });
            let controls: Vec<_> = controls.filter(is_safe).collect();
            // By its action, since a click would land on whatever covers it.
            rng.choice(controls).iter().for_each(Node::click_accesskit);
        }
        5 if !is_writing => {
            desk.harness.event(eframe::egui::Event::Text(rng.choice(TYPED).unwrap().into()))
        }
        6 => {
            desk.harness.key_press_modifiers(Modifiers::COMMAND, rng.choice(WITH_CONTROL).unwrap())
        }
        _ if may_press => desk.harness.key_press(rng.choice(KEYS).unwrap()),
        _ => {}
    }
    desk.harness.run_steps(2);
}

#[test]
fn no_order_of_clicks_and_keys_breaks_the_window() {
    for seed in seeds(2) {
        println!("seed {seed}");
        let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(seed));
        let mut desk = folder.planned_compass();
        desk.enter("Time limit", "0.1");
        desk.harness.state_mut().session.preferences.export_folder = Some(folder.path(""));
        for _ in 0..300 {
            wander(&mut desk, &mut rng);
            let (window, field) = (desk.window(), &desk.project().field);
            assert!(field.validate().is_ok());
            assert!(window.view.selection.iter().all(|&well| well < field.wells.len()));
            assert!(!desk.shows("internal fault"));
        }
    }
}
