use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "feed-nonstandard",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The message is not quite standard",
    checks: "The message has a wrong namespace, no release, no root element, or text outside its \
        XML.",
    why: "It can be read here, but stricter recipients will refuse it.",
    mend: r#"Start the file with the XML declaration and <ONIXMessage release="3.0">."#,
    example: Example {
        wrong: r#"xmlns="http://www.editeur.org/onix/3.0/reference""#,
        right: r#"xmlns="http://ns.editeur.org/onix/3.0/reference""#,
        ..Example::PLAIN
    },
    problems: FeedNonstandard::TEXTS,
    check: Check::CalledFrom(&["intake/xml/envelope.rs", "intake/xml/root.rs"]),
};

problems! {
    pub enum FeedNonstandard {
        NamespaceOdd => {
            says: r#""{ $value }" is not the namespace of this ONIX release"#,
        }
        ReleaseMissing => {
            says: "the message does not say which release of ONIX it is; it was read as 3.0",
            mend: r#"Write <ONIXMessage release="3.0">."#,
        }
        ReleaseOdd => {
            says: "\"{ $value }\" is not a release that is known here; the message was read by \
                its contents",
            mend: r#"Write release="3.0" or release="3.1"."#,
        }
        BareProduct => {
            says: "the records are not inside a message, so there is no sender and no date",
            mend: "Put <ONIXMessage release=\"3.0\"> and a <Header> before the records, and \
                </ONIXMessage> after them.",
        }
        TextBefore => {
            says: "there is something before the start of the XML; it was ignored",
            mend: "Remove it, blank lines too, so that the file starts with <?xml.",
        }
        TextAfter => {
            says: "there is something after the end of the message; it was ignored",
            mend: "Remove whatever follows </ONIXMessage>.",
        }
        TextBetween => {
            says: "there is loose text between the records; it was ignored",
            mend: "Remove it.",
        }
    }
}

pub fn check_release(stated: Option<&str>, is_onix_3: bool) -> Option<FeedNonstandard> {
    match stated {
        // ONIX 2.1 needs no release attribute.
        None => is_onix_3.then_some(FeedNonstandard::ReleaseMissing),
        Some("3.0" | "3.1" | "2.1") => None,
        Some(_) => Some(FeedNonstandard::ReleaseOdd),
    }
}

/// The namespace that an ONIX 3 message should have, if it has another.
pub fn check_namespace(
    namespace: &str,
    release: Option<&str>,
    has_short_tags: bool,
) -> Option<String> {
    let is_3_1 = release.map_or(namespace.contains("3.1"), |stated| stated == "3.1");
    let release = if is_3_1 { "3.1" } else { "3.0" };
    let style = if has_short_tags { "short" } else { "reference" };
    let right = format!("http://ns.editeur.org/onix/{release}/{style}");
    (!namespace.is_empty() && namespace != right).then_some(right)
}
