//! A header, or a short cell, as plain words.
//!
//! A list of words is separated by spaces; one that ends in `*` stands for all that start so.

use crate::support::text::words;

/// Letters beyond which a cell is a sentence, not a header.
pub const LONGEST: usize = 120;
const FILLER: &str =
    "de do da del du des of the in em en per por par a o au no nr num n la le el at for para pour";
/// What words such as `CUMOIL` and `coordenadax` are glued from. A longer stem comes first.
const STEMS: &str = "oil oleo petroleo pet cumulative cum acum production prod daily monthly \
    month weekly week annual year day dia mes rate volume vol bbls bbl m3 gas water latitude \
    latitud lat longitude longitud long lon surface surf bhl bh bottom hole shl sh wh nad wgs sad \
    psad sirgas dd decimal dec deg coordenadas coordenada coordinate coord utm well status date \
    last max avg total cut datum este norte easting northing east north x y";
/// Letters of the shortest word that is taken apart.
const GLUED: usize = 5;

pub struct Header(Vec<String>);

impl Header {
    pub fn new(text: &str) -> Self {
        let mut spaced = String::new();
        let mut before = ' ';
        for letter in text.chars().take(LONGEST) {
            if before.is_lowercase() && letter.is_uppercase() {
                spaced.push(' ');
            }
            match letter {
                '%' => spaced.push_str(" pct "),
                '°' | 'º' if !before.is_alphabetic() => spaced.push_str(" deg "),
                _ => spaced.push(letter),
            }
            before = letter;
        }
        // `LaTiTuDe` and `oIL` are single words, whatever their capitals suggest.
        let (split, whole) = (words(&spaced), words(text));
        let is_shredded = split.len() > whole.len() && split.iter().all(|word| word.len() <= 2);
        let found = if is_shredded && !text.contains(['°', 'º', '%']) { whole } else { split };
        Self(
            found
                .into_iter()
                .flat_map(|word| unglued(&word).unwrap_or_else(|| vec![word]))
                .collect(),
        )
    }

    pub fn words(&self) -> &[String] {
        &self.0
    }

    pub fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_in(word, list))
    }

    /// Has words, and all are from these lists.
    pub fn is_only(&self, lists: &[&str]) -> bool {
        lists.iter().any(|list| self.has(list)) && self.besides(lists).next().is_none()
    }

    /// The words that are in none of these lists.
    pub fn besides<'a>(&'a self, lists: &'a [&str]) -> impl Iterator<Item = &'a String> {
        self.0.iter().filter(|word| !is_filler(word) && !lists.iter().any(|list| is_in(word, list)))
    }
}

pub fn is_filler(word: &str) -> bool {
    is_in(word, FILLER)
}

pub fn is_in(word: &str, list: &str) -> bool {
    list.split(' ')
        .any(|known| known.strip_suffix('*').map_or(word == known, |start| word.starts_with(start)))
}

/// The stems and numbers that make up the whole word, if they do.
fn unglued(word: &str) -> Option<Vec<String>> {
    let (mut parts, mut rest) = (Vec::new(), (word.len() >= GLUED).then_some(word)?);
    while !rest.is_empty() {
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        let stem = || STEMS.split(' ').find(|stem| rest.starts_with(stem)).map(str::len);
        let (part, after) = rest.split_at(if digits > 0 { digits } else { stem()? });
        parts.push(part.to_owned());
        rest = after;
    }
    Some(parts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn glued_words_are_taken_apart_only_where_every_part_is_known() {
        for (text, words) in [
            ("CUMOILBBL", "cum oil bbl"),
            ("coordenadax", "coordenada x"),
            ("SurfLatNAD27", "surf lat nad 27"),
            ("lateral", "lateral"),
            ("petrobras", "petrobras"),
        ] {
            assert_eq!(Header::new(text).words().join(" "), words);
        }
    }
}
