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
        ("m.csv", "n,km,D,A,B\n0,D,0,1.5,2.5\n1,A,1.5,0,1\n2,B,2.5,1,0"),
        ("m.csv", "D,A,B,km\n0,1.5,2.5,D\n1.5,0,1,A\n2.5,1,0,B"),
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
    let import = table("e.csv", "from,to,km,minutes\nD,A,2,9\nA,D,2,7").unwrap();
    let leg = travel(&import, &corners()).leg(1, 0).unwrap();
    assert_eq!((leg.time.0, leg.length.0), (7.0, 2000.0));
    for note in ["different values", "does not name well B"] {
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
        choices: &Choices { unit: Some(TableUnit::Miles), ..Choices::default() },
        budget: &budget,
    };
    let import = job.finish(|notes| job.read_text(text, notes)).unwrap();
    assert_eq!(metres(&import, &field), [Some(3219), None]);
}

#[test]
fn a_bad_table_is_refused_with_its_row_and_cause() {
    for (text, expected) in [
        ("from,to,km\nD,A,1\nA,B,-2", "Row 3, column km: “-2”"),
        ("from,to,km\nD,A,", "no roads"),
        ("min,D,A,B\nD,0,4,8\nA,4,0,4\nB,4,0", "Row 4, of B, has fewer cells"),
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

/// Whole minutes from the depot to `A` and back, and to `B`.
fn minutes(import: &RoadImport) -> [Option<i32>; 3] {
    let travel = travel(import, &corners());
    [(0, 1), (1, 0), (0, 2)]
        .map(|(from, to)| travel.leg(from, to).map(|leg| leg.time.0.round() as i32))
}

#[test]
fn a_time_is_driven_by_whatever_words_stand_around_it() {
    for text in [
        "from,to,km,total_minutes\nD,A,2,9\nD,B,3,7",
        "from,to,km,Fahrzeit beladen (Minuten)\nD,A,2,9\nD,B,3,7",
        "desde,hasta,Total_Kilometers,TravelTimeSec\nD,A,2,540\nD,B,3,420",
        "from,to,km,duration\nD,A,2,540\nD,B,3,420",
        "from,to,miles,time\nD,A,2,00:09:00\nD,B,3,0:07",
        "from,to,wait_min,drive\nD,A,30,9 min\nD,B,30,7 min",
        "from,to,km,speed_kmh\nD,A,3,20\nD,B,3.5,30",
        "InputID,TargetID,entry_min,network_min,total_min\nD,A,1,8,9\nD,B,1,6,7",
        "mistä,mihin,min\nD,A,9\nD,B,7",
    ] {
        assert_eq!(minutes(&table("e.csv", text).unwrap()), [9, 9, 7].map(Some), "{text}");
    }
}

#[test]
fn a_column_that_rivals_the_one_in_use_is_named() {
    let import =
        table("e.csv", "id,from,to,min_dry,min_wet,width_m\n1,D,A,5,9,4\n2,D,B,5,9,4").unwrap();
    assert_eq!(import.notes, ["Units drive by column “min_dry”. Not used: “min_wet”."]);
}

#[test]
fn a_cost_of_the_way_back_is_not_taken_for_a_length() {
    let import = table("e.csv", "from,to,cost,reverse_cost,length_m\nD,A,60,90,2000").unwrap();
    assert!(minutes(&import)[1] == Some(2) && has_note(&import, "“cost”, “reverse_cost”"));
}

#[test]
fn the_way_back_has_its_own_cost_or_does_not_exist() {
    for (text, expected) in [
        (
            "source,target,cost_s,reverse_cost_s\nD,A,300,540\nD,B,420,420",
            [Some(5), Some(9), Some(7)],
        ),
        ("from,to,FT_Minutes,TF_Minutes\nD,A,5,9\nD,B,7,7", [Some(5), Some(9), Some(7)]),
        ("de,para,ida_min,volta_min\nD,A,5,9\nD,B,7,", [Some(5), Some(9), Some(7)]),
        ("source,target,min,reverse\nD,A,5,-5\nB,A,-1,2\nD,B,7,7", [Some(5), Some(9), Some(7)]),
        ("from,to,min,oneway\nD,A,5,yes\nB,A,2,-1\nD,B,7,no", [Some(5), Some(9), Some(7)]),
        ("from,to,min\nD,A,5\nA,D,NULL\nD,B,7", [None, None, Some(7)]),
    ] {
        assert_eq!(minutes(&table("e.csv", text).unwrap()), expected, "{text}");
    }
}

#[test]
fn every_way_to_say_that_there_is_no_road_is_one_in_both_kinds_of_table() {
    for none in [
        "",
        "NULL",
        "NaN",
        "#N/A",
        "Infinity",
        "-1",
        "2147483647",
        "1.79E+308",
        "99999",
        "no route",
    ] {
        let list = format!("from,to,min\nD,A,5\nD,B,{none}");
        let matrix = format!("min,D,A,B\nD,0,5,{none}\nA,5,0,{none}\nB,{none},{none},0");
        for text in [list, matrix] {
            assert_eq!(
                minutes(&table("t.csv", &text).unwrap()),
                [Some(5), Some(5), None],
                "{text}"
            );
        }
    }
    let closed = table("e.csv", "from,to,min,status\nD,A,5,open\nD,B,7,closed").unwrap();
    assert!(minutes(&closed)[2].is_none() && has_note(&closed, "Row 3 gives no way"));
}

#[test]
fn wells_named_as_the_ends_of_an_edge_are_do_not_make_a_matrix_a_list_nor_the_reverse() {
    let mut field = corners();
    (field.wells[0].id, field.wells[1].id) = ("From".into(), "To".into());
    for text in ["km,D,From,To\nD,0,2,3\nFrom,2,0,2\nTo,3,2,0", "from,to,km\nFrom,D,2\nTo,D,3"] {
        assert_eq!(
            metres(&read_bytes("t.csv", text, &field).unwrap(), &field),
            [Some(2000), Some(3000)]
        );
    }
}

#[test]
fn legs_are_held_against_the_straight_lines() {
    let zeros = table("m.csv", "min,D,A,B\nD,0,5,0\nA,5,0,0\nB,0,0,0").unwrap();
    assert!(
        minutes(&zeros)[2].is_none() && has_note(&zeros, "zero between places"),
        "{:?}",
        zeros.notes
    );
    for (text, expected) in [
        ("from,to,metres\nD,A,1.2\nA,B,1.2", "too short"),
        ("from,to,km\nD,J,0.1\nJ,A,0.1\nJ,B,2", "D to A is given as 200 m"),
        ("min,D,A,B\nD,0,240,480\nA,240,0,240\nB,480,240,0", "far too long"),
        ("min,D,A,B\nD,0,4,8\nA,4,0,4\nB,4,0,", "Row 4 does not have zero"),
    ] {
        let import = table("t.csv", text).unwrap();
        assert!(has_note(&import, expected), "{text}: {:?}", import.notes);
    }
    assert_eq!(table("m.csv", "min,D,A,B\nD,0,4,8\nA,4,0,4\nB,8,4,0").unwrap().notes, [""; 0]);
}

#[test]
fn a_table_is_found_in_a_workbook_and_its_stored_numbers_have_one_reading() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "Read me").unwrap();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["from", "to", "km"]).unwrap().write_row(1, 0, ["D", "A"]).unwrap();
    sheet.write(1, 2, 1.234).unwrap();
    let import = read_bytes("e.xlsx", book.save_to_buffer().unwrap(), &corners()).unwrap();
    assert!(metres(&import, &corners())[0] == Some(1234) && has_note(&import, "“Sheet2”"));
}
