use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "print-run-missing",
    strictness: Strictness::OnRequest,
    manual: &[],
    title: "No print run",
    checks: "The record has no print run.",
    why: "The agency adds up the copies that are printed. It never publishes the print run \
        of a book.",
    mend: "Add <InitialPrintRun> to <MarketPublishingDetail>, in <ProductSupply>.",
    example: Example {
        setup: Setup::Requested,
        wrong: "Publication date,Print run\n9789996155017,Crónica del volcán dormido,…,",
        right: "Publication date,Print run\n9789996155017,Crónica del volcán dormido,…,1500",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: PrintRunMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/details.rs"]),
};

problems! {
    pub enum PrintRunMissing {
        PrintRunMissing => {
            says: "the record has no print run",
            sheet: "Write the number of copies in the Print run column.",
            onix2: "Add <InitialPrintRun>.",
        }
    }
}
