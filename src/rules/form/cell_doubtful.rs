use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "cell-doubtful",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A cell was not taken as it stands",
    checks: "A cell repeats the one above, has lost its leading zeros, or holds something \
        other than its heading says.",
    why: "What was taken may not be what the publisher meant.",
    mend: "See what was read, and write the value in full.",
    example: Example {
        wrong: "Publication date,Edition\n9789996155017,Crónica del volcán dormido,…,2003",
        right: "Publication date,Edition\n9789996155017,Crónica del volcán dormido,…,2",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: CellDoubtful::TEXTS,
    check: Check::CalledFrom(&["intake/sheet"]),
};

problems! {
    pub enum CellDoubtful {
        DittoRead => {
            says: r#""{ $value }" was read as the cell above, "{ $suggestion }""#,
            suggested: "Write it in full, so that it stays right when the rows are sorted.",
        }
        ZerosRestored => {
            says: "\"{ $value }\" was read as { $suggestion }, with the zeros that a \
                spreadsheet drops",
            suggested: "Write the ISBN with its 13 digits.",
        }
        NoEdition => {
            says: "\"{ $value }\" is a year or a printing, and no edition number was taken from \
                it",
            mend: "Write the number of the edition, such as 1 or 2, or leave the cell empty.",
        }
        TakenForNothing => {
            says: r#""{ $value }" was taken to mean that there is no { $element }"#,
            mend: "If so, leave the cell empty. If it is the real value, add a word to it, as in \
                \"Vol. 0\", or send the book as ONIX.",
        }
        LinesJoined => {
            says: r#"the lines of "{ $value }" were read as one name"#,
            mend: "If they are several publishers, put a semicolon between them.",
        }
        RemarkIgnored => {
            says: r#"the remark in "{ $value }" names no form, and was left out"#,
            mend: "Write the ISBN alone, and the rest in its own column.",
        }
        KeptAsNumber => {
            says: r#"the spreadsheet keeps this cell as a number or a date, which was read as "{ $value }""#,
            mend: "If the text is another, give the cell the format Text and type it again.",
        }
        NoName => {
            says: r#""{ $value }" is not a name; it was left out"#,
            mend: "Write the name of the person, or leave the cell empty.",
        }
        RoleUnknown => {
            says: r#""{ $value }" is not one known role; the names were taken for authors"#,
            mend: "Write one role, such as Author, Editor or Translator, or put each role in \
                brackets after its name.",
        }
        YearAgainstDate { date: String } => {
            says: r#"the year "{ $value }" was left out, because the date { $date } was taken for that of publication"#,
            mend: "Correct one of them. If the date is of something else, give its column another \
                heading.",
        }
        OrderAgainstStated { first: String } => {
            says: "\"{ $value }\" shows that the { $first ->
                [day] day
                *[month] month
                } comes first, so the column's other dates were read that way, and not as was stated",
            mend: "If this date is the wrong one, correct it. Dates such as 2021-03-15 leave no doubt.",
        }
        SeriesNumberAlone => {
            says: r#"the number "{ $value }" was left out, because no series is named"#,
            mend: "Write the name of the series too.",
        }
        PrintRunShared => {
            says: "the row has several printed books and one print run, which was given to the first",
            mend: "To give each its own, put each in a row of its own.",
        }
        PrintRunOfNoBook => {
            says: "the print run was left out, because the row has no ISBN of a printed book",
            mend: "Write that ISBN. If it has none yet, give the printed book a row of its own.",
        }
        FormWithoutIsbn => {
            says: r#"the row has no ISBN for the form "{ $value }", so no such book was read"#,
            mend: "Write that ISBN. If it has none yet, give that book a row of its own.",
        }
        FormAgainstHeading => {
            says: "\"{ $value }\" was taken for the form, though the heading of the ISBN names \
                another",
            mend: "Correct the cell, or call the column just ISBN.",
        }
    }
}
