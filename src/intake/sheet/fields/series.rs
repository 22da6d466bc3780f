//! The series and the book's number in it, which share one `Collection`.

use super::builder::Builder;
use super::field::{Field, list};
use super::update::RowUpdate;
use crate::model::codes::onix::{collection_type, title_level};
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};
use crate::model::product::Product;
use crate::rules::form::cell_doubtful::CellDoubtful;

pub const SERIES: Field = Field {
    key: "series",
    columns: &[Column::Series],
    in_template: &[Column::Series],
    labels: &["series"],
    read,
    write: |cell| cell.product.series(),
    take,
    ..Field::OPTIONAL
};

pub const SERIES_NUMBER: Field = Field {
    key: "series_number",
    columns: &[Column::SeriesNumber],
    in_template: &[Column::SeriesNumber],
    write: |cell| list(cell.product.description.series().first().and_then(|it| it.number.as_ref())),
    take: take_number,
    is_dependent: true,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    let has_default = row.book.layout.defaults.cell(Column::Series).is_some();
    if has_default || !row.filled(Column::Series).is_empty() {
        row.composite(Tag::Collection, NOWHERE, |row| {
            row.leaf(Tag::CollectionType, NOWHERE, collection_type::PUBLISHERS);
            let parts = [(Tag::TitleText, Column::Series), (Tag::PartNumber, Column::SeriesNumber)];
            row.title(title_level::COLLECTION, &parts);
        });
    } else {
        for (at, number) in row.filled(Column::SeriesNumber) {
            row.note(CellDoubtful::SeriesNumberAlone, at, &number);
        }
    }
}

fn take(book: &mut Product, row: &RowUpdate) {
    let Some(typed) = row.product.description.collections.first() else {
        return book.description.keep_series(&[]);
    };
    let title = typed.title().unwrap_or_default();
    let known = book.description.series();
    let titles: Vec<_> = title.split("; ").collect();
    if known.is_empty() {
        book.description.collections.push(typed.clone());
    } else if known.len() > 1 && titles.len() == known.len() {
        (0..).zip(titles).for_each(|(at, title)| book.description.rename_series(at, title));
    } else if !titles.iter().all(|&title| known.iter().any(|it| it.title == Some(title))) {
        book.description.rename_series(0, title);
    } else if row.layout().is_export || row.layout().is_correction {
        // These showed every series, so one that is no longer listed was taken out.
        book.description.keep_series(&titles);
    }
}

/// The number is of the series that the row names, or else of the first.
fn take_number(book: &mut Product, row: &RowUpdate) {
    let named = row.text(Column::Series);
    let series = book.description.series();
    let at = series.iter().position(|it| it.title == named.as_deref()).unwrap_or(0);
    book.description.set_series_number(at, row.text(Column::SeriesNumber));
}
