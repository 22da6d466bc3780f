//! What is different about a book from the agency's old register: it may have gaps, which a later
//! record fills unquestioned, and it never replaces what is newer.

use serde_json::Value;

use super::numbers::holding;
use super::prepared::IncomingRecord;
use super::store::Records;
use super::stored::Stored;
use crate::model::change::{Change, Field, Likeness};
use crate::model::codes::onix::publishing_role;
use crate::model::entry::{Entry, Status, Takeover};
use crate::model::error::Result;
use crate::model::feed::FeedContext;
use crate::model::finding::Finding;
use crate::model::product::{Party, Product};
use crate::rules::metadata::publisher_missing;
use crate::rules::registry::takeover_date::TakeoverDate;

/// Gives a record its day of registration and, if it names no publisher, the holder of its prefix.
pub fn complete(
    incoming: &mut IncomingRecord,
    findings: &mut Vec<Finding>,
    on_file: Option<&Entry>,
    context: FeedContext,
    records: &mut dyn Records,
) -> Result<()> {
    let is_new = on_file.is_none_or(|entry| entry.version.status == Status::Free);
    let undated = || Err(incoming.place.finding(TakeoverDate::RegistrationUndated).into());
    match incoming
        .row
        .as_ref()
        .map_or_else(undated, |row| row.registered_on(context.today, context.options.zone))
    {
        Ok(day) => incoming.registered_on = Some(day),
        Err(finding) if is_new || finding.value.is_some() => {
            let mut added = vec![*finding];
            context.options.policy.apply(&mut added);
            // A cell with a formula's error has been spoken of.
            added.retain(|it| {
                it.column.is_none() || findings.iter().all(|said| said.column != it.column)
            });
            findings.append(&mut added);
        }
        Err(_) => {}
    }
    if incoming.publisher.is_some() || !is_new {
        return Ok(());
    }
    let holder = holding(incoming.head.isbn, &context.options.ranges, records)?.holder();
    if let Some(holder) = holder.map(|id| records.publisher(id)).transpose()?.flatten() {
        let name = Some(holder.name.clone());
        let mut product = incoming.product()?;
        let party = Party {
            role: Some(publishing_role::PUBLISHER),
            name: name.clone(),
            ..Party::default()
        };
        product.publishing.publishers.insert(0, party);
        (incoming.stored, incoming.publisher) = (Stored::of(&product)?, name);
        findings.retain(|finding| finding.rule != publisher_missing::RULE.id);
    }
    Ok(())
}

/// The `book` with whatever it lacks and the `row` has.
pub fn with_gaps_filled(book: &Product, row: &Product) -> Result<Product> {
    fn fill(known: &mut Value, stated: Value) {
        match (known, stated) {
            (Value::Object(known), Value::Object(stated)) => {
                for (key, value) in stated {
                    fill(known.entry(key).or_insert(Value::Null), value);
                }
            }
            (gap @ Value::Null, stated) => *gap = stated,
            _ => {}
        }
    }
    let mut filled = serde_json::to_value(book)?;
    fill(&mut filled, serde_json::to_value(row)?);
    Ok(serde_json::from_value(filled)?)
}

/// Drops the `changes` that only fill a gap. A required field is a gap for as long
/// as it is empty, and any other only until the book is first described anew.
pub fn excuse_filling(changes: &mut Vec<Change>, takeover: Takeover) {
    changes.retain(|change| {
        use Field::{Contributors, Form, Imprint, Languages, Publisher, Title};
        let is_required =
            matches!(change.field, Title | Contributors | Form | Languages | Imprint | Publisher);
        let may_be_gap =
            is_required || (takeover.is_as_loaded && change.likeness < Likeness::Different);
        !(may_be_gap && change.old.is_empty())
    });
    // The year only ever supports another doubt.
    if changes.iter().all(|it| it.field == Field::Published || it.likeness <= Likeness::Corrected) {
        changes.retain(|change| change.field != Field::Published);
    }
}

/// What a new version says of the old register, given what the one before said. A book keeps the
/// day that it has, unless the row `may_replace` it.
pub fn next(
    known: Option<Takeover>,
    incoming: &IncomingRecord,
    context: FeedContext,
    may_replace: bool,
) -> Option<Takeover> {
    if !context.options.is_takeover {
        return known.map(|known| Takeover { is_as_loaded: false, ..known });
    }
    let (old, new) = (known.and_then(|it| it.registered_on), incoming.registered_on);
    let registered_on = if may_replace { new.or(old) } else { old.or(new) };
    let is_as_loaded = may_replace || known.is_some_and(|it| it.is_as_loaded);
    // A book that was registered here first keeps that day, unless the row has one.
    (is_as_loaded || known.is_some() || new.is_some())
        .then_some(Takeover { registered_on, is_as_loaded })
}
