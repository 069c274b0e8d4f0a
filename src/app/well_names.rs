//! Wells by what is typed of their names.

use tr::tr;

use crate::field::Field;
use crate::support::text::searchable;

const MOST_MATCHES: usize = 8;

/// Indices of the wells whose names hold `typed`, the shortest first.
pub fn matches(field: &Field, typed: &str) -> Vec<usize> {
    let wanted = searchable(typed);
    let mut found: Vec<usize> = (0..field.wells.len())
        .filter(|&index| !wanted.is_empty() && searchable(&field.wells[index].id).contains(&wanted))
        .collect();
    found.sort_by_key(|&index| field.wells[index].id.len());
    found.truncate(MOST_MATCHES);
    found
}

/// The index of the well with this name, or of the only one whose name holds it.
pub fn well_named(field: &Field, typed: &str) -> Result<usize, String> {
    let name = |index: usize| field.wells[index].id.as_str();
    let found = matches(field, typed);
    let whole = found.iter().filter(|&&index| searchable(name(index)) == searchable(typed));
    match (whole.min_by_key(|&&index| name(index) != typed), &found[..]) {
        (Some(&index), _) | (None, &[index]) => Ok(index),
        (None, []) => Err(tr!("No well has that name.")),
        (None, several) => {
            let wells = several.iter().map(|&index| name(index)).collect::<Vec<_>>().join(", ");
            Err(tr!("Several wells fit: {wells}. Type more of the name.", wells))
        }
    }
}
