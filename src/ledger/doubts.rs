//! Which earlier doubt a change repeats, and how a decision reaches a book that has changed since.

use serde_json::Value;

use super::identity::{title_key, value};
use super::prepared::IncomingRecord;
use crate::model::change::{Change, Field, Likeness};
use crate::model::doubt::{Doubt, DoubtStatus};
use crate::model::error::Result;
use crate::model::product::Product;
use crate::model::text::fold;

/// The year is only ever supporting evidence.
fn in_doubt(changes: &[Change]) -> impl Iterator<Item = &Change> {
    changes.iter().filter(|it| it.likeness >= Likeness::Doubtful && it.field != Field::Published)
}

/// Whether `changes` give each field that `others` question the value that those give it.
fn includes(changes: &[Change], others: &[Change]) -> bool {
    in_doubt(others).all(|other| {
        in_doubt(changes)
            .any(|it| it.field == other.field && title_key(&it.new) == title_key(&other.new))
    })
}

/// The doubt among the `known` ones of a number that these `changes` raise again.
///
/// A change that was turned down is known again whatever else changes with it. Any other must be
/// just the same.
pub fn raised_again<'d>(changes: &[Change], known: &'d [Doubt]) -> Option<&'d Doubt> {
    let starts_alike = |doubt: &Doubt| {
        in_doubt(changes)
            .zip(in_doubt(&doubt.changes))
            .all(|(a, b)| title_key(&a.old) == title_key(&b.old))
    };
    let is_it = |doubt: &&Doubt| match doubt.status {
        _ if !includes(changes, &doubt.changes) => false,
        DoubtStatus::Rejected => true,
        DoubtStatus::Open => includes(&doubt.changes, changes),
        DoubtStatus::Accepted => includes(&doubt.changes, changes) && starts_alike(doubt),
        DoubtStatus::Closed => false,
    };
    in_doubt(changes).next().and_then(|_| known.iter().rev().find(is_it))
}

fn has_old_values(doubt: &Doubt, book: &Product) -> bool {
    in_doubt(&doubt.changes).all(|it| title_key(&value(it.field, book)) == title_key(&it.old))
}

/// Whether an `incoming` record, which leaves the `book` so, goes back on the change in an open `doubt`.
pub fn is_withdrawn(doubt: &Doubt, incoming: &IncomingRecord, book: &Product) -> Result<bool> {
    if doubt.status != DoubtStatus::Open || !has_old_values(doubt, book) {
        return Ok(false);
    }
    // A held change is withdrawn only by a record that speaks of its fields.
    let may_be_silent =
        incoming.is_partial() && in_doubt(&doubt.changes).any(|it| it.old.is_empty());
    Ok(doubt.applied || (!may_be_silent && has_old_values(doubt, &incoming.product()?)))
}

/// A record that only takes back a change which is still in doubt raises no doubt of its own.
pub fn excuse_withdrawal(changes: &mut [Change], new: &Product, known: &[Doubt]) {
    let withdrawn = known
        .iter()
        .filter(|it| it.status == DoubtStatus::Open && it.applied && has_old_values(it, new));
    let fields: Vec<_> =
        withdrawn.flat_map(|it| in_doubt(&it.changes)).map(|it| it.field).collect();
    if !fields.is_empty() && in_doubt(changes).all(|change| fields.contains(&change.field)) {
        changes.iter_mut().for_each(|change| change.likeness = Likeness::Corrected);
    }
}

/// The version that later records are compared with: the last that the agency has confirmed.
pub fn baseline(stated: Option<i64>, known: &[Doubt]) -> Option<i64> {
    let accepted = known.iter().filter(|doubt| doubt.status == DoubtStatus::Accepted);
    stated.map(|id| accepted.filter_map(|doubt| doubt.new_version).fold(id, i64::max))
}

/// Makes in the `current` book the change that leads `from` one version `to` another. Whatever has
/// changed in the book since stays. None if that is one of the fields that the `doubt` is about.
pub fn carry_over(
    doubt: &Doubt,
    [from, to]: [&Product; 2],
    current: &Product,
) -> Result<Option<Product>> {
    let [before, after, now] = [from, to, current].map(serde_json::to_value);
    let changed: Product = serde_json::from_value(merged(&before?, &after?, &now?))?;
    let has_arrived =
        in_doubt(&doubt.changes).all(|it| value(it.field, &changed) == value(it.field, to));
    Ok(has_arrived.then_some(changed))
}

fn merged(from: &Value, to: &Value, current: &Value) -> Value {
    match (to, current) {
        _ if current == from => to.clone(),
        (Value::Object(new), Value::Object(kept)) => {
            let fields = new.keys().chain(kept.keys());
            let fields =
                fields.map(|key| (key.clone(), merged(&from[key], &to[key], &current[key])));
            fields.filter(|(_, value)| !value.is_null()).collect::<serde_json::Map<_, _>>().into()
        }
        // Lists of one, as most titles are, cannot be out of step.
        (Value::Array(new), Value::Array(kept))
            if new.len() == 1
                && kept.len() == 1
                && from.as_array().is_some_and(|old| old.len() == 1) =>
        {
            vec![merged(&from[0], &new[0], &kept[0])].into()
        }
        _ if from != to && fold(&current.to_string()) == fold(&from.to_string()) => to.clone(),
        _ => current.clone(),
    }
}
