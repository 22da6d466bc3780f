//! `number` and `free`.

use std::io::Write;

use serde::Serialize;

use super::context::Remedy;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::number::NumberState;
use crate::report::Grid;
use crate::report::words::say;
use crate::service::numbers::{self, NumberFile};

#[derive(clap::Args)]
pub struct Number {
    /// The ISBN, written any usual way
    #[arg(required = true, value_name = "ISBN")]
    words: Vec<String>,
}

impl Number {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let isbn = context.isbn(&self.words.join(" "))?;
        context.answer(
            || numbers::show(&context.reader()?, context.actor, isbn, &context.options.ranges),
            |out, number| write_number(out, number, context),
        )
    }
}

fn write_number(out: &mut dyn Write, number: &NumberFile, context: &Context) -> Result<()> {
    let lang = context.lang;
    let state = number.state.id();
    writeln!(out, "ISBN {}  {}", number.hyphenated, lang.word(&format!("status-{state}")))?;
    writeln!(out, "{}\n", lang.word(&format!("state-{state}-means")))?;
    let shared =
        if number.shared { format!(" {}", lang.word("shared-block")) } else { String::new() };
    let facts = [
        ("field-title", number.title.clone()),
        ("field-owner", number.publisher_name.clone()),
        ("field-prefix", number.prefix.map(|prefix| format!("{prefix}{shared}"))),
        ("field-status", number.used_before.then(|| lang.word("number-used-before"))),
    ];
    let mut grid = Grid::default();
    for (label, value) in facts {
        value.into_iter().for_each(|value| grid.row([lang.word(label), value]));
    }
    grid.write(out, "  ")?;

    let mut grid = Grid::default();
    for event in &number.history {
        let batch = event.batch.map(|batch| say!(lang, "batch-number", batch = batch));
        let submission = event.submission.map(|id| say!(lang, "portal-submission", id = id));
        let details = [event.publisher_name.clone(), batch, submission, event.reason.clone()];
        grid.row([
            context.options.zone.moment(&event.recorded_at),
            lang.word(&format!("number-event-{}", event.event)),
            details.into_iter().flatten().collect::<Vec<_>>().join(" · "),
        ]);
    }
    if !number.history.is_empty() {
        writeln!(out)?;
    }
    Ok(grid.write(out, "  ")?)
}

#[derive(clap::Args)]
pub struct Free {
    /// The numbers, each written any usual way
    #[arg(required = true, value_name = "ISBN")]
    isbns: Vec<String>,
    #[command(flatten)]
    remedy: Remedy,
}

#[derive(Serialize)]
struct Freed {
    isbn: Isbn,
    state: NumberState,
}

impl Free {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        let isbns = context.isbns(&self.isbns)?;
        let reason = self.remedy.apply(context);
        let lang = context.lang;
        let request = || {
            let ranges = &context.options.ranges;
            let states =
                numbers::free(&mut context.writer(false)?, context.actor, &isbns, reason, ranges)?;
            Ok(isbns
                .iter()
                .zip(states)
                .map(|(&isbn, state)| Freed { isbn, state })
                .collect::<Vec<_>>())
        };
        context.answer(request, |out, freed| {
            for Freed { isbn, state } in freed {
                let state = lang.word(&format!("status-{}", state.id()));
                writeln!(out, "{}", say!(lang, "number-freed", isbn = *isbn, state = state))?;
            }
            Ok(())
        })
    }
}
