//! The manual as one page for the browser, which needs no network.

mod files;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use maud::{DOCTYPE, PreEscaped, html};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use self::files::FILES;
use crate::support::atomic_file;

/// Writes the page and its pictures into `folder`, and gives the page's path.
pub fn write(folder: &Path) -> Result<PathBuf, Box<dyn Error>> {
    for (name, bytes) in FILES.iter().filter(|(name, _)| !is_page(name)) {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        atomic_file::replace(&path, bytes)?;
    }
    let path = folder.join("manual.html");
    atomic_file::replace(&path, whole().as_bytes())?;
    Ok(path)
}

fn is_page(name: &str) -> bool {
    name.ends_with(".md")
}

fn whole() -> String {
    let pages = FILES.iter().filter(|(name, _)| is_page(name));
    let pages: Vec<Page> =
        pages.map(|(name, text)| Page::of(name, &String::from_utf8_lossy(text))).collect();
    let title = concat!("morplan ", env!("CARGO_PKG_VERSION"));
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width";
                title { (title) }
                style { (PreEscaped(include_str!("manual.css"))) }
            }
            body {
                nav {
                    h3 { (title) }
                    @for page in &pages { a href={ "#" (page.name) } { (page.title) } }
                }
                main {
                    @for page in &pages { section id=(page.name) { (PreEscaped(&page.html)) } }
                }
            }
        }
    };
    page.into_string()
}

struct Page {
    name: &'static str,
    title: String,
    html: String,
}

impl Page {
    fn of(name: &'static str, markdown: &str) -> Self {
        let mut events: Vec<Event<'_>> =
            Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
        let mut title = None;
        for at in 0..events.len() {
            match &mut events[at..] {
                [Event::Start(Tag::Heading { id, .. }), rest @ ..] => {
                    let words = heading(rest);
                    *id = Some(format!("{name}/{}", slug(&words)).into());
                    title.get_or_insert(words);
                }
                [Event::Start(Tag::Link { dest_url, .. }), ..] => match target(name, dest_url) {
                    Some(target) => *dest_url = target.into(),
                    // An anchor with no address reads as text.
                    None => events[at] = Event::InlineHtml("<a style=\"color: inherit\">".into()),
                },
                _ => {}
            }
        }
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events.into_iter());
        Self { name, title: title.unwrap_or_else(|| name.into()), html }
    }
}

/// The text up to the end of the heading that has just begun.
fn heading(events: &[Event<'_>]) -> String {
    let own = events.iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    own.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(&**text),
        _ => None,
    })
    .collect()
}

/// As code hosts make it, so that one link serves there and here.
fn slug(heading: &str) -> String {
    let is_dropped = |letter: char| !letter.is_alphanumeric() && !" -_".contains(letter);
    heading.to_lowercase().replace(is_dropped, "").replace(' ', "-")
}

/// Where a link on `page` leads once all pages are one. Files outside `docs/` are not built in.
fn target(page: &str, link: &str) -> Option<String> {
    let (file, part) = link.split_once('#').unwrap_or((link, ""));
    let file = if file.is_empty() { page } else { file };
    match part {
        _ if link.starts_with("../") => None,
        _ if link.contains("://") || !is_page(file) => Some(link.into()),
        "" => Some(format!("#{file}")),
        _ => Some(format!("#{file}/{part}")),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn files_under(folder: &Path) -> BTreeSet<PathBuf> {
        let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        paths
            .flat_map(|path| if path.is_dir() { files_under(&path) } else { [path].into() })
            .collect()
    }

    #[test]
    fn every_file_of_the_docs_is_built_in() {
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
        let listed = FILES.iter().map(|(name, _)| docs.join(name)).collect();
        let missing = &files_under(&docs) - &listed;
        assert!(missing.is_empty(), "list these in src/app/manual/files.rs: {missing:?}");
    }

    #[test]
    fn every_link_and_picture_of_the_written_manual_resolves_with_no_network() {
        let folder = tempfile::tempdir().unwrap();
        let page = fs::read_to_string(write(folder.path()).unwrap()).unwrap();
        let values = |attribute: &'static str| {
            page.split(attribute).skip(1).map(|rest| rest.split('"').next().unwrap())
        };
        let ids: BTreeSet<&str> = values(" id=\"").collect();
        let own_links = values(" href=\"").filter(|link| !link.contains("://"));
        let resolves = |link: &&str| match link.strip_prefix('#') {
            Some(id) => ids.contains(id),
            None => folder.path().join(link).is_file(),
        };
        let (found, broken): (Vec<_>, Vec<_>) =
            own_links.chain(values(" src=\"")).partition(resolves);
        assert!(broken.is_empty() && found.len() > FILES.len(), "{broken:?}");
    }

    #[test]
    fn links_lead_within_the_one_page_and_those_that_leave_the_docs_become_text() {
        let text = "# A *day*, `--even`\n[1](#b) [2](c.md) [3](c.md#d) [4](../E.md) [5](https://f.example/g.md)";
        let page = Page::of("a.md", text);
        assert_eq!(page.title, "A day, --even");
        let links = ["#a.md/b", "#c.md", "#c.md/d", "https://f.example/g.md"];
        assert!(links.iter().all(|link| page.html.contains(&format!("href=\"{link}\""))));
        assert!(page.html.contains("id=\"a.md/a-day---even\"") && !page.html.contains("E.md"));
    }
}
