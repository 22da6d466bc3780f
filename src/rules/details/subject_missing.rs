use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "subject-missing",
    strictness: Strictness::OnRequest,
    manual: &[],
    title: "No subject",
    checks: "The record has no subject code of Dewey, UDC, Thema or BISAC.",
    why: "The agency counts titles by subject, and libraries shelve by it.",
    mend: "Add a <Subject> with <SubjectSchemeIdentifier> 01, 09, 93 or 10, and its \
        <SubjectCode>.",
    example: Example {
        setup: Setup::Requested,
        wrong: "Publication date,Dewey\n9789996155017,Crónica del volcán dormido,…,",
        right: "Publication date,Dewey\n9789996155017,Crónica del volcán dormido,…,863.7",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: SubjectMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/details.rs"]),
};

problems! {
    pub enum SubjectMissing {
        SubjectMissing => {
            says: "the record has no subject code of Dewey, UDC, Thema or BISAC",
            sheet: "Write a code in the column Dewey, UDC, Thema or BISAC.",
        }
    }
}
