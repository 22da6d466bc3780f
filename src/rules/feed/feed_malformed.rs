use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "feed-malformed",
    strictness: Strictness::Fixed,
    manual: &[],
    title: "The file is damaged",
    checks: "The file is cut short, or its XML, quoting or packing is broken outside any one \
        record.",
    why: "Nobody can tell which records were lost, so none is registered.",
    mend: "Fix the file at the line given, or export it again, and send it whole.",
    example: Example {
        wrong: "</Product>\n</ONIXMes",
        right: "</Product>\n</ONIXMessage>",
        ..Example::PLAIN
    },
    problems: FeedMalformed::TEXTS,
    check: Check::CalledFrom(&["intake"]),
};

problems! {
    pub enum FeedMalformed {
        CutShort => {
            says: "the file stops here, before the end of the message",
            mend: "It was probably cut short while being saved or sent. Export or send it again.",
        }
        SecondMessage => {
            says: "more ONIX follows where a message should already have ended",
            mend: "Send each message as a file of its own. Several files may share one zip.",
        }
        ArchiveDamaged { detail: String } => {
            says: "the archive is damaged or cut short ({ $detail })",
            mend: "Pack the files again as an ordinary zip, or send them unpacked.",
        }
        ArchiveLocked => {
            says: "the archive is locked with a password",
            mend: "Pack the files again without a password.",
        }
        NameRepeated => {
            says: "the archive has two different files of this name, so neither was read",
            mend: "Pack only the right one, or give each a name of its own.",
        }
        WorkbookDamaged { detail: String } => {
            says: "the workbook cannot be read ({ $detail })",
            mend: "Open it in your spreadsheet program and save it again as .xlsx or as CSV \
                UTF-8.",
        }
        QuoteUnclosed => {
            says: "a quotation mark opens a cell in this row and is never closed, so the rows \
                after it cannot be told apart",
            mend: "Close or remove the quotation mark. If the file ends here, it was cut short: \
                save it again.",
        }
    }
}
