use crate::model::change::Likeness;
use crate::model::feed::Notification;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-repeated",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The record is in the file twice",
    checks: "An earlier record in the same file is the same publication.",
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
    }
}

fn check(case: &Case) -> Option<Finding> {
    let line = case.earlier_line.filter(|_| case.notification == Notification::Replace)?;
    let is_same_publication = case.revision()?.likeness() != Likeness::Different;
    is_same_publication.then(|| case.finding(RecordRepeated::RecordRepeated { line }))
}
