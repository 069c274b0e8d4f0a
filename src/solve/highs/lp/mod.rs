//! A linear program that is changed and solved again, warm. This file makes the changes.

/// Calls HiGHS on the live instance, and panics if it refuses.
macro_rules! call {
    ($lp:expr, $function:ident($($argument:expr),*)) => {{
        // SAFETY: the instance lives until `drop`, and each caller passes arrays of the lengths
        // that the function reads or fills. HiGHS checks the indices.
        let status = unsafe { sys::$function($lp.highs, $($argument),*) };
        assert_ne!(status, sys::STATUS_ERROR, stringify!($function));
    }};
}

mod simplex;
#[cfg(test)]
mod tests;

use std::ffi::{CStr, c_void};

use highs_sys as sys;
use sys::HighsInt;

pub use self::simplex::{AT_LOWER, BASIC, Basis, Effort, Solution, Standing, Status, fraction};

/// Always a minimisation: negate the costs to maximise. Silent, and single-threaded.
///
/// A column's reduced cost is its cost less the duals times its entries, so a binding upper
/// limit on a row has a negative dual. A change that HiGHS refuses is a bug, and panics.
pub struct Lp {
    highs: *mut c_void,
}

/// A row or a column: its limits, which may be infinite, and its entries, each index once.
#[derive(Clone, Debug, Default)]
pub struct Line {
    pub lower: f64,
    pub upper: f64,
    pub entries: Vec<(usize, f64)>,
}

const DEVEX_PRICING: HighsInt = 1;

impl Default for Lp {
    fn default() -> Self {
        // SAFETY: takes nothing, and `drop` frees the result.
        let mut lp = Self { highs: unsafe { sys::Highs_create() } };
        call!(lp, Highs_setBoolOptionValue(c"output_flag".as_ptr(), 0));
        call!(lp, Highs_setStringOptionValue(c"presolve".as_ptr(), c"off".as_ptr()));
        call!(lp, Highs_setStringOptionValue(c"solver".as_ptr(), c"simplex".as_ptr()));
        lp.set_option(c"threads", 1);
        // Scaling is redone on every solve, and the provers scale their own rows.
        lp.set_option(c"simplex_scale_strategy", 0);
        // Steepest-edge weights cost a solve for each row whenever the basis is changed.
        lp.set_option(c"simplex_dual_edge_weight_strategy", DEVEX_PRICING);
        lp
    }
}

impl Drop for Lp {
    fn drop(&mut self) {
        // SAFETY: the instance came from `Highs_create` and is not used again.
        unsafe { sys::Highs_destroy(self.highs) };
    }
}

impl Lp {
    pub fn column_count(&self) -> usize {
        // SAFETY: the instance is live.
        unsafe { sys::Highs_getNumCol(self.highs) as usize }
    }

    pub fn row_count(&self) -> usize {
        // SAFETY: the instance is live.
        unsafe { sys::Highs_getNumRow(self.highs) as usize }
    }

    pub fn add_rows(&mut self, rows: impl IntoIterator<Item = Line>) {
        let Packed { lower, upper, starts, indices, values } = rows.into_iter().collect();
        call!(
            self,
            Highs_addRows(
                count(&lower),
                lower.as_ptr(),
                upper.as_ptr(),
                count(&values),
                starts.as_ptr(),
                indices.as_ptr(),
                values.as_ptr()
            )
        );
    }

    /// Each column comes with its cost.
    pub fn add_columns(&mut self, columns: impl IntoIterator<Item = (f64, Line)>) {
        let (costs, lines): (Vec<f64>, Vec<Line>) = columns.into_iter().unzip();
        let Packed { lower, upper, starts, indices, values } = lines.into_iter().collect();
        call!(
            self,
            Highs_addCols(
                count(&costs),
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                count(&values),
                starts.as_ptr(),
                indices.as_ptr(),
                values.as_ptr()
            )
        );
    }

    /// The rest keep their order. The next solve is warm only if the deleted rows were slack.
    pub fn delete_rows(&mut self, is_deleted: impl Fn(usize) -> bool) {
        let mut mask: Vec<HighsInt> =
            (0..self.row_count()).map(|row| is_deleted(row).into()).collect();
        if mask.contains(&1) {
            call!(self, Highs_deleteRowsByMask(mask.as_mut_ptr()));
        }
    }

    /// The rest keep their order. The next solve is warm only if no deleted column was basic.
    pub fn delete_columns(&mut self, is_deleted: impl Fn(usize) -> bool) {
        let mut mask: Vec<HighsInt> =
            (0..self.column_count()).map(|column| is_deleted(column).into()).collect();
        if mask.contains(&1) {
            call!(self, Highs_deleteColsByMask(mask.as_mut_ptr()));
        }
    }

    /// Takes `(column, lower, upper)`, each column once.
    pub fn set_column_bounds(&mut self, changes: impl IntoIterator<Item = (usize, f64, f64)>) {
        let (set, lower, upper) = split(changes);
        call!(
            self,
            Highs_changeColsBoundsBySet(count(&set), set.as_ptr(), lower.as_ptr(), upper.as_ptr())
        );
    }

    /// Takes `(row, lower, upper)`, each row once.
    pub fn set_row_bounds(&mut self, changes: impl IntoIterator<Item = (usize, f64, f64)>) {
        let (set, lower, upper) = split(changes);
        call!(
            self,
            Highs_changeRowsBoundsBySet(count(&set), set.as_ptr(), lower.as_ptr(), upper.as_ptr())
        );
    }

    /// Takes `(column, cost)`, each column once.
    pub fn set_costs(&mut self, changes: impl IntoIterator<Item = (usize, f64)>) {
        let (set, costs, _) = split(changes.into_iter().map(|(column, cost)| (column, cost, 0.0)));
        call!(self, Highs_changeColsCostBySet(count(&set), set.as_ptr(), costs.as_ptr()));
    }

    fn set_option(&mut self, name: &CStr, value: HighsInt) {
        call!(self, Highs_setIntOptionValue(name.as_ptr(), value));
    }
}

/// Lines in the compressed form that HiGHS takes.
#[derive(Default)]
struct Packed {
    lower: Vec<f64>,
    upper: Vec<f64>,
    starts: Vec<HighsInt>,
    indices: Vec<HighsInt>,
    values: Vec<f64>,
}

impl FromIterator<Line> for Packed {
    fn from_iter<Lines: IntoIterator<Item = Line>>(lines: Lines) -> Self {
        let mut packed = Self::default();
        for line in lines {
            packed.lower.push(line.lower);
            packed.upper.push(line.upper);
            packed.starts.push(count(&packed.values));
            packed.indices.extend(line.entries.iter().map(|entry| entry.0 as HighsInt));
            packed.values.extend(line.entries.iter().map(|entry| entry.1));
        }
        packed
    }
}

fn count<T>(items: &[T]) -> HighsInt {
    items.len().try_into().expect("a model that fits in memory")
}

fn split(
    changes: impl IntoIterator<Item = (usize, f64, f64)>,
) -> (Vec<HighsInt>, Vec<f64>, Vec<f64>) {
    changes.into_iter().map(|(index, first, second)| (index as HighsInt, first, second)).collect()
}
