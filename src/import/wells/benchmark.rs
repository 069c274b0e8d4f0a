//! The Chao, Dang and OPLib benchmark formats. Ids are row numbers from 1.

use std::fmt;

use tr::tr;

use crate::field::{
    BenchmarkRules, Depot, Field, Fleet, FleetError, Minutes, Oil, OilUnit, Position, Stock, Well,
    limits,
};
use crate::import::source::brief;

/// The instance in `text`, or `None` if it is in none of the formats.
pub fn read(text: &str) -> Option<Result<(Field, Fleet), BenchmarkError>> {
    let keys: Vec<&str> = lines(text).take(12).map(|line| line.words[0]).collect();
    let instance = if matches!(keys[..], ["n", "m", "tmax", ..]) {
        team_orienteering(text)
    } else if keys.contains(&"DIMENSION") && keys.contains(&"COST_LIMIT") {
        oplib(text)
    } else {
        return None;
    };
    Some(instance.and_then(|(field, fleet)| Ok(fleet.validate().map(|()| (field, fleet))?)))
}

struct Line<'a> {
    number: usize,
    /// Never empty.
    words: Vec<&'a str>,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    const MOST_WORDS: usize = 8;
    text.split(if text.contains('\n') { '\n' } else { '\r' }).zip(1..).filter_map(
        |(line, number)| {
            let words = line.split(|c: char| c.is_whitespace() || c == ';' || c == ':');
            let words: Vec<&str> = words.filter(|word| !word.is_empty()).take(MOST_WORDS).collect();
            (!words.is_empty()).then_some(Line { number, words })
        },
    )
}

impl Line<'_> {
    fn fault(&self) -> BenchmarkError {
        BenchmarkError::Line { number: self.number, text: brief(&self.words.join(" ")) }
    }

    fn value<T: std::str::FromStr>(&self, at: usize) -> Result<T, BenchmarkError> {
        self.words.get(at).and_then(|word| word.parse().ok()).ok_or_else(|| self.fault())
    }

    fn position(&self, at: usize) -> Result<Position, BenchmarkError> {
        let position = Position::Plane { x_m: self.value(at)?, y_m: self.value(at + 1)? };
        position.is_valid().then_some(position).ok_or_else(|| self.fault())
    }

    fn score(&self, at: usize) -> Result<Oil, BenchmarkError> {
        Oil::new(self.value(at)?).ok_or_else(|| self.fault())
    }
}

/// `n`, `m`, `tmax`, then `x y score`. Tours run from the first row to the last.
fn team_orienteering(text: &str) -> Result<(Field, Fleet), BenchmarkError> {
    let head: Vec<Line> = lines(text).take(3).collect();
    let rows = lines(text).skip(3).take(limits::WELLS_READ + 1);
    let nodes = rows.map(|line| Ok((line.position(0)?, line.score(2)?)));
    let nodes = nodes.collect::<Result<Vec<_>, BenchmarkError>>()?;
    let mut field = field(&nodes, head[0].value(1)?)?;
    let end = field.wells.pop().map(|last| Depot { id: last.id, position: last.position });
    field.benchmark = Some(BenchmarkRules { end, ..BenchmarkRules::default() });
    let (units, shift) = (head[1].value(1)?, Minutes(head[2].value(1)?));
    Ok((field, Fleet { units, shift, ..Fleet::default() }))
}

/// TSPLIB's layout with a cost limit and scores: one closed tour from node 1.
fn oplib(text: &str) -> Result<(Field, Fleet), BenchmarkError> {
    let (mut stated, mut fleet, mut section) = (0, Fleet::default(), "");
    let (mut positions, mut scores) = (Vec::new(), Vec::new());
    for line in lines(text).take(3 * limits::WELLS_READ) {
        match (line.words[0], section) {
            ("DIMENSION", _) => stated = line.value(1)?,
            ("COST_LIMIT", _) => fleet.shift = Minutes(line.value(1)?),
            ("EDGE_WEIGHT_TYPE", _) if line.words.get(1) != Some(&"EUC_2D") => {
                return Err(BenchmarkError::Distances(line.value(1)?));
            }
            ("EOF", _) => break,
            (name, _) if name.ends_with("_SECTION") => section = name,
            (_, "") | ("1" | "-1", "DEPOT_SECTION") => {}
            (_, "NODE_COORD_SECTION") if line.value(0) == Ok(positions.len() + 1) => {
                positions.push(line.position(1)?);
            }
            (_, "NODE_SCORE_SECTION") if line.value(0) == Ok(scores.len() + 1) => {
                scores.push(line.score(1)?);
            }
            _ => return Err(line.fault()),
        }
    }
    let nodes: Vec<_> = positions.into_iter().zip(scores).collect();
    let mut field = field(&nodes, stated)?;
    field.benchmark = Some(BenchmarkRules { end: None, rounded: true, free_oil: nodes[0].1 });
    Ok((field, fleet))
}

/// The first node is the depot.
fn field(nodes: &[(Position, Oil)], stated: usize) -> Result<Field, BenchmarkError> {
    if nodes.len() != stated || !(2..=limits::WELLS_READ).contains(&stated) {
        return Err(BenchmarkError::Count { stated, found: nodes.len() });
    }
    let wells = nodes.iter().zip(1_usize..).skip(1).map(|(&(position, score), row)| Well {
        stock: Stock::Fixed(score),
        operation: Some(Minutes(0.0)),
        ..Well::new(row.to_string(), position)
    });
    Ok(Field {
        oil_unit: OilUnit::Score,
        depot: Some(Depot { id: "1".into(), position: nodes[0].0 }),
        wells: wells.collect(),
        ..Field::default()
    })
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum BenchmarkError {
    Line { number: usize, text: String },
    Count { stated: usize, found: usize },
    Distances(String),
    Fleet(#[from] FleetError),
}

impl fmt::Display for BenchmarkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Line { number, text } => tr!(
                "Line {number} of the instance, “{text}”, does not hold the numbers that belong there. Correct it.",
                number,
                text
            ),
            Self::Count { stated, found } => tr!(
                "The instance states {stated} nodes and {found} were read. The two must agree, and lie between 2 and {most}.",
                stated,
                found,
                most = limits::WELLS_READ
            ),
            Self::Distances(kind) => {
                tr!("The instance has {kind} distances. Only EUC_2D instances are read.", kind)
            }
            Self::Fleet(error) => error.to_string(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const OPLIB: &str = "NAME: t\nTYPE : OP\nDIMENSION: 2\nCOST_LIMIT : 9\nEDGE_WEIGHT_TYPE : EUC_2D\n\
        NODE_COORD_SECTION\n1 0 0\n2 3.0e+00 4\nNODE_SCORE_SECTION\n1 7\n2 5\nDEPOT_SECTION\n1\n-1\nEOF";

    #[test]
    fn team_instances_run_from_the_first_row_to_the_last() {
        let spaced = "n 3\r\nm 2\r\ntmax 7.5\r\n0\t0\t0\r\n1\t2\t10\r\n5\t5\t0\r\n";
        let (field, fleet) = read(spaced).unwrap().unwrap();
        assert_eq!(field.places().map(|(id, _)| id).collect::<Vec<_>>(), ["1", "2", "3"]);
        assert_eq!((field.wells.len(), fleet.units, fleet.shift), (1, 2, Minutes(7.5)));
        assert_eq!(read(&spaced.replace([' ', '\t'], ";")), Some(Ok((field, fleet))));
    }

    #[test]
    fn oplib_rounds_distances_and_counts_the_depot_s_score() {
        let (field, fleet) = read(OPLIB).unwrap().unwrap();
        let rules = BenchmarkRules { end: None, rounded: true, free_oil: Oil::new(7.0).unwrap() };
        assert_eq!((field.benchmark, fleet.shift), (Some(rules), Minutes(9.0)));
        assert_eq!(field.wells[0].position, Position::Plane { x_m: 3.0, y_m: 4.0 });
    }

    #[test]
    fn broken_instances_name_their_fault_and_tables_are_left_alone() {
        let fault = |text: &str| read(text).unwrap().unwrap_err();
        assert!(matches!(
            fault("n 2\nm 1\ntmax 5\n0 0 0\nNaN 1 0"),
            BenchmarkError::Line { number: 5, .. }
        ));
        assert_eq!(fault("n 3\nm 1\ntmax 5\n0 0 0"), BenchmarkError::Count { stated: 3, found: 1 });
        assert_eq!(fault(&OPLIB.replace("EUC_2D", "GEO")), BenchmarkError::Distances("GEO".into()));
        assert!(read("n;x;y\n1;2;3").is_none());
    }
}
