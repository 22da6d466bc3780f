use crate::model::draft::Headings;
use crate::model::finding::Finding;
use crate::model::message::Message;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "column-unknown",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A column was ignored",
    checks: "A sheet has a column, or a workbook a sheet, that is not understood.",
    why: "If its heading is only misspelt, its values would be lost unnoticed.",
    mend: "If it should be registered, give it a heading from the template. Otherwise there is \
        nothing to do.",
    example: Example {
        wrong: "Publication date,Subtilte\n",
        right: "Publication date,Subtitle\n",
        in_place_of: "Publication date\n",
        ..Example::PLAIN
    },
    problems: ColumnUnknown::TEXTS,
    check: Check::CalledFrom(&["intake/sheet"]),
};

problems! {
    pub enum ColumnUnknown {
        ColumnIgnored => {
            says: r#"the column "{ $value }" is not one that is registered; it was ignored"#,
            suggested: r#"If you meant "{ $suggestion }", write that as the heading."#,
        }
        ColumnOfTakeover => {
            says: r#"the column "{ $value }" counts only in an old register; it was ignored"#,
            mend: "The day of registration is the day on which the agency registers the book. \
                There is nothing to do.",
        }
        ColumnUnnamed => {
            says: "a column with no heading was ignored",
        }
        SheetIgnored => {
            says: r#"the sheet "{ $value }" is hidden or has no known headings; it was ignored"#,
            mend: "If it lists books, make it visible and give it the headings of the template.",
        }
        ColumnAbsent { unused: String } => {
            says: "the sheet has no column \"{ $element }\"{ $unused ->
                [none] {\"\"}
               *[other] ; these headings were not used: { $unused }
            }",
            mend: "Add the column. If it has another heading, name that with --column \
                \"HEADING={ $element }\". If all the books have the same value, give it with \
                --default \"{ $element }=VALUE\".",
            page: "Add the column, or say under \"Adjust how the file is read\" which column \
                has it or what value all the books share.",
        }
    }
}

/// For a column that is not read.
pub fn check(heading: &str, has_values: bool, is_of_takeover: bool) -> Option<ColumnUnknown> {
    if is_of_takeover {
        Some(ColumnUnknown::ColumnOfTakeover)
    } else if heading.is_empty() {
        has_values.then_some(ColumnUnknown::ColumnUnnamed)
    } else {
        Some(ColumnUnknown::ColumnIgnored)
    }
}

const ABSENT: &str = "ColumnAbsent";

/// What to say in place of "this book has none", when no book can have one.
pub fn absent(headings: &Headings) -> Message {
    let unused = if headings.unused.is_empty() { "none" } else { &headings.unused };
    ColumnUnknown::ColumnAbsent { unused: unused.to_owned() }.into()
}

pub fn tells_of_absence(finding: &Finding) -> bool {
    finding.message.id == ABSENT
}
