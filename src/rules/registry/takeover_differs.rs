use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "takeover-differs",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The old register differs from what is on file",
    checks: "With --takeover, a row differs from a book that an earlier row has loaded, or that \
        something other than the old register has described.",
    why: "An old register must not undo what is newer, so the row only fills the book's gaps.",
    mend: "If the row is right, amend the book.",
    example: Example {
        given: "The book is on file with the date 2024-09-18.",
        setup: Setup::TakeoverOfBookOnFile,
        wrong: "Publication date,Registered on\n9789996155017,Crónica del volcán dormido,\
            Begoña Arévalo,BC,spa,Torogoz,Editorial Maquilishuat,SV,2024-09-01,2024",
        right: "Publication date,Registered on\n9789996155017,Crónica del volcán dormido,…,2024",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
    },
    problems: TakeoverDiffers::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum TakeoverDiffers {
        TakeoverDiffers => {
            says: "the row differs from the book on file, which keeps every value that it has",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let changes = case.revision()?.left_out.clone()?;
    Some(case.finding(TakeoverDiffers::TakeoverDiffers).with_changes(changes))
}
