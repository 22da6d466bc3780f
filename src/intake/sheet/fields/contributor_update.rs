//! What a row changes in the contributors of a registered book.
//!
//! A column speaks for its own role. Everyone else stays, and so does the order.

use super::field::list;
use super::update::{RowUpdate, replace};
use crate::model::codes::Code;
use crate::model::codes::onix::contributor_role::{AUTHOR, TRANSLATOR};
use crate::model::column::Column;
use crate::model::product::{Contributor, NamePart, Product};

pub fn take(book: &mut Product, row: &RowUpdate) {
    let known = std::mem::take(&mut book.description.contributors);
    let is_of_any_role = row.layout().own().any(|(_, heading)| heading.is_any_role);
    book.description.contributors =
        if is_of_any_role { everyone(&known, row) } else { role_by_role(&known, row) };
}

/// A column such as "Contributors" lists them all. It changes a role only where the row states one.
fn everyone(known: &[Contributor], row: &RowUpdate) -> Vec<Contributor> {
    let typed = &row.product.description.contributors;
    // A list of roles says nothing if it does not match the names, or was left as it was exported.
    let lists_roles = row.text(Column::Role).is_some_and(|cell| {
        [1, typed.len()].contains(&cell.split(';').count()) && cell != role_list(known)
    });
    let as_updated = |(new, found): (&Contributor, Option<usize>)| {
        let Some(old) = found.map(|at| &known[at]) else { return new.clone() };
        let states_roles =
            lists_roles || (row.text(Column::Role).is_none() && new.roles != [AUTHOR]);
        Contributor {
            roles: if states_roles { &new.roles } else { &old.roles }.clone(),
            ..renamed(old, new)
        }
    };
    typed.iter().zip(matches(known, typed, row, true)).map(as_updated).collect()
}

/// The codes of each one's roles, as our own export lists them.
pub fn role_list(contributors: &[Contributor]) -> String {
    list(
        contributors
            .iter()
            .map(|it| it.roles.iter().map(Code::as_str).collect::<Vec<_>>().join(" ")),
    )
}

fn role_by_role(known: &[Contributor], row: &RowUpdate) -> Vec<Contributor> {
    let typed = &row.product.description.contributors;
    let found = matches(known, typed, row, false);
    let covered = covered_roles(known, row);
    // Each known one as the row leaves it, and whether the row decides its place.
    let mut all: Vec<(Contributor, bool)> = Vec::new();
    for (at, old) in known.iter().enumerate() {
        let named: Vec<_> =
            typed.iter().zip(&found).filter(|it| *it.1 == Some(at)).map(|it| it.0).collect();
        let stated: Vec<_> = named.iter().flat_map(|it| it.roles.clone()).collect();
        let mut roles = old.roles.clone();
        roles.retain(|role| !covered.contains(role) || stated.contains(role));
        roles.extend(stated.iter().filter(|role| !old.roles.contains(role)));
        // "Ana Ruiz (ed.)" in the column of authors speaks for the editors too.
        let is_displaced =
            named.is_empty() && typed.iter().any(|it| it.main_role() == old.main_role());
        all.push(match named.first() {
            Some(new) => {
                let updated = Contributor { roles, ..renamed(old, new) };
                let is_placed = named.iter().any(|it| it.main_role() == updated.main_role());
                (updated, is_placed)
            }
            None if roles.is_empty() || (is_displaced && roles == old.roles) => (old.clone(), true),
            None => (Contributor { roles, ..old.clone() }, false),
        });
    }
    let mut in_order: Vec<Contributor> = Vec::new();
    for (new, found) in typed.iter().zip(found) {
        match found.map(|at| &all[at]) {
            Some((known, is_placed)) if !is_placed || in_order.contains(known) => {}
            known => in_order.push(known.map_or(new, |(known, _)| known).clone()),
        }
    }
    let roles: Vec<_> =
        all.iter().map(|it| &it.0).chain(&in_order).map(Contributor::main_role).collect();
    for role in roles {
        let new = in_order
            .iter()
            .filter(|it| it.main_role() == role)
            .map(|it| (it.clone(), true))
            .collect();
        if role == AUTHOR && all.iter().all(|it| it.0.main_role() != AUTHOR) {
            all.splice(..0, new);
        } else {
            replace(&mut all, |(it, is_placed)| *is_placed && it.main_role() == role, new);
        }
    }
    all.into_iter().map(|(contributor, _)| contributor).collect()
}

/// The roles that the row has a usable column for.
fn covered_roles(known: &[Contributor], row: &RowUpdate) -> Vec<Code> {
    let columns = row.layout().own().filter(|&(at, _)| !row.is_unusable(at));
    let role_of = |column| if let Column::Contributor(role) = column { Some(role) } else { None };
    let mut roles: Vec<_> = columns.filter_map(|(_, heading)| role_of(heading.column)).collect();
    // A list has the editors of a book with no author in the column that every book must fill.
    let has_no_author = known.iter().all(|it| it.main_role() != AUTHOR);
    if roles.contains(&AUTHOR) && has_no_author && !row.layout().is_correction {
        roles.extend(known.iter().map(Contributor::main_role).filter(|&role| role != TRANSLATOR));
    }
    roles
}

/// For each of the `typed`, which of the `known` it is. One who has several roles may be named in each.
fn matches(
    known: &[Contributor],
    typed: &[Contributor],
    row: &RowUpdate,
    is_of_any_role: bool,
) -> Vec<Option<usize>> {
    let has_the_role = |old: &Contributor, new: &Contributor| old.roles.contains(&new.main_role());
    let namesake = |new: &Contributor| {
        let namesakes = (0..known.len()).filter(|&at| known[at].name() == new.name());
        namesakes.min_by_key(|&at| !has_the_role(&known[at], new))
    };
    let mut found: Vec<_> = typed.iter().map(namesake).collect();
    // A respelt name must not take the place of one that is still there.
    for (place, new) in typed.iter().enumerate() {
        let is_it = |&at: &usize| {
            !found.contains(&Some(at))
                && (is_of_any_role || has_the_role(&known[at], new))
                && (row.is_same_person)(&known[at], new)
        };
        found[place] = found[place].or_else(|| (0..known.len()).find(is_it));
    }
    found
}

/// The ISNI, the other names and the parts of the name stay.
fn renamed(old: &Contributor, new: &Contributor) -> Contributor {
    let mut contributor = old.clone();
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
