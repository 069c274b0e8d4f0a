//! Which columns of an edge list hold its ends, its times and its lengths.

use tr::tr;

use super::names::Names;
use super::table::{self, Column, Table};
use super::vocabulary::{Words, header_words};
use super::{Fault, Job, TableUnit};
use crate::import::source::{DecimalMark, Number, Row, brief};
use crate::travel::Measure;

const FROM: Words =
    Words("from source src origin orig start u input in de origem origen desde inicio von depart");
const TO: Words =
    Words("to target destination dest dst end v near para ate destino hasta fim fin nach arrivee");
/// Words that may stand beside those: `from_node`, `poço de origem`.
const PLACE: Words = Words("id fid node well name no poco pozo nome nombre nodo de point place");
const TIME: Words =
    Words("time duration tempo duracao tiempo duracion temps duree zeit dauer fahrzeit");
const LENGTH: Words = Words(
    "length len distance dist distancia comprimento extensao longitud longueur entfernung strecke",
);
const COST: Words = Words("cost weight custo costo impedance");
/// Words that may stand beside a unit and leave no doubt that it is the drive's.
const DRIVE: Words =
    Words("drive driving travel road in total viagem viaje percurso de em en ida ab forward");
const BACK: Words =
    Words("reverse rev back backward return ba tf volta retorno vuelta regreso invers*");
const SPEED: Words = Words("speed maxspeed kmh kph mph velocidad* vel vitesse");
/// What is measured in metres or minutes too, but is not the drive.
const NOT_DRIVE: Words = Words(
    "width largura ancho height altura elevation elev altitude depth x y x1 x2 y1 y2 lat* lon lng
     longitude id fid gid objectid osmid key rank lanes wait* espera service operation operacao
     straight euclid* reta recta entry exit grade slope",
);
/// Rows that are looked at to tell what a column holds.
const SAMPLE: usize = 200;

/// The columns of from and to, if `header` names them.
pub fn named_ends(header: &Row) -> Option<[usize; 2]> {
    let column = |names: Words, other: Option<usize>| {
        (0..header.width()).filter(|&at| Some(at) != other).find(|&at| {
            let parts = header_words(header.cell(at));
            names.has_any(&parts) && parts.iter().all(|word| names.has(word) || PLACE.has(word))
        })
    };
    let to = column(TO, None)?;
    Some([column(FROM, Some(to))?, to])
}

/// Whether a column has names of the field's places, which are not mere numbers.
pub fn holds_places(table: &Table, column: usize, names: &Names) -> bool {
    let mut cells = table.rows.iter().take(SAMPLE).map(|row| row.cell(column));
    cells.any(|cell| names.is_place(cell) && Number::parse(cell).is_none())
}

/// Under a header in any language: the only two columns that hold places, the first being from.
pub fn ends_by_content(
    table: &Table,
    names: &Names,
    notes: &mut Vec<String>,
) -> Option<[usize; 2]> {
    let header = table.header;
    let found: Vec<usize> =
        (0..header.width()).filter(|&at| holds_places(table, at, names)).collect();
    let ends: [usize; 2] = found.try_into().ok()?;
    let [from, to] = ends.map(|at| header.cell(at));
    let is_header = header.width() > 2 && [from, to].iter().all(|name| !names.is_place(name));
    is_header.then(|| {
        notes.push(tr!(
            "Each row is read as a road from “{from}” to “{to}”.",
            from = brief(from),
            to = brief(to)
        ));
        ends
    })
}

pub struct Values<'a> {
    /// What units drive by: times before lengths.
    pub main: Column<'a>,
    /// The same for the way back.
    pub back: Option<Column<'a>>,
    /// Beside times.
    pub length: Option<Column<'a>>,
    /// Beside lengths and no times. Its unit is the length covered in an hour.
    pub speed: Option<Column<'a>>,
}

/// A column of numbers that may be the drive's.
struct Candidate<'a> {
    index: usize,
    name: &'a str,
    parts: Vec<String>,
    unit: Option<TableUnit>,
}

impl<'a> Candidate<'a> {
    fn counting(&self, unit: TableUnit) -> Column<'a> {
        Column { index: self.index, name: self.name, unit }
    }

    fn says(&self, words: Words) -> bool {
        words.has_any(&self.parts)
    }

    /// The fewer words that are not understood, the likelier; and a total before its parts.
    fn doubt(&self) -> (usize, bool) {
        let is_known = |word: &&String| {
            [TIME, LENGTH, COST, DRIVE].iter().any(|list| list.has(word))
                || TableUnit::from_word(word).is_some()
        };
        (self.parts.len() - self.parts.iter().filter(is_known).count(), !self.says(Words("total")))
    }
}

pub fn values<'a>(
    table: &Table<'a>,
    ends: [usize; 2],
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<Values<'a>, Fault> {
    let all = candidates(table, ends);
    let forward = || all.iter().filter(|it| !it.says(BACK) && !it.says(SPEED));
    let best = |test: &dyn Fn(&Candidate) -> bool| {
        forward().filter(|it| test(it)).min_by_key(|it| it.doubt())
    };
    let named = |measure: Measure| {
        let found = best(&|it| it.unit.is_some_and(|unit| unit.measure() == measure))?;
        Some(found.counting(found.unit?))
    };
    let (mut time, mut length) = (named(Measure::Minutes), named(Measure::Metres));
    let bare = |words: Words| best(&|it| it.unit.is_none() && it.says(words));
    let chosen = job.choices.unit.filter(|unit| unit.measure() == Measure::Minutes);
    // A cost may be anything, so it is a time only if the user says so.
    let bare_time = bare(TIME).or(bare(COST).filter(|_| chosen.is_some()));
    if time.is_none() && length.is_none() {
        let only = forward().next().filter(|_| forward().count() == 1);
        let any =
            only.or(bare(TIME)).or(bare(LENGTH)).or(bare(COST)).ok_or(Fault::NoValueColumn)?;
        let unit = table::unit(None, job, notes)?;
        let is_time = unit.measure() == Measure::Minutes;
        let column = bare(if is_time { TIME } else { LENGTH }).unwrap_or(any).counting(unit);
        (time, length) = if is_time { (Some(column), None) } else { (None, Some(column)) };
    } else if let (None, Some(length), Some(bare)) = (time, length, bare_time) {
        let unit = chosen.map_or_else(|| unit_by_speed(table, length, bare, notes), Ok)?;
        time = Some(bare.counting(unit));
    } else {
        table::unit(time.or(length).map(|column| column.unit), job, notes)?;
    }
    let main = time.or(length).ok_or(Fault::NoValueColumn)?;
    // With no unit, `reverse_cost` goes with `cost`, and not with `length_m`.
    let says_as_main = |it: &Candidate| {
        let is_shared = |words: Words| words.has_any(&header_words(main.name));
        let own = if time.is_some() { TIME } else { LENGTH };
        it.unit.is_some()
            || it.says(own)
            || [TIME, LENGTH, COST].into_iter().all(|words| !it.says(words) || is_shared(words))
    };
    let back = all.iter().filter(|it| it.says(BACK) && !it.says(SPEED) && says_as_main(it));
    let back = back.map(|it| it.counting(it.unit.unwrap_or(main.unit)));
    let back = back
        .filter(|it| it.unit.measure() == main.unit.measure())
        .min_by_key(|it| it.unit != main.unit);
    let speed = all.iter().find(|it| it.says(SPEED) && time.is_none()).and_then(|it| {
        let in_km = it.says(Words("kmh kph km")).then_some(TableUnit::Kilometres);
        Some(it.counting(in_km.or(it.says(Words("mph")).then_some(TableUnit::Miles))?))
    });
    let values = Values { main, back, length: time.and(length), speed };
    notes.extend(unused_note(&all, &values));
    Ok(values)
}

fn candidates<'a>(table: &Table<'a>, ends: [usize; 2]) -> Vec<Candidate<'a>> {
    let header = table.header;
    let others = (0..header.width()).filter(|at| !ends.contains(at));
    let is_only = others.clone().count() == 1;
    let all = others.filter_map(|index| {
        let (name, cells) =
            (header.cell(index), table.rows.iter().take(SAMPLE).map(|row| row.cell(index)));
        let in_cells = cells.clone().find_map(table::spelled_out).map(|(_, unit)| unit);
        let (parts, unit) = (header_words(name), TableUnit::in_header(name).or(in_cells));
        let is_numeric = unit.is_some() || cells.clone().any(|cell| Number::parse(cell).is_some());
        let is_rule = super::rules::Rules::default().add(name, "1");
        let is_other = parts.is_empty() || NOT_DRIVE.has_any(&parts) || is_rule;
        (is_only || (is_numeric && !is_other)).then_some(Candidate { index, name, parts, unit })
    });
    all.collect()
}

/// The unit of a column of times that names none. The units are sixty times apart, so only one
/// gives the speeds of a truck beside the lengths.
fn unit_by_speed(
    table: &Table,
    length: Column,
    time: &Candidate,
    notes: &mut Vec<String>,
) -> Result<TableUnit, Fault> {
    const TRUCK_KMH: std::ops::Range<f64> = 3.0..130.0;
    let number = |row: &Row, at: usize| match Number::parse(row.cell(at))? {
        clear @ Number::Clear { .. } => {
            Some(clear.value(DecimalMark::Point)).filter(|&value| value > 0.0)
        }
        Number::TwoWays { .. } => None,
    };
    let rows = table.rows.iter().take(SAMPLE);
    let pace =
        |row| Some(length.unit.convert(number(row, length.index)?) / number(row, time.index)?);
    let mut paces: Vec<f64> = rows.filter_map(pace).collect();
    paces.sort_by(f64::total_cmp);
    let metres_each = *paces.get(paces.len() / 2).ok_or(Fault::NoUnit)?;
    let fits =
        |unit: &TableUnit| TRUCK_KMH.contains(&(metres_each / 1e3 / (unit.convert(1.0) / 60.0)));
    let unit = [TableUnit::Minutes, TableUnit::Seconds, TableUnit::Hours].into_iter().find(fits);
    let unit = unit.ok_or(Fault::NoUnit)?;
    notes.push(tr!(
        "Column “{column}” names no unit. It is read as {unit}, which alone fit the lengths.",
        column = brief(time.name),
        unit = unit.label()
    ));
    Ok(unit)
}

/// Tells of every column of numbers that might have been the one to drive by.
fn unused_note(all: &[Candidate], values: &Values) -> Option<String> {
    let Values { main, back, length, speed } = *values;
    let used: Vec<usize> =
        [Some(main), back, length, speed].iter().flatten().map(|it| it.index).collect();
    let is_timed = main.unit.measure() == Measure::Minutes;
    let is_length = |it: &Candidate| {
        it.says(LENGTH) || it.unit.is_some_and(|unit| unit.measure() == Measure::Metres)
    };
    let rivals = all
        .iter()
        .filter(|it| !used.contains(&it.index) && !(is_timed && (it.says(SPEED) || is_length(it))));
    let names: Vec<String> = rivals.take(8).map(|it| format!("“{}”", brief(it.name))).collect();
    let is_doubtful = all.iter().any(|it| it.index == main.index && it.doubt().0 > 0);
    if names.is_empty() && is_doubtful {
        return Some(tr!(
            "Column “{column}” is read as the drive one way.",
            column = brief(main.name)
        ));
    }
    (!names.is_empty()).then(|| {
        tr!(
            "Units drive by column “{column}”. Not used: {others}.",
            column = brief(main.name),
            others = names.join(", ")
        )
    })
}
