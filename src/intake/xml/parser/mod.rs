//! Parses one record, or the header, into a draft. What is outside the subset is checked and
//! dropped.

use std::borrow::Cow;

use super::Dialect;
use super::forecast::{Forecast, Slot};
use super::repair::Resolved;
use super::schema::TagStyle;
use super::schema::{Child, Inspector, Kind, Meaning, Vocabulary};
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

/// The draft of the element that `text` starts with, and the offset at which that element ends.
pub fn parse<'s>(
    text: &'s str,
    line: u32,
    root: Tag,
    dialect: &Dialect,
    forecast: &mut Forecast<'static>,
) -> (Draft<'s>, usize) {
    let vocabulary = Vocabulary::of(dialect.release);
    let mut parser = Parser {
        tokens: Tokens::new(text, 0),
        draft: Draft::of_xml(root, text, line),
        dialect,
        vocabulary,
        forecast,
        inspector: Inspector::new(vocabulary, &dialect.codes, dialect.style),
        expanded: 0,
    };
    if let Err(fault) = parser.root(root) {
        parser.give_up(*fault);
    }
    (parser.draft, parser.tokens.offset())
}

struct Parser<'s, 'd> {
    tokens: Tokens<'s>,
    draft: Draft<'s>,
    vocabulary: &'static Vocabulary,
    forecast: &'d mut Forecast<'static>,
    dialect: &'d Dialect,
    inspector: Option<Inspector<'d>>,
    /// The bytes that declared entities have given so far.
    expanded: usize,
}

impl<'s, 'd> Parser<'s, 'd> {
    fn root(&mut self, tag: Tag) -> Result<()> {
        if let Token::Start(start) = self.tokens.next()? {
            self.check_attributes(None, start);
        }
        self.composite(tag)
    }

    fn composite(&mut self, parent: Tag) -> Result<()> {
        let opened = self.inspector.as_ref().map_or(0, Inspector::open);
        self.children(parent)?;
        if let Some(inspector) = &mut self.inspector {
            inspector.close(&mut self.draft, opened);
        }
        Ok(())
    }

    fn children(&mut self, parent: Tag) -> Result<()> {
        let mut slot = Slot::first_in(parent);
        loop {
            self.tokens.skip_space();
            if self.tokens.end_of_open() {
                return Ok(());
            }
            if let Some((child, style)) = self.forecast.at(slot)
                && let Some(start) = self.tokens.start_of(child.spelt(style))
            {
                self.inspect(child, style, start);
                self.child(child, start)?;
                slot = Slot::after(child);
                continue;
            }
            match self.tokens.next_solid()? {
                Token::Start(start) => match self.vocabulary.child(parent, start.name) {
                    Some((child, style)) => {
                        self.forecast.learn(slot, (child, style));
                        self.inspect(child, style, start);
                        self.child(child, start)?;
                        slot = Slot::after(child);
                    }
                    None => self.stranger(parent, start)?,
                },
                Token::End | Token::Eof => return Ok(()),
                token => {
                    let text = self.text_of(token)?;
                    if !tidy(&text).is_empty() {
                        let problem =
                            ElementUnknown::TextInComposite { parent: parent.name().to_owned() };
                        let at = self.start_of(token);
                        self.note_once(problem, at, &tidy(&text));
                    }
                }
            }
        }
    }

    #[inline]
    fn child(&mut self, child: &Child, start: StartTag<'s>) -> Result<()> {
        if self.draft.element_count() >= RECORD_ELEMENTS {
            return fault(
                RecordLimit::RecordTooMany { elements: RECORD_ELEMENTS as u64 },
                start.at,
                "",
            );
        }

        if start.has_attributes() {
            self.check_attributes(Some(child), start);
        }
        match child.meaning {
            Meaning::Composite(tag) => {
                self.draft.open(tag, start.at);
                self.composite(tag)?;
                self.draft.close();
            }
            Meaning::Leaf(tag) => self.leaf(tag, child, start)?,
            Meaning::Skipped if child.kind == Kind::Content => self.skip()?,
            Meaning::Skipped => drop(self.value(child, start)?),
        }
        Ok(())
    }

    /// An element that this release does not have there. The other release of ONIX 3 may.
    #[cold]
    fn stranger(&mut self, parent: Tag, start: StartTag<'s>) -> Result<()> {
        let sibling = self.dialect.release.sibling().map(Vocabulary::of);
        let known = sibling.and_then(|sibling| sibling.child(parent, start.name));
        let Some(((child, _), inspector)) = known.zip(self.inspector.as_ref()) else {
            self.note_unknown(parent, start);
            return self.skip();
        };
        inspector.note_other_release(&mut self.draft, child, start.at);
        self.child(child, start)
    }

    #[inline]
    fn inspect(&mut self, child: &Child, style: TagStyle, start: StartTag) {
        if let Some(inspector) = &mut self.inspector {
            inspector.count(child, start.at);
            inspector.check_style(&mut self.draft, child, style, start.at);
        }
    }

    #[inline(never)]
    fn check_attributes(&mut self, child: Option<&Child>, start: StartTag) {
        let Some(inspector) = &self.inspector else { return };
        for (name, written) in start.attributes() {
            let value = self.dialect.entities.in_attribute(&written);
            inspector.check_attribute(&mut self.draft, child, (name, &value), start.at);
        }
    }

    #[inline]
    fn leaf(&mut self, tag: Tag, child: &Child, start: StartTag) -> Result<()> {
        if !start.has_attributes()
            && let Some(text) = self.tokens.tidy_text_and_end()
        {
            if let Some(inspector) = self.inspector.as_ref().filter(|_| child.kind != Kind::Line) {
                inspector.check_value(&mut self.draft, child, text, start.at);
            }
            self.draft.leaf(tag, start.at, text);
            return Ok(());
        }
        self.unusual_leaf(tag, child, start)
    }

    /// One with attributes, or whose text needs tidying or repair.
    #[inline(never)]
    fn unusual_leaf(&mut self, tag: Tag, child: &Child, start: StartTag) -> Result<()> {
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
    fn value(&mut self, child: &Child, start: StartTag) -> Result<Cow<'s, str>> {
        let mut text = Cow::Borrowed("");
        let mut depth = 0;
        loop {
            match self.tokens.next()? {
                Token::End | Token::Eof if depth == 0 => break,
                Token::End | Token::Eof => depth -= 1,
                Token::Start(inner) => {
                    depth += 1;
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
        if let Some(inspector) = &self.inspector {
            inspector.check_value(&mut self.draft, child, &text, start.at);
        }
        Ok(text)
    }

    fn skip(&mut self) -> Result<()> {
        let mut depth = 1;
        while depth > 0 {
            match self.tokens.next_solid()? {
                Token::Start(inner) => {
                    depth += 1;
                    if inner.has_bare_ampersand() {
                        self.note_once(TextRepaired::BareAmpersand, inner.at, "&");
                    }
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

    fn note_markup(&mut self, child: &Child, inner: StartTag) {
        let known = self.draft.findings.len();
        let problem = ElementUnknown::ElementInText { parent: child.name.to_owned() };
        self.note_once(problem, inner.at, inner.name);
        let path = self.draft.current().path_to(child.name);
        self.draft.findings[known..]
            .iter_mut()
            .for_each(|finding| finding.path = Some(path.clone()));
    }

    fn note_unknown(&mut self, parent: Tag, start: StartTag) {
        if self.draft.findings.len() >= INTAKE_FINDINGS {
            return;
        }
        let problem = ElementUnknown::ElementUnknown { parent: parent.name().to_owned() };
        let path = Some(self.draft.current().path_to(&clip(start.name, 60)));
        let nearest = self.vocabulary.nearest(parent, start.local_name());
        let finding = Finding { path, ..self.finding(problem, start.at, start.name) };
        self.draft.findings.push(finding.suggesting(nearest));
        // What was only misspelt is not also missing.
        let meant = nearest.and_then(|name| self.vocabulary.child(parent, name));
        if let Some((inspector, (child, _))) = self.inspector.as_mut().zip(meant) {
            inspector.count(child, start.at);
        }
    }

    /// One cause gives one error: what was noted on the way to a fault may be a result of it.
    fn give_up(&mut self, fault: Fault) {
        self.draft.findings = vec![self.finding(fault.problem, fault.at, &fault.value)];
        self.draft.broken = true;
    }
}
