//! Follows the tags of a record, and notes where it departs from the schema. It knows nothing of
//! what is read from them.

use super::breach::{Breach, Breaches, Respelling, Scope};
use super::grammar::{START, State};
use super::key::rank_bit;
use super::kind::Kind;
use super::outline::{Outline, Seen};
use super::respelling::respelt;
use super::vocabulary::{Child, Content, Element, TagStyle};
use crate::model::codes::CodeLists;
use crate::model::finding::Problem;
use crate::model::text::tidy;
use crate::rules::schema::schema_missing::SchemaMissing;
use crate::rules::schema::schema_surplus::SchemaSurplus;
use crate::rules::schema::schema_value::SchemaValue;
use crate::rules::schema::trade_schema::TradeSchema;

/// An element that is open.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// In the outline.
    pub index: usize,
    pub content: &'static Content,
    /// That of its children.
    pub scope: Scope,
    /// None once a child did not fit.
    pub state: Option<State>,
    seen_ranks: u64,
    repeated_ranks: u64,
    /// A child had an unknown name, and may stand for one that is lacking.
    pub has_stranger: bool,
}

pub struct Validator<'s, 'd> {
    pub(super) codes: &'d CodeLists,
    pub(super) checks_trade: bool,
    /// That of the message's root, until one breach of it has been noted in each scope.
    styles: [Option<TagStyle>; 2],
    pub(super) open: Frame,
    pub(super) outer: Vec<Frame>,
    /// The ids that its XHTML has used.
    pub(super) ids: foldhash::HashSet<String>,
    pub outline: Outline<'s>,
    pub breaches: Breaches,
}

impl Frame {
    fn new(index: usize, element: &'static Element, scope: Scope) -> Self {
        Self {
            index,
            content: element.content(),
            scope,
            state: Some(START),
            seen_ranks: 0,
            repeated_ranks: 0,
            has_stranger: false,
        }
    }
}

impl<'s, 'd> Validator<'s, 'd> {
    /// For the `root` that `source` starts with. It is open until [`Self::close`].
    pub fn new(
        source: &'s str,
        (root, scope): (&'static Element, Scope),
        codes: &'d CodeLists,
        style: Option<TagStyle>,
        checks_trade: bool,
    ) -> Self {
        let mut elements = Vec::with_capacity(160);
        elements.push(Seen { element: root, rank: None, at: 0, end: 1 });
        Self {
            codes,
            checks_trade,
            styles: [style; 2],
            open: Frame::new(0, root, scope),
            outer: Vec::with_capacity(8),
            ids: Default::default(),
            outline: Outline { source, elements },
            breaches: Breaches::default(),
        }
    }

    /// Takes a child of the open element, whose name was `written` in that style.
    #[inline]
    pub fn meet(&mut self, child: &'static Child, written: TagStyle, at: usize) {
        self.count(child, at);
        if self.styles[self.open.scope as usize].is_some_and(|style| style != written) {
            self.note_style(child.element, written, at);
        }
    }

    /// Takes a child of the open element, or a misspelling of one.
    #[inline]
    pub fn count(&mut self, child: &'static Child, at: usize) {
        let Frame { content, state, seen_ranks, repeated_ranks, .. } = &mut self.open;
        *state = state.and_then(|state| content.grammar.step(state, child.rank));
        *repeated_ranks |= *seen_ranks & rank_bit(child.rank);
        *seen_ranks |= rank_bit(child.rank);
        self.add(child.element, Some(child.rank as u16), at);
    }

    #[inline]
    fn add(&mut self, element: &'static Element, rank: Option<u16>, at: usize) {
        let end = self.outline.elements.len() as u32 + 1;
        self.outline.elements.push(Seen { element, rank, at: at as u32, end });
    }

    /// Takes an element that only the other release of ONIX 3 has here.
    pub fn meet_of_other_release(&mut self, element: &'static Element, release: &str, at: usize) {
        self.add(element, None, at);
        self.note(
            Some(element.name),
            at,
            SchemaSurplus::NotInRelease { release: release.to_owned() },
            "",
        );
    }

    /// Opens the `element` that was last met. Its children are of the `scope`, unless it is of the trade.
    #[inline]
    pub fn open(&mut self, element: &'static Element, scope: Scope) {
        let scope = if self.open.scope == Scope::Trade { Scope::Trade } else { scope };
        let frame = Frame::new(self.outline.elements.len() - 1, element, scope);
        self.outer.push(std::mem::replace(&mut self.open, frame));
    }

    /// Judges the children of the open element.
    #[inline]
    pub fn close(&mut self) {
        let Frame { index, content, state, repeated_ranks, .. } = self.open;
        self.outline.elements[index].end = self.outline.elements.len() as u32;
        if !state.is_some_and(|state| content.grammar.is_end(state)) {
            self.note_departures();
        }
        for key in content.keys.iter().filter(|key| key.may_be_broken_by(repeated_ranks)) {
            self.check_key(key);
        }
        self.open = self.outer.pop().unwrap_or(self.open);
    }

    /// Closes the open element without judging it.
    pub fn leave(&mut self) {
        self.outline.elements[self.open.index].end = self.outline.elements.len() as u32;
        self.open = self.outer.pop().unwrap_or(self.open);
    }

    /// Judges the text of a child of the open element.
    #[inline]
    pub fn check_value(&mut self, element: &Element, text: &str, at: usize) {
        if !(element.kind.accepts(text, self.codes) || (element.has_default && text.is_empty())) {
            self.note_value(element, text, at);
        }
    }

    #[cold]
    fn note_value(&mut self, element: &Element, text: &str, at: usize) {
        let tidied = tidy(text);
        let is_trade = self.open.scope == Scope::Trade;
        let problem: Problem = match element.kind {
            Kind::Nothing => SchemaValue::FlagFilled.into(),
            _ if tidied.is_empty() => SchemaMissing::ElementEmpty.into(),
            kind if kind.accepts(&tidied, self.codes) => SchemaValue::ValuePadded.into(),
            Kind::Code(list) => SchemaValue::CodeNotListed { list: list.0.into() }.into(),
            Kind::Codes { list, .. } => {
                let unknown = tidied.split(' ').find(|code| !self.codes.has(list, code));
                let code = unknown.unwrap_or_default().chars().take(20).collect();
                TradeSchema::CodeAmongOthers { code, list: list.0.into() }.into()
            }
            Kind::Moment => SchemaValue::MomentMalformed.into(),
            Kind::Email => SchemaValue::EmailMalformed.into(),
            Kind::Year | Kind::Years => SchemaValue::YearMalformed.into(),
            kind if is_trade => {
                TradeSchema::ValueMalformed { kind: wanted(kind).to_owned() }.into()
            }
            _ => SchemaValue::NumberMalformed.into(),
        };
        let spelling = self.note_respelling(element.kind, text, at, None);
        let breach = self.breach(Some(element.name), at, problem).with_value(&tidied);
        self.breaches.note(breach.suggesting(spelling.filter(|it| *it != tidied)));
    }

    pub(super) fn note_respelling(
        &mut self,
        kind: Kind,
        text: &str,
        at: usize,
        attribute: Option<&'static str>,
    ) -> Option<String> {
        let value = respelt(kind, text, self.codes)?;
        self.breaches.respellings.push(Respelling { at, attribute, value: value.clone() });
        Some(value)
    }

    #[cold]
    fn note_style(&mut self, element: &Element, written: TagStyle, at: usize) {
        let style = self.styles[self.open.scope as usize].take_if(|_| !element.is_xhtml());
        let Some(style) = style else { return };
        let breach = self.breach(Some(element.name), at, SchemaSurplus::TagStyleMixed);
        self.breaches
            .note(breach.with_value(element.spelt(written)).suggesting(Some(element.spelt(style))));
    }

    /// Notes a problem of the open element, or of its `child` of that name.
    #[cold]
    pub fn note(
        &mut self,
        child: Option<&str>,
        at: usize,
        problem: impl Into<Problem>,
        value: &str,
    ) {
        if self.breaches.has_room(self.open.scope) {
            self.breaches.note(self.breach(child, at, problem).with_value(value));
        }
    }

    pub(super) fn breach(
        &self,
        child: Option<&str>,
        at: usize,
        problem: impl Into<Problem>,
    ) -> Breach {
        let below_root = self.outer.iter().chain([&self.open]).skip(1);
        let names = below_root.map(|frame| self.outline.elements[frame.index].element.name);
        let path = names.chain(child).collect::<Vec<_>>().join("/");
        Breach {
            scope: self.open.scope,
            problem: problem.into(),
            at,
            path: Some(path).filter(|path| !path.is_empty()),
            value: String::new(),
            suggestion: None,
        }
    }
}

/// What the catalogues call a kind of value, in telling what to write.
fn wanted(kind: Kind) -> &'static str {
    match kind {
        Kind::Number { is_whole: false, may_be_zero: false } => "amount",
        Kind::Number { is_whole: false, .. } => "decimal",
        Kind::Number { may_be_zero: false, .. } => "count",
        Kind::Percent => "percent",
        Kind::Roman => "roman",
        Kind::Levels { .. } => "levels",
        Kind::Duration => "duration",
        Kind::Uri => "uri",
        _ => "whole",
    }
}
