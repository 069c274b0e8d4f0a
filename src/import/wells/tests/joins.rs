//! Positions in one file, oil in another.

use super::*;

const PLACES: &str = "POCO;Lat;Lon;Óleo (m3)\n7-ABC-1-RN;-5,1;-37,1;9\n7-ABC-20D-RN;-5,2;-37,2;9\n7-ABC-3-RN;-5,3;-37,3;9";
const OIL: &str = "Poço,Período,Óleo (bbl/dia)\n7ABC 0001  RN,2026/02,1.5\n7ABC20DRN,2026/02,2.5\n7XYZ 0009  RN,2026/02,3";

pub fn join(first: &str, second: &str, choices: &Choices) -> Reading {
    let [first, second] = [("first", first), ("second", second)]
        .map(|(name, text)| Document::from_text(name, text).unwrap());
    Reading::new(&first, Some(&second), choices)
}

#[test]
fn the_joined_file_gives_all_the_oil_and_both_sides_of_a_mismatch_are_listed() {
    let reading = join(PLACES, OIL, &Choices::default());
    assert_eq!(reading.oil(), [Some(1.5), Some(2.5), None]);
    assert_eq!(reading.note("has no row in second").items, ["7-ABC-3-RN"]);
    assert_eq!(reading.note("matches no well").items, ["7XYZ 0009  RN"]);
}

#[test]
fn the_first_file_says_which_wells_there_are() {
    let reading = join(OIL, PLACES, &Choices::default());
    assert_eq!(
        (reading.ids(), reading.oil()),
        (vec!["7-ABC-1-RN", "7-ABC-20D-RN"], vec![Some(1.5), Some(2.5)])
    );
}

#[test]
fn the_columns_that_share_names_are_the_ones_joined() {
    let places = "Well Name,API,Lat,Lon\nRidge 1,05-123-04567,40,-106";
    assert_eq!(
        join(places, "API Number,BOPD\n512304567,4", &Choices::default()).oil(),
        [Some(4.0)]
    );
    assert!(matches!(
        join(places, OIL, &Choices::default()).problem(),
        Problem::NothingJoins { .. }
    ));
}

#[test]
fn zones_are_added_up_copies_count_once_and_a_period_can_be_chosen() {
    let zones = join(
        PLACES,
        &format!("{OIL}\n7ABC1RN,2026/02,1\n7ABC20DRN,2026/02,2.5"),
        &Choices::default(),
    );
    assert_eq!(zones.oil()[..2], [Some(2.5); 2]);
    assert!(zones.note("added up").is_warning);
    let months = format!("{OIL}\n7ABC1RN,2026/03,7");
    let march = Choices { filters: vec![filter("Periodo", "2026/03")], ..Choices::default() };
    assert_eq!(join(PLACES, &months, &march).oil(), [Some(7.0), None, None]);
}
