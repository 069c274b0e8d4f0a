//! XML as small trees, one feature at a time. Elements that nobody asks for cannot refuse a file.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use tr::tr;

use crate::import::source::{NESTING, SourceError, XML_ELEMENTS};

/// Elements that hold prose, which people fill with HTML that is not well formed.
const PROSE: [&str; 5] = ["description", "Snippet", "snippet", "desc", "text"];

#[derive(Default)]
pub struct Element {
    /// Without its namespace.
    pub name: String,
    pub children: Vec<Element>,
    text: String,
    attributes: Vec<(String, String)>,
    /// The elements in it, at any depth.
    size: usize,
}

impl Element {
    fn new(tag: &BytesStart) -> Self {
        let mut all = tag.html_attributes();
        let attributes = all.with_checks(false).map_while(Result::ok);
        Self {
            name: tag.local_name().as_ref().into(),
            attributes: attributes
                .map(|found| (found.key.local_name().as_ref().into(), unescaped(&found.value)))
                .collect(),
            ..Self::default()
        }
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Of the first child with that name; empty if there is none.
    pub fn text_of<'a>(&'a self, name: &'a str) -> &'a str {
        self.named(name).next().map_or("", Self::text)
    }

    /// Lets go of its children.
    pub fn bare(self) -> Self {
        Self { children: Vec::new(), size: 0, ..self }
    }
}

/// The name of the outermost element, which tells the format: `kml`, `gpx`, `osm`.
pub fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Hands `closed` each element as it ends, with those still open around it. What `closed` gives
/// back stays as a child of its parent.
pub fn read<E: From<SourceError>>(
    text: &str,
    mut closed: impl FnMut(Element, &[Element]) -> Result<Option<Element>, E>,
) -> Result<(), E> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends) = (false, true);
    (config.expand_empty_elements, config.allow_dangling_amp) = (true, true);
    let mut open: Vec<Element> = Vec::new();
    loop {
        let mut more = String::new();
        let mut ended = None;
        match reader.read_event().map_err(SourceError::damaged)? {
            Event::Start(_) if open.len() == NESTING => return Err(SourceError::TooDeep.into()),
            Event::Start(tag) if PROSE.contains(&tag.local_name().as_ref()) => {
                let span = reader.read_to_end(tag.name()).map_err(SourceError::damaged)?;
                let raw = text.get(span.start as usize..span.end as usize).unwrap_or_default();
                ended = Some(Element { text: prose(raw), ..Element::new(&tag) });
            }
            Event::Start(tag) => open.push(Element::new(&tag)),
            Event::End(tag) => {
                ended = open.pop().filter(|last| last.name == tag.local_name().as_ref());
                if ended.is_none() {
                    let name = tag.local_name().as_ref().to_owned();
                    return Err(SourceError::damaged(tr!("</{name}> is out of place", name)).into());
                }
            }
            Event::Text(part) => more = part.to_string(),
            Event::CData(part) => more = part.to_string(),
            Event::GeneralRef(name) => more = unescaped(&format!("&{};", &*name)),
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(SourceError::damaged(tr!("it is cut short")).into()),
            _ => {}
        }
        let kept = ended.map(|element| closed(element, &open)).transpose()?.flatten();
        let Some(parent) = open.last_mut() else { continue };
        if !(parent.text.is_empty() && more.trim().is_empty()) {
            parent.text += &more;
        }
        if let Some(child) = kept {
            parent.size += child.size + 1;
            parent.children.push(child);
            if open.iter().map(|element| element.size).sum::<usize>() > XML_ELEMENTS {
                return Err(SourceError::TooManyCells.into());
            }
        }
    }
}

/// The HTML in an element, whether it is written as CDATA, escaped or as it is.
fn prose(raw: &str) -> String {
    let mut parts = raw.split("<![CDATA[");
    let mut html = unescaped(parts.next().unwrap_or_default());
    for part in parts {
        let (inside, after) = part.split_once("]]>").unwrap_or((part, ""));
        html += inside;
        html += &unescaped(after);
    }
    html
}

/// An entity that is not known stays as it is written.
pub fn unescaped(text: &str) -> String {
    const LONGEST_ENTITY: usize = 10;
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let entity = part.split_once(';').filter(|(name, _)| name.len() <= LONGEST_ENTITY);
        let known = entity.and_then(|(name, rest)| match name {
            "nbsp" => Some(format!(" {rest}")),
            "sup3" => Some(format!("³{rest}")),
            _ => Some(quick_xml::escape::unescape(&format!("&{name};")).ok()?.into_owned() + rest),
        });
        plain += &known.unwrap_or_else(|| format!("&{part}"));
    }
    plain
}
