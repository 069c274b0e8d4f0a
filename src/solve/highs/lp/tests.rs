use super::*;

/// Most of three items of which each pair holds at most one: a half of each.
fn triangle() -> Lp {
    let mut lp = Lp::default();
    lp.add_columns((0..3).map(|_| (-1.0, Line { lower: 0.0, upper: 1.0, entries: vec![] })));
    lp.add_rows((0..3).map(|item| at_most_one(&[item, (item + 1) % 3])));
    lp
}

fn at_most_one(items: &[usize]) -> Line {
    Line {
        lower: f64::NEG_INFINITY,
        upper: 1.0,
        entries: items.iter().map(|&item| (item, 1.0)).collect(),
    }
}

fn optimum(lp: &mut Lp) -> f64 {
    assert_eq!(lp.solve(Effort::default(), &|| false), Status::Optimal);
    lp.objective()
}

#[test]
fn each_change_moves_the_optimum() {
    let mut lp = triangle();
    assert_eq!(optimum(&mut lp), -1.5);
    assert_eq!(lp.solution().duals, [-0.5; 3]);
    lp.add_rows([]);
    lp.add_columns([]);
    lp.set_costs([]);
    lp.add_rows([at_most_one(&[0, 1, 2])]);
    assert_eq!(optimum(&mut lp), -1.0);
    lp.set_costs([(2, -3.0), (0, -2.0)]);
    assert_eq!(optimum(&mut lp), -3.0);
    lp.delete_columns(|column| column == 2);
    assert_eq!(optimum(&mut lp), -2.0);
    lp.delete_rows(|row| row == 0 || row == 3);
    assert_eq!(optimum(&mut lp), -3.0);
}

#[test]
fn a_stopped_solve_is_unfinished_and_a_saved_basis_needs_no_iteration() {
    let mut lp = triangle();
    assert_eq!(lp.solve(Effort::default(), &|| true), Status::Unfinished);
    optimum(&mut lp);
    let basis = lp.basis();
    lp.set_column_bounds([(0, 1.0, 1.0)]);
    assert_eq!(optimum(&mut lp), -1.0);
    lp.set_column_bounds([(0, 0.0, 1.0)]);
    lp.set_basis(&basis);
    assert_eq!(
        lp.solve(Effort { iterations: Some(1), ..Effort::default() }, &|| false),
        Status::Optimal
    );
}

#[test]
fn an_infeasible_program_gives_a_ray_signed_like_the_duals() {
    let mut lp = triangle();
    lp.set_column_bounds([(0, 1.0, 1.0), (1, 1.0, 1.0)]);
    assert_eq!(lp.solve(Effort::default(), &|| false), Status::Infeasible);
    assert!(lp.dual_ray().unwrap()[0] < 0.0);
}
