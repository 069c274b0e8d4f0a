//! Browse, on a system with no file dialog. Under test, there never is one.

use super::*;

impl Desk {
    /// Clicks in the browser, and waits until it lists `awaited`.
    fn browse_to(&mut self, name: &str, awaited: &str) {
        self.click(name);
        let started = Instant::now();
        while !self.shows(awaited) {
            assert!(started.elapsed() < PATIENCE, "“{awaited}” was never listed");
            std::thread::sleep(Duration::from_millis(5));
            self.harness.step();
        }
        self.harness.run_steps(3);
    }
}

fn as_listed(folder: &str) -> String {
    format!("{folder}{}", std::path::MAIN_SEPARATOR)
}

#[test]
fn a_file_is_opened_and_a_project_saved_by_clicking_through_folders() {
    let folder = Folder::new();
    for name in ["poços", "planos"] {
        std::fs::create_dir(folder.path(name)).unwrap();
    }
    folder.write("poços/bússola.csv", COMPASS);
    let mut desk = folder.start();
    desk.click("Open…");
    desk.type_over("File to open", folder.path("planos").to_str().unwrap());
    desk.browse_to("Browse…", "This folder is empty.");
    desk.browse_to("Folder above", &as_listed("poços"));
    desk.browse_to(&as_listed("poços"), "bússola.csv");
    desk.click_and_settle("bússola.csv");
    assert_eq!(desk.project().field.wells.len(), 4);

    desk.press(Modifiers::COMMAND, Key::S);
    desk.type_over("File to write", folder.path("março.morplan").to_str().unwrap());
    desk.browse_to("Browse…", &as_listed("planos"));
    desk.press(Modifiers::NONE, Key::Escape);
    assert!(!desk.shows("Folder above") && desk.shows("Browse…"), "Escape closes only the browser");
    desk.browse_to("Browse…", &as_listed("planos"));
    desk.browse_to(&as_listed("planos"), "This folder is empty.");
    desk.click("Use this folder");
    assert!(!folder.path("planos/março.morplan").exists(), "the name can still be changed");
    desk.press(Modifiers::NONE, Key::Enter);
    desk.settle();
    assert!(folder.read("planos/março.morplan").contains("North"));
}
