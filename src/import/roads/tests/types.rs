//! What attributes say of a line, in many people's words.

use super::super::legend::{Legend, Verdict};
use super::super::tags::Tags;
use super::*;
use crate::travel::{Bar, Direction, LineType, LineTypes, MarkKind, RoadClass};

/// `key=value`, parted by `|`.
fn tags(attributes: &str) -> Tags {
    let mut tags = Tags::default();
    attributes.split('|').filter_map(|tag| tag.split_once('=')).for_each(|(k, v)| tags.add(k, v));
    tags
}

fn kind(attributes: &str) -> Option<legend::Kind> {
    match Legend::default().judge(&tags(attributes)) {
        Verdict::Road(kind) => Some(kind),
        _ => None,
    }
}

/// The values that a file of these lines would show as not known.
fn unknown(lines: &[&str]) -> Vec<String> {
    let mut legend = Legend::default();
    lines.iter().for_each(|line| _ = legend.judge(&tags(line)));
    legend.terms().into_iter().filter(|term| term.is_unknown).map(|term| term.value).collect()
}

#[test]
fn known_types_and_surfaces_give_the_class_and_ask_nothing() {
    let paved = "name=Main; type=Access Road; TYPE=County Hwy; MTFCC=S1400; Clase=Ruta pavimentada; \
        highway=service|type=way|access=private; waterway=NULL|bridge=n/a; name=Gravel Pit Road; \
        COUNTY=Clay; name=Pipeline Road; type=Oil field road; paved=Y; geom_type=LineString|name=A";
    let dirt = "SURF_TYPE=Gravel; RoadSurface=caliche; SUPERFICIE=Ripio; revestimen=Leito natural; \
        TIPO=Não_pavimentada; tipo_via=Camino sin pavimentar; highway=service|surface=fine_gravel; \
        BELAG=Schotter; name=Estrada de terra; paved=no; XYZ=Unpaved; class=dirt|surface=asphalt";
    let track =
        "highway=track|surface=asphalt; fclass=track_grade3; MTFCC=S1500; Category=4WD trail";
    for (class, list) in
        [(RoadClass::Paved, paved), (RoadClass::Dirt, dirt), (RoadClass::Track, track)]
    {
        for line in list.split("; ") {
            assert_eq!(
                (kind(line).map(|it| it.class), unknown(&[line])),
                (Some(class), vec![]),
                "{line}"
            );
        }
    }
}

#[test]
fn what_is_known_to_be_no_road_is_left_out() {
    let lines = r#"type=Flowline; Type=Electric Line; TIPO=Oleoducto; tipo=Estrada de ferro; route=ferry
        FEATURE=Gas gathering; name=Flowline 12; folder=Pipelines|name=North; waterway=stream
        highway=service|area=yes; highway=motorway_link; highway=footway; highway=road|route=ferry
        osm_id=7|other_tags="route"=>"bus"; type=Road|STATUS=Proposed; Layer=FENCE; type=Power line
        folder=Roads|name=Gas line 2"#;
    for line in lines.split([';', '\n']) {
        assert_eq!(kind(line.trim()), None, "{line}");
    }
}

#[test]
fn what_is_not_known_is_shown_whatever_its_column_is_called() {
    for (lines, expected) in [
        (&["type=Road", "type=Ledning"][..], &["Ledning"][..]),
        (&["surface=Oil mat"], &["Oil mat"]),
        (&["CLASS=1", "CLASS=4"], &["1", "4"]),
        (&["LAJI=tie|id=1", "LAJI=putki|id=2"], &["tie", "putki"]),
        (&["layer=roads", "layer=voeding"], &["voeding"]),
        (&["name=Lease road", "name=Ledning 4"], &["Ledning 4"]),
        (&["type=Rail track", "type=Pipeline road"], &["Rail track", "Pipeline road"]),
        (&["folder=Roads|name=Main road", "folder=Roads|name=North|SURF_WIDTH=9"], &[]),
        (&["PINTA=sora"], &["sora"]),
        (&["type=Road", "name=North"], &["(empty)"]),
        (&["type=Road|status=Tentative"], &["Tentative"]),
        (&["layer=export|name=North|owner=A", "layer=export|name=South|owner=B"], &[]),
    ] {
        assert_eq!(unknown(lines), expected, "{lines:?}");
    }
    assert_eq!(kind("surface=Oil mat").unwrap().class, RoadClass::Dirt);
}

#[test]
fn the_planner_s_answer_goes_before_the_vocabulary() {
    let answers = LineTypes::from([
        ("LEDNING".into(), LineType::NoRoad),
        ("type:flowline".into(), LineType::Of(RoadClass::Track)),
        ("code:7".into(), LineType::NoRoad),
        ("Oil mat".into(), LineType::Of(RoadClass::Paved)),
    ]);
    let mut legend = Legend::new(&answers);
    let lines =
        ["type=Ledning", "TYPE=Flowline", "highway=road|code=7", "type=Road|surface=Oil mat"];
    let classes = lines.map(|line| match legend.judge(&tags(line)) {
        Verdict::Road(kind) => Some(kind.class),
        _ => None,
    });
    assert_eq!(classes, [None, Some(RoadClass::Track), None, Some(RoadClass::Paved)]);
    assert!(legend.terms().iter().all(|term| !term.is_unknown));
}

#[test]
fn the_most_particular_access_and_any_low_limit_bar_a_road() {
    let access = "hgv=no; access=no; motor_vehicle=no|foot=yes; access=yes|vehicle=no; TRUCKS=N; status=Closed";
    let weight = "maxweight=3; maxweight=7,5 t; maxweight=3500 kg; maxweightrating:hgv=12; WEIGHT_LIMIT=10 st";
    let size = "maxheight=2.8; maxheight=9'6\"; maxwidth=2 m; maxwidth:physical=7 ft";
    let open = "access=private; access=no|hgv=yes; motor_vehicle=destination; maxweight=30; maxheight=14'; \
        maxheight=default; bicycle=no; maxweight=80000 lbs";
    for (bar, list) in [
        (Some(Bar::Access), access),
        (Some(Bar::Weight), weight),
        (Some(Bar::Size), size),
        (None, open),
    ] {
        for line in list.split("; ") {
            assert_eq!(kind(line).unwrap().traits.bar, bar, "{line}");
        }
    }
    for rule in ["maxweight=heavy", "oneway=reversible", "hgv:conditional=no @ wet"] {
        assert_eq!(tags(rule).rules.unread.as_deref(), Some(rule));
    }
}

#[test]
fn one_way_is_read_as_each_publisher_writes_it() {
    let forward =
        "oneway=yes; oneway=1; ONE_WAY=FT; junction=roundabout; sentido=Único; hgv:backward=no";
    let both =
        "oneway=no; oneway=0; junction=roundabout|oneway=no; oneway=yes|oneway:hgv=no; direction=N";
    for (way, list) in [
        (Direction::Forward, forward),
        (Direction::Backward, "oneway=-1; ONEWAY=TF"),
        (Direction::Both, both),
    ] {
        for line in list.split("; ") {
            assert_eq!(kind(line).unwrap().flow.direction(false), way, "{line}");
        }
    }
    let letters =
        |as_ways| ["oneway=F", "oneway=T"].map(|line| kind(line).unwrap().flow.direction(as_ways));
    assert_eq!(letters(true), [Direction::Forward, Direction::Backward]);
    assert_eq!(letters(false), [Direction::Both, Direction::Forward]);
}

#[test]
fn a_gate_lets_units_through_unless_it_is_locked_and_any_other_barrier_stops_them() {
    let stopping = "barrier=bollard; barrier=never_heard_of; barrier=gate|locked=yes; barrier=gate|access=no; \
        barrier=height_restrictor|maxheight=2.2; barrier=block|access=private";
    let passing =
        "barrier=gate|access=private; barrier=cattle_grid; barrier=bollard|hgv=yes; highway=stop";
    for (mark, list) in [
        (Some(MarkKind::Barrier), stopping),
        (None, passing),
        (Some(MarkKind::NoExit), "noexit=yes"),
    ] {
        list.split("; ").for_each(|point| assert_eq!(tags(point).rules.mark(), mark, "{point}"));
    }
}

#[test]
fn bridges_tunnels_and_layers_give_the_level() {
    let lines = [
        "tunnel=yes",
        "bridge=F",
        "bridge=viaduct|layer=2",
        r#"other_tags="lit"=>"no","bridge"=>"yes""#,
    ];
    assert_eq!(lines.map(|line| kind(line).unwrap().level), [-1, 0, 2, 1]);
    assert_eq!(["TIPO=Ponte", "name=Ponte"].map(|line| kind(line).unwrap().level), [1, 0]);
}

#[test]
fn packed_tags_within_packed_tags_do_not_overflow_the_stack() {
    let mut tags = Tags::default();
    tags.add("other_tags", &r#""other_tags"=>"#.repeat(20_000));
    assert!(tags.rest.len() <= 1 && tags.level() == 0);
}
