use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "row-doubtful",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A row may not be meant as it was taken",
    checks: "A row of a sheet is hidden, stands above the headings, or has too little for \
        a book.",
    why: "A book must neither be lost nor be registered without its publisher knowing.",
    mend: "Keep the books below the headings, one in each row, and delete the rows that \
        are not to be registered.",
    example: Example {
        wrong: "2024-09-18\n,Cartas del sur\n",
        right: "2024-09-18\n",
        in_place_of: "2024-09-18\n",
        ..Example::PLAIN
    },
    problems: RowDoubtful::TEXTS,
    check: Check::CalledFrom(&["intake/sheet"]),
};

problems! {
    pub enum RowDoubtful {
        RowHidden => {
            says: "this row is hidden; it was read like the others",
            mend: "If the book is not to be registered, delete the row.",
        }
        RowAboveHeadings => {
            says: "this row stands above the headings; it was read as a book",
            mend: "Move it below the headings or, if it is only an example, delete it.",
        }
        RowSkipped => {
            says: r#"the row with "{ $value }" was not taken for a book"#,
            mend: "If it is one, put it below the headings with its ISBN and the rest. \
                Otherwise there is nothing to do.",
        }
        SerialsSkipped { count: u64 } => {
            says: "rows of serials, which take no ISBN, were passed over: { $count }",
            mend: "Nothing to do.",
        }
        RowsSkipped => {
            says: "the row with \"{ $value }\" was not taken for a book, and further rows like \
                it are not listed",
        }
    }
}
