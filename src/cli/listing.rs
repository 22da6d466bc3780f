//! A list that is streamed as text, JSON, CSV or a printable page.

use std::io::Write;

use maud::html;
use serde::Serialize;

use super::destination::Format;
use crate::model::error::Result;
use crate::model::text::clip;
use crate::report::Grid;
use crate::report::output::{JsonArray, write_csv_headings, write_csv_row};
use crate::report::page::{Document, write_markup};
use crate::report::words::Lang;

/// Text is aligned this many rows at a time, so that a long list need not be held.
const ROWS_IN_A_GRID: usize = 1000;

pub struct Listing<'w> {
    out: &'w mut dyn Write,
    shape: Shape,
}

enum Shape {
    Text { grid: Grid, rows: usize },
    Json(JsonArray),
    Csv,
    Html(Document),
}

impl<'w> Listing<'w> {
    /// `columns` are the headings of the CSV. People see the catalogue's `field-<column>`.
    pub fn start(
        out: &'w mut dyn Write,
        format: Format,
        lang: Lang,
        title: String,
        columns: &[&str],
    ) -> Result<Self> {
        let headings = columns.iter().map(|column| lang.word(&format!("field-{column}")));
        let shape = match format {
            Format::Json => Shape::Json(JsonArray::default()),
            Format::Csv => write_csv_headings(out, columns).map(|()| Shape::Csv)?,
            Format::Html => {
                let mut document = Document::new(lang, title);
                document.open(out)?;
                let head = html! {
                    thead {
                        tr {
                            @for heading in headings {
                                th scope="col" { (heading) }
                            }
                        }
                    }
                };
                writeln!(
                    out,
                    r#"<div class="scroll"><table class="listing">{}<tbody>"#,
                    head.into_string()
                )?;
                Shape::Html(document)
            }
            _ => Shape::Text { grid: Grid::headed(headings), rows: 0 },
        };
        Ok(Self { out, shape })
    }

    pub fn row(&mut self, json: &impl Serialize, cells: impl AsRef<[String]>) -> Result<()> {
        let cells = cells.as_ref();
        match &mut self.shape {
            Shape::Json(array) => array.push(self.out, json),
            Shape::Csv => write_csv_row(self.out, cells),
            Shape::Html(_) => Ok(write_markup(
                self.out,
                html! {
                    tr {
                        @for cell in cells {
                            td { (cell) }
                        }
                    }
                },
            )?),
            Shape::Text { grid, rows } => {
                grid.row(cells.iter().map(|cell| clip(cell, 60).into_owned()));
                *rows += 1;
                if *rows % ROWS_IN_A_GRID == 0 {
                    std::mem::take(grid).write(self.out, "")?;
                }
                Ok(())
            }
        }
    }

    pub fn end(self) -> Result<()> {
        match self.shape {
            Shape::Json(mut array) => array.close(self.out).and_then(|()| Ok(writeln!(self.out)?)),
            Shape::Csv | Shape::Text { rows: 0, .. } => Ok(()),
            Shape::Text { grid, .. } => Ok(grid.write(self.out, "")?),
            Shape::Html(mut document) => {
                writeln!(self.out, "</tbody></table></div>")?;
                document.close(self.out)
            }
        }
    }
}
