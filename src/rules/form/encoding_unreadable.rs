use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "encoding-unreadable",
    strictness: Strictness::Fixed,
    manual: &[],
    title: "The text cannot be decoded",
    checks: "The bytes are not in the declared encoding, and have no plain reading in another.",
    why: "A guess could put a misspelt name in a permanent register.",
    mend: "Save the file as UTF-8, or name its encoding with --encoding.",
    example: Example {
        given: "The file says UTF-8, and has the bytes of an old Macintosh for ñ and é.",
        wrong: r"<PersonName>Bego\x96a Ar\x8Evalo</PersonName>",
        right: "<PersonName>Begoña Arévalo</PersonName>",
        ..Example::PLAIN
    },
    problems: EncodingUnreadable::TEXTS,
    check: Check::CalledFrom(&["intake/encoding.rs"]),
};

problems! {
    pub enum EncodingUnreadable {
        BytesUnreadable { encoding: String, guess: String } => {
            says: "the text is not in { $encoding }, and it cannot be told for \
                sure what it is in (it resembles { $guess })",
            mend: "Save the file as UTF-8. If you know its encoding, name it, as in --encoding { \
                $guess }.",
            page: "Save the file as UTF-8, or choose its encoding under \"Adjust how the file \
                is read\".",
        }
        BytesInvalid { encoding: String } => {
            says: "the text is not valid in { $encoding }",
            mend: "Name the right encoding with --encoding, or save the file as UTF-8.",
            page: "Save the file as UTF-8, or choose its encoding under \"Adjust how the file \
                is read\".",
        }
    }
}
