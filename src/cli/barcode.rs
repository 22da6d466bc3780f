//! `barcode`.

use super::destination::Format;
use super::{Context, Exit};
use crate::model::error::{Failure, Result};
use crate::model::isbn::barcode::{self, AddOn};

#[derive(clap::Args)]
pub struct Barcode {
    /// The ISBN, written any usual way
    isbn: String,
    /// Five digits for a second symbol: a price in North America, or 90000 to 98999 for the
    /// publisher's own use
    #[arg(long, value_name = "DIGITS")]
    addon: Option<AddOn>,
}

impl Barcode {
    pub fn run(self, context: &Context) -> Result<Exit> {
        context.format(&[Format::Svg])?;
        let ending = context
            .output
            .as_ref()
            .and_then(|path| path.extension())
            .map(|ending| ending.to_string_lossy().to_lowercase());
        if let Some(format) = ending
            .filter(|ending| ["png", "jpg", "jpeg", "pdf", "eps", "tif"].contains(&ending.as_str()))
        {
            return Err(Failure::FormatUnsupported { format, formats: "svg".to_owned() }.into());
        }
        let isbn = context.isbn(&self.isbn)?;
        let hyphenated = context
            .options
            .ranges
            .hyphenate(isbn)
            .ok_or_else(|| context.not_an_isbn(&self.isbn))?;
        context.print(|out| {
            Ok(out.write_all(barcode::svg(isbn, &hyphenated, self.addon.as_ref()).as_bytes())?)
        })
    }
}
