//! Solving a linear program, reading the answer, and coming back to a basis.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::null_mut;

use highs_sys as sys;
use sys::HighsInt;

use super::Lp;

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

/// How far a value is from a whole number.
pub fn fraction(value: f64) -> f64 {
    (value - value.round()).abs()
}

impl Lp {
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
