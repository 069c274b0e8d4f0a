//! Well names: read as text, compared loosely, and made unique.

use std::collections::{HashMap, HashSet};

use crate::support::text::words;

/// A name without the guards that keep it text in a spreadsheet: `'=1+1` and `="007"`.
pub fn unguarded(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(rest) if rest.starts_with(['=', '+', '-', '@']) => rest,
        _ => cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell),
    }
}

/// The same for `7-CAM-288-RN` and `7cam 0288  RN`, but not for `1-23` and `12-3`.
pub fn key(name: &str) -> String {
    /// Digits of a registry number, such as an API number, whose dashes mean nothing.
    const REGISTRY_DIGITS: usize = 9;
    let mut parts = words(name);
    let whole = parts.concat();
    if whole.len() >= REGISTRY_DIGITS && whole.bytes().all(|byte| byte.is_ascii_digit()) {
        parts = vec![whole];
    }
    let mut key = String::new();
    let runs = parts
        .iter()
        .flat_map(|part| part.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()));
    for run in runs {
        let zeros = run.iter().take_while(|&&byte| byte == b'0').count();
        key.extend(run[zeros..].iter().copied().map(char::from));
        if run[0].is_ascii_digit() {
            key.push('.');
        }
    }
    key
}

/// Hands out names, the second `A` as `A (2)`.
pub struct Unique {
    /// Every name that will be asked for, so that a made name takes none of them.
    reserved: HashSet<String>,
    counts: HashMap<String, usize>,
}

impl Unique {
    pub fn among<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        Self { reserved: names.map(String::from).collect(), counts: HashMap::new() }
    }

    pub fn take(&mut self, name: &str) -> String {
        let count = self.counts.entry(name.into()).or_default();
        *count += 1;
        if *count == 1 {
            return name.into();
        }
        while self.reserved.contains(&format!("{name} ({count})")) {
            *count += 1;
        }
        format!("{name} ({count})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_ignore_spacing_dashes_and_leading_zeros_but_not_digits() {
        for (a, b) in
            [("7-ABC-288D-RN", "7abc 0288DRN"), ("05-123-04567", "512304567"), ("Açu 1", "ACU#01")]
        {
            assert_eq!(key(a), key(b));
        }
        for (a, b) in [("A-1-23", "A-12-3"), ("A-10", "A-1"), ("A-0", "A")] {
            assert_ne!(key(a), key(b));
        }
    }

    #[test]
    fn a_made_name_never_takes_one_that_the_file_has() {
        let names = ["A", "A", "A (2)", "A"];
        let mut unique = Unique::among(names.into_iter());
        assert_eq!(names.map(|name| unique.take(name)), ["A", "A (3)", "A (2)", "A (4)"]);
    }
}
