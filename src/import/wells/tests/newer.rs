//! A file as newer values for a known field.

use super::*;
use crate::field::{Minutes, Oil};

const KNOWN: &str = "id,kind,latitude,longitude,oil_bbl,operation_min\nBase,depot,-5,-37,0,0\n\
    7-AB-1,well,-5.1,-37.1,4,30\n7-AB-2,well,-5.2,-37.2,,";

fn newer(text: &str, choices: &Choices) -> Reading {
    let document = Document::from_text("newer.csv", text).unwrap();
    Reading::of(&document, None, Some(read(KNOWN).whole()), choices)
}

fn update(text: &str, choices: &Choices) -> Update {
    let reading = newer(text, choices);
    reading.whole();
    reading.update.unwrap()
}

#[test]
fn only_what_the_file_gives_is_given_in_the_field_s_spelling_and_unit() {
    let text = "API,Poço,Óleo (m3/dia),Tempo de operação (min)\n11,7AB 0001,1.59,\n12,7ab2,,45\n13,7-AB-9,1,";
    let update = update(text, &Choices::default());
    let wells: Vec<_> =
        update.wells.iter().map(|it| (&*it.id, it.position, it.given.clone())).collect();
    let rate = Given { per_day: Oil::new(10.0008), ..Given::default() };
    let time = Given { operation: Some(Minutes(45.0)), ..Given::default() };
    assert_eq!(wells, [("7-AB-1", None, rate), ("7-AB-2", None, time)]);
    assert_eq!(update.unplaced, ["7-AB-9"]);
}

#[test]
fn defaults_fill_only_what_neither_the_file_nor_the_well_has() {
    let choices = Choices { operation: Some(Minutes(20.0)), oil: Some(1.0), ..Choices::default() };
    let text =
        "id,latitude,longitude\nBase,-5.01,-37\n7-AB-1,,\n7-AB-2,-5.25,-37.2\nNew,-5.3,-37.3";
    let update = update(text, &choices);
    let facts =
        |it: &NewerWell| (it.is_known, it.position.is_some(), it.given.operation, it.given.oil);
    let filled = |is_known| (is_known, true, choices.operation, Oil::new(1.0));
    let expected = [(true, false, None, None), filled(true), filled(false)];
    assert_eq!(update.wells.iter().map(facts).collect::<Vec<_>>(), expected);
    assert_eq!(update.depots[0].position.written(), [-5.01, -37.0]);
}

#[test]
fn oil_with_no_unit_is_in_the_field_s_and_max_oil_needs_no_rate() {
    let given = update("Well,Max oil\n7-AB-1,9", &Choices::default()).wells.remove(0).given;
    assert_eq!(given, Given { max_oil: Oil::new(9.0), ..Given::default() });
}

#[test]
fn a_file_of_another_field_or_on_a_plane_is_refused() {
    let of = |text| newer(text, &Choices::default());
    assert!(matches!(of("id,oil_m3\nZ-1,2").problem(), Problem::NothingJoins { .. }));
    assert!(matches!(of("id,x_m,y_m\n7-AB-1,1,1").problem(), Problem::OtherGround));
    assert_eq!(of("id,oil_m3\n7-AB-1,lots").faults(), [(2, "oil_m3")]);
}
