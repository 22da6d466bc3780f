//! Columns of text for a terminal.

use std::io::{self, Write};

use crate::model::text::printable;

#[derive(Default)]
pub struct Grid {
    rows: Vec<Vec<String>>,
    right_aligned: &'static [usize],
}

impl Grid {
    pub fn headed(headings: impl IntoIterator<Item = String>) -> Self {
        let mut grid = Self::default();
        grid.row(headings);
        grid
    }

    pub fn right_aligned(self, columns: &'static [usize]) -> Self {
        Self { right_aligned: columns, ..self }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().map(|cell| printable(&cell).into_owned()).collect());
    }

    pub fn write(&self, out: &mut dyn Write, indent: &str) -> io::Result<()> {
        /// A longer cell pushes its own row to the right, and leaves the others alone.
        const WIDEST: usize = 80;
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let width_of = |column| {
            self.rows
                .iter()
                .filter_map(|row| row.get(column))
                .map(|cell: &String| cell.chars().count())
                .max()
        };
        let widths: Vec<usize> =
            (0..columns).map(|column| width_of(column).unwrap_or(0).min(WIDEST)).collect();
        for row in &self.rows {
            let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
                if self.right_aligned.contains(&column) {
                    format!("{cell:>width$}")
                } else {
                    format!("{cell:width$}")
                }
            });
            writeln!(out, "{indent}{}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}

/// A bar for `count`, where `most` fills `width` cells. Anything above zero shows.
pub fn bar(count: u64, most: u64, width: u64) -> String {
    "█".repeat((count * width).div_ceil(most.max(1)) as usize)
}
