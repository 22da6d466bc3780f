use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "audience-missing",
    strictness: Strictness::OnRequest,
    manual: &[],
    title: "No audience",
    checks: "The record has no audience.",
    why: "The agency counts books for children and for schools apart.",
    mend: "Add an <Audience> with <AudienceCodeType> 01, and a code of list 28 in \
        <AudienceCodeValue>.",
    example: Example {
        setup: Setup::Requested,
        wrong: "Publication date,Audience\n9789996155017,Crónica del volcán dormido,…,",
        right: "Publication date,Audience\n9789996155017,Crónica del volcán dormido,…,Children",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: AudienceMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/details.rs"]),
};

problems! {
    pub enum AudienceMissing {
        AudienceMissing => {
            says: "the record has no audience",
            sheet: "Write it in the Audience column, such as General or Children.",
        }
    }
}
