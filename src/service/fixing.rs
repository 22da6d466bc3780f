//! Fixes a publisher's own message, where that takes no guess.

use std::fs::File;
use std::path::Path;

use crate::intake::{self, Input};
use crate::model::error::{Error, Refusal, Result};
use crate::model::options::Options;
use crate::model::repair::Repair;

/// The one ONIX message of an input, which waits in a temporary file.
pub struct Message(File);

impl Message {
    pub fn of(input: Input, options: &Options) -> Result<Self> {
        let mut message = None;
        input.for_each_feed(options, &|_| (), &mut |feed| {
            let feed = feed?;
            let file = feed.name.clone();
            if message.is_some() {
                return Err(Refusal::FixNeedsOneMessage.into());
            }
            let copy =
                feed.into_message().map_err(|error| Error::reading(Path::new(&file), &error))?;
            message = Some(copy.ok_or(Refusal::FixNeedsOnix { file })?);
            Ok(())
        })?;
        Ok(Self(message.ok_or(Refusal::FixNeedsOneMessage)?))
    }

    /// Gives the fixed message, and tells `note` of each change.
    pub fn fix(
        self,
        options: &Options,
        note: &mut dyn FnMut(Repair) -> Result<()>,
    ) -> Result<File> {
        intake::fix(self.0, options, note)
    }
}
