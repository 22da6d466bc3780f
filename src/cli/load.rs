//! `publisher load`.

use std::path::Path;

use serde::Serialize;

use super::context::tell;
use super::{Context, Exit};
use crate::intake::Input;
use crate::intake::sheet::PublisherSheet;
use crate::model::draft::Syntax;
use crate::model::error::{Error, Refusal, Result};
use crate::model::text::printable;
use crate::report::words::{Lang, say};
use crate::report::{FindingText, Presentation};
use crate::service::loading::{self, Loaded, RowFault, RowMatch, RowNote};

fn read_sheet(file: &Path, context: &Context) -> Result<PublisherSheet> {
    let mut all = PublisherSheet::default();
    Input::Path(file.to_owned()).for_each_feed(&context.options, &|_| (), &mut |feed| {
        let sheet = feed?
            .into_publishers(&context.options)
            .map_err(|error| Error::reading(file, &error))?
            .map_err(|finding| match finding {
                Some(finding) => {
                    let FindingText { message, mend } = FindingText::of(
                        &finding,
                        Presentation::in_language(context.lang),
                        Syntax::Sheet,
                    );
                    Refusal::SheetUnusable {
                        cause: format!("{}:{}: {message}. {mend}", file.display(), finding.line),
                    }
                }
                None => Refusal::PublisherHeadingsMissing,
            })?;
        all.rows.extend(sheet.rows);
        all.ignored.extend(sheet.ignored);
        Ok(())
    })?;
    Ok(all)
}

#[derive(Serialize)]
struct Loading {
    publishers: usize,
    prefixes: usize,
    faults: Vec<Remark>,
    notes: Vec<Remark>,
}

#[derive(Serialize)]
struct Remark {
    row: u32,
    message: String,
}

fn worded_note(RowNote { row, name, row_match }: RowNote, lang: Lang) -> Remark {
    let message = match row_match {
        RowMatch::SameAsRow(first) => say!(lang, "load-same-row", name = name, row = first),
        RowMatch::InRegister(id) => say!(lang, "load-known", name = name, id = id),
        RowMatch::LeftOut(cause) => {
            say!(lang, "load-left-out", name = name, cause = cause.message(lang))
        }
        RowMatch::StatusKept { is_closed: true } => say!(lang, "load-stays-closed", name = name),
        RowMatch::StatusKept { is_closed: false } => say!(lang, "load-stays-open", name = name),
        RowMatch::Resembles(other) => say!(lang, "load-lookalike", name = name, other = other),
    };
    Remark { row, message }
}

pub fn run(file: &Path, context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let sheet = read_sheet(file, context)?;
    let mut exit = Exit::Done;
    sheet.ignored.iter().for_each(|heading| tell(&say!(lang, "load-ignored", heading = *heading)));
    let request = || {
        let Loaded { publishers, prefixes, faults, notes } = loading::load(
            &mut context.writer(true)?,
            context.actor,
            &sheet.rows,
            &context.options,
        )?;
        exit = Exit::refused_if(!faults.is_empty());
        let worded = |RowFault { row, error }| Remark { row, message: error.message(lang) };
        Ok(Loading {
            publishers,
            prefixes,
            faults: faults.into_iter().map(worded).collect(),
            notes: notes.into_iter().map(|note| worded_note(note, lang)).collect(),
        })
    };
    context.answer(request, |out, Loading { publishers, prefixes, faults, notes }| {
        for Remark { row, message } in notes.iter().chain(faults) {
            writeln!(out, "{}", printable(&format!("{}:{row}: {message}", file.display())))?;
        }
        let id = if faults.is_empty() { "load-done" } else { "load-refused" };
        Ok(writeln!(out, "{}", say!(lang, id, publishers = *publishers, prefixes = *prefixes))?)
    })?;
    Ok(exit)
}
