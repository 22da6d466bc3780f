use crate::model::finding::Finding;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "detail-invalid",
    strictness: Strictness::Advice,
    manual: &[],
    title: "A detail could not be read",
    checks: "A subject code, the number of pages, the city, the audience or the print run cannot \
        be read.",
    why: "The book is registered without that detail, so the agency's statistics and the library \
        lack it.",
    mend: "Correct the value, and send the record again.",
    example: Example {
        wrong: "Publication date,Pages\n9789996155017,Crónica del volcán dormido,…,many",
        right: "Publication date,Pages\n9789996155017,Crónica del volcán dormido,…,184",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: DetailInvalid::TEXTS,
    check: Check::CalledFrom(&["intake/sheet/fields", "rules/reading/details.rs"]),
};

problems! {
    pub enum DetailInvalid {
        SubjectMisshapen { scheme: String } => {
            says: "\"{ $value }\" is not { $scheme ->
                [dewey] a Dewey number
                [udc] a UDC number
                [thema] a Thema subject code
                *[bisac] a BISAC code
                }, and was left out",
            mend: "Write the code alone, such as { $scheme ->
                [dewey] 863.7
                [udc] 821.134.2-31
                [thema] FBA
                *[bisac] FIC019000
                }.",
        }
        SubjectsTooMany { most: u64 } => {
            says: "the book has more than { $most } subjects, and the rest were left out",
            mend: "Keep those that describe it best.",
        }
        PagesUnreadable => {
            says: r#""{ $value }" is not a number of pages, and was left out"#,
            mend: "Write the number in digits, such as 184.",
        }
        CityUnreadable => {
            says: r#""{ $value }" is not the name of a city, and was left out"#,
            mend: "Write the city in which the book is published, such as San Salvador.",
        }
        AudienceUnknown => {
            says: r#""{ $value }" is not a known audience, and was left out"#,
            mend: "Write a code of ONIX list 28, such as 01 for adults or 02 for children.",
            sheet: "Write General, Children, Young adult, School, University or Professional.",
        }
        AudienceMayBeAge => {
            says: r#""{ $value }" was read as a code of ONIX list 28, and not as an age"#,
            mend: "Write the audience in words, such as Children or Young adult.",
        }
        PrintRunUnreadable => {
            says: r#""{ $value }" is not a number of copies, and was left out"#,
            mend: "Write one whole number in digits, such as 1500.",
        }
        DetailRepeated { kept: u64 } => {
            says: r#"{ $element } is given twice; { $kept } was taken, and "{ $value }" left out"#,
            mend: "Keep only the right one.",
        }
    }
}

/// What is wrong with a detail's cell costs only that detail, whichever rule noticed it.
pub fn adopt(finding: Finding) -> Finding {
    Finding { rule: RULE.id.into(), severity: RULE.severity(), ..finding }
}
