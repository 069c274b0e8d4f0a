//! A square table of numbers between nodes.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Node;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    size: usize,
    cells: Vec<f64>,
}

impl Matrix {
    /// Fills the rows on all cores.
    pub fn from_fn(size: usize, cell: impl Fn(Node, Node) -> f64 + Sync) -> Self {
        const CELLS_PER_TASK: usize = 16_384;
        let width = size.max(1);
        let mut cells = vec![0.0; size * size];
        cells
            .par_chunks_mut(width)
            .with_min_len(CELLS_PER_TASK.div_ceil(width))
            .enumerate()
            .for_each(|(from, row)| {
                for (to, value) in row.iter_mut().enumerate() {
                    *value = cell(from, to);
                }
            });
        Self { size, cells }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn row(&self, from: Node) -> &[f64] {
        &self.cells[from * self.size..][..self.size]
    }

    #[inline]
    pub fn at(&self, from: Node, to: Node) -> f64 {
        self.cells[from * self.size + to]
    }
}
