use super::record_changed;
use crate::model::change::Likeness;
use crate::model::doubt::DoubtStatus;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-reused",
    strictness: Strictness::Error,
    manual: &["5.1", "5.2", "5.4", "5.14"],
    title: "The ISBN belongs to another publication",
    checks: "After publication, there is plain evidence of another book: an unrelated title or \
             publisher; another number, level, sign or year in the title; another edition number, \
             language, form, file format or DRM; or other contributors with another year. Before \
             it, the title and the contributors are both others. Or the agency has turned this \
             very change down.",
    why: "Shops and libraries rely on a number meaning one thing for ever.",
    mend: "If this is another publication, give it a new ISBN. If it is the registered record that \
           is wrong, appeal: send it in the agency's portal with your reason, or ask the agency to \
           amend it.",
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
        TurnedDown { reason: String } => {
            says: "the agency has turned this change down: { $reason }",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let revision = case.revision()?;
    // Within one feed, it is `isbn-duplicate`.
    let is_another = revision.is_settled
        && revision.likeness() == Likeness::Different
        && case.earlier.applied_line.is_none();
    let turned_down =
        revision.answered(DoubtStatus::Rejected).map(|reason| IsbnReused::TurnedDown { reason });
    let problem = turned_down.or(is_another.then_some(IsbnReused::IsbnReused))?;
    let finding = record_changed::unless_amended(case, problem);
    Some(finding.with_changes(revision.changes.clone()))
}
