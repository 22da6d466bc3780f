//! What `explain` says of a rule, and `docs/rules.md` of them all.

use serde::Serialize;

use super::examples::Example;
use crate::model::finding::{Family, Rule, Severity};
use crate::report::words::{Lang, say};

#[derive(Serialize)]
pub struct Explanation {
    pub rule: Rule,
    pub severity: Severity,
    /// It cannot be turned off or down.
    pub fixed: bool,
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
    pub fn of(rule: Rule, lang: Lang) -> Self {
        let [checks, why, mend] =
            ["checks", "why", "mend"].map(|section| lang.rule_text(rule, section));
        let Example { wrong, right, .. } = Example::of(rule);
        let (severity, fixed, manual_sections) =
            (rule.severity(), rule.is_fixed(), rule.manual_sections());
        Self {
            rule,
            severity,
            fixed,
            title: lang.rule_title(rule),
            checks,
            why,
            manual_sections,
            given: lang.rule_premise(rule),
            wrong,
            right,
            mend,
        }
    }

    pub fn level(&self, lang: Lang) -> String {
        if self.fixed {
            lang.word("severity-fixed")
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

impl Family {
    pub fn title(self, lang: Lang) -> String {
        lang.word(match self {
            Self::Feed => "family-feed",
            Self::Form => "family-form",
            Self::Isbn => "family-isbn",
            Self::Metadata => "family-metadata",
            Self::Registry => "family-registry",
        })
    }
}

/// The rules, family by family.
pub fn families() -> impl Iterator<Item = (Family, &'static [Rule])> {
    Rule::ALL.chunk_by(|a, b| a.family() == b.family()).map(|rules| (rules[0].family(), rules))
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use super::*;

    #[test]
    fn the_docs_are_what_the_declarations_say() {
        let lang = Lang::ENGLISH;
        let mut page = "# Rules\n\n<!-- Generated from src/finding/rule.rs and locales/en/rules.ftl: UPDATE=1 cargo test -->\n\n\
            An error rejects its record, or the whole feed if it is about the feed. A warning does not. `--allow`, `--warn` and `--deny`\n\
            change a rule's level, and `--strict` denies every warning. `onixreg explain RULE` prints the same in English or Spanish.\n\
            `fixtures/rules` has a file that breaks each rule.\n"
            .to_owned();
        for (family, rules) in families() {
            write!(page, "\n## {}\n", family.title(lang)).unwrap();
            for it in rules.iter().map(|&rule| Explanation::of(rule, lang)) {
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
