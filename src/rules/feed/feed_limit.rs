use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "feed-limit",
    strictness: Strictness::Fixed,
    manual: &[],
    title: "The file is past a limit",
    checks: "The file is past a limit of size, nesting or expansion.",
    why: "The limits are far above real use, and keep one file from exhausting the machine.",
    mend: "Split the file into smaller ones, and remove whatever is not a record.",
    example: Example {
        wrong: "<!DOCTYPE ONIXMessage [<!ENTITY a \"&a;&a;\">]>\n<ONIXMessage release=\"3.0\"",
        right: r#"<ONIXMessage release="3.0""#,
        ..Example::PLAIN
    },
    problems: FeedLimit::TEXTS,
    check: Check::CalledFrom(&["intake"]),
};

problems! {
    pub enum FeedLimit {
        GapTooLarge { mib: u64 } => {
            says: "more than { $mib } MiB follow this line without any record",
        }
        EntitiesTooLarge => {
            says: "the entities declared in the DOCTYPE expand to more than 1 MiB, or refer to \
                themselves",
            mend: "Remove the DOCTYPE, and write the text itself in place of each entity.",
        }
        UnpacksTooFar { ratio: u64 } => {
            says: "the archive unpacks to more than { $ratio } times its size",
            mend: "Send the files unpacked.",
        }
        ArchiveTooDeep { depth: u64 } => {
            says: "archives are packed inside each other more than { $depth } deep",
            mend: "Put the files in one zip.",
        }
        HeldTooLarge { mib: u64 } => {
            says: "a spreadsheet, or a zip that is not read from a file of its own, may have at \
                most { $mib } MiB",
        }
        SheetTooLarge { rows: u64, columns: u64 } => {
            says: "a sheet may have at most { $rows } rows and { $columns } columns, and 1 MiB in \
                one row",
        }
        WorkbookTooCostly => {
            says: "the workbook holds far more cells or text than a list of its size does",
            mend: "Copy the books alone into a new workbook, or save the sheet as CSV.",
        }
        TableTooLarge { mib: u64 } => {
            says: "the cells of a sheet may have at most { $mib } MiB",
        }
        TablesTooMany { tables: u64 } => {
            says: "a sheet may have at most { $tables } tables with different headings",
        }
    }
}
