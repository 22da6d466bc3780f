use crate::model::finding::Finding;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "cell-unusable",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A cell has no value to read",
    checks: "A cell has a formula's error, a formula without its result, or a ditto with \
        nothing above it.",
    why: "That is not what the publisher meant, so the cell counts as empty. A registered book \
          keeps what it has.",
    mend: "Type the value itself into the cell.",
    example: Example {
        wrong: "Publication date,Subtitle\n9789996155017,Crónica del volcán dormido,…,#REF!",
        right: "Publication date,Subtitle\n9789996155017,Crónica del volcán dormido,…,Poemas",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
        ..Example::PLAIN
    },
    problems: CellUnusable::TEXTS,
    check: Check::CalledFrom(&["intake/sheet", "ledger/rows.rs"]),
};

problems! {
    pub enum CellUnusable {
        FormulaFailed => {
            says: r#""{ $value }" is the error of a formula, so the cell counts as empty"#,
            mend: "Type the value itself into the cell.",
        }
        FormulaUncalculated => {
            says: "the cell has a formula and not its result, so it counts as empty",
            mend: "Open the file in your spreadsheet program and save it again, or type the \
                value itself.",
        }
        CellNotTaken => {
            says: r#""{ $value }" could not be registered as { $element }, which stays as it was"#,
            mend: "Write it as the template's instructions say. A number in a series needs the \
                   series too.",
        }
        DateStandIn => {
            says: r#""{ $value }" is what programs write for no date, so the cell counts as empty"#,
            mend: "Write the date of publication. If it really is that day, write the year alone.",
        }
        RegistrationDayStandIn => {
            says: r#""{ $value }" is what programs write for no date, so the cell counts as empty"#,
            mend: "Write the day on which the book was registered. If it really is that day, write \
                the month or the year alone.",
        }
        DittoAlone => {
            says: "\"{ $value }\" repeats the cell above, and there is no value there that can \
                be repeated",
            mend: "Type the value itself into the cell.",
        }
    }
}

/// The reverse of [`explain_missing`], for a value that the registered book turns out to have.
pub fn cause_of_missing(finding: Finding) -> Option<Finding> {
    let is_ours = CellUnusable::TEXTS.iter().any(|text| finding.message.id == text.id);
    is_ours.then(|| Finding { rule: RULE.id.into(), severity: RULE.severity(), ..finding })
}

/// Where such a cell leaves a value missing, the one finding that remains tells the cause.
pub fn explain_missing(findings: &mut Vec<Finding>) {
    for at in (0..findings.len()).rev() {
        let is_its_effect = |other: &Finding| {
            other.rule.ends_with("-missing") && other.column == findings[at].column
        };
        if findings[at].rule == RULE.id
            && let Some(effect) = findings.iter().position(is_its_effect)
        {
            findings[effect].message = findings[at].message.clone();
            findings[effect].value = findings[at].value.clone();
            findings.remove(at);
        }
    }
}
