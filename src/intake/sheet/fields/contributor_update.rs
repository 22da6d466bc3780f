//! What a row changes in the contributors of a registered book.
//!
//! A column speaks for its own role. Everyone else stays, and so does the order.

use super::update::{RowUpdate, replace};
use crate::model::codes::Code;
use crate::model::codes::onix::contributor_role::{AUTHOR, TRANSLATOR};
use crate::model::column::Column;
use crate::model::product::{Contributor, NamePart, Product};
use crate::model::vocabulary::Topic;

type Comparison<'c> = &'c dyn Fn(&Contributor, &Contributor) -> bool;

pub fn take(book: &mut Product, row: &RowUpdate) {
    let all = &mut book.description.contributors;
    let columns = row.layout().own().filter(|&(at, _)| !row.is_unusable(at));
    let mut roles = Vec::new();
    let mut is_of_any_role = false;
    for (_, heading) in columns {
        is_of_any_role |= heading.is_any_role;
        if let Column::Contributor(role) = heading.column {
            roles.push(role);
        }
    }
    // A list of roles that does not match the names has been set aside with a warning.
    let names = row.product.description.contributors.len();
    let has_roles =
        row.text(Column::Role).is_some_and(|it| [1, names].contains(&it.split(';').count()));
    let keeps_roles = is_of_any_role && !has_roles;
    let (typed, still_named) = matched(all, row, keeps_roles);
    if is_of_any_role {
        *all = typed;
        return;
    }
    // A book with no author has its editors, say, in the column that every book must fill.
    if roles.contains(&AUTHOR) && all.iter().all(|it| it.main_role() != AUTHOR) {
        roles.extend(all.iter().map(Contributor::main_role).filter(|&role| role != TRANSLATOR));
    }
    roles.extend(typed.iter().map(Contributor::main_role));
    // One who is named in another role has left the old one.
    all.retain(|it| roles.contains(&it.main_role()) || !still_named.contains(it));
    for role in roles {
        let has_role = |contributor: &Contributor| contributor.main_role() == role;
        let new: Vec<_> = typed.iter().filter(|it| has_role(it)).cloned().collect();
        if role == AUTHOR && !all.iter().any(has_role) {
            all.splice(..0, new);
        } else {
            replace(all, has_role, new);
        }
    }
}

/// The row's contributors with what the book knows of them, and the book's own that they are.
fn matched(
    known: &[Contributor],
    row: &RowUpdate,
    keeps_roles: bool,
) -> (Vec<Contributor>, Vec<Contributor>) {
    let typed = &row.product.description.contributors;
    let mut unmatched: Vec<_> = known.iter().collect();
    let mut matches = vec![None; typed.len()];
    let is_namesake = |one: &Contributor, other: &Contributor| one.name() == other.name();
    // The surest matches are made first, so that a respelt name cannot take a namesake's place.
    let tests: [Comparison; 3] = [
        &|old, new| is_namesake(old, new) && old.main_role() == new.main_role(),
        &is_namesake,
        &|old, new| {
            (keeps_roles || old.main_role() == new.main_role()) && (row.is_same_person)(old, new)
        },
    ];
    for test in tests {
        for (new, found) in typed.iter().zip(&mut matches).filter(|(_, found)| found.is_none()) {
            *found = unmatched.iter().position(|old| test(old, new)).map(|at| unmatched.remove(at));
        }
    }
    let updated = typed
        .iter()
        .zip(&matches)
        .map(|(new, old)| old.map_or_else(|| new.clone(), |old| updated(old, new, keeps_roles)));
    (updated.collect(), matches.iter().flatten().map(|&old| old.clone()).collect())
}

/// The ISNI, the other names and the parts of the name stay.
fn updated(old: &Contributor, new: &Contributor, keeps_roles: bool) -> Contributor {
    let mut contributor = old.clone();
    let has_word = |role: &Code| Topic::Role.word_for(role.as_str(), "en").is_some();
    let shown: Vec<_> = old.roles.iter().copied().filter(has_word).collect();
    // A bare name says only that the column's role is among the person's.
    let says_nothing_new = match new.roles[..] {
        [AUTHOR] if keeps_roles || shown.is_empty() => true,
        [role] => role == old.main_role(),
        _ => new.roles == shown,
    };
    if !says_nothing_new {
        contributor.roles.clone_from(&new.roles);
    }
    if old.name() != new.name() {
        respell(&mut contributor, &new.name());
        if contributor.name() != new.name() {
            contributor.names.clone_from(&new.names);
            contributor.unnamed = new.unnamed;
        }
    }
    contributor
}

/// Puts each word of the `name` in the place of the old one, in every part of the old name.
fn respell(contributor: &mut Contributor, name: &str) {
    let old = contributor.name().into_owned();
    let pairs: Vec<_> = old.split(' ').zip(name.split(' ')).collect();
    let respelt = |word: &str| {
        let bare = word.trim_end_matches(',');
        let new = pairs.iter().find(|(old, _)| *old == bare).map_or(bare, |(_, new)| new);
        [new, &word[bare.len()..]].concat()
    };
    for text in contributor.names.values_mut() {
        *text = text.split(' ').map(respelt).collect::<Vec<_>>().join(" ");
    }
    // A name that is completed has gained a surname.
    let shown = contributor.name().into_owned();
    if let Some(added) = name.strip_prefix(&shown).filter(|added| added.starts_with(' '))
        && let [NamePart::BeforeKey, NamePart::Key] =
            contributor.names.keys().collect::<Vec<_>>()[..]
    {
        contributor.names.entry(NamePart::Key).or_default().push_str(added);
    }
}
