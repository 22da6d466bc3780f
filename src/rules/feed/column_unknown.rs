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
    problems: ColumnUnknown::WORDING,
    check: Check::AtIntake,
};

problems! {
    pub enum ColumnUnknown {
        ColumnIgnored => {
            says: r#"the column "{ $value }" is not one that is registered; it was ignored"#,
            suggested: r#"If you meant "{ $suggestion }", write that as the heading."#,
        }
        ColumnUnnamed => {
            says: "a column with no heading was ignored",
        }
        SheetIgnored => {
            says: r#"the sheet "{ $value }" is hidden or has no known headings; it was ignored"#,
            mend: "If it lists books, make it visible and give it the headings of the template.",
        }
    }
}

/// For a column whose heading is none that is known.
pub fn check(heading: &str, has_values: bool) -> Option<ColumnUnknown> {
    if heading.is_empty() {
        has_values.then_some(ColumnUnknown::ColumnUnnamed)
    } else {
        Some(ColumnUnknown::ColumnIgnored)
    }
}
