//! Lists of wells, or of what is wrong with them, that are too long to read whole.

use tr::tr;

use crate::support::locale;

/// `A, B, C and 12 more`.
pub fn first_of(
    items: impl ExactSizeIterator<Item = impl AsRef<str>>,
    most: usize,
    separator: &str,
) -> String {
    let more = items.len().saturating_sub(most);
    let first: Vec<String> = items.take(most).map(|item| item.as_ref().into()).collect();
    let list = first.join(separator);
    if more == 0 { list } else { tr!("{list} and {more} more", list, more = locale::count(more)) }
}
