use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "feed-onix2",
    strictness: Strictness::Warning,
    manual: &["5.13"],
    title: "The message is ONIX 2.1",
    checks: "The message is ONIX 2.1, and is read as ONIX 3.0.",
    why: "The metadata for registration is defined in ONIX 3, and 2.1 is no longer maintained.",
    mend: "Export ONIX 3 if your system can. Meanwhile, onixreg convert writes it for you.",
    example: Example {
        setup: Setup::Onix2,
        wrong: r#"<ONIXMessage release="2.1""#,
        right: r#"<ONIXMessage release="3.0""#,
        ..Example::PLAIN
    },
    problems: FeedOnix2::TEXTS,
    check: Check::CalledFrom(&["intake/xml/root.rs"]),
};

problems! {
    pub enum FeedOnix2 {
        Onix2 => {
            says: "this is ONIX 2.1, which is no longer maintained; it was read as ONIX 3.0",
            page: "Export ONIX 3 if your system can. Meanwhile, this page offers the file \
                converted.",
        }
    }
}
