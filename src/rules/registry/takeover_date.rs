use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "takeover-date",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The day of registration is not known",
    checks: "With --takeover, a row does not say when its book was registered, or says a day that \
        cannot be right.",
    why: "The book is registered with no day, and so is in no year's statistics.",
    mend: "Write the day, or only the year, in the column \"Registration date\", and load the \
        sheet again.",
    example: Example {
        setup: Setup::Takeover,
        wrong: "Publication date,Registered on\n9789996155017,Crónica del volcán dormido,…,2099",
        right: "Publication date,Registered on\n9789996155017,Crónica del volcán dormido,…,2024",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: TakeoverDate::TEXTS,
    check: Check::CalledFrom(&["intake/sheet/registered_on.rs", "ledger/takeover.rs"]),
};

problems! {
    pub enum TakeoverDate {
        RegistrationUndated => {
            says: "the record does not say when the book was registered",
        }
        RegistrationDayInvalid => {
            says: r#""{ $value }" cannot be the day on which the book was registered"#,
        }
        RegistrationDayAmbiguous => {
            says: r#""{ $value }" can be read with the day or the month first, and was left out"#,
            mend: "Load the sheet again with --date-order dmy or --date-order mdy.",
            page: "Write the year first, as in 2009-06-17.",
        }
    }
}
