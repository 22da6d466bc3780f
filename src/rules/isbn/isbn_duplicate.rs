use crate::model::change::Likeness;
use crate::model::draft::Syntax;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-duplicate",
    strictness: Strictness::Fixed,
    manual: &["5.1"],
    title: "One ISBN for two publications",
    checks: "An accepted record earlier in the same file has this ISBN for another publication.",
    why: "Each title, edition, form and language needs an ISBN of its own.",
    mend: "Give one of the two another ISBN.",
    example: Example {
        wrong: "9789996155017,Crónica del volcán dormido,…\n9789996155017,Atlas de las lluvias,…",
        right: "9789996155017,Crónica del volcán dormido,…\n9789996155024,Atlas de las lluvias,…",
        in_place_of: "9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: IsbnDuplicate::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum IsbnDuplicate {
        IsbnDuplicate { line: u32 } => {
            says: "line { $line } already gives this ISBN to another publication",
        }
        IsbnDuplicateInSheet { row: u32 } => {
            says: "row { $row } already gives this ISBN to another publication",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let revision = case.revision().filter(|revision| revision.likeness() >= Likeness::Undecided)?;
    let line = case.earlier.applied_line?;
    let problem = match case.context.syntax {
        Syntax::Sheet => IsbnDuplicate::IsbnDuplicateInSheet { row: line },
        _ => IsbnDuplicate::IsbnDuplicate { line },
    };
    Some(case.finding(problem).with_changes(revision.changes.clone()))
}
