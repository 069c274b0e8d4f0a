//! The window, driven by the labels that a screen reader gives. The harness also fails on any
//! input without a name and any character without a glyph.

mod ahead;
mod background;
mod browsing;
mod faults;
mod keys;
mod log;
mod overrule;
mod planning;
mod projects;
mod real_day;
mod roads;
mod simple;
mod wander;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use eframe::egui::{Key, Modifiers, Pos2, Role};
use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::Window;
use crate::day::DayPlan;
use crate::project::Project;

/// Only a hung test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

/// Four wells, each 20 minutes from the depot and 200 to pump: a unit has time for one pair of
/// neighbours at most.
const COMPASS: &str = "id,kind,x_m,y_m,oil_m3,operation_min
Base,depot,0,0,0,0
North,well,0,10000,4,200
East,well,10000,0,3,200
South,well,0,-10000,2,200
West,well,-10000,0,0.5,200
";

struct Desk {
    harness: Harness<'static, Window>,
}

/// A folder for one test's files, with the window's own under `home`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) -> PathBuf {
        std::fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Starts the window on the sample, or on the last project.
    fn start(&self) -> Desk {
        Desk::start(&self.path("home"), None)
    }

    /// Starts the window on a wells file with this text.
    fn open(&self, wells: &str) -> Desk {
        Desk::start(&self.path("home"), Some(self.write("wells.csv", wells)))
    }

    fn planned_compass(&self) -> Desk {
        let mut desk = self.open(COMPASS);
        desk.click_and_settle("Plan");
        desk
    }
}

impl Desk {
    fn start(home: &Path, file: Option<PathBuf>) -> Self {
        let builder = Harness::builder().with_size([1280.0, 720.0]);
        let mut desk = Self {
            harness: builder
                .build_eframe(|creation| Window::new(&creation.egui_ctx, Some(home), file)),
        };
        desk.settle();
        desk
    }

    fn window(&self) -> &Window {
        self.harness.state()
    }

    fn project(&self) -> &Project {
        self.window().session.document.project()
    }

    fn plan(&self) -> &DayPlan {
        &self.window().session.document.current_plan().expect("a current plan").day
    }

    /// The names of each unit's stops.
    fn stops(&self) -> Vec<Vec<&str>> {
        let day = self.plan();
        let names =
            |tour: &Vec<usize>| tour.iter().map(|&well| day.scenario.place(well).0).collect();
        day.schedule.tours().iter().map(names).collect()
    }

    fn until(&mut self, is_done: impl Fn(&Window) -> bool) {
        let started = Instant::now();
        self.harness.step();
        while !is_done(self.window()) {
            assert!(started.elapsed() < PATIENCE, "the window never got there");
            std::thread::sleep(Duration::from_millis(5));
            self.harness.step();
        }
        self.harness.run_steps(3);
    }

    fn settle(&mut self) {
        self.until(Window::is_idle);
    }

    /// The topmost control with this name.
    fn control<'a>(&'a self, name: &'a str) -> Node<'a> {
        use egui_kittest::kittest::NodeT;
        let mut controls = self
            .harness
            .query_all_by_label(name)
            .filter(|node| node.accesskit_node().role() != Role::Label);
        controls.next_back().unwrap_or_else(|| panic!("no control is named {name}"))
    }

    fn click(&mut self, name: &str) {
        self.control(name).click();
        self.harness.run_steps(3);
    }

    /// Its name ends with its shortcut.
    fn click_menu_item(&mut self, label: &str) {
        self.harness.get_by_label_contains(label).click();
        self.harness.run_steps(3);
    }

    fn click_and_settle(&mut self, name: &str) {
        self.click(name);
        self.settle();
    }

    /// Types over what an input holds, and presses Enter.
    fn enter(&mut self, name: &str, text: &str) {
        self.type_over(name, text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn type_over(&mut self, name: &str, text: &str) {
        self.control(name).focus();
        self.harness.run_steps(2);
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(eframe::egui::Event::Text(text.into()));
        self.harness.run_steps(2);
    }

    /// Into whatever has the keyboard.
    fn type_and_enter(&mut self, text: &str) {
        self.harness.event(eframe::egui::Event::Text(text.into()));
        self.harness.run_steps(2);
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn enter_path(&mut self, name: &str, path: &Path) {
        self.enter(name, path.to_str().unwrap());
        self.settle();
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.harness.run_steps(3);
    }

    fn unfold(&mut self, section: &str) {
        self.click(section);
        self.harness.run_steps(3);
    }

    fn choose_method(&mut self, method: &str) {
        self.unfold("More options");
        self.click("Method");
        self.click(method);
    }

    fn undo(&mut self) {
        self.click("Undo");
    }

    fn find(&mut self, well: &str) {
        self.enter("Find a well", well);
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    fn expect(&self, text: &str) {
        assert!(
            self.shows(text),
            "“{text}” is not on screen; error: {:?}",
            self.window().view.error
        );
    }

    /// Where a point of a planar field is on the day's map.
    fn on_map(&self, point: [f64; 2]) -> Pos2 {
        let window = self.window();
        window.view.cameras[0]
            .lens(self.control("Map of the field").rect(), window.session.scene.extent)
            .screen(point)
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.harness.hover_at(from);
        self.harness.drag_at(from);
        self.harness.hover_at(from.lerp(to, 0.5));
        self.harness.hover_at(to);
        self.harness.drop_at(to);
        self.harness.run_steps(3);
    }

    fn click_map(&mut self, point: [f64; 2]) {
        let (pos, button) = (self.on_map(point), eframe::egui::PointerButton::Primary);
        self.harness.hover_at(pos);
        self.harness.step();
        let events = [true, false].map(|pressed| eframe::egui::Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: Modifiers::NONE,
        });
        self.harness.input_mut().events.extend(events);
        self.harness.run_steps(3);
    }
}
