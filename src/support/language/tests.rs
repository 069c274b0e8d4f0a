use std::collections::BTreeSet;
use std::path::Path;

use tr::Translator;

use super::*;

/// What one `tr!` asks for.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Message {
    context: Option<String>,
    text: String,
    plural: Option<String>,
}

/// Reads the string literal that `source` starts with, and moves past it.
fn literal(source: &mut &str) -> String {
    let mut reader = serde_json::Deserializer::from_str(source).into_iter::<String>();
    let text = reader.next().and_then(Result::ok);
    let text = text.unwrap_or_else(|| panic!("tr! takes one plain literal: {source:.80}"));
    *source = source[reader.byte_offset()..].trim_start();
    text
}

fn message(mut source: &str) -> Message {
    let (mut context, mut text) = (None, literal(&mut source));
    if let Some(mut rest) = source.strip_prefix("=>").map(str::trim_start) {
        context = Some(std::mem::replace(&mut text, literal(&mut rest)));
        source = rest;
    }
    Message {
        context,
        text,
        plural: source.strip_prefix('|').map(|rest| literal(&mut rest.trim_start())),
    }
}

fn messages_under(path: &Path) -> BTreeSet<Message> {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .flat_map(|entry| messages_under(&entry.unwrap().path()))
            .collect();
    }
    let source = std::fs::read_to_string(path).unwrap_or_default();
    let calls = source.match_indices(concat!("tr", "!("));
    let own =
        calls.filter(|&(at, _)| !source[..at].ends_with(|before: char| before.is_alphanumeric()));
    own.map(|(at, call)| message(source[at + call.len()..].trim_start())).collect()
}

fn messages() -> BTreeSet<Message> {
    messages_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))
}

fn placeholders(text: &str) -> BTreeSet<&str> {
    text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0)).collect()
}

#[test]
fn every_message_has_its_portuguese_with_the_same_placeholders() {
    let catalogue = portuguese();
    let is_translated = |message: &Message| {
        let context = message.context.as_deref();
        // The translator hands back the very string that it was given when it has no entry.
        let fits = |english: &str, found: &str| {
            !std::ptr::eq(english, found)
                && !found.is_empty()
                && placeholders(english) == placeholders(found)
        };
        match &message.plural {
            None => fits(&message.text, &catalogue.translate(&message.text, context)),
            Some(plural) => {
                [(1, &message.text), (2, plural)].into_iter().all(|(count, english)| {
                    fits(english, &catalogue.ntranslate(count, &message.text, plural, context))
                })
            }
        }
    };
    let missing: Vec<Message> =
        messages().into_iter().filter(|message| !is_translated(message)).collect();
    assert!(missing.is_empty(), "add these to assets/locales/pt_BR: {missing:#?}");
}

#[test]
fn the_catalogue_holds_no_message_that_is_gone() {
    let used: BTreeSet<String> = messages().into_iter().map(|message| message.text).collect();
    let listed = PORTUGUESE.lines().filter_map(|line| line.strip_prefix("msgid "));
    let gone: Vec<String> = listed
        .map(|mut line| literal(&mut line))
        .filter(|text| !text.is_empty() && !used.contains(text))
        .collect();
    assert_eq!(gone, [""; 0]);
}

#[test]
fn any_portuguese_locale_gets_portuguese_and_the_rest_english() {
    let languages = ["pt-BR", "pt_PT", "pt", "en-GB", "ptx", ""].map(Language::of_locale);
    assert_eq!(languages[..3], [Language::Portuguese; 3]);
    assert_eq!(languages[3..], [Language::English; 3]);
}
