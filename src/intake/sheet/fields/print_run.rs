//! The print run, which is confidential.

use super::builder::Builder;
use super::field::{Field, list};
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};
use crate::rules::details::print_run_missing;

pub const PRINT_RUN: Field = Field {
    key: "print_run",
    columns: &[Column::PRINT_RUN],
    in_template: &[Column::PRINT_RUN],
    labels: &["print_run"],
    required_by: Some(&print_run_missing::RULE),
    is_public: false,
    block: Tag::ProductSupply,
    read,
    write: |cell| list(cell.product.print_run),
    take: |book, row| book.print_run = row.product.print_run,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    row.composite(Tag::MarketPublishingDetail, NOWHERE, |row| {
        row.leaves(Tag::InitialPrintRun, Column::PRINT_RUN, |_| None::<&str>);
    });
}
