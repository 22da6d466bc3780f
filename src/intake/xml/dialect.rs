//! What the start of a message settles for all of its records, and what they tell of the whole.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::repair::Entities;
use super::schema::{Element, Release, Scope, TagStyle, Validator};
use crate::intake::encoding::Claim;
use crate::model::codes::CodeLists;
use crate::model::options::Options;
use crate::rules::schema::trade_schema;

pub struct Dialect {
    pub claim: Claim,
    pub release: Release,
    /// That of the root, if there is one.
    pub style: Option<TagStyle>,
    pub entities: Entities,
    codes: Arc<CodeLists>,
    /// What is outside the subset is validated, and not just skipped.
    pub checks_trade: bool,
    pub observations: Observations,
}

impl Dialect {
    pub fn new(options: &Options) -> Self {
        Self {
            claim: Claim::UTF_8,
            release: Release::ThreeZero,
            style: None,
            entities: Entities::default(),
            codes: Arc::clone(&options.codes),
            checks_trade: trade_schema::RULE.is_on_under(&options.policy),
            observations: Observations {
                has_fault: AtomicBool::new(false),
                unregistered: options.names_unregistered.then(Mutex::default),
            },
        }
    }

    /// Registration does not depend on the schema of ONIX 2.1.
    pub fn scope_of_the_subset(&self) -> Scope {
        if self.release == Release::TwoOne { Scope::Trade } else { Scope::Subset }
    }

    pub fn validator<'s>(
        &self,
        text: &'s str,
        root: &'static Element,
        scope: Scope,
    ) -> Validator<'s, '_> {
        let codes =
            if self.release == Release::TwoOne { CodeLists::of_onix_2() } else { &self.codes };
        Validator::new(text, (root, scope), codes, self.style, self.checks_trade)
    }
}

/// The workers add to these.
pub struct Observations {
    has_fault: AtomicBool,
    /// The names of the elements that were not read, if they are wanted.
    unregistered: Option<Mutex<BTreeSet<&'static str>>>,
}

impl Observations {
    /// A record is not well-formed, or not valid.
    pub fn note_fault(&self) {
        self.has_fault.store(true, Ordering::Relaxed);
    }

    pub fn has_fault(&self) -> bool {
        self.has_fault.load(Ordering::Relaxed)
    }

    #[inline]
    pub fn note_unregistered(&self, name: &'static str) {
        if let Some(Ok(mut names)) = self.unregistered.as_ref().map(Mutex::lock) {
            names.insert(name);
        }
    }

    pub fn unregistered(&self) -> BTreeSet<&'static str> {
        self.unregistered.as_ref().and_then(|it| Some(it.lock().ok()?.clone())).unwrap_or_default()
    }
}
