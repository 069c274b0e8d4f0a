//! Several rows of one well, states and filters.

use super::joins::join;
use super::*;

const MONTHS: &str =
    "Pozo,Periodo,Petróleo (m3/d)\nA-1,dic-25,1\nA-1,feb-26,5\nA-1,ene-26,3\nB-2,ene-26,8";
const PLACES: &str = "Pozo,Lat,Lon\nA-1,-38.1,-68.1\nB-2,-38.2,-68.2";
const STATES: &str = "Puits,Statut,Lat,Lon,Huile (m3),Depuis\nBase,,1,1,,\nA-1,En production,1.1,1,2,2019-05-01\n\
    A-2,Abandonné,1.2,1,0.5,2025-12-31\nA-3,Injecteur,1.3,1,10,2026-01-15";

/// The same rows in one file, and in a join.
fn both_ways(oil: &str, choices: &Choices) -> [Reading; 2] {
    let placed = |line: &str| {
        let name = line.split(',').next().unwrap();
        let place = PLACES.lines().find_map(|place| place.strip_prefix(name)).unwrap();
        format!("{line}{place}\n")
    };
    [read_with(&oil.lines().map(placed).collect::<String>(), choices), join(PLACES, oil, choices)]
}

fn filtered(text: &str, filters: &[&str]) -> Reading {
    let filters = filters.iter().map(|filter| filter.parse().unwrap()).collect();
    read_with(text, &Choices { filters, ..Choices::default() })
}

#[test]
fn of_several_periods_the_latest_is_taken_or_their_mean() {
    for reading in both_ways(MONTHS, &Choices::default()) {
        assert_eq!(
            (reading.ids(), reading.oil()),
            (vec!["A-1", "B-2"], vec![Some(5.0), Some(8.0)])
        );
        assert!(reading.note("several periods in “Periodo”").is_warning);
        assert_eq!(reading.note("may have stopped").items, ["B-2 (ene-26)"]);
    }
    for reading in both_ways(MONTHS, &Choices { periods: PeriodChoice::Mean, ..Choices::default() })
    {
        assert_eq!(reading.oil(), [Some(3.0), Some(8.0)]);
    }
}

#[test]
fn periods_are_put_in_order_however_they_are_written() {
    for (header, earlier, later) in [
        ("Year,Month", "2025,12", "2026,1"),
        ("Mês,Ano", "dezembro,2025", "abril,2026"),
        ("First of Month", "12/1/2025", "2/1/2026"),
        ("Berichtszeitraum", "2025-12", "2026-02"),
        ("Quarter", "Q4 2025", "Q1 2026"),
    ] {
        let text = format!("Pozo,{header},BOPD\nA-1,{later},5\nA-1,{earlier},1\nB-2,{later},2");
        for reading in both_ways(&text, &Choices::default()) {
            assert_eq!(reading.oil(), [Some(5.0), Some(2.0)], "{header}");
        }
    }
    let unordered = "Pozo,Period,BOPD\nA-1,wet,1\nA-1,dry,2";
    for reading in both_ways(unordered, &Choices::default()) {
        assert!(matches!(reading.problem(), Problem::WhichPeriod { .. }));
    }
}

#[test]
fn copies_count_once_and_zones_add_up() {
    let text = "Pozo,Zona,BOPD\nA-1,Alta,1\nA-1,Alta,1\nB-2,Alta,2\nB-2,Baja,2";
    for reading in both_ways(text, &Choices::default()) {
        assert_eq!(reading.oil(), [Some(1.0), Some(4.0)]);
        assert_eq!(reading.note("added up").items, ["B-2"]);
    }
}

#[test]
fn wells_of_one_name_on_one_pad_stay_apart_by_their_numbers() {
    let reading = read("Well,API,Lat,Lon\nPad A,4200100001,31,-101\nPad A,4200100002,31,-101");
    assert_eq!(reading.ids(), ["Pad A", "Pad A (2)"]);
    assert!(reading.note("but another number").is_warning);
}

#[test]
fn a_volume_in_a_table_of_periods_is_that_period_s_oil() {
    for (header, rows) in [
        ("ProdMonth,OilProd", "A-1,202603,60.875"),
        ("Mes,Producción de petróleo (m³)", "A-1,03/2026,60.875"),
        ("Prod Date,Oil (m3)", "A-1,2026-03-01,60.875"),
        ("RptPd,Oil (m3)", "A-1,2026-03,60.875"),
        ("Year,Oil (m3)", "A-1,2025,730.5"),
        ("Date,Oil (m3)", "A-1,2026-03-02,7\nA-1,2026-03-09,14"),
    ] {
        for reading in both_ways(&format!("Pozo,{header}\n{rows}"), &Choices::default()) {
            assert_eq!(reading.oil()[0], Some(2.0), "{header}");
            assert!(reading.note("as each row is for one").is_warning);
        }
    }
    let gauged = read("Well,Lat,Lon,Date,Oil (m3)\nA,1,1,2026-03-02,7\nB,1,1.1,2026-03-03,8");
    assert_eq!((gauged.oil(), gauged.warnings()), (vec![Some(7.0), Some(8.0)], vec![]));
}

#[test]
fn wells_that_do_not_produce_are_shown_with_the_filters_that_leave_them_out() {
    let reading = read(STATES);
    let note = reading.note("do not produce");
    assert!(note.is_warning && note.text.contains("Statut"));
    assert_eq!(note.items, ["Abandonné (1)", "Injecteur (1)"]);
    let taken = read_with(STATES, &Choices { filters: note.offer.clone(), ..Choices::default() });
    assert_eq!((taken.ids(), taken.warnings()), (vec!["A-1"], vec![]));
}

#[test]
fn a_state_is_found_under_any_header_but_a_province_is_none() {
    let with = |header: &str, [good, bad]: [&str; 2]| {
        read(&format!("Well,Lat,Lon,Oil (m3),{header}\nA,1,1,1,{good}\nB,1,1.1,1,{bad}"))
            .warnings()
            .len()
    };
    assert_eq!(with("Estado", ["Activo", "No productivo"]), 1);
    assert_eq!(with("Active", ["Y", "N"]), 1);
    assert_eq!(with("WELL_STAT", ["Producing", "Z9"]), 1);
    assert_eq!(with("Estado", ["RN", "PA"]), 0);
    assert_eq!(with("Status", ["Producing", "Active"]), 0);
}

#[test]
fn each_comparison_keeps_its_own_rows_and_the_depot() {
    for (filters, kept) in [
        (&["Statut!=abandonne"][..], &["A-1", "A-3"][..]),
        (&["Statut!=Abandonné", "Statut!=Injecteur"], &["A-1"]),
        (&["Huile (m3)>2"], &["A-3"]),
        (&["Huile (m3)>=2"], &["A-1", "A-3"]),
        (&["Huile (m3)>0,4", "Huile (m3)<10"], &["A-1", "A-2"]),
        (&["Huile (m3)=2.0"], &["A-1"]),
        (&["Depuis<=2025"], &["A-1", "A-2"]),
        (&["Depuis>2025-12-30"], &["A-2", "A-3"]),
    ] {
        let reading = filtered(STATES, filters);
        assert_eq!(
            (&reading.ids()[..], reading.field.depot.is_some()),
            (kept, true),
            "{filters:?}"
        );
    }
    assert!(matches!(filtered(STATES, &["Statut>A"]).problem(), Problem::NotOrdered(_)));
}

#[test]
fn a_condition_on_the_joined_file_leaves_out_the_well() {
    let filters = vec!["Status!=Plugged".parse().unwrap()];
    let choices = Choices { filters, oil: Some(1.0), ..Choices::default() };
    assert_eq!(join(PLACES, "Pozo,Status\nA-1,Plugged\nB-2,Active", &choices).ids(), ["B-2"]);
}
