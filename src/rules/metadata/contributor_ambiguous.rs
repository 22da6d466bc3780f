use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "contributor-ambiguous",
    strictness: Strictness::Warning,
    manual: &[],
    title: "One name or several",
    checks: "In a sheet, the commas in a cell could separate either two people or a surname from \
        a given name.",
    why: "The cell is registered as one name, just as it is written.",
    mend: "Separate people with semicolons, and write each name in its natural order.",
    example: Example {
        wrong: r#"dormido,"Begoña Arévalo, Mario Sigüenza",BC"#,
        right: "dormido,Begoña Arévalo; Mario Sigüenza,BC",
        in_place_of: "dormido,Begoña Arévalo,BC",
        ..Example::PLAIN
    },
    problems: ContributorAmbiguous::WORDING,
    check: Check::AtIntake,
};

problems! {
    pub enum ContributorAmbiguous {
        OneNameOrTwo => {
            says: r#""{ $value }" may be one name or several; it was kept as one"#,
        }
    }
}
