use crate::model::change::Likeness;
use crate::model::doubt::DoubtStatus;
use crate::model::finding::{Finding, Problem};
use crate::model::isbn::Isbn;
use crate::model::message::Argument;
use crate::rules::case::{Case, Revision};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-changed",
    strictness: Strictness::Warning,
    manual: &["5.2"],
    title: "What identifies the publication was changed",
    checks: "What identifies the publication was corrected, was changed before its publication \
        date, or was amended by the agency.",
    why: "The change is accepted, and is pointed out in case the number was used for another book \
        by mistake.",
    mend: "If this is still the same publication, there is nothing to do.",
    example: Example {
        given: "9789996155017 is registered as \"Crónica del volcán dormido\", a paperback \
            published in 2024.",
        setup: Setup::BookOnFile,
        wrong: "<TitleText>CRONICA DEL VOLCAN DORMIDO</TitleText>",
        right: "<TitleText>Crónica del volcán dormido</TitleText>",
        ..Example::PLAIN
    },
    problems: RecordChanged::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum RecordChanged {
        Corrected => {
            says: "the record corrects what identifies the publication",
        }
        ChangedBeforePublication => {
            says: "the record changes what identifies the publication, which is allowed until it \
                is published",
        }
        KnownWithoutNumber { isbn: Isbn } => {
            says: "this book has no ISBN, and is taken for the one registered as { ISBN($isbn) }, \
                whose details it replaces",
            mend: "If it is another book, say how it differs: in its title, volume, edition or \
                form. It then gets a number of its own.",
        }
        Amended { reason: String } => {
            says: "the agency accepted this change: { $reason }",
            mend: "Nothing to do. The history keeps the reason.",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let revision = case.revision()?;
    let problem = match revision.likeness() {
        Likeness::Corrected => RecordChanged::Corrected,
        Likeness::Doubtful | Likeness::Undecided | Likeness::Different
            if !revision.is_settled && case.earlier.applied_line.is_none() =>
        {
            RecordChanged::ChangedBeforePublication
        }
        _ => return None,
    };
    Some(case.finding(problem).with_changes(revision.changes.clone()))
}

/// The finding for a `problem` that the agency may override with `--amend`.
pub fn unless_amended(case: &Case, problem: impl Into<Problem>) -> Finding {
    match case.context.options.amend.clone() {
        Some(reason) => case.finding(RecordChanged::Amended { reason }),
        None => case.finding(problem),
    }
}

/// The finding for a doubt, unless the agency has answered it. One that it has turned down is for
/// `isbn-reused` to tell of.
pub fn unless_answered(
    case: &Case,
    revision: &Revision,
    doubt: impl Into<Problem>,
) -> Option<Finding> {
    let finding = match revision.answered(DoubtStatus::Accepted) {
        _ if revision.answered(DoubtStatus::Rejected).is_some() => return None,
        Some(reason) => case.finding(RecordChanged::Amended { reason }),
        None => unless_amended(case, doubt),
    };
    Some(finding.with_changes(revision.changes.clone()))
}

/// The agency's reason, if it took one to let the record with these `findings` through.
pub fn reason_in(findings: &[Finding]) -> Option<String> {
    let ours = findings.iter().filter(|finding| finding.rule == RULE.id);
    ours.filter_map(|finding| finding.message.arguments.get("reason")).find_map(|reason| {
        match reason {
            Argument::Text(reason) => Some(reason.clone()),
            _ => None,
        }
    })
}
