//! Tests that take a whole feed through the pipeline, by theme. Those of the command line are in
//! `tests/`.

mod containers;
mod damage;
mod exports;
mod lifecycle;
mod properties;
mod records;
mod sheets;
mod syntaxes;
