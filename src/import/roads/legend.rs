//! The values that say what a file's lines are: each is understood, answered by the planner, or
//! shown to the planner.

use std::collections::HashMap;

use super::rules::Flow;
use super::tags::Tags;
use super::term::Term;
use super::vocabulary::{Meaning, Role};
use crate::support::text::folded;
use crate::travel::{Bar, LineType, LineTypes, RoadClass, Traits};

/// Values that are remembered, of one column.
const MOST_VALUES: usize = 2_000;
/// A column of unknown purpose with more values than this holds no types.
const MOST_KINDS: usize = 12;
/// Stands for the type of a line that has none, where others do.
const EMPTY: &str = "(empty)";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Road(Kind),
    Motorway,
    NoRoad,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kind {
    pub class: RoadClass,
    pub level: i8,
    /// But for `one_way`, which follows from `flow` once the whole file is read.
    pub traits: Traits,
    pub flow: Flow,
    pub is_dead_end: bool,
}

#[derive(Default)]
pub struct Legend {
    /// By folded key.
    answers: HashMap<String, LineType>,
    numbers: HashMap<String, usize>,
    columns: Vec<Column>,
    /// Roads that no value calls a road.
    untyped: usize,
}

struct Column {
    name: String,
    role: Role,
    numbers: HashMap<String, usize>,
    entries: Vec<Entry>,
}

struct Entry {
    value: String,
    meaning: Meaning,
    is_answered: bool,
    /// Although it is not known.
    is_left_out: bool,
    /// Of which it decided something.
    lines: usize,
}

/// One value of one line.
#[derive(Clone, Copy)]
struct Said {
    role: Role,
    meaning: Meaning,
    is_answered: bool,
    /// Its column, and its entry there if it has one.
    at: (usize, Option<usize>),
}

impl Legend {
    pub fn new(answers: &LineTypes) -> Self {
        let answers = answers.iter().map(|(key, &answer)| (folded(key.trim()), answer)).collect();
        Self { answers, ..Self::default() }
    }

    pub fn has_column(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.name.eq_ignore_ascii_case(name))
    }

    pub fn judge(&mut self, tags: &Tags) -> Verdict {
        let is_osm = tags.is_osm;
        let mut said: Vec<Said> =
            tags.rest.iter().filter_map(|(key, value)| self.look_up(key, value, is_osm)).collect();
        let is_ferry = tags.rest.iter().any(|(key, value)| key == "route" && value == "ferry");
        // The surest kind of value that the line has decides, beside the planner's own answers.
        let ranks: [&[Role]; 3] =
            [&[Role::Highway], &[Role::Type, Role::Thing], &[Role::Layer, Role::Name, Role::Other]];
        let is_sure = |it: &Said| it.role == Role::Highway || it.meaning != Meaning::Unknown;
        let rank = ranks
            .iter()
            .position(|roles| said.iter().any(|it| roles.contains(&it.role) && is_sure(it)));
        let has_known_layer = said.iter().any(|it| it.role == Role::Layer && is_sure(it));
        said.retain(|it| {
            let own = ranks.iter().position(|roles| roles.contains(&it.role));
            let is_overruled = own.zip(rank).is_some_and(|(own, rank)| own > rank)
                || (has_known_layer && it.role == Role::Name && !is_sure(it));
            let gives_class = matches!(it.meaning, Meaning::Road(Some(_))) && it.role != Role::Name;
            it.is_answered
                || !is_overruled
                || gives_class
                || (is_ferry && it.meaning == Meaning::NoRoad)
        });
        let is_typed = said.iter().any(|it| {
            matches!(it.role, Role::Highway | Role::Type)
                || (it.is_answered && !is_of_surface(it.role))
        });
        if is_osm {
            // OpenStreetMap's roads are a closed list.
            let is_strange =
                |it: &&Said| it.role == Role::Highway && it.meaning == Meaning::Unknown;
            if let Some(&strange) = said.iter().find(is_strange) {
                self.count(strange).into_iter().for_each(|entry| entry.is_left_out = true);
                return Verdict::NoRoad;
            }
        }
        let against =
            said.iter().find(|it| matches!(it.meaning, Meaning::NoRoad | Meaning::Motorway));
        if let Some(&against) = against {
            self.count(against);
            return if against.meaning == Meaning::Motorway {
                Verdict::Motorway
            } else {
                Verdict::NoRoad
            };
        } else if tags.is_area || (is_osm && !is_typed) {
            return Verdict::NoRoad;
        }
        said.iter().for_each(|&it| _ = self.count(it));
        if !is_typed && !said.iter().any(|it| matches!(it.meaning, Meaning::Road(_))) {
            self.untyped += 1;
            match self.answer("", EMPTY) {
                Some(LineType::NoRoad) => return Verdict::NoRoad,
                Some(LineType::Of(class)) => return Verdict::Road(kind(tags, &said, Some(class))),
                _ => {}
            }
        }
        Verdict::Road(kind(tags, &said, None))
    }

    fn answer(&self, column: &str, value: &str) -> Option<LineType> {
        if self.answers.is_empty() {
            return None;
        }
        let keys = [format!("{column}:{value}"), value.into()];
        keys.iter().find_map(|key| self.answers.get(&folded(key))).copied()
    }

    /// `None` for a value that says nothing.
    fn look_up(&mut self, key: &str, value: &str, is_osm: bool) -> Option<Said> {
        let number = self.numbers.get(key).copied().unwrap_or_else(|| {
            let (name, role) = (key.to_owned(), Role::of(key));
            self.columns.push(Column { name, role, numbers: HashMap::new(), entries: Vec::new() });
            self.numbers.insert(key.into(), self.columns.len() - 1);
            self.columns.len() - 1
        });
        let column = &mut self.columns[number];
        // A planner's own columns beside OpenStreetMap's count too.
        let is_own = matches!(key, "class" | "classe" | "road_class");
        let role =
            if is_osm && !is_own { Tags::role_in_osm(key, column.role) } else { column.role };
        if role == Role::Irrelevant && self.answers.is_empty() {
            return None;
        }
        let mut entry = column.numbers.get(value).copied();
        let (meaning, is_answered) = match entry.map(|at| &column.entries[at]) {
            Some(known) => (known.meaning, known.is_answered),
            None => {
                let answer = self.answer(key, value);
                let meaning = answer.map_or_else(|| role.meaning(value), meaning_of);
                let column = &mut self.columns[number];
                if column.entries.len() < MOST_VALUES {
                    entry = Some(column.entries.len());
                    column.numbers.insert(value.into(), column.entries.len());
                    let (value, is_answered) = (value.into(), answer.is_some());
                    column.entries.push(Entry {
                        value,
                        meaning,
                        is_answered,
                        is_left_out: false,
                        lines: 0,
                    });
                }
                (meaning, answer.is_some())
            }
        };
        (meaning != Meaning::Nothing).then_some(Said {
            role,
            meaning,
            is_answered,
            at: (number, entry),
        })
    }

    fn count(&mut self, Said { at: (column, entry), .. }: Said) -> Option<&mut Entry> {
        let entry = &mut self.columns[column].entries[entry?];
        entry.lines += 1;
        Some(entry)
    }

    /// The values that decided something, or would have if they were known.
    pub fn terms(&self) -> Vec<Term> {
        let used = |column: &Column| column.entries.iter().filter(|entry| entry.lines > 0).count();
        let types = |column: &&Column| {
            matches!(column.role, Role::Highway | Role::Type) && used(column) > 0
        };
        let type_column = self.columns.iter().find(types);
        // With no column of types, the likeliest of the others is shown in its place.
        // One value for all lines cannot tell them apart, but may be their surface.
        let has_surface = self.columns.iter().any(|it| is_of_surface(it.role) && used(it) > 0);
        let others = self.columns.iter().filter(|column| {
            column.role == Role::Other
                && (1 + usize::from(has_surface)..=MOST_KINDS).contains(&used(column))
                && type_column.is_none()
        });
        let stand_in = others.min_by_key(|column| (used(column) == 1, used(column)));
        let stand_in = stand_in.map(|column| &column.name);
        let mut terms = Vec::new();
        for column in &self.columns {
            // Where some of a few names say what their lines are, the others may too.
            let tells_types = type_column.is_none()
                && used(column) <= MOST_KINDS
                && column.entries.iter().any(|it| it.lines > 0 && it.meaning != Meaning::Unknown);
            let is_shown = |entry: &&Entry| match (column.role, entry.meaning) {
                _ if entry.lines == 0 => false,
                (_, Meaning::NoRoad) => true,
                _ if entry.is_answered => true,
                (Role::Layer, _) => used(column) > 1,
                (Role::Name | Role::Other, _) => tells_types || stand_in == Some(&column.name),
                _ => true,
            };
            terms.extend(column.entries.iter().filter(is_shown).map(|entry| entry.term(column)));
        }
        if type_column.is_some() && self.untyped > 0 {
            let answer = self.answer("", EMPTY);
            terms.push(Term {
                column: String::new(),
                value: EMPTY.into(),
                lines: self.untyped,
                is_unknown: answer.is_none(),
                is_surface: false,
                taken_as: answer.unwrap_or(LineType::Road),
            });
        }
        terms
    }
}

impl Entry {
    fn term(&self, column: &Column) -> Term {
        let is_surface = is_of_surface(column.role);
        Term {
            column: column.name.clone(),
            value: self.value.clone(),
            lines: self.lines,
            is_unknown: self.meaning == Meaning::Unknown,
            is_surface,
            taken_as: match self.meaning {
                _ if self.is_left_out => LineType::NoRoad,
                Meaning::NoRoad | Meaning::Motorway => LineType::NoRoad,
                Meaning::Road(Some(class)) => LineType::Of(class),
                Meaning::Unknown if is_surface => LineType::Of(RoadClass::Dirt),
                _ => LineType::Road,
            },
        }
    }
}

fn is_of_surface(role: Role) -> bool {
    matches!(role, Role::Surface | Role::Paved)
}

fn meaning_of(answer: LineType) -> Meaning {
    match answer {
        LineType::NoRoad => Meaning::NoRoad,
        LineType::Road => Meaning::Road(None),
        LineType::Of(class) => Meaning::Road(Some(class)),
    }
}

/// A type's class goes before a surface's. A surface that is not known is not counted on as paved.
fn kind(tags: &Tags, said: &[Said], answered: Option<RoadClass>) -> Kind {
    let class_of = |it: &Said| match it.meaning {
        Meaning::Road(class) => class,
        Meaning::Unknown if is_of_surface(it.role) => Some(RoadClass::Dirt),
        _ => None,
    };
    let rank = |it: &&Said| match it.role {
        _ if it.is_answered && !is_of_surface(it.role) => 0,
        Role::Type => 1,
        Role::Highway => 2,
        Role::Surface | Role::Paved => 3 + u8::from(it.meaning == Meaning::Unknown),
        _ => 5,
    };
    let class = said.iter().filter(|it| class_of(it).is_some()).min_by_key(rank).and_then(class_of);
    let is_shut = said.iter().any(|it| it.meaning == Meaning::Shut);
    let is_motorway = tags.rest.iter().any(|(key, value)| key == "highway" && value == "motorway");
    let bar = tags.rules.bar().or(is_shut.then_some(Bar::Access));
    Kind {
        class: answered.or(class).unwrap_or(RoadClass::Paved),
        level: tags.level(),
        traits: Traits { bar, structure: tags.structure, ..Traits::default() },
        flow: tags.rules.flow(is_motorway),
        is_dead_end: tags.rules.is_dead_end,
    }
}
