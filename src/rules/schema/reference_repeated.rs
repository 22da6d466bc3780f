use crate::model::finding::Finding;
use crate::model::limits::QUOTED_CHARS;
use crate::model::text::clip;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "reference-repeated",
    strictness: Strictness::Warning,
    manual: &[],
    title: "Two records with one reference",
    checks: "An accepted record earlier in the same ONIX 3 message has this reference and another \
        ISBN.",
    why: "Recipients who file records by their reference would let this book replace the other, \
        and a validator will refuse the file.",
    mend: "Give each product a <RecordReference> of its own, and keep it for good.",
    example: Example {
        wrong: "<Product>…</Product>\n<Product>…9789996155024…</Product>",
        right: "<Product>…</Product>",
        ..Example::PLAIN
    },
    problems: ReferenceRepeated::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum ReferenceRepeated {
        ReferenceRepeated { reference: String } => {
            says: r#"an earlier record of another book also has the reference "{ $reference }""#,
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let is_of_another = case.earlier_line.is_none();
    let reference =
        clip(case.reused_reference.filter(|_| is_of_another)?, QUOTED_CHARS).into_owned();
    Some(case.finding(ReferenceRepeated::ReferenceRepeated { reference }))
}
