//! `isbn`.

use std::io::{self, Read, Write};

use serde::Serialize;

use super::destination::Format;
use super::{Context, Exit};
use crate::intake::encoding::utf_16_of;
use crate::model::error::Result;
use crate::model::finding::RuleId;
use crate::model::isbn::{Isbn, Ranges};
use crate::model::text::{clip, printable};
use crate::report::output::JsonArray;
use crate::report::words::Lang;
use crate::report::{Grid, isbn_fault};

#[derive(clap::Args)]
pub struct Inspect {
    /// ISBNs of 13 or 10 digits, SBNs, URNs or ISBN-As; with none, one on each line of standard
    /// input
    #[arg(value_name = "TEXT")]
    texts: Vec<String>,
}

#[derive(Default, Serialize)]
struct Inspection {
    input: String,
    valid: bool,
    isbn: Option<Isbn>,
    hyphenated: Option<String>,
    isbn10: Option<String>,
    sbn: Option<String>,
    /// The name of the registration group.
    group: Option<String>,
    /// The registrant's prefix.
    prefix: Option<String>,
    urn: Option<String>,
    isbn_a: Option<String>,
    rule: Option<RuleId>,
    reason: Option<String>,
}

impl Inspection {
    fn of(input: &str, ranges: &Ranges, lang: Lang) -> Self {
        // Nine digits alone are too few in a feed. Asked about here, they are an SBN if the check
        // digit agrees.
        let as_sbn = Some(format!("SBN {input}"))
            .filter(|sbn| input.parse::<Isbn>().is_err() && sbn.parse::<Isbn>().is_ok());
        let text = as_sbn.as_deref().unwrap_or(input);
        let (rule, reason) = isbn_fault(text, ranges, lang).unzip();
        let blank = Self { input: clip(input, 100).into_owned(), rule, reason, ..Self::default() };
        let Some((isbn, prefix)) =
            text.parse().ok().and_then(|isbn| Some((isbn, ranges.prefix_of(isbn).ok()?)))
        else {
            return blank;
        };
        Self {
            valid: true,
            isbn: Some(isbn),
            hyphenated: Some(prefix.hyphenate(isbn)),
            isbn10: isbn.isbn10(),
            sbn: isbn.sbn(),
            group: ranges.group_of(isbn.stem()).map(|group| group.agency.clone()),
            prefix: Some(prefix.to_string()),
            urn: Some(isbn.urn()),
            isbn_a: Some(prefix.isbn_a(isbn)),
            ..blank
        }
    }

    fn write(self, out: &mut dyn Write, lang: Lang) -> io::Result<()> {
        let Some(hyphenated) = self.hyphenated else {
            return writeln!(
                out,
                "{}  {}: {}",
                printable(&self.input),
                lang.word("isbn-invalid"),
                printable(&self.reason.unwrap_or_default())
            );
        };
        writeln!(out, "{hyphenated}  {}", lang.word("isbn-valid"))?;
        let forms = [
            ("ISBN-13", self.isbn.map(|isbn| isbn.to_string())),
            ("ISBN-10", self.isbn10),
            ("SBN", self.sbn),
            ("URN", self.urn),
            ("ISBN-A", self.isbn_a),
        ];
        let group = lang.word("field-group");
        let group_name = self.group.map(|name| lang.group_name(&name));
        let prefix = lang.word("field-prefix");
        let mut grid = Grid::default();
        for (label, value) in
            [(group.as_str(), group_name), (&prefix, self.prefix)].into_iter().chain(forms)
        {
            value.into_iter().for_each(|value| grid.row([label.to_owned(), value]));
        }
        grid.write(out, "  ")
    }
}

impl Inspect {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let format = context.format(&[Format::Text, Format::Json])?;
        let mut all_valid = true;
        let texts = if self.texts.is_empty() || self.texts == ["-"] {
            lines_of(io::stdin())?
        } else {
            self.texts
        };
        context.print(|out| {
            let mut array = JsonArray::default();
            for inspection in texts
                .iter()
                .map(|text| Inspection::of(text.trim(), &context.options.ranges, context.lang))
            {
                all_valid &= inspection.valid;
                if format == Format::Json {
                    array.push(out, &inspection)?
                } else {
                    inspection.write(out, context.lang)?
                }
            }
            if format == Format::Json {
                array.close(out)?;
                writeln!(out)?;
            }
            Ok(())
        })?;
        Ok(Exit::refused_if(!all_valid))
    }
}

/// The lines that are not blank, in UTF-8 or in the UTF-16 that PowerShell writes.
fn lines_of(mut source: impl Read) -> io::Result<Vec<String>> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    let text = utf_16_of(&bytes).unwrap_or(encoding_rs::UTF_8).decode(&bytes).0;
    Ok(text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).map(str::to_owned).collect())
}
