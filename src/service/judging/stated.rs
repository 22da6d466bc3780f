//! Finds the numbers that the other files of a delivery state, before any number is assigned.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::check::Check;
use crate::intake::Input;
use crate::model::error::Result;
use crate::model::options::Options;
use crate::service::access::Actor;

impl Options {
    /// Keeps the numbers that the `inputs` state from being assigned. An input that cannot be read
    /// states none, and is reported when it is judged.
    pub(crate) fn spare_numbers_stated_in<'i>(
        &mut self,
        inputs: impl IntoIterator<Item = Input<'i>>,
    ) -> Result<()> {
        let plain = Self { assigns_numbers: false, keeps_changes: false, ..self.clone() };
        let mut check = Check::start(None, Actor::Operator)?;
        let mut stated = BTreeSet::new();
        let mut is_first = true;
        for input in inputs {
            input.for_each_feed(&plain, &|_| (), &mut |feed| {
                // The first feed sees its own numbers, and the later ones see what became of them.
                if let (false, Ok(feed)) = (std::mem::take(&mut is_first), feed) {
                    let _ = check.feed_observed(feed, &plain, &mut |_, record| {
                        stated.extend(record.report.valid_isbn());
                        Ok(())
                    });
                }
                Ok(())
            })?;
        }
        self.stated_elsewhere = Arc::new(stated);
        Ok(())
    }
}
