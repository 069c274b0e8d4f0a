//! A unit's days off as people write them: `sat sun 2026-03-10`.

use jiff::civil::Weekday;
use tr::tr;

use crate::field::Calendar;
use crate::import::plain_table;
use crate::support::text::folded;

/// From Monday, in English, Portuguese and Spanish. The first three letters of each will do.
const WEEKDAYS: [&str; 7] = [
    "monday segunda-feira lunes",
    "tuesday terca-feira martes",
    "wednesday quarta-feira miercoles",
    "thursday quinta-feira jueves",
    "friday sexta-feira viernes",
    "saturday sabado",
    "sunday domingo",
];

/// Weekdays and dates, parted by spaces, commas or semicolons, or one date such as `10 Mar 2026`.
pub fn read_days_off(text: &str) -> Result<Calendar, String> {
    read_list(text).or_else(|cause| {
        let is_in_words = text.split_whitespace().count() == 3 && !text.contains(['-', '/']);
        let date = plain_table::date(text).filter(|_| is_in_words).ok_or(cause)?;
        Ok(Calendar { days_off: [date].into(), ..Calendar::default() })
    })
}

fn read_list(text: &str) -> Result<Calendar, String> {
    let mut calendar = Calendar::default();
    let parts = text.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';'));
    // A spreadsheet writes midnight after a date.
    for part in parts.filter(|part| !matches!(*part, "" | "00:00" | "00:00:00")) {
        let is_one_date = !part.starts_with(char::is_alphabetic);
        match (weekday(part), plain_table::date(part).filter(|_| is_one_date)) {
            (Some(day), _) => calendar.set_working(day, false),
            (None, Some(date)) => calendar.days_off.extend([date]),
            (None, None) => {
                return Err(tr!(
                    "“{part}” is neither a weekday nor a date that can be read in one way only. Write days off as sat sun 2026-03-10.",
                    part
                ));
            }
        }
    }
    Ok(calendar)
}

/// What [`read_days_off`] reads back, in the reader's language.
pub fn write_days_off(calendar: &Calendar) -> String {
    let week = Weekday::Monday.cycle_forward().zip(calendar.working_weekdays);
    let weekdays =
        week.filter(|(_, works)| !works).map(|(day, _)| crate::support::locale::weekday(day));
    weekdays.chain(calendar.days_off.iter().map(ToString::to_string)).collect::<Vec<_>>().join(" ")
}

fn weekday(text: &str) -> Option<Weekday> {
    let text = folded(text.trim_end_matches('.'));
    let is_named =
        |names: &&str| text.len() >= 3 && names.split(' ').any(|it| it.starts_with(&text));
    let mut week = WEEKDAYS.iter().zip(Weekday::Monday.cycle_forward());
    week.find(|(names, _)| is_named(names)).map(|(_, day)| day)
}
