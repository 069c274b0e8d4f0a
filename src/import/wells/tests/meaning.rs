//! Units, periods, and the words of a header that are not understood.

use super::*;
use crate::field::{Minutes, OilUnit};

fn with_column(header: &str, cell: &str) -> Reading {
    read(&format!("Well;Lat;Lon;{header}\nA;40.5;-106.4;{cell}"))
}

#[test]
fn usual_headers_name_their_role_and_unit() {
    for (header, key) in [
        ("Nome do Poço", "id"),
        ("WellName", "id"),
        ("Nom du puits", "id"),
        ("LATITUD (°)", "latitude"),
        ("LONGITUDE1", "longitude"),
        ("Lat/Long", "lat_lon"),
        ("UTM N (m)", "y_m"),
        ("Óleo (m³)", "oil_m3"),
        ("Petróleo (barriles/día)", "rate_bbl_day"),
        ("BOPD", "rate_bbl_day"),
        ("Produção mensal (m3)", "rate_m3_month"),
        ("Volume máximo (bbl)", "max_oil_bbl"),
        ("Tiempo de operación (horas)", "operation_h"),
        ("Service time (h:mm)", "operation_min"),
        ("Durée d'intervention (min)", "operation_min"),
        ("Última coleta", "last_pumped"),
        ("Intervalo máximo (dias)", "max_gap_days"),
        ("Horário de abertura", "open_from"),
        ("Time window end", "open_until"),
        ("Hora de cierre", "open_until"),
        ("Equipamento necessário", "needs"),
        ("BS&W (%)", "water_cut_pct"),
        ("Corte de agua", "water_cut_pct"),
    ] {
        let meaning = vocabulary::meaning(header).map(|it| (it.role.key(), it.unknown));
        assert_eq!(meaning, Some((key.into(), Vec::new())), "{header}");
    }
}

#[test]
fn look_alikes_name_nothing() {
    for header in [
        "Água (bbl/dia)",
        "Grau API",
        "Oil %",
        "Operator",
        "Well Status",
        "Field Name",
        "Horas de produção",
        "Last update",
        "ProdMonth",
        "Days on oil",
        "Pumping hours per day",
        "Hora de início da operação",
        "Data de abertura",
        "Equipment",
        "Needs repair",
        "Water depth",
    ] {
        assert_eq!(vocabulary::meaning(header).map(|it| it.role), None, "{header}");
    }
}

#[test]
fn a_period_or_a_unit_in_a_header_is_converted_with_no_warning() {
    for (header, cell, per_day, unit) in [
        ("Oil (bbl/wk)", "14", 2.0, OilUnit::Bbl),
        ("OIL_BBL_MO", "60.875", 2.0, OilUnit::Bbl),
        ("Huile (m³/an)", "730.5", 2.0, OilUnit::M3),
        ("Crudo (litros/día)", "1500", 1.5, OilUnit::M3),
        ("Oil", "84 gal/week", 0.2857, OilUnit::Bbl),
    ] {
        let reading = with_column(header, cell);
        assert!(matches!(reading.whole().wells[0].stock, Stock::Refilling(_)), "{header}");
        assert_eq!(
            (reading.oil(), reading.field.oil_unit),
            (vec![Some(per_day)], unit),
            "{header}"
        );
        assert_eq!(reading.warnings(), [""; 0], "{header}");
    }
    for (header, cell) in [("Service time (s)", "1800"), ("Duration (mm:ss)", "30:00")] {
        assert_eq!(with_column(header, cell).whole().wells[0].operation, Some(Minutes(30.0)));
    }
    assert_eq!(with_column("Max interval (weeks)", "2").whole().wells[0].max_gap_days, Some(14));
}

#[test]
fn each_row_may_have_its_own_unit() {
    let text = "Well,Lat,Lon,Oil,Unit\nA,1,1,2,m3\nB,1,1.1,500,L\nC,1,1.2,10,bbl";
    assert_eq!(read(text).oil(), [2.0, 0.5, 1.5899].map(Some));
    assert_eq!(read(&format!("{text}\nD,1,1.3,1,t")).faults(), [(5, "Oil")]);
    assert_eq!(read("id,x_m,y_m,oil_bbl\nA,1,1,3 bbl/day").faults(), [(2, "oil_bbl")]);
}

#[test]
fn oil_that_may_be_something_else_is_never_taken_quietly() {
    for (header, words) in [
        ("Petróleo acumulado (m3)", "cumulative"),
        ("CUMOIL_BBL", "cumulative"),
        ("Oil to date (bbl)", "cumulative"),
        ("Oil reserves (bbl)", "not understood"),
        ("Peak oil (bbl/d)", "not understood"),
        ("Total oil (bbl)", "not understood"),
        ("Oil production (bbl)", "does not say whether"),
        ("Oil rate (bbl)", "names no period"),
    ] {
        let reading = with_column(header, "12");
        assert!(reading.note(words).is_warning && reading.note(words).text.contains(header));
    }
}

#[test]
fn a_weight_is_asked_about_unless_the_user_says_what_it_is() {
    assert!(matches!(with_column("Oil (t/d)", "3").problem(), Problem::WhichUnit { .. }));
    let columns = vec![("Oil (t)".into(), Role::from_key("oil_m3"))];
    let told = read_with("id,x_m,y_m,Oil (t)\nA,1,1,3", &Choices { columns, ..Choices::default() });
    assert_eq!(told.oil(), [Some(3.0)]);
}

#[test]
fn a_column_that_is_understood_beats_one_that_is_not() {
    let reading = with_column("Initial oil (bbl/d);Cum oil (bbl);Daily oil (bbl)", "90;5000;3");
    assert_eq!((reading.oil(), reading.warnings()), (vec![Some(3.0)], vec![]));
    assert_eq!(with_column("Oil Jan (bbl);Oil Feb (bbl)", "90;60.875").oil(), [Some(2.0)]);
}

#[test]
fn a_rival_is_a_warning_only_where_its_values_differ() {
    let rival =
        |cells| with_column("Oil (m3);Crude (bbl)", cells).note("Several columns").is_warning;
    assert_eq!(["1.59;10", "1.59;20"].map(rival), [false, true]);
}

#[test]
fn a_time_of_day_is_no_operation_time() {
    let reading = with_column("Visit time;Time on site (min)", "08:15;25");
    assert_eq!(reading.whole().wells[0].operation, Some(Minutes(25.0)));
    let reading = with_column("Início da operação (hora);Duração da operação (min)", "08:15;25");
    assert_eq!(reading.whole().wells[0].operation, Some(Minutes(25.0)));
    assert!(with_column("Service time", "07:45").note("time of day").is_warning);
}

#[test]
fn a_registry_number_beats_a_lease_s_name_and_well_numbers_that_repeat() {
    let rows = "1,Pine Unit,2H,40.1,-106\n2,Birch Unit,2H,40.2,-106\n3,Larch,3H,40.3,-106";
    let reading = read(&format!("UWI,Lease/Well Name,Well No,Lat,Lon\n{rows}"));
    assert_eq!(reading.ids(), ["1", "2", "3"]);
}

#[test]
fn a_well_named_like_a_yard_is_no_depot_where_one_is_given_and_else_a_warning() {
    let text = "Well,Lat,Lon\nPine 1,42.1,-78.1\nScrap Yard,42.2,-78.1";
    let given = read_with(text, &Choices { depot: Some("42,-78".into()), ..Choices::default() });
    assert_eq!(given.ids(), ["Pine 1", "Scrap Yard"]);
    assert!(read(text).note("taken as the depot").is_warning);
}

#[test]
fn a_first_well_with_its_position_in_one_cell_is_not_part_of_the_header() {
    let reading = read(
        "WKT;Nombre;Nota\nPOINT (-68.5 -38.5);Pozo A;crudo liviano\nPOINT (-68.6 -38.6);Pozo B;",
    );
    assert_eq!(reading.ids(), ["Pozo A", "Pozo B"]);
}
