//! Reads the few details that the register keeps from outside the subset, such as subjects.
//!
//! Such an element is first walked like any other of the trade, so that its faults stay remarks, and
//! is then read in a second pass that judges nothing.

use std::borrow::Cow;

use super::Parser;
use crate::intake::xml::schema::{Element, Kind, Meaning, TagStyle};
use crate::intake::xml::tokens::{Result, StartTag, Token, Tokens};
use crate::model::draft::Tag;
use crate::model::limits::RECORD_ELEMENTS;
use crate::model::text::tidy;

impl<'s> Parser<'s, '_> {
    /// Reads once more the `element` that has just been walked.
    pub(super) fn detail(
        &mut self,
        tag: Tag,
        element: &'static Element,
        start: StartTag,
    ) -> Result<()> {
        if tag == Tag::ProductSupply || tag == Tag::InitialPrintRun {
            // The print run is confidential, so no message that we write has it.
            self.dialect.observations.note_unregistered(element.name);
        }
        let source = self.validator.outline.source;
        let written = source.as_bytes().get(start.at..self.tokens.offset()).unwrap_or_default();
        if (tag == Tag::ProductSupply && !may_have_print_run(element, written))
            || self.detail_elements >= RECORD_ELEMENTS
        {
            return Ok(());
        }
        let after = std::mem::replace(&mut self.tokens, Tokens::new(source, start.at));
        let (known, expanded) = (self.draft.element_count(), std::mem::take(&mut self.expanded));
        self.tokens.next()?;
        self.read_detail(tag, element, start.at)?;
        self.detail_elements += self.draft.element_count() - known;
        (self.tokens, self.expanded) = (after, expanded);
        Ok(())
    }

    fn read_detail(&mut self, tag: Tag, element: &'static Element, at: usize) -> Result<()> {
        if element.kind != Kind::Elements {
            let text = self.plain_text()?;
            self.draft.leaf(tag, at, text);
            return Ok(());
        }
        self.draft.open(tag, at);
        loop {
            let start = match self.tokens.next_solid()? {
                Token::Start(start) => start,
                Token::End | Token::Eof => break,
                _ => continue,
            };
            let child = element.content().child(start.name).map(|(child, _)| child.element);
            match child.map(|child| (child, child.meaning)) {
                Some((child, Meaning::Detail(tag))) => self.read_detail(tag, child, start.at)?,
                _ => {
                    child.inspect(|child| self.dialect.observations.note_unregistered(child.name));
                    self.skip()?;
                }
            }
        }
        self.draft.close();
        Ok(())
    }

    /// The text of the open element, without any markup.
    fn plain_text(&mut self) -> Result<Cow<'s, str>> {
        if let Some(text) = self.tokens.tidy_text_and_end() {
            return Ok(text.into());
        }
        let mut text = String::new();
        let mut depth = 1;
        while depth > 0 {
            match self.tokens.next()? {
                Token::Start(_) => depth += 1,
                Token::End | Token::Eof => depth -= 1,
                token => text.push_str(&self.text_of(token)?),
            }
        }
        Ok(tidy(&text).into_owned().into())
    }
}

/// Most of a feed's supply blocks are prices, and few have a print run.
fn may_have_print_run(supply: &Element, written: &[u8]) -> bool {
    let market = supply.content().child(Tag::MarketPublishingDetail.name());
    let run = market.and_then(|(it, _)| it.element.content().child(Tag::InitialPrintRun.name()));
    run.is_some_and(|(run, _)| {
        let names = [TagStyle::Reference, TagStyle::Short].map(|style| run.element.spelt(style));
        names.iter().any(|name| memchr::memmem::find(written, name.as_bytes()).is_some())
    })
}
