use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "city-missing",
    strictness: Strictness::OnRequest,
    manual: &[],
    title: "No city",
    checks: "The record has no city of publication.",
    why: "The agency counts titles by city, and libraries cite it.",
    mend: "Add <CityOfPublication>.",
    example: Example {
        setup: Setup::Requested,
        wrong: "Publication date,City\n9789996155017,Crónica del volcán dormido,…,",
        right: "Publication date,City\n9789996155017,Crónica del volcán dormido,…,Santa Tecla",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: CityMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/details.rs"]),
};

problems! {
    pub enum CityMissing {
        CityMissing => {
            says: "the record has no city of publication",
            sheet: "Write it in the City column.",
        }
    }
}
