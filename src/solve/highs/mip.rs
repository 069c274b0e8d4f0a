//! A mixed-integer model, solved with progress reports.
//!
//! good_lp's own `solve` cannot be stopped and tells nothing on the way, so the model that it
//! builds is run here, under a callback.

use std::collections::HashMap;
use std::ffi::{c_char, c_int, c_void};
use std::sync::Mutex;

use good_lp::{Constraint, Expression, ProblemVariables, SolverModel, Variable};
use highs::HighsModelStatus;
use highs_sys::{
    HighsCallbackDataIn, HighsCallbackDataOut,
    kHighsCallbackIpmInterrupt as INTERIOR_POINT_INTERRUPT,
    kHighsCallbackMipImprovingSolution as IMPROVING_SOLUTION,
    kHighsCallbackMipInterrupt as MIP_INTERRUPT,
    kHighsCallbackSimplexInterrupt as SIMPLEX_INTERRUPT,
};

/// HiGHS calls a relative gap of 1e-4 optimal unless told otherwise; only this absolute one is kept.
const OPTIMAL_GAP: f64 = 1e-6;

/// A model to minimise.
pub struct Mip {
    model: highs::Model,
    columns: HashMap<Variable, usize>,
}

/// HiGHS refused the model, or ended with neither an answer nor an interrupt.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("HiGHS could not solve the model")]
pub struct Failure;

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    /// No solution has a lower objective than `bound`.
    Optimal {
        bound: f64,
        nodes: u64,
    },
    Infeasible,
    Stopped,
}

/// Hears of a solve as it goes.
pub trait Observer: Send {
    /// A better solution, as the value of each variable. The last one heard is the final one.
    fn solution(&mut self, value: &dyn Fn(Variable) -> f64);
    /// No solution has a lower objective than `bound`, which may be infinite.
    fn progress(&mut self, bound: f64, nodes: u64);
    /// HiGHS asks when it pleases, which can be many seconds apart.
    fn should_stop(&self) -> bool;
}

struct Listener<'a> {
    columns: &'a HashMap<Variable, usize>,
    /// HiGHS may call from any of its threads.
    observer: Mutex<&'a mut dyn Observer>,
}

impl Mip {
    /// The solve starts from the variables' initial values if every one of them has one.
    ///
    /// HiGHS fixes its thread count for the calling thread at the first solve there.
    pub fn new(
        variables: ProblemVariables,
        objective: Expression,
        constraints: Vec<Constraint>,
        threads: usize,
    ) -> Result<Self, Failure> {
        let declared = || variables.iter_variables_with_def();
        let columns = declared().map(|(variable, _)| variable).zip(0..).collect();
        let start: Option<Vec<f64>> = declared().map(|(_, it)| it.get_initial()).collect();
        let problem = variables.minimise(objective).using(good_lp::highs).with_all(constraints);
        // This drops good_lp's options and start, so they are set afterwards.
        let mut model = problem.try_into_inner().map_err(|_| Failure)?;
        model.set_option("threads", i32::try_from(threads.max(1)).map_err(|_| Failure)?);
        model.set_option("mip_rel_gap", 0.0);
        model.set_option("mip_abs_gap", OPTIMAL_GAP);
        if let Some(start) = start {
            model.try_set_solution(Some(&start), None, None, None).map_err(|_| Failure)?;
        }
        Ok(Self { model, columns })
    }

    /// Solves the linear relaxation, whose solution the observer does not hear.
    pub fn relax(mut self, observer: &mut dyn Observer) -> Result<End, Failure> {
        self.model.set_option("solve_relaxation", true);
        let solved = run(self.model, &self.columns, observer)?;
        end(&solved, solved.objective_value(), 0)
    }

    pub fn solve(self, observer: &mut dyn Observer) -> Result<End, Failure> {
        let solved = run(self.model, &self.columns, observer)?;
        if solved.status() == HighsModelStatus::Optimal {
            // A solution that presolve finds never reaches the callback.
            let solution = solved.get_solution();
            observer.solution(&|variable| solution.columns()[self.columns[&variable]]);
        }
        let mut nodes = 0;
        // SAFETY: the instance is alive, the name ends in a zero, and `nodes` can be written.
        unsafe {
            highs_sys::Highs_getInt64InfoValue(
                solved.as_ptr(),
                c"mip_node_count".as_ptr(),
                &raw mut nodes,
            );
        }
        let bound = solved.double_info_value(c"mip_dual_bound").map_err(|_| Failure)?;
        end(&solved, bound.min(solved.objective_value()), nodes.try_into().unwrap_or(0))
    }
}

fn end(solved: &highs::SolvedModel, bound: f64, nodes: u64) -> Result<End, Failure> {
    match solved.status() {
        HighsModelStatus::Optimal => Ok(End::Optimal { bound, nodes }),
        HighsModelStatus::Infeasible => Ok(End::Infeasible),
        HighsModelStatus::ReachedInterrupt => Ok(End::Stopped),
        _ => Err(Failure),
    }
}

fn run(
    mut model: highs::Model,
    columns: &HashMap<Variable, usize>,
    observer: &mut dyn Observer,
) -> Result<highs::SolvedModel, Failure> {
    let listener = Listener { columns, observer: Mutex::new(observer) };
    let highs = model.as_mut_ptr();
    // SAFETY: HiGHS calls back only during the solve below, which `listener` outlives.
    unsafe {
        highs_sys::Highs_setCallback(highs, Some(hear), (&raw const listener).cast_mut().cast());
        for kind in [SIMPLEX_INTERRUPT, INTERIOR_POINT_INTERRUPT, IMPROVING_SOLUTION, MIP_INTERRUPT]
        {
            highs_sys::Highs_startCallback(highs, kind);
        }
    }
    model.try_solve().map_err(|_| Failure)
}

unsafe extern "C" fn hear(
    kind: c_int,
    _message: *const c_char,
    news: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: `run` registered a live `Listener`; HiGHS's two records are null or valid for this call.
    let (listener, news, reply) =
        unsafe { (&*listener.cast::<Listener<'_>>(), news.as_ref(), reply.as_mut()) };
    let (Ok(mut observer), Some(news)) = (listener.observer.lock(), news) else {
        return;
    };
    let count = listener.columns.len();
    if kind == IMPROVING_SOLUTION {
        if !news.mip_solution.is_null() && usize::try_from(news.mip_solution_size) == Ok(count) {
            // SAFETY: HiGHS holds that many values there for the length of this call.
            let values = unsafe { std::slice::from_raw_parts(news.mip_solution, count) };
            observer.solution(&|variable| values[listener.columns[&variable]]);
        }
        return;
    }
    if kind == MIP_INTERRUPT {
        observer.progress(news.mip_dual_bound, news.mip_node_count.try_into().unwrap_or(0));
    }
    if let Some(reply) = reply {
        reply.user_interrupt = c_int::from(observer.should_stop());
    }
}
