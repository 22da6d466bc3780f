//! Parses one record, or the header, into a draft. What is outside the subset is checked and
//! dropped.

use std::borrow::Cow;

use super::repair::{Entities, Resolved};
use super::tokens::{Fault, Result, StartTag, Token, Tokens, fault};
use super::vocabulary::{Meaning, Vocabulary};
use crate::model::draft::{Draft, Tag};
use crate::model::finding::{Finding, Problem};
use crate::model::limits::{ENTITY_BYTES, RECORD_ELEMENTS};
use crate::model::text::{clip, tidy};
use crate::rules::form::element_unknown::ElementUnknown;
use crate::rules::form::record_limit::RecordLimit;
use crate::rules::form::record_malformed::RecordMalformed;
use crate::rules::form::text_repaired::TextRepaired;

/// Unknown elements reported for one record; more would only bury its other findings.
const MOST_UNKNOWN: usize = 100;

/// The draft of the element that `text` starts with, and the offset at which that element ends.
pub fn parse<'s>(
    text: &'s str,
    line: u32,
    root: Tag,
    vocabulary: &Vocabulary,
    entities: &Entities,
) -> (Draft<'s>, usize) {
    let tokens = Tokens::new(text, 0);
    let draft = Draft::of_xml(root, text, line);
    let mut parser = Parser { tokens, draft, vocabulary, entities, expanded: 0 };
    if let Err(fault) = parser.tokens.next().and_then(|_| parser.composite(root)) {
        parser.give_up(*fault);
    }
    (parser.draft, parser.tokens.offset())
}

struct Parser<'s, 'd> {
    tokens: Tokens<'s>,
    draft: Draft<'s>,
    vocabulary: &'d Vocabulary,
    entities: &'d Entities,
    /// The bytes that declared entities have given so far.
    expanded: usize,
}

impl<'s, 'd> Parser<'s, 'd> {
    fn composite(&mut self, parent: Tag) -> Result<()> {
        loop {
            match self.tokens.next_solid()? {
                Token::Start(start) => self.child(parent, start)?,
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

    fn child(&mut self, parent: Tag, start: StartTag<'s>) -> Result<()> {
        if self.draft.element_count() >= RECORD_ELEMENTS {
            return fault(
                RecordLimit::RecordTooMany { elements: RECORD_ELEMENTS as u64 },
                start.at,
                "",
            );
        }
        match self.vocabulary.meaning(parent, start.name) {
            Meaning::Composite(tag) => {
                self.draft.open(tag, start.at);
                self.composite(tag)?;
                self.draft.close();
            }
            Meaning::Leaf(tag) if self.is_translation(tag, start) => self.skip()?,
            Meaning::Leaf(tag) => {
                if let Some(format) = (tag == Tag::Date)
                    .then(|| self.entities.attribute(start, "dateformat"))
                    .flatten()
                {
                    self.draft.leaf(Tag::DateFormat, start.at, format);
                }
                self.draft.open(tag, start.at);
                let text = self.leaf(tag)?;
                self.draft.close_with(text);
            }
            Meaning::Skipped => self.skip()?,
            Meaning::Unknown => {
                self.note_unknown(parent, start);
                self.skip()?;
            }
        }
        Ok(())
    }

    /// ONIX 3.1 may give the name of a body again in another language or script. The first is
    /// registered.
    fn is_translation(&self, tag: Tag, start: StartTag) -> bool {
        matches!(tag, Tag::PublisherName | Tag::CorporateName | Tag::CorporateNameInverted)
            && ["language", "textscript"]
                .iter()
                .any(|name| self.entities.attribute(start, name).is_some())
            && self.draft.current().first(tag).is_some()
    }

    /// The text of an element, with that of any markup inside it.
    fn leaf(&mut self, tag: Tag) -> Result<Cow<'s, str>> {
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
                    if !matches!(tag, Tag::EditionStatement | Tag::TitleStatement) {
                        self.note_once(
                            ElementUnknown::ElementInText { parent: tag.name().to_owned() },
                            inner.at,
                            inner.name,
                        );
                    }
                }
                Token::Text(piece) if text.is_empty() && !piece.starts_with('&') => {
                    text = piece.into()
                }
                token => text.to_mut().push_str(&self.text_of(token)?),
            }
        }
        Ok(match text {
            Cow::Borrowed(text) => tidy(text),
            Cow::Owned(text) => tidy(&text).into_owned().into(),
        })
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
            Token::Reference(name) => match self.entities.resolve(name) {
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

    fn note_unknown(&mut self, parent: Tag, start: StartTag) {
        if self.draft.findings.len() < MOST_UNKNOWN {
            let finding = self.finding(
                ElementUnknown::ElementUnknown { parent: parent.name().to_owned() },
                start.at,
                start.name,
            );
            let path = Some(self.draft.current().path_to(&clip(start.name, 60)));
            self.draft.findings.push(
                Finding { path, ..finding }
                    .suggesting(self.vocabulary.nearest(parent, start.local_name())),
            );
        }
    }

    /// One cause gives one error: what was noted on the way to a fault may be a result of it.
    fn give_up(&mut self, fault: Fault) {
        self.draft.findings = vec![self.finding(fault.problem, fault.at, &fault.value)];
        self.draft.broken = true;
    }
}
