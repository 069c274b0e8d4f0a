//! The rules of the road that attributes give: who may pass, which way, and how heavy.

use super::vocabulary::Words;
use crate::field::METRES_PER_FOOT;
use crate::support::text::{folded, searchable};
use crate::travel::{Bar, Direction, MarkKind};

/// No unit is lighter, lower, narrower or shorter, so a limit below these bars them all.
pub const LEAST_TONNES: f64 = 16.0;
const LEAST_AXLE_TONNES: f64 = 6.0;
const LEAST_HEIGHT_M: f64 = 3.5;
const LEAST_WIDTH_M: f64 = 2.5;
const LEAST_LENGTH_M: f64 = 8.0;
/// No unit is heavier, so a limit from here on is not worth telling.
pub const MOST_TONNES: f64 = 40.0;

/// From the most general to the most particular, which decides.
const ACCESS_KEYS: [Words; 5] = [
    Words("access acesso acceso"),
    Words("vehicle"),
    Words("motorvehicle motorvehi motorveh"),
    Words("motorcar goods"),
    Words("hgv truck trucks trucksallowed truckaccess caminhao caminhoes camion camiones lkw"),
];
const DENIED: Words = Words("closed prohibited forbidden proibido prohibido emergency psv bus");
const ONE_WAY_KEYS: Words = Words(
    "oneway isoneway onewaydir dirtravel traveldir sentido sentidounico mao maounica manounica
     einbahn* sensunique",
);
/// What lets a truck through, or is opened for it. Any other barrier stops it.
const PASSABLE: Words = Words(
    "no gate lift_gate swing_gate sliding_gate bump_gate hampshire_gate cattle_grid entrance
     toll_booth border_control checkpoint sally_port height_restrictor arch kerb porteira portao
     cancela mata-burro mata_burro tranquera porton guardaganado",
);

pub fn is_no(value: &str) -> bool {
    Words("no false f n 0 nao nein non").has(&folded(value.trim()))
}

pub fn is_yes(value: &str) -> bool {
    Words("yes true t y 1 sim s si ja oui x").has(&folded(value.trim()))
}

/// Which way a line is driven, as far as its own value tells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flow {
    Plain(Direction),
    /// `B` for both, `F` for forward and `T` for backward; or only `F` and `T`, for false and true.
    Letter(char),
}

impl Flow {
    pub fn direction(self, letters_are_ways: bool) -> Direction {
        match (self, letters_are_ways) {
            (Self::Plain(direction), _) => direction,
            (Self::Letter('f'), true) | (Self::Letter('t'), false) => Direction::Forward,
            (Self::Letter('t'), true) => Direction::Backward,
            (Self::Letter(_), _) => Direction::Both,
        }
    }
}

#[derive(Debug, Default)]
pub struct Rules {
    /// The rank of the most particular key, and whether it lets trucks pass.
    access: Option<(usize, bool)>,
    is_shut: bool,
    limit: Option<Bar>,
    flow: Option<Flow>,
    /// Overrules `flow`.
    truck_flow: Option<Flow>,
    is_roundabout: bool,
    barrier: Option<String>,
    pub is_dead_end: bool,
    /// It has a weight limit that some units are under and others are not.
    pub has_doubtful_weight: bool,
    /// A key and value that is a rule, but not one that is understood.
    pub unread: Option<String>,
}

impl Rules {
    /// Whether the attribute is a rule. `barrier` is noted, but also says what a line is.
    pub fn add(&mut self, written_key: &str, written: &str) -> bool {
        let (key, value) = (searchable(written_key), || folded(written));
        let is_read = match key.as_str() {
            "barrier" | "barreira" | "barrera" => {
                self.barrier = Some(value());
                return false;
            }
            "junction" => set(&mut self.is_roundabout, Words("roundabout circular").has(&value())),
            "noexit" => set(&mut self.is_dead_end, !is_no(written)),
            "locked" | "closed" | "impassable" | "blocked" | "fechada" | "fechado"
            | "interditada" | "cerrado" | "cerrada" | "iceroad" | "winterroad" => {
                set(&mut self.is_shut, is_yes(written))
            }
            "smoothness" => set(&mut self.is_shut, value() == "impassable"),
            "onewayhgv" | "onewaymotorvehicle" | "onewayvehicle" => {
                self.truck_flow = flow(written);
                self.truck_flow.is_some()
            }
            key if ONE_WAY_KEYS.has(key) => {
                self.flow = flow(written);
                self.flow.is_some()
            }
            // What holds only at some hours, or in the wet.
            key if let Some(stem) = key.strip_suffix("conditional") => {
                !Self::default().add(stem, "1")
            }
            // Also a column for north and south, so only plain words count.
            "direction" | "direcao" | "direccion"
                if written.len() > 1 && flow(written).is_some() =>
            {
                self.flow = self.flow.or(flow(written));
                true
            }
            key => match (self.add_access(key, written), self.add_limit(key, written)) {
                (false, None) => return false,
                (_, is_read) => is_read.unwrap_or(true),
            },
        };
        if !is_read {
            self.unread = Some(format!("{written_key}={written}"));
        }
        true
    }

    fn add_access(&mut self, key: &str, value: &str) -> bool {
        let sides = [("forward", Direction::Backward), ("backward", Direction::Forward)];
        let side = sides.iter().find_map(|&(end, open)| Some((key.strip_suffix(end)?, open)));
        let key = side.map_or(key, |(key, _)| key);
        let Some(rank) = ACCESS_KEYS.iter().position(|keys| keys.has(key)) else { return false };
        let may_pass = !is_no(value) && !DENIED.has(&folded(value));
        match side {
            Some((_, open)) if !may_pass => self.truck_flow = Some(Flow::Plain(open)),
            Some(_) => {}
            None => self.access = self.access.max(Some((rank, may_pass))),
        }
        true
    }

    /// `None` if the key is no limit's; else whether the value was understood.
    fn add_limit(&mut self, key: &str, value: &str) -> Option<bool> {
        let key = ["hgv", "physical", "t", "m"].iter().fold(key, |key, end| {
            key.strip_suffix(end).filter(|stem| limit_of(stem).is_some()).unwrap_or(key)
        });
        let (bar, least) = limit_of(key)?;
        let amount = match folded(value).as_str() {
            "none" | "default" | "no" | "unsigned" | "0" => return Some(true),
            "below_default" => return Some(false),
            text if bar == Bar::Weight => tonnes(text),
            text => metres(text),
        };
        let Some(amount) = amount else { return Some(false) };
        self.limit = self.limit.or((amount < least).then_some(bar));
        self.has_doubtful_weight |= least == LEAST_TONNES && (least..MOST_TONNES).contains(&amount);
        Some(true)
    }

    pub fn bar(&self) -> Option<Bar> {
        let is_denied = self.is_shut || self.access.is_some_and(|(_, may_pass)| !may_pass);
        is_denied.then_some(Bar::Access).or(self.limit)
    }

    pub fn flow(&self, is_motorway: bool) -> Flow {
        let by_nature = self.is_roundabout || is_motorway;
        let usual = if by_nature { Direction::Forward } else { Direction::Both };
        self.truck_flow.or(self.flow).unwrap_or(Flow::Plain(usual))
    }

    /// Whether a point is a gate that nothing says is shut.
    pub fn is_open_gate(&self) -> bool {
        self.mark().is_none()
            && self.barrier.as_ref().is_some_and(|barrier| barrier.ends_with("gate"))
    }

    /// What these rules make of a point on a road.
    pub fn mark(&self) -> Option<MarkKind> {
        let is_let_through = self.access.is_some_and(|(rank, may_pass)| rank > 0 && may_pass);
        let is_solid = self.barrier.as_ref().is_some_and(|barrier| !PASSABLE.has(barrier));
        if self.bar().is_some() || (is_solid && !is_let_through) {
            Some(MarkKind::Barrier)
        } else {
            self.is_dead_end.then_some(MarkKind::NoExit)
        }
    }
}

fn set(flag: &mut bool, value: bool) -> bool {
    *flag |= value;
    true
}

fn flow(value: &str) -> Option<Flow> {
    let is_minus = value.trim().starts_with('-');
    Some(Flow::Plain(match searchable(value).as_str() {
        letter @ ("b" | "f" | "t") => return letter.chars().next().map(Flow::Letter),
        "1" if is_minus => Direction::Backward,
        word if Words("tf reverse backward against inverso").has(word) => Direction::Backward,
        word if is_yes(word)
            || Words("ft forward oneway unic* maounica sentidounico").has(word) =>
        {
            Direction::Forward
        }
        word if is_no(word) => Direction::Both,
        word if Words("both* twoway 2 bi* alternating dupl* maodupla doble* ambos").has(word) => {
            Direction::Both
        }
        _ => return None,
    }))
}

fn limit_of(key: &str) -> Option<(Bar, f64)> {
    Some(match key {
        "maxweight" | "maxweightrating" | "weightlimit" | "loadlimit" | "pesomaximo"
        | "pesomax" | "limitepeso" | "cargamaxima" => (Bar::Weight, LEAST_TONNES),
        "maxaxleload" => (Bar::Weight, LEAST_AXLE_TONNES),
        "maxheight" | "heightlimit" | "alturamaxima" => (Bar::Size, LEAST_HEIGHT_M),
        "maxwidth" | "larguramaxima" | "anchomaximo" => (Bar::Size, LEAST_WIDTH_M),
        "maxlength" => (Bar::Size, LEAST_LENGTH_M),
        _ => return None,
    })
}

/// The number that `text` starts with, and the rest.
fn amount(text: &str) -> Option<(f64, &str)> {
    let end =
        text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(text.len());
    let (number, unit) = (&text[..end], text[end..].trim());
    // Only a small unit is counted in thousands.
    let comma = if Words("kg lb lbs").has(unit) { "" } else { "." };
    Some((number.replace(',', comma).parse().ok()?, unit))
}

fn tonnes(text: &str) -> Option<f64> {
    const POUND: f64 = 0.000_453_592;
    let (number, unit) = amount(text)?;
    match unit {
        "" if number >= 1_000.0 => None,
        "" | "t" | "ton" | "tons" | "tonnes" | "toneladas" => Some(number),
        "kg" => Some(number / 1_000.0),
        "lb" | "lbs" => Some(number * POUND),
        "st" => Some(number * 2_000.0 * POUND),
        "lt" => Some(number * 2_240.0 * POUND),
        _ => None,
    }
}

fn metres(text: &str) -> Option<f64> {
    let (number, unit) = amount(text)?;
    match unit.strip_prefix('\'').or(unit.strip_prefix("ft")).map(str::trim) {
        Some("") => Some(number * METRES_PER_FOOT),
        Some(inches) => Some((number + amount(inches)?.0 / 12.0) * METRES_PER_FOOT),
        None if unit == "cm" => Some(number / 100.0),
        None => ["", "m"].contains(&unit).then_some(number),
    }
}
