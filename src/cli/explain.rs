//! `explain`.

use std::io::Write;

use super::{Context, Exit};
use crate::model::error::Result;
use crate::model::finding::Rule;
use crate::report::view::Grid;
use crate::report::view::explanation::{Explanation, families};
use crate::report::words::Lang;

const WIDTH: usize = 96;

#[derive(clap::Args)]
pub struct Explain {
    /// The id of a rule, such as isbn-reused; with none, all rules are listed
    rule: Option<String>,
}

impl Explain {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let lang = context.lang;
        match self.rule {
            Some(id) => context.answer(
                || Ok(Explanation::of(Rule::named(&id)?, lang)),
                |out, it| write_one(out, it, lang),
            ),
            None => context.answer(
                || {
                    Ok(Rule::ALL
                        .iter()
                        .map(|&rule| Explanation::of(rule, lang))
                        .collect::<Vec<_>>())
                },
                |out, _| write_all(out, lang),
            ),
        }
    }
}

fn write_all(out: &mut dyn Write, lang: Lang) -> Result<()> {
    for (family, rules) in families() {
        writeln!(out, "{}", family.title(lang))?;
        let mut grid = Grid::default();
        for &rule in rules {
            let level = lang.word(&format!("severity-{}", rule.severity().id()))
                + if rule.is_fixed() { "*" } else { "" };
            grid.row([format!("{rule:22}"), format!("{level:7}"), lang.rule_title(rule)]);
        }
        grid.write(out, "  ")?;
        writeln!(out)?;
    }
    Ok(writeln!(out, "{}", lang.word("explain-legend"))?)
}

fn write_one(out: &mut dyn Write, it: &Explanation, lang: Lang) -> Result<()> {
    writeln!(out, "{}: {} ({})", it.rule, it.title, it.level(lang))?;
    let sections = [
        ("explain-checks", wrapped(&it.checks)),
        ("explain-why", wrapped(&it.why_with_source(lang))),
        ("explain-given", wrapped(it.given.as_deref().unwrap_or_default())),
        ("explain-wrong", it.wrong.to_owned()),
        ("explain-right", it.right.to_owned()),
        ("explain-mend", wrapped(&it.mend)),
    ];
    for (heading, text) in sections.iter().filter(|(_, text)| !text.is_empty()) {
        writeln!(out, "\n{}", lang.word(heading))?;
        text.lines().try_for_each(|line| writeln!(out, "  {line}"))?;
    }
    Ok(())
}

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}
