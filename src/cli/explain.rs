//! `explain`.

use std::io::Write;

use super::{Context, Exit};
use crate::model::error::Result;
use crate::report::Grid;
use crate::report::explanation::{Explanation, by_family};
use crate::report::words::Lang;
use crate::rules;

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
                || Ok(Explanation::of(rules::named(&id)?, lang)),
                |out, it| write_one(out, it, lang),
            ),
            None => context.answer(
                || Ok(rules::all().map(|rule| Explanation::of(rule, lang)).collect::<Vec<_>>()),
                |out, _| write_all(out, lang),
            ),
        }
    }
}

fn write_all(out: &mut dyn Write, lang: Lang) -> Result<()> {
    for (family, rules) in by_family(lang) {
        writeln!(out, "{}", family)?;
        let mut grid = Grid::default();
        for it in rules {
            let level = if it.on_request { "off" } else { it.severity.id() };
            let level = lang.word(&format!("severity-{level}")) + if it.fixed { "*" } else { "" };
            grid.row([format!("{:22}", it.rule), format!("{level:7}"), it.title]);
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
