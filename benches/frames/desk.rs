//! The window, driven by its labels and timed frame by frame.

use std::path::Path;
use std::time::{Duration, Instant};

use eframe::egui::{Event, Key, Modifiers, Pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use morplan::internals::app::Window;

const FRAMES: usize = 100;
/// Long enough for every plan of a comparison to show.
const PLANNING: Duration = Duration::from_secs(2);
/// Inside the first map of any tab.
const ON_THE_MAP: Pos2 = Pos2::new(420.0, 300.0);

pub struct Desk(pub Harness<'static, Window>);

impl Desk {
    pub fn open(wells: &Path) -> Self {
        let builder = Harness::builder().with_size([1280.0, 720.0]).with_accessibility_check(false);
        let harness = builder
            .build_eframe(|creation| Window::new(&creation.egui_ctx, None, Some(wells.into())));
        let mut desk = Self(harness);
        desk.settle();
        desk
    }

    pub fn tour(&mut self, title: &str) {
        println!("{title}");
        self.click("Units: one more");
        self.click("Units: one more");
        self.plan("Plan");
        self.time_each_zoom("the day");
        self.click("Wells table");
        self.fit();
        self.time("the day, with the wells table");
        self.click("Compare");
        self.plan("Compare fleets");
        self.time_each_zoom("three maps");
    }

    pub fn plan(&mut self, button: &str) {
        self.click(button);
        let waiting = ["No plan yet", "Planning…", "Is another truck worth it?"];
        while waiting.iter().any(|text| self.0.query_all_by_label(text).next().is_some()) {
            self.idle(Duration::from_millis(100));
        }
        self.idle(PLANNING);
        if self.0.query_all_by_label("Stop").next().is_some() {
            self.click("Stop");
        }
        self.settle();
    }

    /// The zoom between the whole network's picture and single roads is the dearest.
    pub fn time_each_zoom(&mut self, view: &str) {
        self.fit();
        for zoom in [1, 2, 4, 8, 16] {
            self.time(&format!("{view}, zoomed {zoom}×"));
            self.0.event(Event::Zoom(2.0));
            self.0.run_steps(2);
        }
    }

    pub fn time(&mut self, view: &str) {
        self.0.hover_at(ON_THE_MAP);
        self.0.drag_at(ON_THE_MAP);
        self.0.step();
        self.time_frames(view, |desk, frame| {
            desk.0.hover_at(ON_THE_MAP + vec2(((frame + 1) % 20) as f32, 0.0))
        });
        self.0.drop_at(ON_THE_MAP);
        self.0.hover_at(ON_THE_MAP);
        self.0.step();
    }

    /// `act` gives each frame its input.
    pub fn time_frames(&mut self, view: &str, act: impl Fn(&mut Self, usize)) {
        let timed = |frame| {
            act(self, frame);
            self.frame()
        };
        let mut times: Vec<f64> = (0..FRAMES).map(timed).collect();
        times.sort_by(f64::total_cmp);
        println!("  {view:<56} {:>6.1} {:>6.1}", times[FRAMES / 2], times[FRAMES - 1]);
    }

    fn frame(&mut self) -> f64 {
        let started = Instant::now();
        self.0.step();
        let stepped = started.elapsed();
        let shapes = self.0.output().shapes.clone();
        let started = Instant::now();
        std::hint::black_box(self.0.ctx.tessellate(shapes, 1.0));
        (stepped + started.elapsed()).as_secs_f64() * 1e3
    }

    pub fn fit(&mut self) {
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::Home);
        self.0.run_steps(3);
    }

    pub fn click(&mut self, name: &str) {
        self.0.get_all_by_label(name).take(1).for_each(|control| control.click());
        self.0.run_steps(3);
    }

    pub fn idle(&mut self, time: Duration) {
        std::thread::sleep(time);
        self.0.run_steps(2);
    }

    pub fn settle(&mut self) {
        while !self.0.state().is_idle() {
            self.idle(Duration::from_millis(20));
        }
        self.0.run_steps(3);
    }
}
