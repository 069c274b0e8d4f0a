//! A linear program that is changed and solved again, warm.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null_mut;

use highs_sys as sys;
use sys::HighsInt;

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

/// How to solve. The default is the dual simplex, to the end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// The primal simplex suits new columns; the dual suits new rows and bounds.
    pub primal: bool,
    pub iterations: Option<usize>,
    /// The dual simplex may stop once the optimum is known to lie above this.
    pub cutoff: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal,
    Infeasible,
    /// The optimum lies above the cutoff.
    CutOff,
    /// Stopped, out of iterations, unbounded or in numerical trouble: nothing is known.
    Unfinished,
}

#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub objective: f64,
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub duals: Vec<f64>,
}

/// A point to come back to.
#[derive(Clone, Debug)]
pub struct Basis {
    pub columns: Vec<Standing>,
    pub rows: Vec<Standing>,
}

/// Whether a column or a row is in the basis, and if not, at which of its limits.
pub type Standing = HighsInt;
pub const BASIC: Standing = sys::kHighsBasisStatusBasic;
pub const AT_LOWER: Standing = sys::kHighsBasisStatusLower;

const DUAL_SIMPLEX: HighsInt = 1;
const PRIMAL_SIMPLEX: HighsInt = 4;
const DEVEX_PRICING: HighsInt = 1;

/// Calls HiGHS on the live instance, and panics if it refuses.
macro_rules! call {
    ($lp:expr, $function:ident($($argument:expr),*)) => {{
        // SAFETY: the instance lives until `drop`, and each caller passes arrays of the lengths
        // that the function reads or fills. HiGHS checks the indices.
        let status = unsafe { sys::$function($lp.highs, $($argument),*) };
        assert_ne!(status, sys::STATUS_ERROR, stringify!($function));
    }};
}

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

    /// Asks `stop` on every iteration; `stop` must not panic. With no columns it is `Unfinished`.
    pub fn solve(&mut self, effort: Effort, stop: &dyn Fn() -> bool) -> Status {
        self.set_option(
            c"simplex_strategy",
            if effort.primal { PRIMAL_SIMPLEX } else { DUAL_SIMPLEX },
        );
        let iterations = effort.iterations.and_then(|most| most.try_into().ok());
        self.set_option(c"simplex_iteration_limit", iterations.unwrap_or(HighsInt::MAX));
        let cutoff = effort.cutoff.unwrap_or(f64::INFINITY);
        call!(self, Highs_setDoubleOptionValue(c"objective_bound".as_ptr(), cutoff));

        let data = (&raw const stop).cast_mut().cast();
        call!(self, Highs_setCallback(Some(ask_to_stop), data));
        call!(self, Highs_startCallback(sys::kHighsCallbackSimplexInterrupt));
        let status = self.run().or_else(|| {
            // Either this thread's scheduler was started with more threads, which 0 accepts,
            // or the basis has gone bad, which a cold start mends.
            self.set_option(c"threads", 0);
            self.set_option(c"simplex_strategy", DUAL_SIMPLEX);
            call!(self, Highs_clearSolver());
            self.run()
        });
        call!(self, Highs_stopCallback(sys::kHighsCallbackSimplexInterrupt));
        status.unwrap_or(Status::Unfinished)
    }

    /// Where the last solve ended. All zero if it reached no point, or the program has changed.
    pub fn solution(&self) -> Solution {
        let (columns, rows) = (self.column_count(), self.row_count());
        let [mut values, mut reduced_costs] = [(); 2].map(|()| vec![0.0; columns]);
        let [mut activities, mut duals] = [(); 2].map(|()| vec![0.0; rows]);
        // SAFETY: the instance is live, and the arrays have its sizes.
        unsafe {
            let [x, d, a, y] = [&mut values, &mut reduced_costs, &mut activities, &mut duals]
                .map(|array| array.as_mut_ptr());
            sys::Highs_getSolution(self.highs, x, d, a, y);
        }
        Solution { objective: self.objective(), values, reduced_costs, duals }
    }

    /// After an unfinished dual simplex, this is an estimate only.
    pub fn objective(&self) -> f64 {
        // SAFETY: the instance is live.
        unsafe { sys::Highs_getObjectiveValue(self.highs) }
    }

    /// After `Infeasible`: a direction, signed like the duals, in which they can grow for ever.
    pub fn dual_ray(&mut self) -> Option<Vec<f64>> {
        let mut found = 0;
        // Asked without an array first, or HiGHS would solve again where it cannot be stopped.
        call!(self, Highs_getDualRay(&raw mut found, null_mut()));
        (found != 0).then(|| {
            let mut ray = vec![0.0; self.row_count()];
            call!(self, Highs_getDualRay(&raw mut found, ray.as_mut_ptr()));
            ray
        })
    }

    pub fn basis(&self) -> Basis {
        let mut columns = vec![sys::kHighsBasisStatusNonbasic; self.column_count()];
        let mut rows = vec![sys::kHighsBasisStatusBasic; self.row_count()];
        // SAFETY: the instance is live, and the arrays have its sizes. With no basis yet they
        // are left as they are, which is the basis of a cold start.
        unsafe { sys::Highs_getBasis(self.highs, columns.as_mut_ptr(), rows.as_mut_ptr()) };
        Basis { columns, rows }
    }

    /// Rows and columns may have been added since. A basis that no longer fits is ignored.
    pub fn set_basis(&mut self, basis: &Basis) {
        let Basis { mut columns, mut rows } = basis.clone();
        columns.resize(self.column_count(), sys::kHighsBasisStatusNonbasic);
        rows.resize(self.row_count(), sys::kHighsBasisStatusBasic);
        let basic =
            columns.iter().chain(&rows).filter(|&&status| status == sys::kHighsBasisStatusBasic);
        if basic.count() == rows.len() {
            self.mend_basis(&Basis { columns, rows });
        }
    }

    /// Takes a standing for every column and row. HiGHS makes a basis of too few or too many.
    pub fn mend_basis(&mut self, Basis { columns, rows }: &Basis) {
        assert_eq!((columns.len(), rows.len()), (self.column_count(), self.row_count()));
        // SAFETY: the instance is live, and both arrays have its sizes. A refusal does no harm.
        unsafe { sys::Highs_setBasis(self.highs, columns.as_ptr(), rows.as_ptr()) };
    }

    /// `None` if HiGHS failed.
    fn run(&mut self) -> Option<Status> {
        // SAFETY: the instance is live, and the callback's data outlives `solve`.
        let (result, status) =
            unsafe { (sys::Highs_run(self.highs), sys::Highs_getModelStatus(self.highs)) };
        match status {
            _ if result == sys::STATUS_ERROR => None,
            sys::MODEL_STATUS_UNKNOWN => None,
            sys::MODEL_STATUS_OPTIMAL => Some(Status::Optimal),
            sys::MODEL_STATUS_INFEASIBLE => Some(Status::Infeasible),
            sys::MODEL_STATUS_OBJECTIVE_BOUND => Some(Status::CutOff),
            _ => Some(Status::Unfinished),
        }
    }

    fn set_option(&mut self, name: &CStr, value: HighsInt) {
        call!(self, Highs_setIntOptionValue(name.as_ptr(), value));
    }
}

unsafe extern "C" fn ask_to_stop(
    _kind: c_int,
    _message: *const c_char,
    _report: *const sys::HighsCallbackDataOut,
    reply: *mut sys::HighsCallbackDataIn,
    stop: *mut c_void,
) {
    // SAFETY: `stop` points at the argument of the `solve` under way, and `reply` is HiGHS's own.
    unsafe {
        if let Some(reply) = reply.as_mut() {
            reply.user_interrupt = (*stop.cast::<&dyn Fn() -> bool>())().into();
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Most of three items of which each pair holds at most one: a half of each.
    fn triangle() -> Lp {
        let mut lp = Lp::default();
        lp.add_columns((0..3).map(|_| (-1.0, Line { lower: 0.0, upper: 1.0, entries: vec![] })));
        lp.add_rows((0..3).map(|item| at_most_one(&[item, (item + 1) % 3])));
        lp
    }

    fn at_most_one(items: &[usize]) -> Line {
        Line {
            lower: f64::NEG_INFINITY,
            upper: 1.0,
            entries: items.iter().map(|&item| (item, 1.0)).collect(),
        }
    }

    fn optimum(lp: &mut Lp) -> f64 {
        assert_eq!(lp.solve(Effort::default(), &|| false), Status::Optimal);
        lp.objective()
    }

    #[test]
    fn each_change_moves_the_optimum() {
        let mut lp = triangle();
        assert_eq!(optimum(&mut lp), -1.5);
        assert_eq!(lp.solution().duals, [-0.5; 3]);
        lp.add_rows([]);
        lp.add_columns([]);
        lp.set_costs([]);
        lp.add_rows([at_most_one(&[0, 1, 2])]);
        assert_eq!(optimum(&mut lp), -1.0);
        lp.set_costs([(2, -3.0), (0, -2.0)]);
        assert_eq!(optimum(&mut lp), -3.0);
        lp.delete_columns(|column| column == 2);
        assert_eq!(optimum(&mut lp), -2.0);
        lp.delete_rows(|row| row == 0 || row == 3);
        assert_eq!(optimum(&mut lp), -3.0);
    }

    #[test]
    fn a_stopped_solve_is_unfinished_and_a_saved_basis_needs_no_iteration() {
        let mut lp = triangle();
        assert_eq!(lp.solve(Effort::default(), &|| true), Status::Unfinished);
        optimum(&mut lp);
        let basis = lp.basis();
        lp.set_column_bounds([(0, 1.0, 1.0)]);
        assert_eq!(optimum(&mut lp), -1.0);
        lp.set_column_bounds([(0, 0.0, 1.0)]);
        lp.set_basis(&basis);
        assert_eq!(
            lp.solve(Effort { iterations: Some(1), ..Effort::default() }, &|| false),
            Status::Optimal
        );
    }

    #[test]
    fn an_infeasible_program_gives_a_ray_signed_like_the_duals() {
        let mut lp = triangle();
        lp.set_column_bounds([(0, 1.0, 1.0), (1, 1.0, 1.0)]);
        assert_eq!(lp.solve(Effort::default(), &|| false), Status::Infeasible);
        assert!(lp.dual_ray().unwrap()[0] < 0.0);
    }
}
