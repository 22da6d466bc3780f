//! A file that is sent to be registered, and what judging it comes to.

use std::fs::File;
use std::io::Seek;

use super::access::{Actor, Right};
use super::judging::{Check, FeedReport, Verdict};
use super::secrets;
use crate::intake::{Feed, Input};
use crate::model::error::{Refusal, Result};
use crate::model::options::Options;
use crate::registry::Registry;

/// Each keeps its report open until the last is judged.
const MOST_FEEDS: usize = 50;

pub struct Upload {
    pub name: String,
    pub file: File,
    /// Books with no ISBN are to get one.
    pub assign: bool,
    /// It is the sheet of a [`Correction`](super::corrections::Correction).
    pub is_correction: bool,
}

/// An upload that has been judged as its publisher's.
pub struct Examined {
    pub(super) upload: Upload,
    pub reports: Vec<FeedReport>,
}

impl Examined {
    pub fn passes(&self) -> bool {
        all_pass(&self.reports)
    }
}

pub fn all_pass(reports: &[FeedReport]) -> bool {
    reports.iter().all(|report| report.verdict() == Verdict::Accepted) && records_in(reports) > 0
}

pub(super) fn records_in(reports: &[FeedReport]) -> u64 {
    reports.iter().map(|report| report.summary().records).sum()
}

/// Stands for all that the `reports` show: each change, the counts, and the rules that are broken.
/// A check and an import give the same token as long as they do the same.
pub(super) fn preview_token(reports: &[FeedReport]) -> Result<String> {
    let shown = |it: &FeedReport| {
        (it.log.changes.as_ref().map(|it| it.digest()), it.log.summary, it.causes())
    };
    Ok(secrets::digest(&serde_json::to_string(&reports.iter().map(shown).collect::<Vec<_>>())?))
}

impl Upload {
    pub fn new(name: String, file: File) -> Self {
        Self { name, file, assign: false, is_correction: false }
    }

    /// What `judge` makes of each feed.
    pub(super) fn each_feed<T>(
        &mut self,
        options: &Options,
        mut judge: impl FnMut(Feed, &Options) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut options =
            Options { assigns_numbers: self.assign, keeps_changes: true, ..options.clone() };
        if self.is_correction {
            options.set_for_correction();
        }
        if self.assign {
            options.spare_numbers_stated_in([self.input()?])?;
        }
        let mut results = Vec::new();
        self.input()?.for_each_feed(&options, &|_| (), &mut |feed| {
            if results.len() == MOST_FEEDS {
                return Err(Refusal::FeedsTooMany { most: MOST_FEEDS }.into());
            }
            judge(feed?, &options).map(|result| results.push(result))
        })?;
        Ok(results)
    }

    fn input(&mut self) -> Result<Input<'_>> {
        self.file.rewind()?;
        Ok(Input::Stream { name: self.name.clone(), source: &mut self.file })
    }

    /// Writes nothing, so that it need not wait for an import. `in_time` may end it.
    pub(super) fn check(
        &mut self,
        registry: &Registry,
        actor: Actor,
        options: &Options,
        in_time: &dyn Fn() -> Result<()>,
    ) -> Result<Vec<FeedReport>> {
        let mut check = Check::start(Some(registry), actor)?;
        self.each_feed(options, |feed, options| {
            check.feed_observed(feed, options, &mut |_, _| in_time())
        })
    }
}

/// Judges a publisher's upload, and writes nothing. `in_time` may end it.
pub fn examine(
    registry: &Registry,
    actor: Actor,
    mut upload: Upload,
    options: &Options,
    in_time: &dyn Fn() -> Result<()>,
) -> Result<Examined> {
    actor.require(Right::Submit)?;
    let reports = upload.check(registry, actor, options, in_time)?;
    Ok(Examined { upload, reports })
}
