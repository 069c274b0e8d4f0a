use super::*;

const PLACES: [[i32; 2]; 4] = [[0, 0]; 4];

fn names(text: &str) -> Vec<String> {
    text.split(' ').map(String::from).collect()
}

/// Negative cells are blank.
pub fn matrix<const N: usize>(listed: &str, rows: [[i32; N]; N]) -> Routing {
    let rows = rows.map(|row| row.map(|cell| (cell >= 0).then_some(cell.into())).to_vec()).to_vec();
    routing_of(NetworkContent::Matrix(ReadyMatrix {
        measure: Measure::Metres,
        names: names(listed),
        rows,
    }))
}

pub fn edge_list(listed: &str, edges: &[(usize, usize, f64)]) -> Routing {
    let edges = edges.iter().map(|&(from, to, value)| Edge {
        from,
        to,
        value,
        length_m: None,
        one_way: false,
    });
    let list = EdgeList { measure: Measure::Minutes, names: names(listed), edges: edges.collect() };
    routing_of(NetworkContent::EdgeList(list))
}

#[test]
fn a_matrix_is_used_as_given_however_uneven() {
    let travel = measure(&PLACES, &matrix("W2 D W1", [[7, 5, 1], [90, 7, 2], [3, 4, 7]]));
    let legs = [(0, 2), (2, 4), (0, 1), (1, 2), (2, 1), (0, 4), (0, 3)];
    let expected = [Some(90), Some(5), Some(2), Some(3), Some(1), Some(0), None];
    assert_eq!(legs.map(|(from, to)| metres(&travel, from, to)), expected);
    assert_eq!(travel.kind(), TravelKind::Table);
}

#[test]
fn a_blank_cell_goes_by_way_of_others_and_a_well_with_no_way_back_has_no_road() {
    let rows = [[0, 10, 20, 5], [11, 0, -1, 5], [21, 50, 0, 5], [-1, -1, -1, 0]];
    let travel = measure(&PLACES, &matrix("D W1 W2 W3", rows));
    assert_eq!([metres(&travel, 1, 2), metres(&travel, 2, 1)], [Some(11 + 20), Some(50)]);
    assert!(!travel.reaches(3));
}

#[test]
fn an_edge_list_is_searched_through_its_junctions_both_ways() {
    let edges = [(0, 1, 4.0), (2, 1, 3.0), (0, 2, 9.0), (2, 3, 1.0), (3, 2, 2.0), (4, 5, 1.0)];
    let travel = measure(&PLACES, &edge_list("D J W1 W2 W3 K", &edges));
    let minutes = |(from, to)| travel.leg(from, to).map(|leg| leg.time.0);
    assert_eq!(
        [(0, 1), (0, 2), (2, 4), (0, 3)].map(minutes),
        [Some(7.0), Some(8.0), Some(9.0), None]
    );
    assert!(travel.describe().contains("estimated"));
}

#[test]
fn a_table_must_name_the_depot_and_serves_no_renamed_well() {
    let error = try_measure(&PLACES, &edge_list("W1 W2", &[(0, 1, 1.0)])).unwrap_err();
    assert!(matches!(error, TravelError::DepotNotListed { .. }));
    let (routing, mut field) = (edge_list("D W1", &[(0, 1, 1.0)]), field(&PLACES));
    let travel = measure(&PLACES, &routing);
    assert!(travel.serves(&field, &routing, SPEED));
    field.wells[0].id = "W9".into();
    assert!(!travel.serves(&field, &routing, SPEED));
}
