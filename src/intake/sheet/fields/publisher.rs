//! The publisher, and the co-publishers that follow it in its cell or have a column of their own.

use super::builder::Builder;
use super::field::{Field, list};
use super::update::{RowUpdate, renamed, replace};
use crate::intake::sheet::names;
use crate::model::codes::Code;
use crate::model::codes::onix::publishing_role;
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::product::{Party, Product};
use crate::rules::form::cell_doubtful::CellDoubtful;

pub const PUBLISHER: Field = Field {
    key: "publisher",
    columns: &[Column::Publisher],
    in_template: &[Column::Publisher],
    labels: &["publisher"],
    is_required: true,
    block: Tag::PublishingDetail,
    read,
    write: |cell| list(cell.product.publisher()),
    take,
    ..Field::OPTIONAL
};

pub const CO_PUBLISHERS: Field = Field {
    key: "co_publishers",
    columns: &[Column::CoPublisher],
    write: |cell| list(publishers(cell.product).skip(1).flat_map(|party| &party.name)),
    take: take_co_publishers,
    also_in: Some(Column::Publisher),
    is_dependent: true,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    let mut role = publishing_role::PUBLISHER;
    for (at, cell) in [row.cells(Column::Publisher), row.cells(Column::CoPublisher)].concat() {
        let is_wrapped = names::has_wrapped_publisher(&cell);
        if is_wrapped {
            row.note(CellDoubtful::LinesJoined, at, &cell);
        }
        let mut names = names::publishers(&if is_wrapped { cell.replace('\n', " ") } else { cell });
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

fn with_role(product: &Product, role: Code) -> impl Iterator<Item = &Party> {
    publishers(product).filter(move |party| party.role == Some(role))
}

fn take(book: &mut Product, row: &RowUpdate) {
    let old = publishers(book).next().cloned();
    let typed = with_role(row.product, publishing_role::PUBLISHER).next();
    // It may be one that the book has already, as a co-publisher.
    let known = publishers(book).find(|known| typed.is_some_and(|it| it.name == known.name));
    if known.is_some() && known == old.as_ref() {
        return;
    }
    let new =
        typed.map(|typed| Party { role: typed.role, ..renamed(known.or(old.as_ref()), typed) });
    let all = &mut book.publishing.publishers;
    all.retain(|party| Some(party) != old.as_ref() && new.iter().all(|new| new.name != party.name));
    all.splice(..0, new);
}

fn take_co_publishers(book: &mut Product, row: &RowUpdate) {
    let main = publishers(book).next().cloned();
    let old: Vec<_> = publishers(book).skip(1).collect();
    let kept = |typed| renamed(old.iter().copied(), typed);
    let new = with_role(row.product, publishing_role::CO_PUBLISHER).map(kept).collect();
    let is_co_publisher = |party: &Party| party.publishes() && Some(party) != main.as_ref();
    replace(&mut book.publishing.publishers, is_co_publisher, new);
}
