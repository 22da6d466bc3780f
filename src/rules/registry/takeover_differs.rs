use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "takeover-differs",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The old register differs from what is on file",
    checks: "With --takeover, a row differs from the book that is on file under its number.",
    why: "A row replaces what an earlier load said, which may be a slip. It must not undo what is \
        newer, so in any other book it only fills gaps.",
    mend: "If the row is right, amend the book.",
    example: Example {
        given: "The book is on file with the date 2024-09-18.",
        setup: Setup::TakeoverOfBookOnFile,
        wrong: "Publication date,Registered on\n9789996155017,Crónica del volcán dormido,\
            Begoña Arévalo,BC,spa,Torogoz,Editorial Maquilishuat,SV,2024-09-01,2024",
        right: "Publication date,Registered on\n9789996155017,Crónica del volcán dormido,…,2024",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
    },
    problems: TakeoverDiffers::TEXTS,
    check: Check::CalledFrom(&["intake/sheet/update.rs", "ledger/takeover.rs"]),
};

problems! {
    pub enum TakeoverDiffers {
        TakeoverDiffers => {
            says: "the row differs from the book on file, which keeps every value that it has",
        }
        LoadedValueReplaced { old: String } => {
            says: r#""{ $value }" replaces "{ $old }", which an earlier load gave"#,
            mend: "If this is a correction, there is nothing to do. If the earlier value was right, \
                load its row again.",
        }
    }
}
