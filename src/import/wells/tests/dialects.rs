//! Seeded random fields, written in random dialects and read back.

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::export::field_csv;
use crate::field::{Depot, Metres, Minutes, Oil, OilUnit, Position, Refill, Visit, Well};

const NAMES: [&str; 7] = ["7-ABC-", "Açu ", "=1+", "O'Neil \"N\" ", "a;b,", "00", "-"];
/// Name, kind, latitude, longitude, oil and operation time; then the kinds of row.
const LANGUAGES: [[&str; 8]; 4] = [
    ["id", "kind", "latitude", "longitude", "oil_{}", "operation_min", "depot", "well"],
    ["Well Name", "Type", "Lat", "Long", "Oil ({})", "Service time (min)", "Depot", "Well"],
    [
        "Poço",
        "Tipo",
        "Latitude",
        "Longitude",
        "Óleo ({})",
        "Tempo de operação (min)",
        "Base",
        "Poço",
    ],
    [
        "Pozo",
        "Tipo",
        "Latitud",
        "Longitud",
        "Petróleo [{}]",
        "Tiempo de servicio (minutos)",
        "Depósito",
        "Pozo",
    ],
];

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

fn random_field(rng: &mut Rng) -> Field {
    let centre = [rng.f64() * 110.0 - 55.0, rng.f64() * 340.0 - 170.0]
        .map(|at| if rng.u8(..8) == 0 { 0.0 } else { at });
    let place = |rng: &mut Rng| {
        Position::from_written(
            true,
            centre.map(|at| ((at + rng.f64() * 0.2 - 0.1) * 1e6).round() / 1e6),
        )
    };
    let depot = Depot { id: "Yard".into(), position: place(rng) };
    let wells = (0..rng.usize(1..12)).map(|number| Well {
        stock: if rng.u8(..6) == 0 {
            Stock::Unknown
        } else {
            Stock::Fixed(Oil::from_ticks(rng.i64(0..3_000) * 10))
        },
        operation: Some(Minutes(rng.u8(5..200).into())),
        ..Well::new(format!("{}{number}", pick(rng, &NAMES)), place(rng))
    });
    let wells = wells.collect();
    Field {
        depot: Some(depot),
        wells,
        oil_unit: pick(rng, &[OilUnit::M3, OilUnit::Bbl]),
        ..Field::default()
    }
}

fn angle(degrees: f64, sides: [char; 2], style: u8) -> String {
    let millis = (degrees.abs() * 3.6e6).round() as u64;
    let (whole, minutes, seconds) =
        (millis / 3_600_000, millis / 60_000 % 60, (millis % 60_000) as f64 / 1e3);
    let (sign, side) = if degrees < 0.0 { ("-", sides[1]) } else { ("", sides[0]) };
    match style {
        0 => format!("{sign}{whole:02}:{minutes:02}:{seconds:06.3}"),
        1 => format!("{whole}°{minutes}'{seconds}\"{side}"),
        2 => format!("{side} {}", degrees.abs()),
        _ => degrees.to_string(),
    }
}

fn cells(field: &Field, rng: &mut Rng, mark: &str) -> Vec<[String; 6]> {
    let (words, style, as_clock, shouts) =
        (pick(rng, &LANGUAGES), rng.u8(..5), rng.bool(), rng.bool());
    let header = std::array::from_fn(|at| words[at].replace("{}", field.oil_unit.key()));
    let row = |id: &str, kind: &str, at: Position, oil: Stock, time: Option<Minutes>| {
        let ([north, east], minutes) = (at.written(), time.map_or(0, |time| time.0 as u32));
        let oil =
            if let Stock::Fixed(oil) = oil { oil.amount().to_string() } else { String::new() };
        let time = if as_clock {
            format!("{}:{:02}", minutes / 60, minutes % 60)
        } else {
            minutes.to_string()
        };
        let [north, east, oil] =
            [angle(north, ['N', 'S'], style), angle(east, ['E', 'W'], style), oil]
                .map(|text| text.replace('.', mark));
        [id.into(), kind.into(), north, east, oil, time]
    };
    let mut rows = vec![header.map(|text: String| if shouts { text.to_uppercase() } else { text })];
    rows.extend(
        field
            .depot
            .iter()
            .map(|depot| row(&depot.id, words[6], depot.position, Stock::Unknown, None)),
    );
    rows.extend(
        field
            .wells
            .iter()
            .map(|well| row(&well.id, words[7], well.position, well.stock, well.operation)),
    );
    rows
}

fn in_a_dialect(field: &Field, rng: &mut Rng) -> Vec<u8> {
    let (separator, mark, line_end) = (
        pick(rng, &[",", ";", "\t", "|"]),
        pick(rng, &[".", ","]),
        pick(rng, &["\n", "\r\n", "\r"]),
    );
    let (mut order, quotes_all) = ([0, 1, 2, 3, 4, 5], rng.bool());
    rng.shuffle(&mut order);
    let quoted = |cell: &String| match quotes_all || cell.contains(separator) || cell.contains('"')
    {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.clone(),
    };
    let mut lines = Vec::from_iter(rng.bool().then(|| "Synthetic wells, March 2026".to_owned()));
    for row in cells(field, rng, mark) {
        lines.push(order.map(|at| quoted(&row[at])).join(separator));
        lines.extend((rng.u8(..6) == 0).then(|| separator.repeat(rng.usize(..6))));
    }
    lines.extend(
        rng.bool().then(|| order.map(|at| ["Total", "", "", "", "12", ""][at]).join(separator)),
    );
    let text = lines.join(line_end);
    match rng.u8(..4) {
        0 => format!("\u{feff}{text}").into_bytes(),
        1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        _ => text.into_bytes(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_field_reads_the_same_in_any_dialect(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let field = random_field(rng);
        let bytes = in_a_dialect(&field, rng);
        let reading = read_bytes(&bytes);
        let text = String::from_utf8_lossy(&bytes);
        prop_assert!(reading.error.is_none(), "{:?}\n{}", reading.error, text);
        prop_assert_eq!(reading.field.places().count(), field.places().count(), "{}", text);
        for ((id, at), (expected_id, expected)) in reading.field.places().zip(field.places()) {
            prop_assert!(id == expected_id && at.distance_to(expected) < Metres(0.05), "{}\n{}", id, text);
        }
        let details = |field: &Field| (field.oil_unit, Vec::from_iter(field.wells.iter().map(|well| (well.stock, well.operation))));
        prop_assert_eq!(details(&reading.field), details(&field), "{}", text);
    }

    #[test]
    fn the_clean_csv_reads_back_as_the_same_field(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let mut field = random_field(rng);
        for well in &mut field.wells {
            if let (Stock::Fixed(per_day), true) = (well.stock, rng.bool()) {
                let last_pumped = rng.bool().then(|| jiff::civil::date(2026, 3, rng.i8(1..=31)));
                well.stock = Stock::Refilling(Refill { per_day, max_oil: rng.bool().then_some(per_day + per_day), last_pumped });
            }
            well.visit = pick(rng, &[Visit::May, Visit::Must, Visit::Skip]);
            well.max_gap_days = rng.bool().then_some(7);
        }
        let text = String::from_utf8(field_csv::render(&field).unwrap()).unwrap();
        prop_assert_eq!(read_text("", &text).unwrap(), field);
    }

    #[test]
    fn a_damaged_file_gives_an_error_or_a_valid_field(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let mut bytes = in_a_dialect(&random_field(rng), rng);
        for _ in 0..rng.usize(1..20) {
            let at = rng.usize(..bytes.len());
            bytes[at] = if rng.bool() { rng.u8(..) } else { pick(rng, b",;\"\n-.0e:") };
        }
        if let Ok(document) = Document::from_text("", &String::from_utf8_lossy(&bytes)) {
            let reading = Reading::new(&document, None, &Choices::default());
            prop_assert!(reading.error.is_some() || reading.field.validate().is_ok());
        }
    }
}
