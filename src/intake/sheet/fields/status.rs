//! The publishing status, such as "forthcoming".

use super::field::{Cell, Field, Style, list};
use crate::model::codes::Code;
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::text::fold;
use crate::model::vocabulary::Topic;

pub const STATUS: Field = Field {
    key: "publishing_status",
    columns: &[Column::Status],
    labels: &["publishing_status"],
    block: Tag::PublishingDetail,
    read: |row| {
        row.leaves(Tag::PublishingStatus, Column::Status, |text| Topic::Status.meaning(&fold(text)))
    },
    write,
    take: |book, row| book.publishing.status = row.product.publishing.status,
    ..Field::OPTIONAL
};

/// As a word in the export too, because a spreadsheet would turn the code `04` into `4`.
fn write(cell: &Cell) -> String {
    let language = match cell.style {
        Style::Codes => "en",
        Style::Words(names) => names.language_id(),
    };
    let word = |code: Code| {
        Topic::Status.word_for(code.as_str(), language).unwrap_or(code.as_str()).to_owned()
    };
    list(cell.product.publishing.status.map(word))
}
