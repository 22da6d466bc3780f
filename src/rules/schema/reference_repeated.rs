use crate::model::draft::Syntax;
use crate::model::finding::Finding;
use crate::model::limits::QUOTED_CHARS;
use crate::model::text::clip;
use crate::rules::case::{Case, Earlier};
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "reference-repeated",
    strictness: Strictness::Warning,
    manual: &[],
    title: "Two records with one reference",
    checks: "An earlier record in the same ONIX 3 message has this reference and another ISBN.",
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
    let Earlier { applied_line, rejected_line, has_the_reference } = case.earlier;
    let is_of_another = has_the_reference && applied_line.or(rejected_line).is_none();
    // Only ONIX 3 asks that references differ.
    let reference =
        case.reference.filter(|_| is_of_another && case.context.syntax == Syntax::Onix3)?;
    let reference = clip(reference, QUOTED_CHARS).into_owned();
    Some(case.finding(ReferenceRepeated::ReferenceRepeated { reference }))
}
