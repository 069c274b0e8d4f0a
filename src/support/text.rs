//! Text as people compare it: without letter case and accents.

/// `text` in plain lower-case ASCII: `Poço Nº 3` gives `poco no 3`.
pub fn folded(text: &str) -> String {
    let mut plain = deunicode::deunicode(text);
    plain.make_ascii_lowercase();
    plain
}

/// The runs of letters and digits in `text`, folded: `Óleo (m³/dia)` gives `oleo`, `m3`, `dia`.
pub fn words(text: &str) -> Vec<String> {
    let plain = folded(text);
    let parts = plain.split(|c: char| !c.is_ascii_alphanumeric());
    parts.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Sorts `CAM-9` before `CAM-10`: a run of digits ranks by its length first.
pub fn natural_order(first: &str, second: &str) -> std::cmp::Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run))
    }
    runs(first).cmp(runs(second))
}

/// Only the letters and digits of `text`, folded: the same for `CAM-12` and `cam 12`.
pub fn searchable(text: &str) -> String {
    let mut plain = folded(text);
    plain.retain(|c| c.is_ascii_alphanumeric());
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_accents_are_dropped_and_marks_part_words() {
        assert_eq!(folded("Poço Nº 3"), "poco no 3");
        assert_eq!(words("Óleo (m³/dia)"), ["oleo", "m3", "dia"]);
        assert_eq!(searchable("7-AÇU 12"), "7acu12");
    }
}
