//! The attributes that ArcGIS and others write into a placemark's description, as HTML.

use super::xml::unescaped;

/// Letters of the longest name in a line such as `Oil: 2.5`.
const LONGEST_NAME: usize = 40;

/// Names and values: from a table of two columns or two rows, or from lines that all are
/// `name: value` or `name = value`. None where the description is only prose.
pub fn attributes(html: &str) -> Vec<(String, String)> {
    let Page { rows, lines } = Page::of(html);
    if let [names, values] = &rows[..]
        && names.len() > 2
        && names.len() == values.len()
    {
        return names.iter().cloned().zip(values.iter().cloned()).collect();
    }
    let in_table = rows.iter().filter_map(|row| match &row[..] {
        [name, value] => pair(name.trim_end_matches(':'), value),
        _ => None,
    });
    let in_table: Vec<_> = in_table.collect();
    if !in_table.is_empty() {
        return in_table;
    }
    let in_line = |line: &str| {
        let (name, value) = line.split_once([':', '='])?;
        pair(name, value).filter(|_| name.len() <= LONGEST_NAME && !value.starts_with("//"))
    };
    let filled = lines.lines().filter(|line| !line.trim().is_empty());
    filled.map(in_line).collect::<Option<_>>().unwrap_or_default()
}

fn pair(name: &str, value: &str) -> Option<(String, String)> {
    name.contains(char::is_alphabetic).then(|| (name.trim().into(), value.trim().into()))
}

#[derive(Default)]
struct Page {
    /// The cells of the innermost tables.
    rows: Vec<Vec<String>>,
    /// All the text, with a line for each paragraph or break.
    lines: String,
}

impl Page {
    fn of(html: &str) -> Self {
        let mut page = Self::default();
        let mut parts = html.split('<');
        page.lines = unescaped(parts.next().unwrap_or_default());
        let mut is_in_cell = false;
        for part in parts {
            let (tag, text) = part.split_once('>').unwrap_or(("", part));
            let name = tag.split_whitespace().next().unwrap_or_default().trim_end_matches('/');
            let mut text = unescaped(text);
            match name.to_ascii_lowercase().as_str() {
                "tr" => page.rows.push(Vec::new()),
                "td" | "th" => {
                    is_in_cell = true;
                    page.rows.last_mut().into_iter().for_each(|row| row.push(String::new()));
                }
                "/td" | "/th" | "/tr" | "table" => is_in_cell = false,
                "br" | "p" | "/p" | "div" | "li" => page.lines.push('\n'),
                "script" | "style" => text.clear(),
                // ArcGIS's word for an empty cell, once it has lost its escapes.
                "null" => text.insert_str(0, "null"),
                _ => {}
            }
            if is_in_cell && let Some(cell) = page.rows.last_mut().and_then(|row| row.last_mut()) {
                *cell += &text;
            }
            page.lines += &text;
        }
        page
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tables_and_lines_give_attributes_and_prose_gives_none() {
        for html in [
            "<table><tr><td>A</td></tr><tr><td><table><TR bgcolor='#eee'><TH>Oil</TH><TD><b>2</b></TD></TR><tr><td>Lease:</td><td>B&amp;C</td></tr></table></td></tr></table>",
            "<b>Oil</b> = 2<br/>Lease: B&C<br>",
        ] {
            let pairs = [("Oil", "2"), ("Lease", "B&C")].map(|(a, b)| (a.into(), b.into()));
            assert_eq!(attributes(html), pairs, "{html}");
        }
        assert_eq!(attributes("Past the gate<br>Oil: ask Ana"), []);
    }
}
