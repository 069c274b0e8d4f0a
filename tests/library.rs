//! The promised API, used as another program would use it.

use std::fmt::Debug;
use std::hash::Hash;
use std::process::ExitCode;
use std::time::Duration;

use morplan::{
    Error, ErrorKind, KmPerHour, Method, Metres, Minutes, Oil, OilUnit, Plan, Planner, Route, Stop,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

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
fn stops_are_timed_on_the_given_roads() {
    let folder = tempfile::tempdir().unwrap();
    let roads = folder.path().join("roads.csv");
    std::fs::write(&roads, "from,to,km\nBase,Near,15\nNear,Far,900\n").unwrap();
    let planner = planner(&folder).roads(roads).unwrap().time_limit(Duration::from_secs(1));
    let Route { stops, total, length, .. } = planner.plan().unwrap().routes().remove(0);
    assert_eq!((total, length), (Minutes(90.0), Metres(30_000.0)));
    let [Stop { well, arrive, leave, oil, .. }] = &stops[..] else { panic!("{stops:?}") };
    assert_eq!((well.as_str(), *arrive, *leave), ("Near", Minutes(15.0), Minutes(75.0)));
    assert_eq!(oil.amount(), 1.5);
}

#[test]
fn quantities_add_convert_and_print() {
    macro_rules! check_arithmetic {
        ($($make:expr),*) => {$(
            let mut sum = $make(1.0) + $make(2.0);
            sum += $make(4.0) - $make(1.0);
            assert_eq!(sum, [$make(2.0), $make(4.0)].into_iter().sum());
            assert_eq!(json!(sum), json!(6.0));
        )*};
    }
    let oil = |amount: f64| Oil::try_from(amount).unwrap();
    check_arithmetic!(Minutes, Metres, KmPerHour, oil);
    assert_eq!((f64::from(oil(1.23456)), Oil::try_from(f64::NAN).ok()), (1.2346, None));
    let (time, length, speed) =
        (Minutes(45.0) * 2.0, Metres(22_500.0) * 2.0, KmPerHour(15.0) * 2.0);
    assert_eq!((length / speed, time * speed, speed.0), (time, length, 30.0));
    assert_eq!(format!("{time}, {length}"), "1 h 30 min, 45.0 km");
}

#[test]
fn methods_and_oil_units_keep_their_names() {
    use Method::{Auto, Gga, Ggd, Mtz, Search, ThreeIndex, TwoIndex};
    assert_eq!(
        json!([Auto, Search, Mtz, Gga, Ggd, TwoIndex, ThreeIndex]),
        json!(["auto", "search", "mtz", "gga", "ggd", "two-index", "three-index"])
    );
    assert_eq!(json!([OilUnit::M3, OilUnit::Bbl, OilUnit::Score]), json!(["m3", "bbl", "score"]));
    assert_eq!((Method::default(), OilUnit::default()), (Auto, OilUnit::M3));
}

/// Checked by the compiler: the program's entry, and the traits that callers may rely on.
const _: fn() -> ExitCode = {
    const fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
    const fn compared<T: PartialEq + Clone + Debug + Send + Sync>() {}
    const fn exact<T: Copy + Eq + Debug>() {}
    const fn value<T: Copy + Debug + Default + PartialEq + Serialize + DeserializeOwned>() {}
    const fn ordered<T: PartialOrd>() {}
    const fn key<T: Ord + Hash + TryFrom<f64, Error = String>>() {}
    const fn error<T: std::error::Error>() {}
    const fn flag_value<T: clap::ValueEnum>() {}
    let _ = [shared::<Planner>, shared::<Plan>, shared::<Error>, error::<Error>];
    let _ = [compared::<Route>, compared::<Stop>];
    let _ = [exact::<ErrorKind>, exact::<Method>, exact::<OilUnit>, flag_value::<Method>];
    let _ = [value::<Minutes>, value::<Metres>, value::<KmPerHour>];
    let _ = [value::<Oil>, value::<OilUnit>, value::<Method>];
    let _ = [ordered::<Minutes>, ordered::<Metres>, ordered::<KmPerHour>, key::<Oil>];
    morplan::run
};

#[test]
fn errors_tell_bad_input_from_wells_that_do_not_fit() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(Planner::open(folder.path().join("none.csv")).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(planner(&folder).units(0).plan().unwrap_err().kind(), ErrorKind::Input);
    let error = planner(&folder).shift(Minutes(70.0)).plan().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MustVisit);
    assert!(error.to_string().contains("Near"), "{error}");
}

#[test]
fn a_real_day_is_planned_with_named_units_a_break_and_a_tank() {
    let plan = Planner::open("sample_fields/varzea_do_angico.csv")
        .and_then(|planner| planner.fleet("sample_fields/varzea_do_angico_fleet.csv"))
        .unwrap()
        .units(1)
        .emptied_by(morplan::EmptiedBy::Station)
        .time_limit(Duration::from_millis(500))
        .plan()
        .unwrap();
    let route = &plan.routes()[0];
    assert_eq!((route.name.as_str(), plan.routes().len()), ("UMP-1", 1));
    assert!(route.meal_break.as_ref().is_some_and(|rest| rest.start >= Minutes(240.0)));
    assert!(route.unloads[0].station.as_ref().is_some_and(|name| name.starts_with("Estação")));
    let planner = Planner::open("sample_fields/riacho_das_emas.csv").unwrap();
    assert!(planner.clone().meal_break("noon").is_err() && planner.tank(-1.0).plan().is_err());
}
