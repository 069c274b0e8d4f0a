use super::*;

fn read(text: &str) -> Result<Results, String> {
    let expected = Expected {
        date: Date::constant(2026, 3, 2),
        oil_unit: OilUnit::M3,
        wells: vec!["7-AB-12-RN", "=B", "C"],
        places: vec!["Base"],
    };
    from_text(text, &expected).map_err(|error| error.to_string())
}

fn outcome(well: &str, pumped: Option<bool>, real: Option<f64>, minutes: Option<f64>) -> Outcome {
    Outcome {
        well: well.into(),
        pumped,
        real: real.and_then(Oil::new),
        real_min: minutes.map(Minutes),
    }
}

#[test]
fn a_filled_in_sheet_of_routes_gives_its_own_day_and_no_warning() {
    let results = read(
        "date;unit;well;kind;oil_m3;pumped;real_oil_m3;real_min
2026-03-02;1;Base;depot;0;;;
2026-03-02;1;7ab 012 RN;well;2;sim;1,5;1:10
2026-03-02;1;'=B;well;2;não;;
2026-03-03;1;C;well;2;yes;9;",
    )
    .unwrap();
    let expected = [
        outcome("7-AB-12-RN", Some(true), Some(1.5), Some(70.0)),
        outcome("=B", Some(false), None, None),
    ];
    assert_eq!((&results.outcomes[..], results.warnings.len()), (&expected[..], 0));
}

#[test]
fn barrels_are_converted_and_a_column_that_is_not_read_is_named() {
    let results = read("well,real_oil_bbl,water\nC,10,3").unwrap();
    assert_eq!(results.outcomes, [outcome("C", None, Some(1.5899), None)]);
    assert!(results.warnings[0].contains("water"));
}

#[test]
fn what_cannot_be_read_is_refused_with_its_row() {
    for (text, cause) in [
        ("well,oil_m3\nC,2", "needs a header"),
        ("well,real_oil_m3,real_oil_bbl\nC,2,3", "Remove one"),
        ("well,pumped\nC,yes\nD,yes", "Row 3: No well is named"),
        ("well,pumped\nC,maybe", "Row 2: “maybe”"),
        ("well,pumped\nC,yes\nC,no", "Row 3: C is in row 2"),
        ("well,pumped,real_oil_m3\nC,no,2", "not pumped, but has a volume"),
        ("well,real_oil_m3\nC,-2", "“-2” is not a volume"),
        ("well,real_oil_m3\n=B,2\nC,1,5\n7-AB-12-RN,2", "Row 3: It has more cells"),
        ("well,real_min\nC,soon", "“soon” is not a length of time"),
        ("well,real_oil_m3\nBase,2", "not the row of a well"),
        ("well,pumped,date\nC,yes,2026-03-03", "No row has the date 2026-03-02"),
    ] {
        let message = read(text).unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
