//! Each export, read back by a reader of its format.

use std::sync::Arc;

use jiff::civil::Time;
use resvg::tiny_skia::Pixmap;
use serde_json::{Value, json};

use super::*;
use crate::day::{DayPlan, Scenario};
use crate::field::{EmptiedBy, Fleet, Minutes, Oil, Position, Station, Unit};
use crate::project::tests::NAMES;
use crate::support::Budget;

/// With the units leaving at 06:30.
fn planned() -> (crate::project::Project, DayPlan) {
    let (project, mut plan) = crate::project::tests::planned();
    plan.scenario.fleet.start = Time::constant(6, 30, 0, 0);
    (project, DayPlan::new(plan.scenario, &plan.schedule.tours(), plan.maker).unwrap())
}

fn text_of(format: Format, subject: Subject<'_>) -> String {
    String::from_utf8(render(format, subject).unwrap()).unwrap()
}

/// The cells under `header`.
fn column(text: &str, delimiter: u8, header: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).from_reader(text.as_bytes());
    let at = reader.headers().unwrap().iter().position(|name| name == header).unwrap();
    reader.records().map(|row| row.unwrap()[at].to_owned()).collect()
}

fn pixels_of(subject: Subject<'_>, colour: [u8; 3]) -> usize {
    let picture = Pixmap::decode_png(&render(Format::Png, subject).unwrap()).unwrap();
    picture.data().chunks(4).filter(|pixel| pixel[..3] == colour).count()
}

#[test]
fn the_csv_has_a_row_for_each_stop_and_depot_leg_with_running_totals() {
    let (_, plan) = planned();
    let text = text_of(Format::Csv, Subject::Plan(&plan));
    let cells = |header| column(&text, b',', header);
    assert_eq!(cells("well"), ["Base", "'=1+1", NAMES[1], "Base", "Base", NAMES[2], "Base"]);
    assert_eq!(cells("unit").concat(), "1111222");
    assert_eq!(cells("order").concat(), "0123012");
    assert_eq!(cells("total_oil_m3"), ["0", "1.85", "2.35", "2.35", "0", "2", "2"]);
    assert_eq!(cells("departure")[..2], ["06:30", "07:41"]);
    let driven: f64 = cells("leg_km").iter().map(|km| km.parse::<f64>().unwrap()).sum();
    assert!((driven - plan.schedule.length().km()).abs() < 0.005);
}

#[test]
fn the_brazilian_csv_has_decimal_commas_and_the_same_names() {
    let text = text_of(Format::CsvSemicolon, Subject::Plan(&planned().1));
    assert!(text.starts_with("\u{feff}unit;order;") && text.ends_with("\r\n"));
    assert_eq!(column(&text, b';', "longitude")[1], "-37,25");
    assert_eq!(column(&text, b';', "well")[1..3], ["'=1+1", NAMES[1]]);
}

#[test]
fn geojson_puts_longitude_first_and_lists_every_place() {
    let text = text_of(Format::GeoJson, Subject::Plan(&planned().1));
    let collection: ::geojson::FeatureCollection = text.parse().unwrap();
    let kinds: Vec<_> =
        collection.features.iter().map(|item| item.property("kind").unwrap()).collect();
    assert_eq!(kinds, ["depot", "tour", "stop", "stop", "tour", "stop", "skipped"]);
    let value: Value = serde_json::from_str(&text).unwrap();
    let line = &value["features"][1]["geometry"]["coordinates"];
    assert_eq!((&line[0], &line[3]), (&json!([-37.2, -5.12]), &json!([-37.2, -5.12])));
}

/// The names of an XML file's elements at `depth`, and all its text.
fn elements(xml: &str, depth: usize) -> (Vec<String>, Vec<String>) {
    let tree = resvg::usvg::roxmltree::Document::parse(xml).unwrap();
    let at_depth =
        tree.descendants().filter(|it| it.is_element() && it.ancestors().count() == depth + 2);
    let texts = tree.descendants().filter(|it| it.is_text()).filter_map(|it| it.text());
    (at_depth.map(|it| it.tag_name().name().into()).collect(), texts.map(String::from).collect())
}

#[test]
fn gpx_has_waypoints_routes_and_tracks_in_the_order_of_its_schema() {
    let text = text_of(Format::Gpx, Subject::Plan(&planned().1));
    let (order, texts) = elements(&text, 1);
    assert_eq!(order.join(" "), "metadata wpt wpt wpt wpt rte rte trk trk");
    assert!(texts.iter().any(|text| text == NAMES[1]));
    assert!(text.contains("<wpt lat=\"-5.1200000\" lon=\"-37.2000000\"><name>Base</name>"));
}

#[test]
fn kml_has_a_folder_for_each_unit_and_no_name_becomes_markup() {
    let text = text_of(Format::Kml, Subject::Plan(&planned().1));
    let (parts, texts) = elements(&text, 2);
    assert_eq!(parts.iter().filter(|name| *name == "Folder").count(), 4);
    for shown in [format!("2. {}", NAMES[1]), "Unit 2".into(), "-37.2000000,-5.1200000".into()] {
        assert!(texts.contains(&shown), "{shown}");
    }
    assert!(!text.contains("<description"));
}

#[test]
fn the_workbook_keeps_names_as_text_and_has_empty_cells_for_the_results() {
    use calamine::{Data, Reader};
    let bytes = render(Format::Xlsx, Subject::Plan(&planned().1)).unwrap();
    let mut book = calamine::Xlsx::new(std::io::Cursor::new(bytes)).unwrap();
    assert!(book.worksheet_formula("Routes").unwrap().is_empty());
    let mut cell = |sheet, header: &str, row| {
        let range = book.worksheet_range(sheet).unwrap();
        let column = range.headers().unwrap().iter().position(|name| name == header).unwrap();
        range[(row, column)].clone()
    };
    assert_eq!(cell("Routes", "well", 2), Data::String("=1+1".into()));
    assert_eq!(cell("Routes", "oil_m3", 2), Data::Float(1.85));
    for header in ["pumped", "real_oil_m3", "real_min"] {
        assert_eq!(cell("Routes", header, 2), Data::Empty);
    }
    assert_eq!(cell("Summary", "oil_m3", 3), Data::Float(4.35));
}

/// The first unit has a name and a break, waits for its second well, and fills its tank there.
fn with_rules(emptied_by: EmptiedBy) -> DayPlan {
    let (_, plan) = planned();
    let (mut field, at) = ((*plan.scenario.field).clone(), plan.scenario.place(2).1);
    field.wells[1].hours.from = "09:00".parse().ok();
    let (id, unloading, hours) = ("Sump".into(), Minutes(15.0), Default::default());
    field.stations.push(Station { id, position: at, unloading, hours });
    let rows = vec![Unit { name: Some("=<T1>".into()), ..Unit::default() }];
    let (tank, meal, shift) = (Oil::new(2.2), "30@08:00-08:15".parse().ok(), Minutes(300.0));
    let fleet = Fleet { rows, tank, meal, shift, emptied_by, ..plan.scenario.fleet };
    let (date, budget) = (plan.scenario.date, Budget::unlimited());
    let scenario = Scenario::new(Arc::new(field), fleet, &Default::default(), date, None, &budget);
    DayPlan::new(scenario.unwrap(), &[vec![1, 2]], plan.maker).unwrap()
}

#[test]
fn every_export_names_the_unit_and_shows_its_break_and_its_station() {
    let plan = with_rules(EmptiedBy::Station);
    for format in
        [Format::Html, Format::Csv, Format::GeoJson, Format::Gpx, Format::Kml, Format::Json]
    {
        let text = text_of(format, Subject::Plan(&plan));
        let name = if text.starts_with('<') { "=&lt;T1&gt;" } else { "=<T1>" };
        assert!([name, "reak", "Sump"].iter().all(|shown| text.contains(shown)), "{format:?}");
    }
    let text = text_of(Format::Csv, Subject::Plan(&plan));
    assert_eq!(column(&text, b',', "kind"), ["depot", "well", "station", "break", "well", "depot"]);
    assert_eq!(column(&text, b',', "start")[4], "09:00");
    assert_eq!(column(&text, b',', "unit_name")[0], "'=<T1>");
    assert!(text.lines().skip(1).all(|line| line.ends_with(",2026-03-06")));
}

#[test]
fn the_tankers_driver_has_a_page_only_where_a_tank_fills() {
    let page = |how| text_of(Format::Html, Subject::Plan(&with_rules(how)));
    assert!(!page(EmptiedBy::Station).contains("class=\"tanker"));
    let page = page(EmptiedBy::Tanker);
    assert!(page.split_once("class=\"tanker").unwrap().1.contains("<td>09:42</td>"));
}

#[test]
fn a_day_of_a_week_says_so_and_what_it_leaves_but_no_percentage() {
    let (_, mut plan) = planned();
    plan.maker.week = Some([plan.scenario.date; 2]);
    plan.maker.oil_bound += Oil::from_ticks(5_000);
    let page = text_of(Format::Html, Subject::Plan(&plan));
    assert_eq!(page.matches("leaves up to 0.50 m³").count(), 3);
    assert!(page.contains("Part of the plan for") && !page.contains("Within"));
}

#[test]
fn the_html_has_a_page_for_each_driver_and_no_name_becomes_markup() {
    let page = text_of(Format::Html, Subject::Plan(&planned().1));
    assert_eq!(page.matches("<section class=\"driver").count(), 2);
    assert!(page.contains("&lt;b&gt;&amp;&quot;São") && page.contains("06:30"));
    for forbidden in ["<b>", "<i>", "<script", "src=", "href=", "url("] {
        assert!(!page.contains(forbidden), "{forbidden}");
    }
}

#[test]
fn the_picture_shows_each_working_unit_in_its_colour() {
    let (_, plan) = planned();
    let lone = plan.edited(&[vec![], vec![1, 2]]).unwrap();
    assert!(pixels_of(Subject::Plan(&lone), palette::unit_colour(1)) > 1_000);
    assert_eq!(pixels_of(Subject::Plan(&lone), palette::unit_colour(0)), 0);
}

#[test]
fn a_long_field_name_leaves_room_for_the_date_in_a_title() {
    let (_, mut plan) = planned();
    Arc::make_mut(&mut plan.scenario.field).name = "Poço ".repeat(30);
    let title = Subject::Plan(&plan).title_of(&plan);
    assert!(title.ends_with("… · Fri 2026-03-06") && title.chars().count() < 60, "{title}");
}

#[test]
fn a_drivers_table_that_takes_a_second_sheet_says_whose_it_is() {
    let (_, mut plan) = planned();
    let named_heads = |plan: &DayPlan| {
        text_of(Format::Html, Subject::Plan(plan)).matches("colspan=\"9\">Unit 1").count()
    };
    assert_eq!(named_heads(&plan), 0);
    Arc::make_mut(&mut plan.scenario.field).wells[0].id = "A long name ".repeat(50);
    assert_eq!(named_heads(&plan), 1);
}

#[test]
fn no_export_hides_overtime() {
    let late = planned().1.edited(&[vec![1, 2, 3]]).unwrap();
    let (subject, by) = (Subject::Plan(&late), late.schedule.overtime(0).unwrap().0);
    for format in [Format::Html, Format::Gpx, Format::Kml] {
        assert!(text_of(format, subject).contains("Overtime: 49 min"), "{format:?} {by}");
    }
    for format in [Format::Json, Format::GeoJson] {
        assert!(text_of(format, subject).contains(&by.to_string()), "{format:?}");
    }
    let cells = column(&text_of(Format::Csv, subject), b',', "overtime_min");
    assert!(cells.iter().all(|cell| (cell.parse::<f64>().unwrap() - by).abs() <= 0.01));
    assert!(pixels_of(subject, [0xb3, 0x26, 0x1e]) > 0);
}

#[test]
fn several_plans_are_told_apart() {
    let (project, plan) = planned();
    let next = Scenario { date: project.date.tomorrow().unwrap(), ..plan.scenario.clone() };
    let plans = [plan.clone(), DayPlan::new(next, &[vec![4]], plan.maker).unwrap()];
    let last =
        |subject, header| column(&text_of(Format::Csv, subject), b',', header).pop().unwrap();
    assert_eq!(last(Subject::Days(&plans), "date"), "2026-03-07");
    assert_eq!(last(Subject::Comparison(&plans), "plan"), "2");
    assert_eq!(json::subject(Subject::Days(&plans))["oil"], 4.85);
    assert!(matches!(render(Format::Html, Subject::Days(&[])), Err(ExportError::NoPlan)));
}

#[test]
fn a_planar_field_with_no_stops_is_refused_only_where_the_globe_is_needed() {
    let (mut project, plan) = planned();
    let (field, origin) =
        (Arc::make_mut(&mut project.field), Position::from_written(false, [0.0; 2]));
    field.wells.iter_mut().for_each(|well| well.position = origin);
    field.depot.as_mut().unwrap().position = origin;
    let idle = DayPlan::new(project.scenario(None, &Budget::unlimited()).unwrap(), &[], plan.maker)
        .unwrap();
    for format in Format::ALL {
        match render(format, Subject::Plan(&idle)) {
            Ok(bytes) => assert!(!format.needs_globe() && !bytes.is_empty()),
            Err(cause) => assert!(format.needs_globe() && cause.to_string().contains("latitude")),
        }
    }
}
