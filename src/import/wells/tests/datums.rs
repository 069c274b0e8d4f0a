//! Datums that a header or a column names, and rival pairs of coordinates.

use super::*;

/// To about 5 m.
#[track_caller]
fn assert_at(reading: &Reading, expected: &[[f64; 2]]) {
    let places = reading.places();
    let mut pairs = places.iter().flatten().zip(expected.iter().flatten());
    let is_near = places.len() == expected.len() && pairs.all(|(a, b)| (a - b).abs() < 5e-5);
    assert!(is_near, "{places:?} {:#?}", reading.notes);
}

/// The numbers are PROJ's, as in `crs/sweep.tsv`.
#[test]
fn a_datum_in_a_header_is_applied() {
    for (headers, cells, expected) in [
        ("LAT27,LONG27", "31.8998495,-102.099565", [31.9, -102.1]),
        (
            "Latitud (Campo Inchauspe),Longitud (Campo Inchauspe)",
            "-38.6004061,-68.8989682",
            [-38.6, -68.9],
        ),
        ("lat_psad56,lon_psad56", "-0.2966818,-76.7979286", [-0.3, -76.8]),
        ("X (EPSG:22192),Y (EPSG:22192)", "2508801.44,5728067.47", [-38.6, -68.9]),
    ] {
        assert_at(&read(&format!("id,{headers}\nA,{cells}")), &[expected]);
    }
}

#[test]
fn each_row_may_name_its_own_datum_or_system() {
    let degrees = "Poço,Lat,Lon,Datum\nA,-5.0996117,-37.1996606,SAD-69\nB,-5.1,-37.2,SIRGAS 2000";
    assert_at(&read(degrees), &[[-5.1, -37.2]; 2]);
    let grid = "id,Easting,Northing,CRS\nA,699578.25,9436044.04,EPSG:29194\nB,699539.78,9436003.14,SIRGAS 2000 / UTM 24S";
    assert_at(&read(grid), &[[-5.1, -37.2]; 2]);
}

#[test]
fn a_datum_that_is_not_known_is_a_warning_and_one_of_heights_is_none() {
    let with = |headers: &str, cells: &str| read(&format!("id,oil_m3,{headers}\nA,1,5,6{cells}"));
    assert_eq!(with("Lat,Lon,Datum", ",Local 7").note("no known datum").items, ["Local 7"]);
    assert!(with("Lat (XYZ71),Lon (XYZ71)", "").note("No shift").is_warning);
    assert_eq!(with("Lat,Lon,Datum Type,Datum", ",KB,4921").warnings(), [""; 0]);
}

#[test]
fn of_two_pairs_the_wellhead_and_the_modern_datum_are_taken() {
    for headers in [
        "Latitude,Longitude,Wellhead Lat,Wellhead Lon",
        "Lat (SAD69),Lon (SAD69),Lat (SIRGAS 2000),Lon (SIRGAS 2000)",
        "Latitud fondo,Longitud fondo,Latitud,Longitud",
    ] {
        let reading = read(&format!("id,oil_m3,{headers}\nA,1,-5.3,-37.3,-5.1,-37.1"));
        assert_eq!(
            (reading.places(), reading.warnings()),
            (vec![[-5.1, -37.1]], vec![]),
            "{headers}"
        );
    }
    let unclear = read("id,Lat A,Lon A,Lat B,Lon B\nA,-5.3,-37.3,-5.1,-37.1");
    assert!(unclear.note("Several columns").is_warning);
    assert!(read("id,BH Lat,BH Lon\nA,1,1").note("bottom of the hole").is_warning);
}

#[test]
fn the_order_in_one_cell_follows_the_cell_then_the_header() {
    for text in [
        "id;Longitude/Latitude\nA;-37.25, -5.5",
        "id;X,Y\nA;-37.25 -5.5",
        "id;lon lat\nA;5.5 S 37.25 W",
        "id;geojson\nA;{'type': 'Point', 'coordinates': [-37.25, -5.5]}",
        "id;coordinates\nA;[-37.25, -5.5]",
        "id;COORDENADAX;COORDENADAY\nA;-37.250001;-5.500001",
    ] {
        assert_at(&read(&format!("sep=;\n{text}")), &[[-5.5, -37.25]]);
    }
}

#[test]
fn the_sign_of_zero_degrees_may_be_on_the_minutes() {
    let reading = read("id,lat_d,lat_m,lat_s,Lon D,Lon Min,Lon Sec\nA,0,-30,0,0,0,-36");
    assert_at(&reading, &[[-0.5, -0.01]]);
}

#[test]
fn an_x_that_can_only_be_the_northing_is_read_so_with_a_warning() {
    let choices = Choices { grid: Some(Grid::Epsg(22192)), ..Choices::default() };
    let reading = read_with("Pozo,X,Y\nA,5728067.47,2508801.44", &choices);
    assert_at(&reading, &[[-38.6, -68.9]]);
    assert!(reading.note("as the easting").is_warning);
}
