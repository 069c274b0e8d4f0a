//! CPU time for a frame of the window while a map is dragged: layout, painting and tessellation.
//!
//! It includes the accessibility tree, which the real window builds only for a screen reader.

mod synthetic;

use std::path::Path;
use std::time::{Duration, Instant};

use eframe::egui::{Event, Key, Modifiers, Pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use morplan::internals::app::Window;
use synthetic::{Outcome, write_roads, write_wells};

const FRAMES: usize = 100;
/// Long enough for every plan of a comparison to show.
const PLANNING: Duration = Duration::from_secs(2);
/// Inside the first map of any tab.
const ON_THE_MAP: Pos2 = Pos2::new(420.0, 300.0);

fn main() -> Outcome {
    let folder = tempfile::tempdir()?;
    let [wells, roads] = ["wells.csv", "roads.geojson"].map(|name| folder.path().join(name));
    println!("Milliseconds a frame at 1280×720; target: under 16\n{:<58} median  worst", "");
    write_wells(&wells, 2_000)?;
    Desk::open(&wells).tour("2,000 wells");
    write_wells(&wells, 500)?;
    for (name, segments_per_road) in [("winding roads", 10), ("crossroads", 1)] {
        write_roads(&roads, segments_per_road)?;
        let mut desk = Desk::open(&wells);
        desk.click("Load roads…");
        desk.0.event(Event::Text(roads.display().to_string()));
        desk.0.run_steps(2);
        desk.click("Load");
        desk.settle();
        desk.tour(&format!("500 wells, 200,000 segments of {name}"));
    }
    Ok(())
}

struct Desk(Harness<'static, Window>);

impl Desk {
    fn open(wells: &Path) -> Self {
        let builder = Harness::builder().with_size([1280.0, 720.0]).with_accessibility_check(false);
        let harness = builder
            .build_eframe(|creation| Window::new(&creation.egui_ctx, None, Some(wells.into())));
        let mut desk = Self(harness);
        desk.settle();
        desk
    }

    fn tour(&mut self, title: &str) {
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

    fn plan(&mut self, button: &str) {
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
    fn time_each_zoom(&mut self, view: &str) {
        self.fit();
        for zoom in [1, 2, 4, 8, 16] {
            self.time(&format!("{view}, zoomed {zoom}×"));
            self.0.event(Event::Zoom(2.0));
            self.0.run_steps(2);
        }
    }

    fn time(&mut self, view: &str) {
        self.0.hover_at(ON_THE_MAP);
        self.0.drag_at(ON_THE_MAP);
        self.0.step();
        let mut times: Vec<f64> = (0..FRAMES).map(|frame| self.frame(frame)).collect();
        self.0.drop_at(ON_THE_MAP);
        self.0.hover_at(ON_THE_MAP);
        self.0.step();
        times.sort_by(f64::total_cmp);
        println!("  {view:<56} {:>6.1} {:>6.1}", times[FRAMES / 2], times[FRAMES - 1]);
    }

    fn frame(&mut self, number: usize) -> f64 {
        self.0.hover_at(ON_THE_MAP + vec2(((number + 1) % 20) as f32, 0.0));
        let started = Instant::now();
        self.0.step();
        let stepped = started.elapsed();
        let shapes = self.0.output().shapes.clone();
        let started = Instant::now();
        std::hint::black_box(self.0.ctx.tessellate(shapes, 1.0));
        (stepped + started.elapsed()).as_secs_f64() * 1e3
    }

    fn fit(&mut self) {
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::Home);
        self.0.run_steps(3);
    }

    fn click(&mut self, name: &str) {
        self.0.get_all_by_label(name).take(1).for_each(|control| control.click());
        self.0.run_steps(3);
    }

    fn idle(&mut self, time: Duration) {
        std::thread::sleep(time);
        self.0.run_steps(2);
    }

    fn settle(&mut self) {
        while !self.0.state().is_idle() {
            self.idle(Duration::from_millis(20));
        }
        self.0.run_steps(3);
    }
}
