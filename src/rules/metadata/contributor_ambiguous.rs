use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "contributor-ambiguous",
    strictness: Strictness::Warning,
    manual: &[],
    title: "One name or several",
    checks: "In a sheet, a cell of names can be read in two ways.",
    why: "Only the publisher knows which is meant. The finding says which was taken.",
    mend: "Separate people with semicolons, and write each name in its natural order.",
    example: Example {
        wrong: r#"dormido,"Begoña Arévalo, Yeni Sigüenza",BC"#,
        right: "dormido,Begoña Arévalo; Yeni Sigüenza,BC",
        in_place_of: "dormido,Begoña Arévalo,BC",
        ..Example::PLAIN
    },
    problems: ContributorAmbiguous::TEXTS,
    check: Check::CalledFrom(&["intake/sheet"]),
};

problems! {
    pub enum ContributorAmbiguous {
        OneNameOrTwo => {
            says: r#""{ $value }" may be one name or several; it was kept as one"#,
            mend: "If they are several, put a semicolon between them, as in \"Ana Ruiz; Luis \
                Peña\". If it is one, write the surnames, a comma and the given name, and \
                end with a semicolon.",
        }
        NameOdd => {
            says: r#""{ $value }" does not look like one plain name; it was kept as it is"#,
            mend: "Write only the name, and put a semicolon between people.",
        }
        PartedAt { sign: String } => {
            says: r#"the "{ $sign }" in "{ $value }" was taken to part two people"#,
            mend: "If it does, write a semicolon instead. If this is one name, take it out.",
        }
        ColumnPartedAt { sign: String, cells: u64 } => {
            says: r#"in { $cells } cells of the column "{ $value }", "{ $sign }" was taken to part people"#,
            mend: "If it does, there is nothing to do. A semicolon would leave no doubt.",
        }
        LineBroken => {
            says: r#"a line break in "{ $value }" may part two people or stand inside one name"#,
            mend: "See what was read. Write the cell on one line, with a semicolon between people.",
        }
        RoleOfLast => {
            says: "the role in this cell was given to \"{ $value }\" alone, and may be that of \
                the names before it too",
            mend: "Put a semicolon between the names, and each role after its own name.",
        }
        PartsUnmatched => {
            says: "the surnames and given names in \"{ $value }\" cannot be paired; they were \
                kept as one name",
            mend: "Give the people in the same order in both columns, with semicolons between \
                them.",
        }
    }
}
