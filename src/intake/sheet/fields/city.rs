//! The city of publication.

use super::field::{Field, list};
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::rules::details::city_missing;

const COLUMN: Column = Column::Other("city");

pub const CITY: Field = Field {
    key: "city",
    columns: &[COLUMN],
    in_template: &[COLUMN],
    labels: &["city"],
    required_by: Some(&city_missing::RULE),
    block: Tag::PublishingDetail,
    read: |row| row.leaves(Tag::CityOfPublication, COLUMN, first_of_several),
    write: |cell| list(&cell.product.publishing.city),
    take: |book, row| book.publishing.city.clone_from(&row.product.publishing.city),
    ..Field::OPTIONAL
};

/// The register keeps one city, as it does of several in ONIX.
fn first_of_several(cell: &str) -> Option<String> {
    cell.split_once(';').map(|(first, _)| first.to_owned())
}
