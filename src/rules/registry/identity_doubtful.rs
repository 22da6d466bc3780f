use super::record_changed;
use crate::model::change::Likeness;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "identity-doubtful",
    strictness: Strictness::Warning,
    manual: &["5.2", "5.3", "6.3"],
    title: "This may be another publication",
    checks: "After publication, the imprint, the usage rights, the contributors or the series \
        have changed, or the title has changed by a letter that may make it another, and \
        nothing else in the record settles it.",
    why: "It may be a correction, or another publication under a number that is taken. Only the \
        publisher knows which.",
    mend: "If this is another publication, give it a new ISBN and ask the agency to restore this \
        one. If it is a correction, there is nothing to do.",
    example: Example {
        given: "9789996155017 is registered as \"Crónica del volcán dormido\", a paperback \
            published in 2024.",
        setup: Setup::BookOnFile,
        wrong: "<ImprintName>Comal</ImprintName>",
        right: "<ImprintName>Torogoz</ImprintName>",
        ..Example::PLAIN
    },
    problems: IdentityDoubtful::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum IdentityDoubtful {
        IdentityDoubtful => {
            says: "the record changes what may make this another publication, which would need an \
                ISBN of its own",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let revision = case.revision().filter(|revision| revision.likeness() == Likeness::Doubtful)?;
    // Until publication anything may change, but not between two records of one feed.
    if !revision.is_settled && case.earlier.applied_line.is_none() {
        return None;
    }
    let finding = record_changed::unless_amended(case, IdentityDoubtful::IdentityDoubtful);
    Some(finding.with_changes(revision.changes.clone()))
}
