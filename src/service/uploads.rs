//! A file that is sent to be registered, and what judging it comes to.

use std::fs::File;
use std::io::Seek;

use super::access::{Actor, Right};
use super::judging::{self, Check, FeedReport, Verdict};
use super::secrets;
use crate::intake::{Feed, Input};
use crate::model::error::{Refusal, Result};
use crate::model::finding::Severity;
use crate::model::options::Options;
use crate::registry::Registry;
use crate::rules::registry::{identity_doubtful, identity_undecided, isbn_reused};

/// Each keeps its report open until the last is judged.
const MOST_FEEDS: usize = 50;

pub struct Upload {
    pub name: String,
    pub file: File,
    /// Books with no ISBN are to get one.
    pub assign: bool,
    /// It is the sheet of a [`Correction`](super::corrections::Correction).
    pub is_correction: bool,
    /// It was made of the answers to a form.
    pub is_form: bool,
    /// The publisher's reason for asking that what `isbn-reused` refuses be accepted.
    pub appeal: Option<String>,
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

    /// Whether an appeal would get it to a clerk, because its only errors are `isbn-reused`.
    pub fn can_be_appealed(&self) -> bool {
        let causes = self.reports.iter().flat_map(FeedReport::causes);
        !self.passes()
            && records_in(&self.reports) > 0
            && causes
                .filter(|it| it.severity == Severity::Error)
                .all(|it| it.rule == isbn_reused::RULE.id)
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

/// The reason that a doubt's history gives where a clerk answered it by approving a submission.
const APPROVED: &str = "submission approved";

impl Options {
    /// A clerk will see a submission, so neither a doubt nor what is appealed refuses it.
    fn set_for_submission(&mut self, appeal: Option<String>) {
        self.policy.only_warn(identity_doubtful::RULE.id);
        self.policy.only_warn(identity_undecided::RULE.id);
        if appeal.is_some() {
            self.policy.only_warn(isbn_reused::RULE.id);
        }
        self.approval = Some(APPROVED.to_owned());
        self.appeal = appeal;
    }
}

impl Upload {
    pub fn new(name: String, file: File) -> Self {
        Self { name, file, assign: false, is_correction: false, is_form: false, appeal: None }
    }

    /// The same bytes under the same name, with nothing yet asked for them.
    pub fn copy(&mut self) -> Result<Self> {
        let mut file = tempfile::tempfile()?;
        self.file.rewind()?;
        std::io::copy(&mut self.file, &mut file)?;
        Ok(Self::new(self.name.clone(), file))
    }

    /// What `judge` makes of each feed.
    pub(super) fn each_feed<T>(
        &mut self,
        options: &Options,
        judge: impl FnMut(Feed, &Options) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut options = Options { keeps_changes: true, ..options.clone() };
        if self.is_correction {
            options.set_for_correction();
        }
        if options.amend.is_none() {
            options.set_for_submission(self.appeal.clone());
        }
        self.each_feed_as_it_is(options, judge)
    }

    fn each_feed_as_it_is<T>(
        &mut self,
        mut options: Options,
        mut judge: impl FnMut(Feed, &Options) -> Result<T>,
    ) -> Result<Vec<T>> {
        options.assigns_numbers = self.assign;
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

/// A clerk imports a file as the sender's that `actor` stands for, with no queue.
pub fn import(
    registry: &mut Registry,
    actor: Actor,
    mut upload: Upload,
    options: &Options,
) -> Result<Vec<FeedReport>> {
    upload.each_feed_as_it_is(options.clone(), |feed, options| {
        judging::import(registry, actor, feed, options)
    })
}

/// What [`import`] would do.
pub fn try_import(
    registry: &Registry,
    actor: Actor,
    mut upload: Upload,
    options: &Options,
) -> Result<Vec<FeedReport>> {
    actor.require(Right::Change)?;
    let mut check = Check::start(Some(registry), actor)?;
    upload.each_feed_as_it_is(options.clone(), |feed, options| {
        check.feed_observed(feed, options, &mut |_, _| Ok(()))
    })
}
