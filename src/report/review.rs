//! A doubt for a person: the old beside the new, with the words that differ marked.

use maud::{Markup, html};

use super::wording::change_cells;
use super::words::{Lang, say};
use crate::model::change::Change;
use crate::model::draft::Syntax;
use crate::model::text::printable;

/// One changed field in words.
pub struct MarkedChange {
    pub label: String,
    /// Each word of the old value and of the new, and whether the other value lacks it.
    pub values: [Vec<(String, bool)>; 2],
    /// Where the ISBN Users' Manual speaks of it.
    pub manual: String,
}

impl MarkedChange {
    pub fn of(change: &Change, lang: Lang) -> Self {
        let [label, old, new] = change_cells(change, lang, Syntax::Sheet);
        let marked = |text: &str, other: &str| {
            let mut unmatched: Vec<_> = other.split(' ').collect();
            let mark = |word: &str| {
                let found = unmatched.iter().position(|other| *other == word);
                (printable(word).into_owned(), found.map(|at| unmatched.remove(at)).is_none())
            };
            text.split(' ').map(mark).collect()
        };
        let manual = say!(lang, "manual-section", sections = change.field.manual().join(", "));
        Self { label, values: [marked(&old, &new), marked(&new, &old)], manual }
    }

    /// For a terminal, with brackets around the words that differ.
    pub fn cells(self) -> [String; 4] {
        let [old, new] = self.values.map(|words| {
            let words = words
                .into_iter()
                .map(|(word, differs)| if differs { format!("[{word}]") } else { word });
            words.collect::<Vec<_>>().join(" ").replace("] [", " ")
        });
        [self.label, old, new, self.manual]
    }
}

/// The ids of the words above the old values and the new, for a change that is not yet made.
pub const PROPOSED: [&str; 2] = ["on-file", "in-record"];
/// The same for one that is in the register.
pub const APPLIED: [&str; 2] = ["doubt-before", "portal-after"];

/// The head of a table of fields, with the old value beside the new.
pub fn changes_head(headings: [&str; 2], lang: Lang) -> Markup {
    html! {
        thead {
            tr {
                td {}
                @for heading in headings {
                    th scope="col" { (lang.word(heading)) }
                }
            }
        }
    }
}

pub fn changes_table(changes: &[Change], headings: [&str; 2], lang: Lang) -> Markup {
    html! {
        table.changes {
            (changes_head(headings, lang))
            tbody {
                @for change in changes.iter().map(|change| MarkedChange::of(change, lang)) {
                    tr {
                        th scope="row" {
                            (change.label)
                            br;
                            small { (change.manual) }
                        }
                        @for words in change.values {
                            td {
                                bdi {
                                    @for (word, differs) in words {
                                        @if differs {
                                            mark { (word) }
                                        } @else { (word) }
                                        " "
                                    }
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}
