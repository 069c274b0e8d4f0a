//! Degrees, grids, and positions that are probably wrong.

use super::*;

fn on(grid: Grid, text: &str) -> Reading {
    read_with(text, &Choices { grid: Some(grid), ..Choices::default() })
}

#[test]
fn degrees_are_read_from_any_layout_of_columns() {
    for text in [
        "Poço;LATITUDE_B;LONGITUDE_\nA;\"\t-00:30:00,000\";\"\t-37:15:00,000\"",
        "Well,Lat Deg,Lat Min,Lat Sec,N/S,Lon Deg,Lon Min,Lon Sec,E/W\nA,0,30,0,S,37,15,0,W",
        "Well,Latitude (S),Longitude (W)\nA,0.5,37.25",
        "Pozo;Coordenadas\nA;-0.5, -37.25",
        "Well,BH Lat,BH Lon,Surface Lat,Surface Lon\nA,1,1,-0.5,-37.25",
    ] {
        assert_eq!(read(text).places(), [[-0.5, -37.25]], "{text}");
    }
}

#[test]
fn a_zone_is_never_guessed() {
    for text in
        ["Well,Easting,Northing,Zone\nA,500000,10000000,24S", "Well,Lon,Lat\nA,500000,10000000"]
    {
        assert!(matches!(read(text).problem(), Problem::WhichGrid { .. }));
        assert_eq!(on(Grid::Epsg(31984), text).places(), [[0.0, -39.0]]);
        assert_eq!(on(Grid::Plane, text).places(), [[500_000.0, 10_000_000.0]]);
    }
}

#[test]
fn a_zone_of_the_wrong_hemisphere_is_warned_of() {
    let reading = on(Grid::Epsg(32624), "Well,Easting,Northing\nA,700000,9430000");
    assert!(reading.note("other hemisphere").is_warning);
}

#[test]
fn degrees_come_before_a_grid_unless_the_grid_is_named() {
    let text = "Well,Latitude,Longitude,Utm_X,Utm_Y\nA,0.1,-105.1,500000,0";
    assert_eq!(read(text).places(), [[0.1, -105.1]]);
    assert_eq!(on(Grid::Epsg(26913), text).places(), [[0.0, -105.0]]);
}

#[test]
fn x_and_y_are_degrees_or_a_plane_only_where_that_is_plain() {
    let degrees = read("name,x,y\nA,-37.1868,-5.0943");
    assert_eq!(degrees.places(), [[-5.0943, -37.1868]]);
    degrees.note("read as longitude and latitude");
    assert_eq!(read("name,x (km),y (km)\nA,1.5,2").places(), [[1500.0, 2000.0]]);
    assert!(matches!(read("name,x,y\nA,10,20\nB,35.5,2").problem(), Problem::WhichGrid { .. }));
}

#[test]
fn swapped_columns_are_turned_with_a_warning() {
    let reading = read("id,latitude,longitude\nA,-106.4,40.5\nB,-106.5,40.6");
    assert_eq!(reading.places()[0], [40.5, -106.4]);
    assert!(reading.note("swapped in the file").is_warning);
}

#[test]
fn stray_wells_stay_and_are_named_in_warnings() {
    let near: String = (1..=12).map(|n| format!("W{n},-5.1{n},-37.2{n}\n")).collect();
    let reading =
        read(&format!("id,latitude,longitude\n{near}Null,0,0\nTurned,-37.2,-5.1\nFar,-9.1,-37.2"));
    assert_eq!(reading.ids().len(), 15);
    for (words, well) in [("0, 0", "Null"), ("swapped", "Turned"), ("far from all", "Far")] {
        assert_eq!(reading.note(words).items, [well]);
    }
}

#[test]
fn a_depot_that_fits_only_when_turned_is_warned_of() {
    let choices = Choices { depot: Some("-5.12,-37.2".into()), ..Choices::default() };
    assert!(
        read_with("id,latitude,longitude\nA,-37.1,-5.1", &choices)
            .note("seem to be swapped")
            .is_warning
    );
}

#[test]
fn minutes_beside_whole_degrees_are_no_operation_time() {
    let reading = read("Well,Latitude,Min,Sec,Longitude,Min,Sec\nA,-5,30,0,-37,15,0");
    assert_eq!((reading.places(), reading.field.wells[0].operation), (vec![[-5.5, -37.25]], None));
    let timed = read("Well,Latitude,Longitude,Minutes\nA,-5.5,-37.25,40");
    assert_eq!(timed.whole().wells[0].operation, Some(crate::field::Minutes(40.0)));
}

#[test]
fn a_header_gives_a_hemisphere_only_to_its_own_axis() {
    for (header, place) in [
        ("Sur_Lat,Sur_Long", [5.5, 37.25]),
        ("W_Lat,W_Long", [5.5, 37.25]),
        ("Well's latitude,Well's longitude", [5.5, 37.25]),
        ("Sur Lat (S),Sur Long (W)", [-5.5, -37.25]),
        ("Lat,W Long", [5.5, -37.25]),
        ("Latitude (S),Longitude (O)", [-5.5, -37.25]),
    ] {
        assert_eq!(read(&format!("id,{header}\nA,5.5,37.25")).places(), [place], "{header}");
    }
}

#[test]
fn a_gap_or_a_bad_part_in_an_angle_s_columns_is_a_fault_that_quotes_them_all() {
    let header = "Well,Lat Deg,Lat Min,Lat Sec,Lon";
    let reading = read(&format!("{header}\nA,5,,30,1\nB,,30,0,1\nC,5,75,0,1\nD,5,30,,1"));
    let quoted: Vec<&str> = reading.problem().faults().iter().map(|fault| &*fault.value).collect();
    assert_eq!(quoted, ["5  30", "30 0", "5 75 0"]);
}

#[test]
fn a_typed_position_is_of_the_field_s_kind() {
    let [globe, plane] =
        ["latitude,longitude", "x_m,y_m"].map(|axes| read(&format!("id,{axes}\nA,1,1")).field);
    for (field, text, expected) in [
        (&globe, "-5.280000, -37.520000", Some([-5.28, -37.52])),
        (&globe, "-5,28; -37,52", Some([-5.28, -37.52])),
        (&globe, "120 m, 40 m", None),
        (&plane, "120 m, -40 m", Some([120.0, -40.0])),
        (&plane, "1,5 2,5", Some([1.5, 2.5])),
        (&plane, "1 km, 2 km", None),
    ] {
        assert_eq!(typed_position(field, text).map(|at| at.written()), expected, "{text}");
    }
}
