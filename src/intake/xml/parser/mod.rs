//! Parses one record, or the header, into a draft, and shows each tag to the validator.

mod details;
mod trade;

use std::borrow::Cow;

use super::Dialect;
use super::forecast::{Forecast, Slot};
use super::repair::Resolved;
use super::schema::{Element, Kind, Meaning, Outline, Respelling, Scope, Validator, Vocabulary};
use super::tokens::{Fault, Result, StartTag, Token, Tokens, fault};

use crate::model::draft::{Draft, Tag};
use crate::model::finding::{Finding, Problem};
use crate::model::limits::{ENTITY_BYTES, INTAKE_FINDINGS, RECORD_ELEMENTS};
use crate::model::markup::is_xhtml;
use crate::model::text::{clip, tidy};
use crate::rules::form::element_unknown::ElementUnknown;
use crate::rules::form::record_limit::RecordLimit;
use crate::rules::form::record_malformed::RecordMalformed;
use crate::rules::form::text_repaired::TextRepaired;

pub struct Parsed<'s> {
    pub draft: Draft<'s>,
    /// The offset at which its element ends.
    pub end: usize,
    pub outline: Outline<'s>,
    pub respellings: Vec<Respelling>,
}

/// Parses the element that `text` starts with.
pub fn parse<'s>(
    text: &'s str,
    line: u32,
    root: Tag,
    dialect: &Dialect,
    forecast: &mut Forecast<'static>,
) -> Parsed<'s> {
    let draft = Draft::of_xml(root, text, line);
    let Some(element) = Vocabulary::of(dialect.release).element(root.name()) else {
        return Parsed { draft, end: 0, outline: Outline::default(), respellings: Vec::new() };
    };
    let mut parser = Parser {
        tokens: Tokens::new(text, 0),
        draft,
        dialect,
        forecast,
        validator: dialect.validator(text, element, dialect.scope_of_the_subset()),
        expanded: 0,
        detail_elements: 0,
        is_past_the_limit: false,
    };
    match parser.root(element) {
        Ok(()) => parser.note_breaches(),
        Err(fault) => parser.give_up(*fault),
    }
    let Parser { draft, tokens, validator, .. } = parser;
    let respellings = validator.breaches.respellings;
    Parsed { draft, end: tokens.offset(), outline: validator.outline, respellings }
}

struct Parser<'s, 'd> {
    tokens: Tokens<'s>,
    draft: Draft<'s>,
    forecast: &'d mut Forecast<'static>,
    dialect: &'d Dialect,
    validator: Validator<'s, 'd>,
    /// The bytes that declared entities have given so far.
    expanded: usize,
    /// Those of the draft that are outside the subset, and so count towards no limit of it.
    detail_elements: usize,
    /// The record has more elements than are checked.
    is_past_the_limit: bool,
}

/// What comes next inside an element.
enum Next<'s> {
    Child(&'static Element, StartTag<'s>),
    /// An element that this release does not have there.
    Stranger(StartTag<'s>),
    Text(Token<'s>),
    End,
}

impl<'s, 'd> Parser<'s, 'd> {
    fn root(&mut self, element: &'static Element) -> Result<()> {
        if let Token::Start(start) = self.tokens.next()? {
            self.check_attributes(element, start);
        }
        self.children(element)
    }

    /// `slot` is the place among the children of `parent`, and moves on.
    #[inline(always)]
    fn next_in(&mut self, parent: &'static Element, slot: &mut Slot) -> Result<Next<'s>> {
        self.tokens.skip_space();
        if self.tokens.end_of_open() {
            return Ok(Next::End);
        }
        let (child, style, start) = if let Some((child, style)) = self.forecast.at(*slot)
            && let Some(start) = self.tokens.start_of(child.element.spelt(style))
        {
            (child, style, start)
        } else {
            let start = match self.tokens.next_solid()? {
                Token::Start(start) => start,
                Token::End | Token::Eof => return Ok(Next::End),
                token => return Ok(Next::Text(token)),
            };
            let Some((child, style)) = parent.content().child(start.name) else {
                return Ok(Next::Stranger(start));
            };
            self.forecast.learn(*slot, (child, style));
            (child, style, start)
        };
        self.validator.meet(child, style, start.at);
        *slot = Slot::after(child);
        Ok(Next::Child(child.element, start))
    }

    fn children(&mut self, parent: &'static Element) -> Result<()> {
        let mut slot = Slot::first_in(parent);
        loop {
            match self.next_in(parent, &mut slot)? {
                Next::Child(child, start) => self.child(child, start)?,
                Next::Stranger(start) => self.stranger(parent, start)?,
                Next::Text(token) => {
                    let text = self.text_of(token)?;
                    if !tidy(&text).is_empty() {
                        let problem =
                            ElementUnknown::TextInComposite { parent: parent.name.to_owned() };
                        let at = self.start_of(token);
                        self.note_once(problem, at, &tidy(&text));
                    }
                }
                Next::End => {
                    self.validator.close();
                    return Ok(());
                }
            }
        }
    }

    #[inline]
    fn child(&mut self, child: &'static Element, start: StartTag<'s>) -> Result<()> {
        if self.draft.element_count() - self.detail_elements >= RECORD_ELEMENTS {
            return fault(
                RecordLimit::RecordTooMany { elements: RECORD_ELEMENTS as u64 },
                start.at,
                "",
            );
        }

        if start.has_attributes() {
            self.check_attributes(child, start);
        }
        match child.meaning {
            Meaning::Composite(tag) => {
                self.draft.open(tag, start.at);
                self.validator.open(child, Scope::Subset);
                self.children(child)?;
                self.draft.close();
            }
            Meaning::Leaf(tag) => self.leaf(tag, child, start)?,
            Meaning::Detail(tag) => {
                self.outside_the_subset(child, start)?;
                self.detail(tag, child, start)?;
            }
            Meaning::Skipped => {
                self.dialect.observations.note_unregistered(child.name);
                self.outside_the_subset(child, start)?;
            }
        }
        Ok(())
    }

    /// A child of the subset's composites that is not of the subset itself.
    fn outside_the_subset(&mut self, child: &'static Element, start: StartTag<'s>) -> Result<()> {
        let is_value = !matches!(child.kind, Kind::Elements | Kind::Markup);
        if is_value && self.dialect.scope_of_the_subset() == Scope::Subset {
            let known = self.validator.breaches.list.len();
            self.value(child, start)?;
            // A bad detail costs only itself, as a fault of the trade does.
            if matches!(child.meaning, Meaning::Detail(_)) {
                self.validator.breaches.list[known..]
                    .iter_mut()
                    .for_each(|it| it.scope = Scope::Trade);
            }
            Ok(())
        } else if self.dialect.checks_trade {
            self.trade(child, start)
        } else {
            self.skip()
        }
    }

    /// The other release of ONIX 3 may have it.
    #[cold]
    fn stranger(&mut self, parent: &'static Element, start: StartTag<'s>) -> Result<()> {
        let release = self.dialect.release;
        let sibling = release.sibling().and_then(|it| Vocabulary::of(it).element(parent.name));
        let Some((child, _)) = sibling.and_then(|it| it.content().child(start.name)) else {
            self.note_unknown(parent, start);
            return self.skip();
        };
        self.validator.meet_of_other_release(child.element, release.number(), start.at);
        self.child(child.element, start)
    }

    #[inline(never)]
    fn check_attributes(&mut self, element: &'static Element, start: StartTag) {
        self.validator.check_attributes(element, start, &self.dialect.entities);
    }

    #[inline]
    fn leaf(&mut self, tag: Tag, child: &'static Element, start: StartTag) -> Result<()> {
        if !start.has_attributes()
            && let Some(text) = self.tokens.tidy_text_and_end()
        {
            if !matches!(child.kind, Kind::Line) {
                self.validator.check_value(child, text, start.at);
            }
            self.draft.leaf(tag, start.at, text);
            return Ok(());
        }
        self.unusual_leaf(tag, child, start)
    }

    /// One with attributes, or whose text needs tidying or repair.
    #[inline(never)]
    fn unusual_leaf(&mut self, tag: Tag, child: &'static Element, start: StartTag) -> Result<()> {
        let text = match self.value(child, start)? {
            Cow::Borrowed(text) => tidy(text),
            Cow::Owned(text) => tidy(&text).into_owned().into(),
        };
        if !start.has_attributes() {
            self.draft.leaf(tag, start.at, text);
            return Ok(());
        }
        let attribute = |name| self.dialect.entities.attribute(start, name);
        if let Some(format) = attribute("dateformat").filter(|_| tag == Tag::Date) {
            self.draft.leaf(Tag::DateFormat, start.at, format);
        }
        self.draft.open(tag, start.at);
        for (name, tag) in Tag::ATTRIBUTES.into_iter().filter(|_| !text.is_empty()) {
            attribute(name).into_iter().for_each(|value| self.draft.leaf(tag, start.at, value));
        }
        self.draft.close_with(text);
        Ok(())
    }

    /// The text of an element as written, with that of any markup inside it.
    #[inline]
    fn value(&mut self, child: &'static Element, start: StartTag) -> Result<Cow<'s, str>> {
        let known = self.draft.findings.len();
        let mut has_markup = false;
        let mut text = Cow::Borrowed("");
        let mut depth = 0;
        loop {
            match self.tokens.next()? {
                Token::End | Token::Eof if depth == 0 => break,
                Token::End | Token::Eof => depth -= 1,
                Token::Start(inner) => {
                    depth += 1;
                    has_markup = true;
                    if matches!(inner.name, "br" | "p" | "li" | "div") {
                        text.to_mut().push(' ');
                    }
                    let takes_xhtml = matches!(
                        child.meaning,
                        Meaning::Leaf(Tag::EditionStatement | Tag::TitleStatement)
                    );
                    if !(takes_xhtml && is_xhtml(inner.local_name())) {
                        self.note_markup(child, inner);
                    }
                }
                Token::Text(piece) if text.is_empty() && !piece.starts_with('&') => {
                    text = piece.into()
                }
                token => text.to_mut().push_str(&self.text_of(token)?),
            }
        }
        self.validator.check_value(child, &text, start.at);
        let is_untold = has_markup && self.draft.findings.len() == known;
        let is_trade =
            child.kind == Kind::Markup || self.dialect.scope_of_the_subset() == Scope::Trade;
        if is_untold && is_trade && self.dialect.checks_trade {
            self.check_markup_again(child, start)?;
        }
        Ok(text)
    }

    fn skip(&mut self) -> Result<()> {
        let mut depth = 1;
        while depth > 0 {
            match self.tokens.next_solid()? {
                Token::Start(inner) => {
                    depth += 1;
                    self.check_ampersands(inner);
                }
                Token::End | Token::Eof => depth -= 1,
                Token::Text(text) if !text.starts_with('&') => {}
                token => drop(self.text_of(token)?),
            }
        }
        Ok(())
    }

    /// The characters that a token other than a tag stands for, after any repair.
    fn text_of<'t>(&mut self, token: Token<'t>) -> Result<Cow<'t, str>>
    where
        'd: 't,
    {
        let at = self.start_of(token);
        match token {
            Token::Text(text) if text.starts_with('&') => {
                self.note_once(TextRepaired::BareAmpersand, at, "&");
                Ok(text.into())
            }
            Token::Text(text) | Token::CData(text) => Ok(text.into()),
            Token::Reference(name) => match self.dialect.entities.resolve(name) {
                Resolved::Plain(text) => Ok(text),
                Resolved::Declared(text) => {
                    self.expanded += text.len();
                    if self.expanded > ENTITY_BYTES {
                        fault(RecordLimit::ExpansionTooLarge, at, "")
                    } else {
                        Ok(text.into())
                    }
                }
                Resolved::Repaired(text, problem) => {
                    let written = if problem == TextRepaired::BareAmpersand {
                        "&".to_owned()
                    } else {
                        format!("&{name};")
                    };
                    self.note_once(problem, at, &written);
                    Ok(text)
                }
                Resolved::Failed(problem) => fault(problem, at, &format!("&{name};")),
            },
            _ => fault(RecordMalformed::StrayAngle, at, "<!DOCTYPE"),
        }
    }

    /// About where the last token started: near enough to tell its line.
    fn start_of(&self, token: Token) -> usize {
        match token {
            Token::Text(text)
            | Token::CData(text)
            | Token::Reference(text)
            | Token::Doctype(text) => self.tokens.offset().saturating_sub(text.len()),
            _ => self.tokens.offset(),
        }
    }

    fn finding(&self, problem: impl Into<Problem>, at: usize, value: &str) -> Finding {
        Finding {
            path: self.draft.current().path(),
            ..Finding::new(problem, self.draft.line_at(at))
        }
        .with_value(value)
    }

    /// Notes a problem unless the record already has one like it: the mend is the same for all.
    fn note_once(&mut self, problem: impl Into<Problem>, at: usize, value: &str) {
        let problem = problem.into();
        if !self.draft.findings.iter().any(|finding| finding.message == problem.message) {
            self.draft.findings.push(self.finding(problem, at, value));
        }
    }

    fn note_markup(&mut self, child: &Element, inner: StartTag) {
        let known = self.draft.findings.len();
        let problem = ElementUnknown::ElementInText { parent: child.name.to_owned() };
        self.note_once(problem, inner.at, inner.name);
        let path = self.draft.current().path_to(child.name);
        self.draft.findings[known..]
            .iter_mut()
            .for_each(|finding| finding.path = Some(path.clone()));
    }

    fn note_unknown(&mut self, parent: &'static Element, start: StartTag) {
        if self.draft.findings.len() >= INTAKE_FINDINGS {
            return;
        }
        let problem = ElementUnknown::ElementUnknown { parent: parent.name.to_owned() };
        let path = Some(self.draft.current().path_to(&clip(start.name, 60)));
        let nearest = parent.content().nearest(start.local_name());
        let finding = Finding { path, ..self.finding(problem, start.at, start.name) };
        self.draft.findings.push(finding.suggesting(nearest));
        // What was only misspelt is not also missing.
        if let Some((meant, _)) = nearest.and_then(|name| parent.content().child(name)) {
            self.validator.count(meant, start.at);
        }
    }

    fn note_breaches(&mut self) {
        for breach in std::mem::take(&mut self.validator.breaches.list) {
            let is_wanted = breach.scope == Scope::Subset || self.dialect.checks_trade;
            let line = self.draft.line_at(breach.at);
            let finding = breach.into_finding(line);
            if is_wanted && !self.draft.findings.contains(&finding) {
                self.draft.findings.push(finding);
            }
        }
    }

    /// One cause gives one error: what was noted on the way to a fault may be a result of it.
    fn give_up(&mut self, fault: Fault) {
        self.draft.findings = vec![self.finding(fault.problem, fault.at, &fault.value)];
        self.draft.broken = true;
    }
}
