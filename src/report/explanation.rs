//! What `explain` says of a rule, and `docs/rules.md` of them all.

use serde::Serialize;

use crate::model::finding::Severity;
use crate::report::words::{Lang, say};
use crate::rules::rule::{Rule, Strictness};
use crate::rules::{self, Family};

#[derive(Serialize)]
pub struct Explanation {
    pub rule: &'static str,
    pub severity: Severity,
    /// It cannot be turned off or down.
    pub fixed: bool,
    /// It is off until a flag or a profile gives it a level.
    pub on_request: bool,
    pub title: String,
    pub checks: String,
    pub why: String,
    pub manual_sections: &'static [&'static str],
    /// What the examples take as given.
    pub given: Option<String>,
    pub wrong: &'static str,
    pub right: &'static str,
    pub mend: String,
}

impl Explanation {
    pub fn of(rule: &Rule, lang: Lang) -> Self {
        let example = &rule.example;
        Self {
            rule: rule.id,
            severity: rule.severity(),
            fixed: rule.is_fixed(),
            on_request: rule.strictness == Strictness::OnRequest,
            title: lang.rule_title(rule.id),
            checks: lang.rule_text(rule, "checks", rule.checks),
            why: lang.rule_text(rule, "why", rule.why),
            manual_sections: rule.manual,
            given: (!example.given.is_empty())
                .then(|| lang.rule_text(rule, "given", example.given)),
            wrong: example.wrong,
            right: example.right,
            mend: lang.rule_text(rule, "mend", rule.mend),
        }
    }

    pub fn level(&self, lang: Lang) -> String {
        if self.fixed {
            lang.word("severity-fixed")
        } else if self.on_request {
            lang.word("severity-on-request")
        } else {
            lang.word(&format!("severity-{}", self.severity.id()))
        }
    }

    pub fn why_with_source(&self, lang: Lang) -> String {
        match self.manual_sections {
            [] => self.why.clone(),
            sections => format!(
                "{} {}",
                self.why,
                say!(
                    lang,
                    "manual-sections",
                    count = sections.len(),
                    sections = sections.join(", ")
                )
            ),
        }
    }
}

/// Every rule, under the title of its family.
pub fn by_family(lang: Lang) -> impl Iterator<Item = (String, Vec<Explanation>)> {
    rules::FAMILIES.iter().map(move |Family { id, rules }| {
        let explanations = rules.iter().map(|rule| Explanation::of(rule, lang));
        (lang.word(&format!("family-{id}")), explanations.collect())
    })
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use super::*;

    #[test]
    fn the_docs_are_what_the_declarations_say() {
        let lang = Lang::ENGLISH;
        let mut page =
            "# Rules\n\n<!-- Generated from the files in src/rules: UPDATE=1 cargo test -->\n\n\
            An error rejects its record, or the whole feed if it is about the feed. A warning \
            does not. `--allow`, `--warn` and `--deny`\n\
            change a rule's level, and `--strict` denies every warning. `onixreg explain RULE` \
            prints the same in English or Spanish.\n\
            `fixtures/rules` has a file that breaks each rule.\n"
                .to_owned();
        for (family, rules) in by_family(lang) {
            write!(page, "\n## {}\n", family).unwrap();
            for it in rules {
                let plain = |text: &str| text.replace('<', "`<").replace('>', ">`");
                let (checks, why, mend) =
                    (plain(&it.checks), plain(&it.why_with_source(lang)), plain(&it.mend));
                write!(
                    page,
                    "\n### `{}`\n\n**{}** ({}). {checks} {why} {mend}\n\n",
                    it.rule,
                    it.title,
                    it.level(lang)
                )
                .unwrap();
                it.given.iter().for_each(|given| write!(page, "Given: {given}\n\n").unwrap());
                let signed = |sign, text: &str| {
                    text.lines().map(|line| format!("{sign} {line}\n")).collect::<String>()
                };
                writeln!(page, "```diff\n{}{}```", signed('-', it.wrong), signed('+', it.right))
                    .unwrap();
            }
        }
        crate::testing::assert_generated("docs/rules.md", page.as_bytes());
    }
}
