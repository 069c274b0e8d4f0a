//! Routes and a summary as an Excel workbook, with empty cells for what the crews report.

use rust_xlsxwriter::{DataValidation, Format, FormatBorder, Workbook, Worksheet, XlsxError};

use super::rows::{self, Cell};
use super::{ExportError, Subject, itinerary, text};
use crate::day::DayPlan;
use crate::field::Field;

const HEADER_COLOUR: u32 = 0xe4e6e9;
const TO_FILL_COLOUR: u32 = 0xfff8d6;
/// In letters.
const COLUMN_WIDTHS: [usize; 2] = [7, 45];

pub fn render(subject: Subject<'_>, field: &Field) -> Result<Vec<u8>, ExportError> {
    let mut book = Workbook::new();
    routes(book.add_worksheet(), subject, field).map_err(ExportError::encoding)?;
    summary(book.add_worksheet(), subject, field).map_err(ExportError::encoding)?;
    book.save_to_buffer().map_err(ExportError::encoding)
}

/// The CSV's columns, with those that a crew reads and fills in first.
fn routes(sheet: &mut Worksheet, subject: Subject<'_>, field: &Field) -> Result<(), XlsxError> {
    let unit = field.oil_unit.key();
    let header = rows::header(subject, field);
    let known: Vec<&str> = header.split(',').collect();
    let first = format!(
        "plan,date,unit,unit_name,order,well,kind,start,departure,latest_start,oil_{unit},\
         pumped,real_oil_{unit},real_min"
    );
    let first = first.split(',').filter(|name| *name != "plan" || known.contains(name));
    let mut names: Vec<&str> = first.collect();
    let shown = names.len();
    let others: Vec<&str> = known.iter().copied().filter(|name| !names.contains(name)).collect();
    names.extend(others);
    let cell = |row: &[Cell], name: &str| {
        known.iter().position(|&other| other == name).map_or(Cell::Empty, |at| row[at].clone())
    };
    let all = rows::routes(subject);
    let ordered = all.iter().map(|row| names.iter().map(|name| cell(row, name)).collect());
    fill(sheet.set_name("Routes")?, &names, &ordered.collect::<Vec<_>>())?;

    let pumped = shown as u16 - 3;
    let to_fill = Format::new().set_background_color(TO_FILL_COLOUR).set_border(FormatBorder::Thin);
    for (_, row) in all.iter().zip(1..).filter(|(row, _)| cell(row, "kind") == Cell::text("well")) {
        for column in pumped..pumped + 3 {
            sheet.write_blank(row, column, &to_fill)?;
        }
    }
    let yes_or_no = DataValidation::new().allow_list_strings(&["yes", "no"])?;
    sheet.add_data_validation(1, pumped, all.len().max(1) as u32, pumped, &yes_or_no)?;
    Ok(())
}

/// A row for each unit that works, and one for each plan's total.
fn summary(sheet: &mut Worksheet, subject: Subject<'_>, field: &Field) -> Result<(), XlsxError> {
    let header = format!(
        "plan,date,unit,unit_name,depot,start,back,stops,oil_{},km,total_min,drive_min,\
         operation_min,wait_min,unload_min,break_min,overtime_min,verdict",
        field.oil_unit.key()
    );
    let mut rows = Vec::new();
    for (index, plan) in subject.plans().iter().enumerate() {
        let lead = [Cell::count(index + 1), Cell::text(plan.scenario.date.to_string())];
        let units = itinerary::working(plan).map(|(unit, _)| unit_cells(plan, unit));
        rows.extend(units.chain([total_cells(plan)]).map(|cells| [&lead[..], &cells].concat()));
    }
    fill(sheet.set_name("Summary")?, &header.split(',').collect::<Vec<_>>(), &rows)
}

fn unit_cells(plan: &DayPlan, unit: usize) -> Vec<Cell> {
    let route = &plan.schedule.routes[unit];
    let mut cells = vec![
        Cell::count(unit + 1),
        Cell::text(plan.scenario.unit_name(unit)),
        Cell::text(plan.scenario.place(route.depot).0),
        Cell::text(route.clock(Default::default())),
        Cell::text(route.clock(route.home())),
        Cell::count(route.stops.len()),
        Cell::oil(route.oil()),
        Cell::km(route.length()),
    ];
    let [working, other] = [
        [route.total(), route.driving(), route.pumping()],
        [route.waiting(), route.unloading(), route.resting()],
    ];
    cells.extend(working.into_iter().chain(other).map(Cell::minutes));
    cells.push(Cell::overtime(plan, unit));
    cells
}

fn total_cells(plan: &DayPlan) -> Vec<Cell> {
    let schedule = &plan.schedule;
    let mut cells = vec![Cell::Empty, Cell::text("Total"), Cell::Empty, Cell::Empty, Cell::Empty];
    cells.extend([
        Cell::count(schedule.stop_count()),
        Cell::oil(schedule.oil),
        Cell::km(schedule.length()),
        Cell::minutes(schedule.total()),
    ]);
    cells.extend(vec![Cell::Empty; 6]);
    let words = [vec![plan.verdict_in_words() + "."], text::broken_rules(plan)].concat();
    cells.push(Cell::text(words.join(" ")));
    cells
}

/// Text is written as text, which no spreadsheet runs.
fn fill(sheet: &mut Worksheet, names: &[&str], rows: &[Vec<Cell>]) -> Result<(), XlsxError> {
    let heading = Format::new().set_bold().set_background_color(HEADER_COLOUR);
    for (index, name) in names.iter().enumerate() {
        let (column, mut letters) = (index as u16, name.len());
        sheet.write_string_with_format(0, column, *name, &heading)?;
        for (cells, row) in rows.iter().zip(1..) {
            match cells.get(index) {
                Some(Cell::Text(text)) => {
                    letters = letters.max(text.chars().count());
                    sheet.write_string(row, column, text)?;
                }
                Some(Cell::Number(number)) => {
                    letters = letters.max(number.to_string().len());
                    sheet.write_number(row, column, *number)?;
                }
                _ => {}
            }
        }
        let [least, most] = COLUMN_WIDTHS;
        sheet.set_column_width(column, (letters + 2).clamp(least, most) as f64)?;
    }
    sheet.set_freeze_panes(1, 0)?;
    Ok(())
}
