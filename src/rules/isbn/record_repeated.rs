use crate::model::change::Likeness;
use crate::model::draft::Syntax;
use crate::model::feed::Notification;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};
use crate::rules::schema::reference_repeated;

pub const RULE: Rule = Rule {
    id: "record-repeated",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The record is in the file twice",
    checks: "An earlier record in the same file is the same publication, or has the same ISBN and \
             was rejected.",
    why: "The later one counts as an update, which may not be what you meant.",
    mend: "Send each product once.",
    example: Example {
        wrong: "9789996155017,Crónica del volcán dormido,…\n9789996155017,Crónica del volcán dormido,…",
        right: "9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: RecordRepeated::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum RecordRepeated {
        RecordRepeated { line: u32 } => {
            says: "line { $line } is the same publication; this later record counts as an update",
        }
        RepeatsRejected { line: u32 } => {
            says: "line { $line }, which was rejected, has this ISBN too",
            mend: "If the two are different books, give one of them another ISBN. If not, send it \
                   once.",
        }
        RepeatsRejectedRow { row: u32 } => {
            says: "row { $row }, which was rejected, has this ISBN too",
            mend: "If the two are different books, give one of them another ISBN. If not, send it \
                   once.",
        }
        RowRepeated { row: u32 } => {
            says: "row { $row } is the same publication; this later row counts as an update",
            mend: "List each book once. If these are volumes or levels of one title, say which in \
                the column Volume.",
        }
    }
}

/// Whether the finding holds even for a record that is rejected, and so does nothing to the registry.
pub fn is_about_the_file(finding: &Finding) -> bool {
    finding.message.id == "RepeatsRejected" || finding.rule == reference_repeated::RULE.id
}

fn check(case: &Case) -> Option<Finding> {
    let is_sheet = case.context.syntax == Syntax::Sheet;
    if let (None, Some(line)) = (case.earlier.applied_line, case.earlier.rejected_line) {
        return Some(case.finding(match is_sheet {
            true => RecordRepeated::RepeatsRejectedRow { row: line },
            false => RecordRepeated::RepeatsRejected { line },
        }));
    }
    let line = case.earlier.applied_line.filter(|_| case.notification == Notification::Replace)?;
    let is_same_publication = case.revision()?.likeness() < Likeness::Undecided;
    let problem = match is_sheet {
        true => RecordRepeated::RowRepeated { row: line },
        false => RecordRepeated::RecordRepeated { line },
    };
    is_same_publication.then(|| case.finding(problem))
}
