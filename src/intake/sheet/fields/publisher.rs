//! The publisher, and the co-publishers that follow it in its cell or have a column of their own.

use super::builder::Builder;
use super::field::{Field, list};
use crate::intake::sheet::names;
use crate::model::codes::onix::publishing_role;
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::product::{Party, Product};

pub const PUBLISHER: Field = Field {
    key: "publisher",
    columns: &[Column::Publisher],
    in_template: &[Column::Publisher],
    labels: &["publisher"],
    is_required: true,
    block: Tag::PublishingDetail,
    read,
    write: |cell| list(cell.product.publisher()),
    ..Field::OPTIONAL
};

pub const CO_PUBLISHERS: Field = Field {
    key: "co_publishers",
    columns: &[Column::CoPublisher],
    write: |cell| list(publishers(cell.product).skip(1).flat_map(|party| &party.name)),
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    let mut role = publishing_role::PUBLISHER;
    for (at, cell) in [row.cells(Column::Publisher), row.cells(Column::CoPublisher)].concat() {
        let mut names = names::publishers(&cell);
        names.resize(names.len().max(1), String::new());
        for name in names {
            row.coded([Tag::Publisher, Tag::PublishingRole, Tag::PublisherName], at, role, &name);
            role = publishing_role::CO_PUBLISHER;
        }
    }
}

/// The main one first.
fn publishers(product: &Product) -> impl Iterator<Item = &Party> {
    product.publishing.publishers.iter().filter(|party| party.publishes())
}
