use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-limit",
    strictness: Strictness::Fixed,
    manual: &[],
    title: "The record is past a limit",
    checks: "One record is past a limit of size, nesting or expansion.",
    why: "No real record comes near the limits, so something has gone wrong in the export.",
    mend: "Remove embedded files and runaway markup from the record.",
    example: Example {
        wrong: "<TitleText><i><i><i>…Crónica",
        right: "<TitleText>Crónica",
        ..Example::PLAIN
    },
    problems: RecordLimit::TEXTS,
    check: Check::CalledFrom(&["intake/sheet", "intake/xml"]),
};

problems! {
    pub enum RecordLimit {
        RecordTooLarge { mib: u64 } => {
            says: "the record is larger than { $mib } MiB",
        }
        RecordTooDeep { depth: u64 } => {
            says: "elements are nested more than { $depth } deep here",
        }
        RecordTooMany { elements: u64 } => {
            says: "the record has more than { $elements } elements to register",
        }
        ExpansionTooLarge => {
            says: "the entities in this record expand to more than 1 MiB",
        }
        NamesTooLong { kib: u64 } => {
            says: "the cell has more than { $kib } KiB of names",
            mend: r#"Name the main contributors, and end with "et al.""#,
        }
    }
}
