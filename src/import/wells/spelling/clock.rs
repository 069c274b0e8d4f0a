//! Times of day.

use super::{Duration, duration, small_number};
use crate::field::{Clock, Minutes};

const NOON: u32 = 12 * 60;
const DAY: u32 = 2 * NOON;

/// `07:30`, `7h30`, `7:30 PM`, `0730`, a whole hour, or `01:10 +1` on the next day. `7.30` is
/// refused, as it may be half past or 18 minutes past.
pub fn clock(text: &str) -> Option<Clock> {
    let text = text.to_lowercase();
    let (time, days) = text.split_once('+').unwrap_or((&text, "0"));
    let days = u32::from(days.trim().parse::<u8>().ok()?);
    let time = time.replace("a. m.", "am").replace("p. m.", "pm").replace(".m.", "m");
    let half = [("am", 0), ("pm", NOON)]
        .into_iter()
        .find_map(|(mark, start)| Some((time.trim().strip_suffix(mark)?, start)));
    let time = half.map_or(&*time, |(time, _)| time).trim();
    let minutes = match duration(time)? {
        Duration::Stated(minutes) if time.contains([':', 'h']) => minutes.0.round() as u32,
        Duration::Stated(_) => return None,
        Duration::Bare => match (time.len(), time.parse::<u32>()) {
            (1 | 2, Ok(hour)) => hour * 60,
            (4, Ok(packed)) if packed % 100 < 60 => packed / 100 * 60 + packed % 100,
            // A spreadsheet's share of a day, where the cell has lost its format.
            _ => {
                let minutes = small_number(time).filter(|share| *share < 1.0)? * f64::from(DAY);
                ((minutes - minutes.round()).abs() < 0.1).then_some(minutes.round() as u32)?
            }
        },
    };
    let minutes = match half {
        Some((_, start)) => (60..NOON + 60).contains(&minutes).then(|| minutes % NOON + start)?,
        None => minutes,
    };
    (minutes <= DAY).then(|| Clock(minutes + days * DAY))
}

/// Whether a time written `h:mm` is too long to be a likely duration.
pub fn is_like_clock(text: &str) -> bool {
    const LONG: Minutes = Minutes(300.0);
    text.contains(':') && matches!(duration(text), Some(Duration::Stated(time)) if time >= LONG)
}

/// Both ends in one text: `07:00-12:00`, `7h às 12h`.
pub fn hours(text: &str) -> Option<[Clock; 2]> {
    let marks = ["-", "–", " to ", " a ", " à ", " às ", " as "];
    let (from, until) = marks.into_iter().find_map(|mark| text.split_once(mark))?;
    Some([clock(from)?, clock(until)?]).filter(|_| text.contains([':', 'h', 'm', 'M']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_gives_the_same_time_of_day() {
        for text in ["19:30", "19:30:00", "19h30", "7:30 PM", "7:30 p.m.", "1930", "0,8125"] {
            assert_eq!(clock(text), Some(Clock(1170)), "{text}");
        }
        for (text, minutes) in [("12 am", 0), ("7", 420), ("24:00", 1440), ("01:10 +1", 1510)] {
            assert_eq!(clock(text), Some(Clock(minutes)), "{text}");
        }
        for text in ["7.30", "25:00", "13:00 pm", "45 min", "-1", "480", "7:75", "dawn", ""] {
            assert_eq!(clock(text), None, "{text}");
        }
    }
}
