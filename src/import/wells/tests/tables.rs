//! Headers, rows that are no wells, names and the depot.

use super::*;
use crate::field::{OilUnit, Position};

#[test]
fn a_clean_file_has_nothing_to_say() {
    let reading = read(
        "id,kind,x_m,y_m,oil_m3,operation_min,visit\nD,depot,0,0,0,0,\n7,well,10,5,1.234,35,must",
    );
    assert_eq!((reading.ids(), reading.oil()), (vec!["7"], vec![Some(1.234)]));
    assert_eq!(reading.notes, []);
}

#[test]
fn a_misspelt_column_among_clean_ones_is_named() {
    assert_eq!(read("id,x_m,y_m,vist\nA,1,1,skip").note("were not read").items, ["vist"]);
}

#[test]
fn titles_totals_footnotes_and_repeated_headers_are_left_out_and_listed() {
    let reading = read(
        "Relatório de poços;;;\nData: 03/04/2026\n\nPoço;Lat;Long;Óleo (m³)\nA;-5,1;-37,2;1,5\n;;;\n\
         Poço;Lat;Long;Óleo (m³)\nB;-5,2;-37,3;2\nTotal;;;3,5\nFonte: medição de campo",
    );
    assert_eq!(reading.ids(), ["A", "B"]);
    assert_eq!(reading.note("titles, totals").items.len(), 5);
}

#[test]
fn a_header_of_two_rows_is_one_header() {
    for header in [
        "Well,Position,,Oil\n,Latitude,Longitude,bbl",
        "Well,Latitude,Longitude,Oil\n,(deg),(deg),(bbl)",
        "id,latitude,longitude,oil_bbl\n-,-,-,bbl",
    ] {
        let reading = read(&format!("{header}\nA,40.5,-106.4,3"));
        assert_eq!(
            (reading.places(), reading.field.oil_unit),
            (vec![[40.5, -106.4]], OilUnit::Bbl)
        );
    }
}

#[test]
fn a_first_row_with_no_numbers_is_a_bad_row_and_not_part_of_the_header() {
    assert_eq!(read("Well,Lat,Lon,Oil (m3)\nAlpha,,,\nB,1,2,3").faults(), [(2, "Lat")]);
}

#[test]
fn cells_with_no_header_are_read_by_the_roles_given() {
    let text = "A\t-5.1\t-37.2\nB\t-5.2\t-37.3";
    assert!(matches!(read(text).problem(), Problem::NoPositions { .. }));
    let columns =
        vec![("Column 2".into(), Some(Role::Latitude)), ("column 3".into(), Some(Role::Longitude))];
    assert_eq!(read_with(text, &Choices { columns, ..Choices::default() }).ids(), ["A", "B"]);
}

#[test]
fn the_name_is_the_column_that_tells_wells_apart() {
    let rows: String =
        (1..=4).map(|n| format!("{n},49025{n},Ridge Unit,{n}-X,43.{n},-106.1\n")).collect();
    assert_eq!(read(&format!("ID,API,Well Name,Well Number,Lat,Lon\n{rows}")).ids()[0], "1-X");
}

#[test]
fn wells_with_one_name_or_none_or_on_one_point_all_stay() {
    let reading = read("id,x_m,y_m\nA,1,1\nA,99,1\n,1,1");
    assert_eq!(reading.ids(), ["A", "A (2)", "#4"]);
    assert_eq!(reading.note("repeats an earlier name").items, ["A (2)"]);
}

#[test]
fn a_row_named_like_a_depot_is_the_depot_only_where_no_column_says() {
    let reading =
        read("name,lat,lon\ncrew_home,36.7,-108.2\nHome Ranch,36.8,-108.1\nBase 2,36.9,-108.1");
    assert_eq!(reading.ids(), ["Home Ranch", "Base 2"]);
    assert!(reading.note("taken as the depot").text.contains("crew_home"));
    assert_eq!(read("id,kind,x_m,y_m\nBase,well,1,1").ids(), ["Base"]);
    assert_eq!(read("id,x_m,y_m,oil_m3\nBase,1,1,2.5").ids(), ["Base"]);
}

#[test]
fn the_depot_is_chosen_by_name_or_position() {
    let text =
        "id,kind,latitude,longitude\nD,depot,1,1\nE,depot,1,1.1\nDepot,well,1.1,1\nW-01,well,1.2,1";
    assert_eq!(read(text).whole().depot.as_ref().unwrap().id, "D");
    let with =
        |depot: &str| read_with(text, &Choices { depot: Some(depot.into()), ..Choices::default() });
    assert_eq!(with("E").whole().depot.as_ref().unwrap().id, "E");
    assert_eq!(with("w 1").ids(), ["Depot"]);
    let placed = with("-1.5,2").whole().depot.clone().unwrap();
    assert_eq!(
        (placed.id.as_str(), placed.position),
        ("Depot (2)", Position::from_written(true, [-1.5, 2.0]))
    );
    assert!(matches!(with("95,2").problem(), Problem::Depot(_)));
}

#[test]
fn filters_keep_any_value_of_a_column_and_the_depot() {
    let text = "id,kind,x_m,y_m,Campo\nD,depot,0,0,\nA,well,1,1,SÃO JOÃO\nB,well,2,2,Sul\nC,well,3,3,Leste";
    let with = |filters| read_with(text, &Choices { filters, ..Choices::default() });
    let kept = with(vec![filter("campo", "sao joao"), filter("Campo", "Leste")]);
    assert_eq!((kept.ids(), kept.field.depot.is_some()), (vec!["A", "C"], true));
    assert!(with(vec![filter("Campo", "Oeste")]).problem().to_string().contains("Leste"));
    assert!(matches!(with(vec![filter("Bacia", "x")]).problem(), Problem::NoSuchColumn { .. }));
}

#[test]
fn a_row_with_more_cells_than_the_header_is_not_read_out_of_step() {
    assert_eq!(read("id,x_m,y_m,oil_m3\nA,1,1,1,85\nB,2,2,2,").faults(), [(2, "5")]);
}

#[test]
fn a_first_well_in_spaced_degrees_is_not_part_of_the_header() {
    let reading = read(
        ";Lat;Lon;Oil (m3)\nAlpha;5° 30' 0'' S;37° 15' 0'' W;\nBeta;5° 31' 0'' S;37° 16' 0'' W;2",
    );
    assert_eq!(reading.ids(), ["Alpha", "Beta"]);
}

#[test]
fn a_text_file_offers_no_sheets() {
    let choices = Choices { sheet: Some("3".into()), ..Choices::default() };
    assert!(
        read_with("id,x_m,y_m\nA,1,1", &choices).problem().to_string().contains("not a workbook")
    );
}
