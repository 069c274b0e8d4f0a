//! The promised API, used as another program would use it.

use morplan::{ErrorKind, KmPerHour, Method, Minutes, OilUnit, Planner};

const WELLS: &str = "id,kind,x_m,y_m,oil_bbl,operation_min,visit
Base,depot,0,0,0,0,
Near,well,0,10000,1.5,60,must
Far,well,0,20000,4,60,
";

fn planner(folder: &tempfile::TempDir) -> Planner {
    let path = folder.path().join("wells.csv");
    std::fs::write(&path, WELLS).unwrap();
    Planner::open(path).unwrap().speed(KmPerHour(60.0))
}

#[test]
fn a_plan_gives_its_routes_and_exports_them() {
    let folder = tempfile::tempdir().unwrap();
    let by_formulation =
        planner(&folder).method(Method::TwoIndex).worker_program(env!("CARGO_BIN_EXE_morplan"));
    let plan = by_formulation.units(2).shift(Minutes(200.0)).plan().unwrap();
    assert_eq!((plan.oil().amount(), plan.oil_unit()), (5.5, OilUnit::Bbl));
    assert!(plan.oil_bound() == plan.oil() && plan.is_time_proven());
    let [route] = &plan.routes()[..] else { panic!("one unit is quicker than two") };
    assert_eq!((route.stops.len(), route.total.0.round(), route.length.0), (2, 160.0, 40_000.0));

    plan.export(folder.path().join("routes.csv")).unwrap();
    assert!(std::fs::read_to_string(folder.path().join("routes.csv")).unwrap().contains("Far"));
    assert_eq!(
        plan.export(folder.path().join("routes.doc")).unwrap_err().kind(),
        ErrorKind::Output
    );
}

#[test]
fn errors_tell_bad_input_from_wells_that_do_not_fit() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(Planner::open(folder.path().join("none.csv")).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(planner(&folder).units(0).plan().unwrap_err().kind(), ErrorKind::Input);
    let error = planner(&folder).shift(Minutes(70.0)).plan().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MustVisit);
    assert!(error.to_string().contains("Near"), "{error}");
}
