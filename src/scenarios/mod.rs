//! Tests that take a whole feed through the pipeline, by theme. Those of the command line are in
//! `tests/`.

mod containers;
mod corrections;
mod damage;
mod desk_model;
mod differential;
mod exports;
mod fixing;
mod identity;
mod lifecycle;
mod number_model;
mod numbering;
mod onix;
mod ownership;
mod packing;
mod properties;
mod records;
mod register_model;
mod review;
mod sheets;
mod syntaxes;
mod tables;
mod trade;
mod undoing;
mod workbooks;
