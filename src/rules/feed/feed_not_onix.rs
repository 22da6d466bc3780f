use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "feed-not-onix",
    strictness: Strictness::Fixed,
    manual: &[],
    title: "Not an ONIX file or a spreadsheet",
    checks: "The file is empty, or is something else, such as a PDF or a web page.",
    why: "Only ONIX messages and spreadsheets with known headings can be read.",
    mend: "Send the ONIX file, or a spreadsheet as .xlsx or CSV.",
    example: Example {
        wrong: r#"<OnixMesage release="3.0""#,
        right: r#"<ONIXMessage release="3.0""#,
        ..Example::PLAIN
    },
    problems: FeedNotOnix::TEXTS,
    check: Check::CalledFrom(&["intake/container.rs", "intake/sheet", "intake/xml"]),
};

problems! {
    pub enum FeedNotOnix {
        FileEmpty => {
            says: "the file has nothing in it",
            mend: "Export it again, and check that it is not empty before sending.",
        }
        FileForeign { kind: String } => {
            says: "{ $kind ->
                [pdf] this is a PDF
                [image] this is an image
                [html] this is a web page, perhaps an error page that was saved in place of the feed
                [office] this is an office file that cannot be read (no spreadsheet, \
                    a very old one, or one locked with a password)
                [document] this is a text document or a presentation
                [epub] this is an e-book
                [archive] this is an archive of a kind that cannot be opened (only zip and gzip can)
                [database] this is a database
                [json] this is JSON
                [utf32] this is text in UTF-32, which is not read
               *[binary] this is binary data
            }, and not an ONIX feed",
            mend: "{ $kind ->
                [office] Save it as an Excel workbook (.xlsx) without a password, or as CSV UTF-8.
                [archive] Pack the files as a zip, or send them unpacked.
                [utf32] Save it as UTF-8.
               *[other] Send the ONIX file, or a spreadsheet as .xlsx or CSV.
            }",
        }
        RootUnknown => {
            says: "the document starts with <{ $value }>, and an ONIX message starts with \
                <ONIXMessage>",
            suggested: "Write <{ $suggestion }> at the start and </{ $suggestion }> at the end.",
        }
        HeadingsMissing => {
            says: "this is not XML, and it has no row of column headings such as ISBN, Title, \
                Author",
            mend: "Put a row of headings above the books, or fill in the template (onixreg \
                template).",
            page: "Put a row of headings above the books, or fill in the template that this \
                page offers.",
        }
        NoFeedInside => {
            says: "there is no ONIX file or spreadsheet in it",
        }
    }
}
