//! `template`.

use super::destination::Format;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::report::template;

pub fn run(context: &Context) -> Result<Exit> {
    let bytes = match context.format(&[Format::Csv, Format::Xlsx])? {
        Format::Xlsx => template::xlsx(context.lang, &context.options.policy)?,
        _ => template::csv(context.lang, &context.options.policy)?,
    };
    context.print(|out| Ok(out.write_all(&bytes)?))
}
