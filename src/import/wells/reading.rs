//! From tables and choices to a field.

use tr::tr;

use super::detail_column::OPERATION_TIMES;
use super::details::Details;
use super::document::Content;
use super::newer::Known;
use super::report::Report;
use super::role::Slot;
use super::{
    Choices, Document, MappedTable, Note, Problem, ReadError, Setting, Update, assemble, checks,
    depot, entries,
};
use crate::field::{Field, Fleet, Oil, Stock};

/// What was understood of a file, as far as it got.
#[derive(Debug, Default)]
pub struct Reading {
    /// Whole only if there is no error; otherwise it serves a preview.
    pub field: Field,
    /// For a file that is read as newer values. `field` then only shows its places.
    pub update: Option<Update>,
    /// A benchmark instance's own.
    pub fleet: Option<Fleet>,
    /// The file, then the joined file. A benchmark instance has none.
    pub sides: Vec<MappedTable>,
    /// Warnings first.
    pub notes: Vec<Note>,
    pub error: Option<ReadError>,
}

impl Reading {
    /// `document` says which wells there are; `joined` adds the positions or the oil that it lacks.
    pub fn new(document: &Document, joined: Option<&Document>, choices: &Choices) -> Self {
        Self::of(document, joined, None, choices)
    }

    /// The same as newer values for `known`, if it is given: wells are matched by name, and need
    /// no positions.
    pub fn of(
        document: &Document,
        joined: Option<&Document>,
        known: Option<&Field>,
        choices: &Choices,
    ) -> Self {
        let known = known.map(Known::new);
        let mut reading = Self::default();
        let mut report = Report::default();
        report.notes.extend(
            [Some(document), joined].into_iter().flatten().flat_map(|file| file.notes.clone()),
        );
        reading.error = reading.read(document, joined, known.as_ref(), choices, &mut report).err();
        reading.field.name.clone_from(&document.field_name);
        reading.notes = report.notes;
        reading.notes.sort_by_key(|note| !note.is_warning);
        reading
    }

    /// The field with its own fleet or the default one, unless there is an error.
    pub fn finish(self) -> Result<(Field, Fleet), ReadError> {
        self.error.map_or(Ok((self.field, self.fleet.unwrap_or_default())), Err)
    }

    fn read(
        &mut self,
        document: &Document,
        joined: Option<&Document>,
        known: Option<&Known>,
        choices: &Choices,
        report: &mut Report,
    ) -> Result<(), ReadError> {
        let named = |problem: Problem| problem.in_file(&document.file);
        if let Content::Instance(field, fleet) = &document.content {
            if known.is_some() {
                return Err(named(Problem::UnknownFormat));
            }
            (self.field, self.fleet) = (Field::clone(field), Some(fleet.clone()));
            return apply_defaults(&mut self.field, choices, report).map_err(named);
        }
        for (file, sheet) in [(Some(document), &choices.sheet), (joined, &choices.joined_sheet)] {
            let Some(file) = file else { continue };
            let side = MappedTable::new(file, sheet.as_deref(), self.sides.first(), choices);
            self.sides.push(side.map_err(|problem| problem.in_file(&file.file))?);
        }
        check_headers(&self.sides, choices).map_err(named)?;
        for side in &mut self.sides {
            known.inspect(|known| known.suit(side));
            side.settle_periods(choices).map_err(|problem| problem.in_file(&side.file))?;
        }
        let placed = share_roles(&mut self.sides, report);
        for side in &mut self.sides {
            side.describe(report);
            side.filter(choices, report).map_err(|problem| problem.in_file(&side.file))?;
            side.drop_other_rows(choices, report);
            side.doubt(report).map_err(|problem| problem.in_file(&side.file))?;
        }
        if !self.sides.iter().any(MappedTable::has_stock)
            && choices.oil.is_none()
            && known.is_none()
        {
            self.sides.iter().for_each(|side| side.offer_volumes(report));
        }
        let (entries, details) = entries::read(&self.sides, placed, known, choices, report)?;
        if let Some(known) = known {
            check_defaults(choices).map_err(named)?;
            let (update, shown) =
                known.update(&self.sides, entries, choices, report).map_err(named)?;
            (self.update, self.field) = (Some(update), shown);
            settle_faults(choices, report).map_err(named)?;
            checks::positions(&self.field, report);
            checks::wells(&self.field, report);
            return Ok(());
        }
        self.field = assemble::build(&self.sides, &entries, details.unit, choices, report);
        details.describe(&self.field.wells, report);
        settle_faults(choices, report).map_err(named)?;
        if self.field.wells.is_empty() {
            return Err(named(Problem::NoWells));
        }
        apply_defaults(&mut self.field, choices, report).map_err(named)?;
        checks::positions(&self.field, report);
        checks::wells(&self.field, report);
        checks::whole_field(&self.field, report);
        self.field.validate().map_err(|error| named(error.into()))
    }
}

/// Gives a field that is already read the depot, operation time and oil of `choices`.
pub fn amend(field: &mut Field, choices: &Choices) -> Result<Vec<Note>, Problem> {
    let mut report = Report::default();
    apply_defaults(field, choices, &mut report)?;
    if choices.depot.is_some() {
        checks::positions(field, &mut report);
    }
    Ok(report.notes)
}

fn apply_defaults(
    field: &mut Field,
    choices: &Choices,
    report: &mut Report,
) -> Result<(), Problem> {
    if let Some(text) = &choices.depot {
        depot::place(field, text, report)?;
    }
    check_defaults(choices)?;
    if let Some(operation) = choices.operation {
        field.fill_operation(operation);
    }
    if let Some(oil) = choices.oil.and_then(Oil::new) {
        for well in field.wells.iter_mut().filter(|well| well.stock == Stock::Unknown) {
            well.stock = Stock::Fixed(oil);
        }
    }
    Ok(())
}

fn check_defaults(choices: &Choices) -> Result<(), Problem> {
    match (choices.operation, choices.oil) {
        (Some(time), _) if !OPERATION_TIMES.contains(&time) => Err(Problem::Operation(time.0)),
        (_, Some(amount)) if Oil::new(amount).is_none() => Err(Problem::Oil(amount)),
        _ => Ok(()),
    }
}

fn check_headers(sides: &[MappedTable], choices: &Choices) -> Result<(), Problem> {
    let filtered = choices.filters.iter().map(|filter| &filter.header);
    let mut named = choices.columns.iter().map(|(header, _)| header).chain(filtered);
    match named.find(|header| sides.iter().all(|side| side.table.column(header).is_none())) {
        Some(header) => {
            let headers = sides.iter().flat_map(|side| side.table.headers.clone()).collect();
            Err(Problem::NoSuchColumn { header: header.clone(), headers })
        }
        None => Ok(()),
    }
}

/// Returns the file that gives the positions. Where both files fill a slot, the user's choice
/// counts, else the other file: it was joined for what it adds.
fn share_roles(sides: &mut [MappedTable], report: &mut Report) -> usize {
    let placed = sides.iter().position(MappedTable::has_places).unwrap_or(0);
    if sides.len() < 2 {
        return placed;
    }
    let other = 1 - placed;
    if sides[placed].has_places() {
        sides[other].clear(Slot::is_place);
    }
    let singles =
        Details::SLOTS.iter().filter(|slot| !Slot::STOCK.contains(slot)).map(std::slice::from_ref);
    for slots in singles.chain([&Slot::STOCK[..]]) {
        let is_overruled = sides[placed].has_chosen(slots) && !sides[other].has_chosen(slots);
        if slots.iter().any(|&slot| sides[other].has(slot)) {
            let (unread, read) = if is_overruled { (other, placed) } else { (placed, other) };
            for column in slots.iter().filter_map(|&slot| sides[unread].column(slot)) {
                report.say(
                    Note::warning(tr!(
                        "“{column}” of {file} was not read: those values come from {other} alone.",
                        column = column.header(),
                        file = sides[unread].file,
                        other = sides[read].file
                    ))
                    .set_by(Setting::Columns),
                );
            }
            sides[unread].clear(|slot| slots.contains(&slot));
        }
    }
    placed
}

fn settle_faults(choices: &Choices, report: &mut Report) -> Result<(), Problem> {
    let faults = std::mem::take(&mut report.faults);
    if !faults.is_empty() && !choices.skip_bad_rows {
        return Err(Problem::BadRows(faults));
    }
    let mut rows: Vec<String> = faults
        .iter()
        .map(|fault| tr!("row {row} of {file}", row = fault.row, file = fault.file))
        .collect();
    rows.dedup();
    report.list(rows, |count| {
        Note::warning(tr!("{n} row cannot be read and was left out:"
            | "{n} rows cannot be read and were left out:" % count))
    });
    Ok(())
}
