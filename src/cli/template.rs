//! `template`.

use super::destination::Format;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::report::template;

pub fn run(context: &Context) -> Result<Exit> {
    let bytes = match context.format(&[Format::Csv, Format::Xlsx])? {
        Format::Xlsx => template::xlsx(context.lang)?,
        _ => template::csv(context.lang)?,
    };
    context.print(|out| Ok(out.write_all(&bytes)?))
}
