//! Reads a cell of names: who they are, and in which roles.

mod people;
mod roles;
mod separators;
mod shape;
mod tokens;

pub use people::{Doubt, Name};
pub use roles::named as roles_named;

use crate::model::codes::Code;
use crate::model::vocabulary::Word;
use people::People;
use tokens::written;

#[derive(Debug)]
pub struct Credit {
    pub name: Name,
    /// None if the cell states none.
    pub roles: Vec<Code>,
}

#[derive(Default)]
pub struct Credits {
    pub credits: Vec<Credit>,
    pub doubts: Vec<Doubt>,
}

/// The unusual separator that `cell` has between its names.
pub fn unusual_separator(cell: &str) -> Option<&'static str> {
    separators::with_semicolons(&tokens::without_entities(cell)).map(|(_, sign)| sign)
}

/// Only a plain name, or a list that leaves no doubt, is read without a [`Doubt`].
pub fn credits(cell: &str) -> Credits {
    let cell = tokens::without_entities(cell);
    let joined = separators::with_lines_joined(&cell);
    let cell = joined.as_deref().unwrap_or(&cell);
    let parted = separators::with_semicolons(cell);
    let mut all = listed_credits(parted.as_ref().map_or(cell, |(cell, _)| cell));
    if all.doubts.is_empty() {
        let odd = all.credits.iter().find_map(|credit| match &credit.name {
            Name::Person(name) | Name::Inverted(name) if !shape::is_plain(name) => {
                Some(name.clone())
            }
            _ => None,
        });
        all.doubts.extend(odd.map(Doubt::Odd));
    }
    all.doubts.extend(parted.map(|(_, sign)| Doubt::Separator(sign)));
    all.doubts.extend(joined.as_ref().map(|_| Doubt::LineBreak));
    all
}

fn listed_credits(cell: &str) -> Credits {
    let entries = tokens::entries(cell);
    let is_listed = entries.len() > 1 || cell.contains(';');
    let mut all = Credits::default();
    for entry in &entries {
        for group in roles::groups(entry) {
            all.add(People::read(group.names, is_listed), &group.roles);
        }
    }
    all
}

/// Our own export has one name between each two semicolons, whatever else that name looks like.
pub fn exported_credits(cell: &str) -> Credits {
    let name = |text: &str| match listed_credits(text).credits.pop().map(|credit| credit.name) {
        Some(Name::Body(_)) => Name::Body(text.to_owned()),
        Some(unnamed @ Name::Unnamed(_)) => unnamed,
        _ => Name::Person(text.to_owned()),
    };
    Credits::of(cell.split(';').map(str::trim).filter(|text| !text.is_empty()).map(name))
}

impl Credits {
    pub fn of(names: impl IntoIterator<Item = Name>) -> Self {
        let credits = names.into_iter().map(|name| Credit { name, roles: Vec::new() });
        Self { credits: credits.collect(), doubts: Vec::new() }
    }

    fn add(&mut self, people: People, roles: &roles::Roles) {
        let added = people.names.len();
        self.doubts.extend(people.doubt);
        self.credits.extend(Self::of(people.names).credits);
        let count = match () {
            () if roles.is_of_one => 1,
            () if roles.is_of_several && added == 1 => self.credits.len(),
            () => added,
        };
        let latest = self.credits.iter_mut().rev().take(count);
        for credit in latest.take_while(|credit| credit.roles.is_empty()) {
            credit.roles.clone_from(&roles.codes);
        }
        if let Some(Name::Person(last) | Name::Inverted(last) | Name::Body(last)) =
            self.credits.last().map(|credit| &credit.name)
            && roles.is_of_one
            && added > 1
        {
            self.doubts.push(Doubt::WhoseRole(last.clone()));
        }
    }
}

/// Whether a cell of publishers has a line that does not plainly begin another's name.
pub fn has_wrapped_publisher(cell: &str) -> bool {
    let lines: Vec<_> = cell.lines().filter(|line| !line.trim().is_empty()).collect();
    lines.windows(2).any(|pair| {
        let [above, below] = [pair[0], pair[1]].map(|line| tokens::entries(line).concat());
        let is_unfinished = above.last().is_some_and(|last| last.is(Word::Particle));
        !pair[0].trim_end().ends_with(';') && (is_unfinished || !shape::starts_as_body(&below))
    })
}

/// The publishers in a cell. A publisher's name is cut only where another's plainly begins.
pub fn publishers(cell: &str) -> Vec<String> {
    let mut names = Vec::new();
    for entry in tokens::without_entities(cell).replace(" / ", ";").split([';', '|', '\n']) {
        let words = tokens::entries(entry).concat();
        let parts = people::around_bodies(&words);
        if parts.len() > 1 && parts.iter().all(|part| shape::starts_as_body(part)) {
            names.extend(parts.into_iter().map(written));
        } else if !entry.trim().is_empty() {
            names.push(crate::model::text::tidy(entry).into_owned());
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// In the notation of `fixtures/names.tsv`.
    fn read(cell: &str) -> String {
        let Credits { credits, doubts } = credits(cell);
        let shown = credits.iter().map(|Credit { name, roles }| {
            let name = match name {
                Name::Person(name) => name.clone(),
                Name::Inverted(name) => format!("<{name}>"),
                Name::Body(name) => format!("{{{name}}}"),
                Name::Unnamed(code) => code.to_string(),
            };
            roles.iter().fold(name, |name, role| format!("{name} @{role}"))
        });
        shown.chain(doubts.first().map(|_| "?".to_owned())).collect::<Vec<_>>().join(" + ")
    }

    #[test]
    fn cells_as_editors_type_them() {
        let cases = crate::model::text::table_rows(include_str!("../../../../fixtures/names.tsv"));
        let wrong: Vec<_> = cases
            .filter(|[cell, meant]| read(cell) != *meant)
            .map(|[cell, _]| (cell, read(cell)))
            .collect();
        assert!(wrong.is_empty(), "{wrong:#?}");
    }

    #[test]
    fn co_publishers() {
        for (cell, names) in [
            ("Ediciones Izote / Universidad de El Salvador", 2),
            ("Ediciones Izote y Fundación Orillas", 2),
            ("Plaza & Janés", 1),
            ("Plaza &amp; Jan&#233;s", 1),
            ("Ministerio de Educación, Ciencia y Tecnología", 1),
            ("Izote, S.A. de C.V.", 1),
        ] {
            assert_eq!(publishers(cell).len(), names, "{cell}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]

        #[test]
        fn no_name_is_lost_or_made_up(words in proptest::collection::vec(
            "Ana|Ruiz|Zyx|y|e|de|,|;|&|\\(|\\)|\\(ed\\.\\)|trad\\.|por|Ministerio|J\\.|et al\\.|S\\.A\\.|ñ|con", 0..14)
        ) {
            let cell = words.join(" ");
            prop_assert_eq!(read(&cell).matches("Zyx").count(), cell.matches("Zyx").count(), "{}", cell);
        }
    }
}
