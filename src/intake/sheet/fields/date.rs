//! The publication date, or its year where a sheet has no more.

use super::builder::Builder;
use super::field::{Field, list};
use super::update::{RowUpdate, replace};
use crate::model::codes::onix::date_role::PUBLICATION;
use crate::model::codes::{LooseDate, PublicationDate};
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::product::Product;
use crate::rules::form::cell_doubtful::CellDoubtful;

pub const PUBLISHED: Field = Field {
    key: "published",
    columns: &[Column::Date, Column::Year],
    in_template: &[Column::Date],
    labels: &["published"],
    is_required: true,
    block: Tag::PublishingDetail,
    read,
    write: |cell| list(cell.product.published()),
    take,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    let layout = &row.book.layout;
    let mut cells = row.filled(Column::Date);
    if cells.is_empty() {
        cells = row.filled(Column::Year);
    }
    let place = layout.indices(Column::Date).chain(layout.indices(Column::Year)).next();
    if let Some(at) = place.filter(|_| cells.is_empty()) {
        cells.push((at, row.default(Column::Date, at).unwrap_or_default()));
    }
    for (at, text) in cells {
        let date = LooseDate::read(&text).settled(layout.date_order);
        date.into_iter().for_each(|date| question_other_years(row, date, at));
        let date = date.map_or(text, |date| date.to_string());
        row.coded(
            [Tag::PublishingDate, Tag::PublishingDateRole, Tag::Date],
            at,
            PUBLICATION,
            &date,
        );
    }
}

/// Beside a column of years, one of dates may be of something else, such as the registration.
fn question_other_years(row: &mut Builder, date: PublicationDate, taken: usize) {
    if row.book.layout.column(taken) != Some(Column::Date) {
        return;
    }
    for (at, text) in row.filled(Column::Year) {
        if LooseDate::read(&text).settled(None).is_some_and(|year| year.year() != date.year()) {
            row.note(CellDoubtful::YearAgainstDate { date: date.to_string() }, at, &text);
        }
    }
}

fn take(book: &mut Product, row: &RowUpdate) {
    // A column of years cannot express the day, which therefore stays.
    let year = book.published().map(|date| date.year().to_string());
    if row.text(Column::Date).is_none() && year.is_some() && row.text(Column::Year) == year {
        return;
    }
    let typed = row.product.publishing.dates.clone();
    replace(&mut book.publishing.dates, |dated| dated.role == PUBLICATION, typed);
}
