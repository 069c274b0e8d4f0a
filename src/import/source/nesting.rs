//! Refuses nesting that would overflow the stack of a recursive parser.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::{NESTING, SourceError};

/// Also serves well-known text, which nests by the same brackets.
pub fn check_json_nesting(text: &str) -> Result<(), SourceError> {
    let (mut depth, mut in_string, mut is_escaped) = (0_usize, false, false);
    for byte in text.bytes() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' if in_string => is_escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' | b'(' if !in_string => depth += 1,
            b']' | b'}' | b')' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > NESTING {
            return Err(SourceError::TooDeep);
        }
    }
    Ok(())
}

/// Also refuses XML that is not well formed or is cut short.
pub fn check_xml_nesting(text: &str) -> Result<(), SourceError> {
    let mut reader = Reader::from_str(text);
    let mut depth = 0_usize;
    loop {
        match reader.read_event().map_err(SourceError::damaged)? {
            Event::Start(_) if depth == NESTING => return Err(SourceError::TooDeep),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(SourceError::damaged(tr::tr!("it is cut short"))),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deep_nesting_is_refused_but_brackets_in_strings_do_not_count() {
        let brackets = "[".repeat(200_000);
        assert!(matches!(check_json_nesting(&brackets), Err(SourceError::TooDeep)));
        assert!(check_json_nesting(&format!(r#"{{"name": "\"{brackets}"}}"#)).is_ok());
        assert!(matches!(check_xml_nesting(&"<a>".repeat(200_000)), Err(SourceError::TooDeep)));
        assert!(check_xml_nesting(&"<a><b/></a>".repeat(100)).is_ok());
        assert!(matches!(check_xml_nesting("<a><b/>"), Err(SourceError::Damaged(_))));
    }
}
