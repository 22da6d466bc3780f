use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "pages-missing",
    strictness: Strictness::OnRequest,
    manual: &[],
    title: "No number of pages",
    checks: "The record has no number of pages.",
    why: "Libraries describe a book by its pages.",
    mend: "Add an <Extent> with <ExtentType> 00, the number in <ExtentValue>, and \
        <ExtentUnit> 03.",
    example: Example {
        setup: Setup::Requested,
        wrong: "Publication date,Pages\n9789996155017,Crónica del volcán dormido,…,",
        right: "Publication date,Pages\n9789996155017,Crónica del volcán dormido,…,184",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: PagesMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/details.rs"]),
};

problems! {
    pub enum PagesMissing {
        PagesMissing => {
            says: "the record has no number of pages",
            sheet: "Write the number in the Pages column.",
            onix2: "Add <NumberOfPages>.",
        }
    }
}
