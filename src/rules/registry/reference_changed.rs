use crate::model::finding::Finding;
use crate::model::limits::QUOTED_CHARS;
use crate::model::text::clip;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "reference-changed",
    strictness: Strictness::Warning,
    manual: &["5.14"],
    title: "A deletion under another reference",
    checks: "A deletion has a reference other than one under which the book was sent.",
    why: "Publishers delete a duplicate record that way, and do not mean to retire the book.",
    mend: "If only a duplicate record was meant, leave this deletion out, or ask the agency to \
           reinstate the number.",
    example: Example {
        given: "The book was sent under the reference maq.0001, and this message deletes it.",
        setup: Setup::DeletionOfBookOnFile,
        wrong: "maq.duplicate</RecordReference>",
        right: "maq.0001</RecordReference>",
        ..Example::PLAIN
    },
    problems: ReferenceChanged::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum ReferenceChanged {
        ReferenceChanged { reference: String, known: String } => {
            says: "the deletion has the reference \"{ $reference }\", and the book was sent as \
                   \"{ $known }\"; it retires the ISBN, and not only a record",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let reference = case.reference.filter(|_| matches!(case.step, Step::Delete))?;
    // A sheet's row and our own export have the ISBN in place of a reference.
    let is_the_isbn = |text: &str| text.trim_start_matches("urn:isbn:").parse() == Ok(case.isbn);
    let has_real_one = case.known_references.iter().any(|known| !is_the_isbn(known));
    let known = case.known_references.iter().rfind(|known| match is_the_isbn(known) {
        true => !has_real_one && !is_the_isbn(reference),
        false => *known != reference,
    })?;
    let [reference, known] = [reference, known].map(|text| clip(text, QUOTED_CHARS).into_owned());
    Some(case.finding(ReferenceChanged::ReferenceChanged { reference, known }))
}
