use super::record_changed;
use crate::model::change::Likeness;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "identity-undecided",
    strictness: Strictness::Error,
    manual: &["5.1", "5.2", "5.3"],
    title: "The agency must decide whether this is the same publication",
    checks: "After publication, a record changes what identifies the book, with no plain evidence \
             of another one: a note or a subtitle is removed, an abbreviation is written out, a \
             title is completed, or the publisher has a shorter name. Unless this rule is given a \
             level, it has that of isbn-reused.",
    why: "It is as likely a correction as another publication, and only a person can tell.",
    mend: "If this is a correction, there is nothing to do: the agency will decide. If it is another \
           publication, give it a new ISBN.",
    example: Example {
        given: "9789996155017 is registered as \"Crónica del volcán dormido\", a paperback \
                published in 2024.",
        setup: Setup::BookOnFile,
        wrong: "<TitleText>Crónica del volcán dormido y otros relatos</TitleText>",
        right: "<TitleText>Crónica del volcán dormido</TitleText>",
        ..Example::PLAIN
    },
    problems: IdentityUndecided::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum IdentityUndecided {
        IdentityUndecided => {
            says: "this may be a correction or another publication, so the change waits for the \
                   agency's decision",
        }
        UndecidedButApplied => {
            says: "this may be a correction or another publication; the change is accepted, and \
                   the agency is asked about it",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    // Within one feed, it is `isbn-duplicate`.
    let revision =
        case.revision().filter(|it| it.is_settled && case.earlier.applied_line.is_none())?;
    let options = case.context.options;
    let waits = RULE.rejects_under(&options.policy) || options.approval.is_some();
    let problem = if waits {
        IdentityUndecided::IdentityUndecided
    } else {
        IdentityUndecided::UndecidedButApplied
    };
    (revision.likeness() == Likeness::Undecided)
        .then(|| record_changed::unless_answered(case, revision, problem))?
}
