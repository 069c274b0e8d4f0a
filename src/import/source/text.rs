//! Bytes to text, in the encodings that people's programs save.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use tr::tr;

use super::SourceError;

/// Bytes looked at to tell the encoding.
const SAMPLE: usize = 64 * 1024;

pub struct Text {
    pub text: String,
    /// The encoding that was assumed, where the bytes leave a doubt.
    pub guessed: Option<&'static str>,
}

/// Decodes UTF-8, UTF-16 or a legacy code page, and drops the byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<Text, SourceError> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let known = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(sample))
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8))
        .or_else(|| declared_in_xml(sample));
    let encoding =
        known.unwrap_or_else(|| if is_mostly_utf8(bytes) { UTF_8 } else { code_page(sample) });
    let (text, _, has_faults) = encoding.decode(bytes);
    // DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    if let Some((before, after)) = text.split_once('\0') {
        let is_stray = before.contains('\n')
            && !after.contains(|c: char| c.is_control() && !c.is_whitespace());
        let line = before.split('\n').count();
        Err(if is_stray {
            SourceError::damaged(tr!("line {line} holds a zero byte", line))
        } else {
            SourceError::NotText
        })
    } else if has_faults && encoding != UTF_8 {
        Err(SourceError::damaged(encoding.name()))
    } else if text.trim().is_empty() {
        Err(SourceError::Empty)
    } else {
        Ok(Text {
            text: text.into(),
            guessed: (known.is_none() || has_faults).then(|| encoding.name()),
        })
    }
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    let is_zero_at = |offset: usize| {
        let zeros = sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
        zeros * 3 > sample.len()
    };
    match (is_zero_at(0), is_zero_at(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// One stray byte must not garble every accent of a UTF-8 file.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut accents, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        accents += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    accents >= 2 * faults
}

fn declared_in_xml(sample: &[u8]) -> Option<&'static Encoding> {
    let declaration = sample.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|found| found.output_encoding() != UTF_8)
}

/// A detector misjudges the few accents of a Western table, so it is asked only where whole
/// words are in another script.
fn code_page(sample: &[u8]) -> &'static Encoding {
    const FOREIGN_WORD: usize = 4;
    if !sample.split(u8::is_ascii).any(|run| run.len() >= FOREIGN_WORD) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "Poço;Óleo (m³)\nEstação;1,5";
        let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            format!("{mark}{text}").encode_utf16().flat_map(order).collect()
        };
        let unicode = [
            format!("\u{feff}{text}").into_bytes(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("", u16::to_le_bytes),
            utf16("", u16::to_be_bytes),
        ];
        for bytes in unicode {
            let decoded = decode(&bytes).unwrap();
            assert_eq!((decoded.text.as_str(), decoded.guessed), (text, None));
        }
        let legacy = decode(&WINDOWS_1252.encode(text).0).unwrap();
        assert_eq!((legacy.text.as_str(), legacy.guessed), (text, Some("windows-1252")));
    }

    #[test]
    fn a_stray_byte_spoils_only_itself_and_is_told() {
        let decoded = decode(&["Poço;Óleo".as_bytes(), b"\xff"].concat()).unwrap();
        assert_eq!((decoded.text.as_str(), decoded.guessed), ("Poço;Óleo\u{fffd}", Some("UTF-8")));
    }

    #[test]
    fn binary_and_blank_files_are_not_text() {
        assert!(matches!(decode(b"\x89PNG\r\n\0\0\0\rIHDR"), Err(SourceError::NotText)));
        assert!(decode(b"id\nA\0B").is_err_and(|error| error.to_string().contains("line 2")));
        assert!(matches!(decode(b"\xef\xbb\xbf \r\n"), Err(SourceError::Empty)));
    }
}
