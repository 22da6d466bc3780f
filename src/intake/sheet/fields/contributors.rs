//! A book's contributors, from cells of whole names or from a column for each part of a name.

use super::builder::Builder;
use super::contributor_update;
use super::field::{Cell, CodeNames, Field, Style, list};
use crate::intake::sheet::headings::{Heading, NamePart};
use crate::intake::sheet::names::{self, Credit, Credits, Doubt, Name};
use crate::model::codes::onix::contributor_role::{ILLUSTRATOR, TRANSLATOR};
use crate::model::codes::{Code, CodeLists, List, language};
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};
use crate::model::limits::NAMES_BYTES;
use crate::model::product::Contributor;
use crate::model::text::fold;
use crate::model::vocabulary::{Topic, Word};
use crate::rules::form::cell_doubtful::CellDoubtful;
use crate::rules::form::record_limit::RecordLimit;
use crate::rules::metadata::contributor_ambiguous::ContributorAmbiguous;

pub const CONTRIBUTORS: Field = Field {
    key: "contributors",
    columns: &[Column::AUTHOR, Column::Role],
    in_template: &[
        Column::AUTHOR,
        Column::Contributor(TRANSLATOR),
        Column::Contributor(ILLUSTRATOR),
    ],
    labels: &["contributors"],
    is_required: true,
    read: |row| row.contributors(),
    write,
    take: contributor_update::take,
    ..Field::OPTIONAL
};

fn write(cell: &Cell) -> String {
    let all = cell.product.description.contributors.iter();
    match (cell.column, cell.style) {
        (Column::Contributor(role), Style::Words(names)) => {
            list(all.filter(|it| it.roles.contains(&role)).map(|it| name_in_words(it, names)))
        }
        (Column::Role, _) => contributor_update::role_list(&cell.product.description.contributors),
        _ => cell.product.contributor_names(),
    }
}

fn name_in_words(contributor: &Contributor, names: &dyn CodeNames) -> String {
    let unnamed = contributor.unnamed.and_then(|code| names.other("unnamed", code));
    unnamed.unwrap_or_else(|| contributor.name().into_owned())
}

impl Builder<'_> {
    fn contributors(&mut self) {
        let book = self.book;
        let columns = book.layout.known().filter_map(|(at, heading)| match heading.column {
            Column::Contributor(role) => Some((at, heading, role)),
            _ => None,
        });
        let columns: Vec<_> = columns.collect();
        let is_blank = columns.iter().all(|&(at, ..)| book.cells[at].is_empty());
        let mut joined = Vec::new();
        for &(at, heading, role) in &columns {
            let key = (role, heading.number);
            let mut credits = match heading.part {
                _ if joined.contains(&key) && (is_blank || heading.part.is_some()) => continue,
                _ if is_blank => {
                    names::credits(&self.default(heading.column, at).unwrap_or_default())
                }
                None => self.whole_names(at, &book.cells[at]),
                Some(_) => self.joined_parts(at, heading),
            };
            joined.extend(Some(key).filter(|_| is_blank || heading.part.is_some()));
            let roles = self.stated_roles(heading, &mut credits).unwrap_or_else(|| vec![role]);
            self.credits(at, credits, &roles);
        }
    }

    /// What a column of roles says of all the authors with the same number. If it lists a role for
    /// each of the `credits`, they get those instead.
    fn stated_roles(&mut self, heading: &Heading, credits: &mut Credits) -> Option<Vec<Code>> {
        let book = self.book;
        let is_theirs = |it: &Heading| it.column == Column::Role && it.number == heading.number;
        let (at, _) = book
            .layout
            .known()
            .find(|(_, it)| heading.column == Column::AUTHOR && is_theirs(it))?;
        let cell = Some(&book.cells[at]).filter(|cell| !cell.is_empty())?;
        let read = |text: &str| names::roles_named(text).or_else(|| role_codes(text));
        let listed: Option<Vec<_>> = cell.split([';', '|']).map(read).collect();
        let roles = match listed {
            Some(mut listed) if listed.len() == 1 => listed.pop(),
            Some(listed) if listed.len() == credits.credits.len() => {
                credits.credits.iter_mut().zip(listed).for_each(|(it, roles)| it.roles = roles);
                return None;
            }
            _ => None,
        };
        if roles.is_none() && heading.part != Some(NamePart::Given) {
            self.note(CellDoubtful::RoleUnknown, at, cell);
        }
        roles
    }

    /// The names that the columns of given and family names make together.
    fn joined_parts(&mut self, at: usize, heading: &Heading) -> Credits {
        let book = self.book;
        let cells_of = |part| {
            let is_part = |it: &Heading| {
                (it.column, it.number, it.part) == (heading.column, heading.number, Some(part))
            };
            let cells = book
                .layout
                .known()
                .filter(|(_, it)| is_part(it))
                .map(|(at, _)| book.cells[at].as_str());
            cells.filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(" ")
        };
        let family = cells_of(NamePart::Family);
        let given = cells_of(NamePart::Given);
        if family.is_empty() || given.is_empty() {
            return self.whole_names(at, &(family + &given));
        }
        let [families, givens] =
            [&family, &given].map(|cell| cell.split([';', '|', '\n', '/']).collect::<Vec<_>>());
        let has_several = given.contains(',')
            || family.contains(',')
            || given.split(' ').any(|word| word == "y" || word == "and");
        if families.len() != givens.len() || has_several {
            self.note(ContributorAmbiguous::PartsUnmatched, at, &format!("{family} / {given}"));
            return Credits::of([Name::Person(format!("{given} {family}"))]);
        }
        let inverted = |(family, given): (&str, &str)| {
            Name::Inverted(format!("{}, {}", family.trim(), given.trim()))
        };
        Credits::of(families.into_iter().zip(givens).map(inverted))
    }

    fn whole_names(&mut self, at: usize, cell: &str) -> Credits {
        if cell.len() > NAMES_BYTES {
            self.draft.broken = true;
            self.note(RecordLimit::NamesTooLong { kib: NAMES_BYTES as u64 / 1024 }, at, "");
        } else if is_no_name(cell) {
            self.note(CellDoubtful::NoName, at, cell);
        } else if self.book.layout.is_export {
            return names::exported_credits(cell);
        } else {
            return names::credits(&self.without_the_author(at, cell));
        }
        Credits::default()
    }

    /// "La autora" points to someone without naming them.
    fn without_the_author(&mut self, at: usize, cell: &str) -> String {
        let (unnamed, named): (Vec<_>, Vec<_>) =
            cell.split(';').partition(|it| Word::TheAuthor.has(&fold(it)));
        unnamed.into_iter().for_each(|words| self.note(CellDoubtful::NoName, at, words));
        named.join(";")
    }

    fn credits(&mut self, at: usize, Credits { credits, doubts }: Credits, roles: &[Code]) {
        if credits.is_empty() {
            self.leaf(Tag::Contributor, at, "");
        }
        for doubt in doubts {
            match doubt {
                Doubt::OneOrSeveral(words) => {
                    self.note(ContributorAmbiguous::OneNameOrTwo, at, &words)
                }
                Doubt::Odd(name) => self.note(ContributorAmbiguous::NameOdd, at, &name),
                Doubt::Separator(sign) if self.book.layout.conventions.contains(&(at, sign)) => {}
                Doubt::Separator(sign) => {
                    let problem = ContributorAmbiguous::PartedAt { sign: sign.to_owned() };
                    self.note(problem, at, &self.book.cells[at])
                }
                Doubt::LineBreak => {
                    self.note(ContributorAmbiguous::LineBroken, at, &self.book.cells[at])
                }
                Doubt::WhoseRole(name) => self.note(ContributorAmbiguous::RoleOfLast, at, &name),
            }
        }
        for Credit { name, roles: own } in credits {
            self.composite(Tag::Contributor, at, |row| {
                for role in if own.is_empty() { roles } else { &own } {
                    row.leaf(Tag::ContributorRole, NOWHERE, role);
                }
                match name {
                    Name::Person(name) => row.leaf(Tag::PersonName, NOWHERE, name),
                    Name::Inverted(name) => row.leaf(Tag::PersonNameInverted, NOWHERE, name),
                    Name::Body(name) => row.leaf(Tag::CorporateName, NOWHERE, name),
                    Name::Unnamed(code) => row.leaf(Tag::UnnamedPersons, NOWHERE, code),
                }
            });
        }
    }
}

/// Codes of ONIX list 17, as our own export writes them.
fn role_codes(text: &str) -> Option<Vec<Code>> {
    let listed = |code| Some(CodeLists::built_in().get(List::CONTRIBUTOR_ROLE, code)?.0);
    text.split_whitespace().map(listed).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
}

/// A count, or a language under a heading such as "Traducción".
fn is_no_name(cell: &str) -> bool {
    let folded = fold(cell);
    let after_filler = folded.split_once(' ').filter(|(first, _)| Word::Filler.has(first));
    let last = after_filler.map_or(folded.as_str(), |(_, rest)| rest);
    let is_language = Topic::Language.meaning(last).is_some_and(|_| last.len() > 4)
        || (after_filler.is_some() && language::named(last).is_some());
    !cell.is_empty() && (!cell.contains(char::is_alphabetic) || is_language)
}
