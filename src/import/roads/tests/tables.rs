use super::*;

fn table(name: &str, text: &str) -> Result<RoadImport, Fault> {
    read_bytes(name, text, &corners())
}

#[test]
fn edge_lists_and_matrices_are_read_however_they_are_spelled() {
    for (name, text) in [
        ("e.csv", "from,to,km\nD,J,1\nA,J,0.5\nA,B,1"),
        ("e.csv", "Estradas\n\nOrigem;Destino;Distância (km);largura_m\nD;A;1,500;4\nA;B;1,0;4"),
        ("e.csv", "id,to_node,from_node,time_s\n1,A,D,90\n2,B,A,60"),
        ("e_minutes.csv", "source\ttarget\tcost\nD\tA\t1.5\nA\tB\t1"),
        ("m.csv", "km,D,A,B\nB,2.5,1,0\nD,0,1.500,2.5\nA,1.5,0,1"),
        ("m.csv", "km,d,a\u{301},Remarks,b\nD,0,1.5,checked,2.5\nA,1.5,0,,1\nB,2.5,1,,0"),
        ("e.csv", "from,to,km\nD,A,1.5\ná,b,1"),
        ("m_metres.csv", ",D,A,B\nD,0\nA,1500,0\nB,2500,1000,0"),
        ("m_metres.csv", "D,A,B\nD,0,1500,NA\nA,1500,0,1000\nB,NA,1000,0"),
    ] {
        assert_eq!(
            metres(&table(name, text).unwrap(), &corners()),
            [Some(1500), Some(2500)],
            "{text}"
        );
    }
}

#[test]
fn an_edge_list_with_minutes_and_km_keeps_both() {
    let import = table("e.csv", "from,to,km,minutes,oneway\nD,A,2,9,yes\nA,D,2,7,no").unwrap();
    let leg = travel(&import, &corners()).leg(1, 0).unwrap();
    assert_eq!((leg.time.0, leg.length.0), (7.0, 2000.0));
    for note in ["one-way", "different values", "does not name well B"] {
        assert!(has_note(&import, note), "{:?}", import.notes);
    }
}

#[test]
fn a_unit_is_never_guessed() {
    let text = "id,D,A\nD,0,2\nA,2,0";
    for name in ["m.csv", "km_or_miles.csv"] {
        assert!(matches!(table(name, text), Err(Fault::NoUnit)));
    }
    assert!(has_note(&table("km.csv", text).unwrap(), "read as kilometres"));
    let (field, budget) = (corners(), Budget::unlimited());
    let job = Job {
        path: Path::new("km.csv"),
        field: &field,
        unit: Some(TableUnit::Miles),
        budget: &budget,
    };
    let import = job.finish(|notes| job.read_text(text, notes)).unwrap();
    assert_eq!(metres(&import, &field), [Some(3219), None]);
}

#[test]
fn a_bad_table_is_refused_with_its_row_and_cause() {
    for (text, expected) in [
        ("from,to,km\nD,A,1\nA,B,-2", "Row 3, column km: “-2”"),
        ("from,to,km\nD,A,", "Row 2, column km"),
        ("from,to,km\nD,,1", "Row 2 lacks the name"),
        ("from,to,km\nD,A,1,5", "Row 2 has more cells"),
        ("from;to;km\nD;A;1,234", "decimals or for thousands"),
        ("from,to,km\nX,Y,1", "names none of the wells"),
        ("from,to,km", "no roads"),
        ("from,to,name,width_m\nD,A,Main,4", "no column of times or lengths"),
        ("km,D,A\nD,0,far\nA,1,0", "Row 2, column A: “far”"),
        ("km,D,A,A\nD,0,1,1\nA,1,0,0", "Row 1 names A a second time"),
        ("km,D,A\nD,0,1\nA,1,0\nA,2,0", "Row 4 names A a second time"),
        ("id,latitude,longitude\nA,1,2\nB,3,4", "has no roads"),
    ] {
        let message = table("t.csv", text).unwrap_err().to_string();
        assert!(message.contains(expected), "{text}: {message}");
    }
}

#[test]
fn half_a_matrix_is_mirrored_with_zeros_in_the_other_half() {
    let import = table("m.csv", "m,D,A,B\nD,0,0,0\nA,1500,0,0\nB,2500,1000,0").unwrap();
    assert_eq!(metres(&import, &corners()), [Some(1500), Some(2500)]);
    assert!(has_note(&import, "Only half"));
}

#[test]
fn half_a_matrix_with_no_corner_keeps_its_columns() {
    let import = table("metres.csv", "D,A,B\nD,,,\nA,1500,,\nB,2500,1000,").unwrap();
    assert_eq!(metres(&import, &corners()), [Some(1500), Some(2500)]);
}

#[test]
fn a_bad_cell_is_quoted_briefly_and_without_control_codes() {
    let text = format!("from,to,km\nD,A,\u{1b}[2J{}", "x".repeat(9_000));
    let message = table("e.csv", &text).unwrap_err().to_string();
    assert!(message.len() < 300 && !message.contains('\u{1b}'), "{}", message.len());
}
