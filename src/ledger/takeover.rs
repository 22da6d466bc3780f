//! What is different about a book from the agency's old register: it may have gaps, which a later
//! record fills unquestioned, and it never replaces what is newer.

use serde_json::Value;

use super::identity::{Terms, compare, has_other_authors};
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
use crate::rules::case::OnFile;
use crate::rules::form::text_placeholder::is_placeholder;
use crate::rules::metadata::publisher_missing;
use crate::rules::registry::takeover_date::TakeoverDate;
use crate::rules::registry::takeover_differs::TakeoverDiffers;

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

/// What a row of the old register makes of a book that is on file.
pub struct Merged {
    pub book: Product,
    /// Those of identity, for the rules to judge.
    pub changes: Vec<Change>,
    pub is_redated: bool,
    /// What the row replaces, or that it was not taken.
    pub findings: Vec<Finding>,
}

/// A row replaces values only in a book that an earlier load left as it is. In any other it fills
/// gaps, and not even those if it may be of another book.
pub fn merge(
    incoming: &IncomingRecord,
    on_file: &OnFile,
    follows_another: bool,
    context: FeedContext,
) -> Result<Merged> {
    let (old, known) = (&on_file.product, on_file.provenance.takeover);
    let stated = incoming.applied_to(old)?;
    let changes = changes_of_identity(on_file, &stated);
    let day = |takeover: Option<Takeover>| takeover.and_then(|it| it.registered_on);
    let (old_day, new_day) = (day(known), day(next(known, incoming, context, follows_another)));
    let is_redated = new_day != old_day;
    let may_replace = known.is_some_and(|it| it.is_as_loaded) && !follows_another;
    let differs =
        |changes| incoming.place.finding(TakeoverDiffers::TakeoverDiffers).with_changes(changes);
    let mut merged = Merged { book: stated, changes, is_redated, findings: Vec::new() };
    match Likeness::of(&merged.changes) {
        // The rules refuse it.
        Likeness::Undecided | Likeness::Different => return Ok(merged),
        _ if may_replace => {}
        Likeness::Doubtful => {
            let findings = vec![differs(merged.changes)];
            return Ok(Merged {
                book: old.clone(),
                changes: Vec::new(),
                is_redated: false,
                findings,
            });
        }
        Likeness::Same | Likeness::Corrected => {
            let filled = with_gaps_filled(old, &merged.book)?;
            if filled != merged.book || incoming.registered_on.is_some_and(|it| Some(it) != new_day)
            {
                merged.findings.push(differs(std::mem::take(&mut merged.changes)));
            }
            merged.book = filled;
        }
    }
    if let Some(row) = &incoming.row {
        let replaced_day = old_day.filter(|_| is_redated);
        merged.findings.extend(row.replaced_cells(old, &merged.book, replaced_day));
    }
    Ok(merged)
}

fn changes_of_identity(on_file: &OnFile, stated: &Product) -> Vec<Change> {
    let old = &on_file.product;
    let mut changes =
        compare(old, stated, Terms { owner: on_file.owner.as_deref(), is_flawed: true });
    excuse_filling(&mut changes, Takeover { is_as_loaded: true, ..Takeover::default() });
    // Titles such as "Poemas" are common, and an old register may have nothing else to go by.
    if has_other_authors(old, stated) {
        for change in changes.iter_mut().filter(|it| it.field == Field::Contributors) {
            change.likeness = change.likeness.max(Likeness::Undecided);
        }
    }
    changes
}

/// The `book` with whatever it lacks and the `row` has.
fn with_gaps_filled(book: &Product, row: &Product) -> Result<Product> {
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
        let is_gap =
            change.old.is_empty() || (takeover.is_as_loaded && is_placeholder(&change.old));
        !(may_be_gap && is_gap)
    });
    // The year only ever supports another doubt.
    if changes.iter().all(|it| it.field == Field::Published || it.likeness <= Likeness::Corrected) {
        changes.retain(|change| change.field != Field::Published);
    }
}

/// What a book's first version says of the old register.
pub fn first(incoming: &IncomingRecord, context: FeedContext) -> Option<Takeover> {
    let takeover = Takeover { registered_on: incoming.registered_on, is_as_loaded: true };
    context.options.is_takeover.then_some(takeover)
}

/// What a later version says, given what the one before said. Only the old register knows the day,
/// so a later load can always correct it. Within one sheet the first row counts.
pub fn next(
    known: Option<Takeover>,
    incoming: &IncomingRecord,
    context: FeedContext,
    follows_another: bool,
) -> Option<Takeover> {
    if !context.options.is_takeover {
        return known.map(|known| Takeover { is_as_loaded: false, ..known });
    }
    let (old, new) = (known.and_then(|it| it.registered_on), incoming.registered_on);
    let registered_on = if follows_another { old.or(new) } else { new.or(old) };
    // A book that was registered here first keeps that day, unless the row has one.
    (known.is_some() || new.is_some())
        .then(|| Takeover { registered_on, ..known.unwrap_or_default() })
}
