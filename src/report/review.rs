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

/// The head of a table of fields, with the old value beside the new.
pub fn changes_head(lang: Lang) -> Markup {
    html! {
        thead {
            tr {
                td {}
                th scope="col" { (lang.word("on-file")) }
                th scope="col" { (lang.word("in-record")) }
            }
        }
    }
}

pub fn changes_table(changes: &[Change], lang: Lang) -> Markup {
    html! {
        table.changes {
            (changes_head(lang))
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
