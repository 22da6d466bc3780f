//! Takes single columns of a sheet's row into a product, and leaves the rest of it alone.

use super::{Contributor, Language, Product};
use crate::model::codes::Code;
use crate::model::codes::onix::{contributor_role, date_role, title_type};
use crate::model::column::Column;
use crate::model::vocabulary::Topic;

impl Contributor {
    /// A translator has a column of its own, and everyone else stands in the author's.
    pub fn is_in_column_of(&self, role: Code) -> bool {
        (self.roles == [contributor_role::TRANSLATOR]) == (role == contributor_role::TRANSLATOR)
    }

    /// Whether `typed` is this one as a cell shows it, which is without the roles that have no word.
    fn is_shown_as(&self, typed: &Self) -> bool {
        let mut worded = self.roles.clone();
        worded.retain(|role| Topic::Role.word_for(role.as_str(), "en").is_some());
        self.name() == typed.name()
            && (worded == typed.roles
                || (worded.is_empty() && typed.roles == [contributor_role::AUTHOR]))
    }
}

/// Puts `new` where the items that `are_replaced` were, at the front.
fn replace<T: Clone>(items: &mut Vec<T>, new: &[T], are_replaced: impl Fn(&T) -> bool) {
    items.retain(|item| !are_replaced(item));
    items.splice(..0, new.iter().filter(|item| are_replaced(item)).cloned());
}

impl Product {
    /// Takes what `row`, the product of a sheet's row, has in `column`.
    pub fn take_column(&mut self, column: Column, row: &Self) {
        let ours = &mut self.description;
        let theirs = &row.description;
        match column {
            Column::Title | Column::Subtitle => self.take_title(column, row),
            Column::Contributor(role) => {
                // One who is still there keeps an ISNI and the parts of a name.
                let kept = |typed: &Contributor| {
                    ours.contributors
                        .iter()
                        .find(|it| it.is_shown_as(typed))
                        .unwrap_or(typed)
                        .clone()
                };
                let typed: Vec<_> = theirs.contributors.iter().map(kept).collect();
                replace(&mut ours.contributors, &typed, |it| it.is_in_column_of(role));
                ours.contributors
                    .sort_by_key(|it| it.is_in_column_of(contributor_role::TRANSLATOR));
            }
            Column::Form => {
                let formats: Vec<_> =
                    ours.form.file_formats().chain(theirs.form.file_formats()).collect();
                ours.form.code = theirs.form.code;
                replace(&mut ours.form.details, &theirs.form.details, |code| {
                    formats.contains(code)
                });
            }
            Column::Edition => ours.edition.clone_from(&theirs.edition),
            Column::Language => replace(&mut ours.languages, &theirs.languages, |it| {
                Language::is_text_role(it.role)
            }),
            Column::Series | Column::SeriesNumber => self.take_series(row),
            Column::Imprint => {
                drop(self.publishing.imprints.splice(
                    ..self.publishing.imprints.len().min(1),
                    row.publishing.imprints.clone(),
                ))
            }
            Column::Publisher => {
                let publishers = &mut self.publishing.publishers;
                let kept = row.publishing.publishers.iter().map(|typed| {
                    publishers
                        .iter()
                        .find(|it| (&it.name, it.role) == (&typed.name, typed.role))
                        .unwrap_or(typed)
                        .clone()
                });
                let kept: Vec<_> = kept.collect();
                replace(publishers, &kept, |party| party.publishes());
            }
            Column::Country => self.publishing.country = row.publishing.country,
            Column::Date => replace(&mut self.publishing.dates, &row.publishing.dates, |it| {
                it.role == date_role::PUBLICATION
            }),
            _ => {}
        }
    }

    fn take_title(&mut self, column: Column, row: &Self) {
        let part = self.description.part_number();
        let titles = &mut self.description.titles;
        let main = titles.iter_mut().find(|title| title.kind == title_type::DISTINCTIVE);
        match (main.map(|title| &mut title.elements[..]), row.description.title_element()) {
            (Some([only]), Some(typed)) if only.is_own() && column == Column::Subtitle => {
                only.subtitle.clone_from(&typed.subtitle)
            }
            (Some([only]), Some(typed)) if only.is_own() => {
                only.prefix.take_if(|prefix| {
                    !typed.text.as_ref().is_some_and(|text| text.starts_with(&*prefix))
                });
                only.text.clone_from(&typed.text);
            }
            // A title of several elements was shown as one text.
            _ => {
                let mut typed = row.description.titles.clone();
                typed
                    .iter_mut()
                    .flat_map(|title| &mut title.elements)
                    .for_each(|element| element.part.clone_from(&part));
                replace(titles, &typed, |title| title.kind == title_type::DISTINCTIVE);
            }
        }
    }

    /// The first series keeps its ISSN and its editors.
    fn take_series(&mut self, row: &Self) {
        let collections = &mut self.description.collections;
        match (collections.first_mut(), row.description.collections.first()) {
            (Some(first), Some(typed)) => {
                first.titles.clone_from(&typed.titles);
                first.sequences.clear();
            }
            (Some(_), None) => drop(collections.remove(0)),
            (None, typed) => collections.extend(typed.cloned()),
        }
    }
}
