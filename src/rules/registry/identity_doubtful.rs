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
    checks: "After publication, a record changes what may make this another publication: the \
             imprint, the usage rights, the contributors, the series, the kind of edition or the \
             size of a paperback. Or it adds a subtitle, or changes a word by a letter.",
    why: "It is most likely a correction, but may be another publication under a number that is \
          taken. An import puts it before the agency.",
    mend: "If this is a correction, there is nothing to do. If it is another publication, give it a \
           new ISBN and tell the agency, which will restore this one.",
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
        DoubtHeld => {
            says: "the record changes what may make this another publication, so the change waits \
                   for the agency's decision",
            mend: "If this is a correction, there is nothing to do: the agency will decide. If it \
                   is another publication, give it a new ISBN.",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let revision = case.revision().filter(|revision| revision.likeness() == Likeness::Doubtful)?;
    // Until publication anything may change, but not between two records of one feed.
    if !revision.is_settled && case.earlier.applied_line.is_none() {
        return None;
    }
    let options = case.context.options;
    let waits = RULE.rejects_under(&options.policy) || options.approval.is_some();
    let problem =
        if waits { IdentityDoubtful::DoubtHeld } else { IdentityDoubtful::IdentityDoubtful };
    record_changed::unless_answered(case, revision, problem)
}
