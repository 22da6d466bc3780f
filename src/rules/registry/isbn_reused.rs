use super::record_changed;
use crate::model::change::Likeness;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-reused",
    strictness: Strictness::Error,
    manual: &["5.1", "5.2", "5.4", "5.14"],
    title: "The ISBN belongs to another publication",
    checks: "After publication, the title, subtitle, part number, form, file format, DRM, \
        edition, language or publisher has changed by more than a correction, or the \
             contributors and the year are both others. Before it, the title and the contributors \
             are both others.",
    why: "Shops and libraries rely on a number meaning one thing for ever.",
    mend: "A new ISBN is due for this publication. If it is the registered record that is wrong, \
        ask the agency to amend it.",
    example: Example {
        given: "9789996155017 is registered as \"Crónica del volcán dormido\", a paperback \
            published in 2024.",
        setup: Setup::BookOnFile,
        wrong: "9789996155017,Atlas de las lluvias,…",
        right: "9789996155024,Atlas de las lluvias,…",
        in_place_of: "9789996155017,Crónica del volcán dormido,…",
    },
    problems: IsbnReused::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum IsbnReused {
        IsbnReused => {
            says: "this ISBN is registered for another publication, and an ISBN is never reused",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let revision = case.revision().filter(|revision| revision.is_settled)?;
    // Within one feed, it is `isbn-duplicate`.
    if revision.likeness() != Likeness::Different || case.earlier.applied_line.is_some() {
        return None;
    }
    let finding = record_changed::unless_amended(case, IsbnReused::IsbnReused);
    Some(finding.with_changes(revision.changes.clone()))
}
