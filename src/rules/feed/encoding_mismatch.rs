use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "encoding-mismatch",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The encoding is not the declared one",
    checks: "The bytes contradict the declared encoding, and were read as what they plainly are.",
    why: "Other programs will believe the declaration and garble the accents.",
    mend: r#"Save the file as UTF-8, with encoding="UTF-8" in its first line."#,
    example: Example {
        given: "The file was saved as UTF-8.",
        wrong: r#"<?xml version="1.0" encoding="ISO-8859-1"?>"#,
        right: r#"<?xml version="1.0" encoding="UTF-8"?>"#,
        ..Example::PLAIN
    },
    problems: EncodingMismatch::TEXTS,
    check: Check::CalledFrom(&["intake/encoding.rs", "intake/sheet", "intake/xml/mod.rs"]),
};

problems! {
    pub enum EncodingMismatch {
        ReadAs { declared: String, actual: String } => {
            says: "the text is in { $actual }, where { $declared } was expected; it was read as { \
                $actual }",
            sheet: "Check the accents in this report. Saving as \"CSV UTF-8\" or .xlsx leaves no \
                doubt.",
        }
    }
}
