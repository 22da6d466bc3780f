//! The country of publication.

use super::field::Field;
use crate::model::codes::country;
use crate::model::column::Column;
use crate::model::draft::Tag;

pub const COUNTRY: Field = Field {
    key: "country",
    columns: &[Column::Country],
    in_template: &[Column::Country],
    labels: &["country"],
    is_required: true,
    block: Tag::PublishingDetail,
    read: |row| row.leaves(Tag::CountryOfPublication, Column::Country, country::named),
    write: |cell| cell.codes(cell.product.publishing.country, |names, code| names.country(code)),
    take: |book, row| book.publishing.country = row.product.publishing.country,
    ..Field::OPTIONAL
};
