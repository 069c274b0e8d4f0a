//! What workbooks hide or merge, and map files as other programs write them.

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use shapefile::Point;

use super::*;
use crate::field::Visit;
use crate::import::fixtures::{geopackage, wkb};

fn sheet(oil: f64) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.write_row(0, 0, ["Well", "Lat", "Lon", "Oil (m3)", "Lease", "Visit"]).unwrap();
    for (row, name) in (1..).zip(["A", "B", "C"]) {
        sheet
            .write(row, 0, name)
            .unwrap()
            .write_row(row, 1, [5.0, f64::from(row) / 8.0, oil])
            .unwrap();
    }
    sheet
}

fn workbook(sheets: impl IntoIterator<Item = Worksheet>, choices: &Choices) -> Reading {
    let mut book = Workbook::new();
    sheets.into_iter().for_each(|sheet| book.push_worksheet(sheet));
    Reading::new(&open(&book.save_to_buffer().unwrap()).unwrap(), None, choices)
}

fn placemark(name: &str, inside: &str, coordinates: &str) -> String {
    format!(
        "<Placemark><name>{name}</name>{inside}<Point><coordinates>{coordinates}</coordinates></Point></Placemark>"
    )
}

#[test]
fn a_visible_sheet_beats_a_hidden_one() {
    let (mut old, mut new) = (sheet(9.0), sheet(2.0));
    old.set_hidden(true);
    new.set_active(true);
    assert_eq!(workbook([old, new], &Choices::default()).oil(), [Some(2.0); 3]);
}

#[test]
fn hidden_rows_and_columns_are_told_and_the_rows_can_be_left_out() {
    let hiding = || {
        let mut sheet = sheet(2.0);
        sheet.set_row_hidden(2).unwrap().set_column_hidden(3).unwrap();
        [sheet]
    };
    let reading = workbook(hiding(), &Choices::default());
    assert_eq!((reading.ids().len(), &*reading.note("were read too").items[0]), (3, "3 “B”"));
    assert!(reading.note("hidden column").is_warning);
    let choices = Choices { skip_hidden_rows: true, ..Choices::default() };
    assert_eq!(workbook(hiding(), &choices).ids(), ["A", "C"]);
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    let mut sheet = sheet(2.0);
    sheet.merge_range(2, 4, 3, 4, "Ridge", &Format::new()).unwrap();
    sheet.merge_range(1, 5, 3, 5, "must", &Format::new()).unwrap();
    let reading = workbook(
        [sheet],
        &Choices { filters: vec![filter("Lease", "Ridge")], ..Choices::default() },
    );
    assert_eq!((reading.ids(), reading.field.wells[1].visit), (vec!["B", "C"], Visit::Must));
}

#[test]
fn ods_has_hidden_rows_and_merged_cells_too() {
    let cells = |texts: &[&str]| -> String {
        let cell = |text| {
            format!(
                r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
            )
        };
        texts.iter().map(cell).collect()
    };
    let merged = cells(&["2"]).replacen(' ', r#" table:number-rows-spanned="2" "#, 1);
    let reading = read_bytes(&ods(&format!(
        r#"<table:table-row>{}</table:table-row><table:table-row>{}{merged}</table:table-row><table:table-row table:visibility="filter">{}<table:covered-table-cell/></table:table-row>"#,
        cells(&["id", "x_m", "y_m", "oil_m3"]),
        cells(&["A", "1", "1"]),
        cells(&["B", "2", "2"])
    )));
    assert_eq!(reading.oil(), [Some(2.0); 2]);
    assert!(reading.note("merged cells").is_warning && reading.note("hidden").is_warning);
}

#[test]
fn dbase_keeps_its_long_numbers_and_may_have_empty_dates() {
    const TYPE_AT: usize = 32 + 11;
    let declared = |column: &str, kind: u8, cell: &str| {
        let mut files = Shapes::new(column, &[(Point::new(-37.111, -5.111), cell)]);
        files.dbf[TYPE_AT] = kind;
        read_bytes(&files.zipped())
    };
    assert_eq!(declared("API", b'F', "3004512347.000").ids(), ["3004512347"]);
    assert_eq!(declared("UWI", b'N', "100123456789012345").ids(), ["100123456789012345"]);
    for (kind, cell) in [(b'D', "00000000"), (b'N', "********"), (b'L', "?")] {
        assert_eq!(declared("SPUD", kind, cell).ids().len(), 1);
    }
}

#[test]
fn kml_is_read_whatever_else_it_holds() {
    let table = "<table><tr><th>Oil (m3)</th><td>2</td></tr></table>";
    let data = r#"<ExtendedData><Data name="oil_m3"><value>2</value></Data></ExtendedData>"#;
    for (inside, coordinates) in [
        (format!("<description><![CDATA[{table}]]></description>"), "1,5"),
        (format!("<description>{}</description>", table.replace('<', "&lt;")), "1 , 5 ,\n0"),
        (format!("<description>A & B<br><i>new</description>{data}"), "1,5,0"),
        (
            format!(
                "<Style><IconStyle><scale/></IconStyle></Style><visibility>maybe</visibility>{data}"
            ),
            "1,5",
        ),
    ] {
        let reading = read(&format!("<kml>{}</kml>", placemark("A&amp;B", &inside, coordinates)));
        assert_eq!(
            (reading.ids(), reading.places(), reading.oil()),
            (vec!["A&B"], vec![[5.0, 1.0]], vec![Some(2.0)])
        );
    }
}

#[test]
fn a_kmz_gives_the_layers_that_it_links_to_and_names_other_links() {
    let link = |to: &str| format!("<NetworkLink><Link><href>{to}</href></Link></NetworkLink>");
    let main = format!(
        "<kml>{}</kml>",
        ["layers/a.kml", "layers/a.kml", "elsewhere.kml"].map(link).concat()
    );
    let layer = format!("<kml>{}{}</kml>", placemark("A", "", "1,5"), link("doc.kml"));
    let reading =
        read_bytes(&zipped(&[("layers/a.kml", layer.as_bytes()), ("doc.kml", main.as_bytes())]));
    assert_eq!((reading.ids(), &*reading.note("links to").items[0]), (vec!["A"], "elsewhere.kml"));
    assert!(matches!(open(main.as_bytes()), Err(Problem::OnlyLinks(_))));
}

#[test]
fn one_bad_feature_is_one_bad_row() {
    let feature = |name: &str, at: &str| {
        format!(
            r#"{{"properties": {{"name": "{name}"}}, "geometry": {{"type": "Point", "coordinates": {at}}}}}"#
        )
    };
    let geojson = ["[null, null]", "[NaN, 1]", "\"here\""].map(|at| {
        format!(
            r#"{{"type": "FeatureCollection", "features": [{}, {}]}}"#,
            feature("A", "[1, 5]"),
            feature("B", at)
        )
    });
    let kml = ["", "east,north", "1,25,5,75"]
        .map(|at| format!("<kml>{}{}</kml>", placemark("A", "", "1,5"), placemark("B", "", at)));
    let gpx = r#"<gpx><wpt lat="5" lon="1"><name>A</name></wpt><wpt lat="" lon="1"><name>B</name></wpt></gpx>"#;
    let texts = geojson.into_iter().chain(kml).chain([gpx.into()]).map(String::into_bytes);
    let database = geopackage(&[(
        "wells",
        "POINT",
        4326,
        &[(wkb(1, &[[1.0, 5.0]]), "A"), (b"GP".to_vec(), "B")],
    )]);
    for bytes in texts.chain([database]) {
        let document = open(&bytes).unwrap();
        assert_eq!(Reading::new(&document, None, &Choices::default()).faults().len(), 1);
        let skipping = Choices { skip_bad_rows: true, ..Choices::default() };
        assert_eq!(Reading::new(&document, None, &skipping).ids(), ["A"]);
    }
}

#[test]
fn a_geopackage_gives_its_layer_of_points_in_its_own_system() {
    let mut bytes = geopackage(&[
        ("roads", "LINESTRING", 4326, &[(wkb(2, &[[0.0, 0.0], [1.0, 1.0]]), "Track")]),
        ("my \"wells\"", "POINT", 31984, &[(wkb(1, &[[500_000.0, 1e7]]), "Açu 1")]),
    ]);
    // As QGIS leaves it, in write-ahead mode.
    bytes[18..20].fill(2);
    let reading = read_bytes(&bytes);
    assert_eq!((reading.ids(), reading.places()), (vec!["Açu 1"], vec![[0.0, -39.0]]));
    assert!(open(&bytes[..bytes.len() / 2]).unwrap_err().to_string().contains("damaged"));
}

#[test]
fn a_geopackage_s_endless_view_is_broken_off() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, geopackage(&[("wells", "POINT", 4326, &[])])).unwrap();
    let endless = "DROP TABLE wells; CREATE VIEW wells AS
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n";
    rusqlite::Connection::open(&file).unwrap().execute_batch(endless).unwrap();
    assert!(Document::open(file.path()).unwrap_err().to_string().contains("damaged"));
}

#[test]
fn gpx_waypoints_are_wells_with_their_extensions() {
    let reading = read(
        r#"<gpx xmlns:ogr="o"><metadata><name>Trip</name></metadata>
        <wpt lat="-5.5" lon="-37.25"><ele>30</ele><name>A</name><extensions><ogr:oil_m3>2</ogr:oil_m3></extensions></wpt>
        <trk><trkseg><trkpt lat="1" lon="1"/><trkpt lat="2" lon="2"/></trkseg></trk></gpx>"#,
    );
    assert_eq!(
        (reading.ids(), reading.places(), reading.oil()),
        (vec!["A"], vec![[-5.5, -37.25]], vec![Some(2.0)])
    );
}

#[test]
fn arcgis_s_milliseconds_are_dates() {
    let reading = read("id,x_m,y_m,rate_m3_day,last_pumped\nA,1,1,1,1767225600000");
    assert_eq!(reading.whole().wells[0].oil_on(jiff::civil::date(2026, 1, 4)).amount(), 3.0);
}
