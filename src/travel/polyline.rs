//! Lines as short text: the encoded polyline format, at 7 decimals of a degree or 3 of a metre.

use crate::field::Position;

const CHUNK_BITS: u32 = 5;
const MORE_FOLLOWS: u64 = 1 << CHUNK_BITS;
const FIRST_CHARACTER: u8 = b'?';

/// A position in whole steps of about a centimetre or less, in its written order.
pub type GridPoint = [i64; 2];

fn steps_per_unit(on_globe: bool) -> f64 {
    if on_globe { 1e7 } else { 1e3 }
}

pub fn to_grid(position: Position) -> GridPoint {
    let steps = steps_per_unit(position.is_on_globe());
    position.written().map(|value| (value * steps).round() as i64)
}

fn from_grid(point: GridPoint, on_globe: bool) -> Position {
    Position::from_written(on_globe, point.map(|value| value as f64 / steps_per_unit(on_globe)))
}

/// The nearest position that is saved without loss.
pub fn rounded(position: Position) -> Position {
    from_grid(to_grid(position), position.is_on_globe())
}

pub fn encode(points: &[Position]) -> String {
    let (mut text, mut last) = (String::new(), [0; 2]);
    for point in points.iter().copied().map(to_grid) {
        for step in [point[0] - last[0], point[1] - last[1]] {
            let mut bits = ((step << 1) ^ (step >> 63)) as u64;
            while bits >= MORE_FOLLOWS {
                text.push(char::from(
                    FIRST_CHARACTER + (MORE_FOLLOWS | (bits % MORE_FOLLOWS)) as u8,
                ));
                bits >>= CHUNK_BITS;
            }
            text.push(char::from(FIRST_CHARACTER + bits as u8));
        }
        last = point;
    }
    text
}

/// `None` if the text is not a whole line.
pub fn decode(text: &str, on_globe: bool) -> Option<Vec<Position>> {
    let (mut bytes, mut points, mut at) = (text.bytes(), Vec::new(), [0_i64; 2]);
    while bytes.len() > 0 {
        for value in &mut at {
            *value = value.checked_add(next_step(&mut bytes)?)?;
        }
        points.push(from_grid(at, on_globe));
    }
    Some(points)
}

fn next_step(bytes: &mut impl Iterator<Item = u8>) -> Option<i64> {
    let mut bits = 0;
    for shift in (0..u64::BITS - CHUNK_BITS).step_by(CHUNK_BITS as usize) {
        let chunk = u64::from(bytes.next()?.checked_sub(FIRST_CHARACTER)?);
        bits |= (chunk % MORE_FOLLOWS) << shift;
        match chunk / MORE_FOLLOWS {
            0 => return Some((bits >> 1) as i64 ^ -((bits & 1) as i64)),
            1 => {}
            _ => return None,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounded_lines_come_back_exactly_and_broken_text_is_refused() {
        for (on_globe, far) in [(true, [-89.123_456_789, 179.999_999_9]), (false, [1e9, -1e9])] {
            let line = [[0.0, 0.0], far, [-5.1, -37.2]]
                .map(|point| rounded(Position::from_written(on_globe, point)));
            assert_eq!(decode(&encode(&line), on_globe).unwrap(), line);
        }
        for broken in ["?", "_", "? ", "é?", &"~".repeat(40)] {
            assert_eq!(decode(broken, true), None, "{broken}");
        }
    }
}
