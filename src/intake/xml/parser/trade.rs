//! Walks what is outside the subset, only to have it validated.

use std::borrow::Cow;

use super::{Next, Parser};
use crate::intake::xml::forecast::Slot;
use crate::intake::xml::schema::{Element, Kind, Scope};
use crate::intake::xml::tokens::{Result, StartTag, Token, Tokens};
use crate::model::limits::CHECKED_ELEMENTS;
use crate::model::text::tidy;
use crate::rules::form::text_repaired::TextRepaired;
use crate::rules::schema::trade_schema::TradeSchema;

impl<'s> Parser<'s, '_> {
    /// Reads the rest of an `element` whose start tag has been read.
    #[inline]
    pub(super) fn trade(&mut self, element: &'static Element, start: StartTag) -> Result<()> {
        if matches!(element.kind, Kind::Elements | Kind::Markup) {
            return self.trade_children(element);
        }
        match self.tokens.tidy_text_and_end() {
            Some(_) if matches!(element.kind, Kind::Line) => {}
            Some(text) => self.validator.check_value(element, text, start.at),
            None => self.untidy_trade_value(element, start)?,
        }
        Ok(())
    }

    fn trade_children(&mut self, parent: &'static Element) -> Result<()> {
        self.validator.open(parent, Scope::Trade);
        let mut slot = Slot::first_in(parent);
        let mut may_have_text = matches!(parent.kind, Kind::Markup);
        loop {
            if self.validator.outline.elements.len() >= CHECKED_ELEMENTS {
                return self.leave_unchecked();
            }
            match self.next_in(parent, &mut slot)? {
                Next::Child(child, start) => {
                    if start.has_attributes() || child.needs_attributes {
                        self.check_attributes(child, start);
                        self.check_ampersands(start);
                    }
                    self.trade(child, start)?;
                }
                Next::Stranger(start) => {
                    self.validator.meet_stranger(start.name, start.at);
                    self.check_ampersands(start);
                    self.skip()?;
                }
                Next::Text(token) => {
                    let text = self.text_of(token)?;
                    if !may_have_text && !text.trim_ascii().is_empty() {
                        // Once is enough for one element.
                        may_have_text = true;
                        let at = self.start_of(token);
                        self.validator.note(None, at, TradeSchema::TextUnexpected, &tidy(&text));
                    }
                }
                Next::End => {
                    self.validator.close();
                    return Ok(());
                }
            }
        }
    }

    #[cold]
    fn leave_unchecked(&mut self) -> Result<()> {
        if !std::mem::replace(&mut self.is_past_the_limit, true) {
            let problem = TradeSchema::TooManyToCheck { elements: CHECKED_ELEMENTS as u64 };
            self.validator.note(None, self.tokens.offset(), problem, "");
        }
        self.validator.leave();
        self.skip()
    }

    #[inline(never)]
    fn untidy_trade_value(&mut self, element: &Element, start: StartTag) -> Result<()> {
        let mut text = Cow::Borrowed("");
        loop {
            match self.tokens.next()? {
                Token::End | Token::Eof => break,
                Token::Start(inner) => {
                    self.validator.note(
                        Some(element.name),
                        inner.at,
                        TradeSchema::MarkupUnexpected,
                        inner.name,
                    );
                    self.check_ampersands(inner);
                    self.skip()?;
                    return self.skip();
                }
                Token::Text(piece) if text.is_empty() && !piece.starts_with('&') => {
                    text = piece.into()
                }
                token => text.to_mut().push_str(&self.text_of(token)?),
            }
        }
        self.validator.check_value(element, &text, start.at);
        Ok(())
    }

    /// Reads once more an element of the subset that has XHTML in it, of which only the text was taken.
    #[cold]
    pub(super) fn check_markup_again(
        &mut self,
        element: &'static Element,
        start: StartTag,
    ) -> Result<()> {
        let again = Tokens::new(self.validator.outline.source, start.at);
        let after = std::mem::replace(&mut self.tokens, again);
        self.tokens.next()?;
        self.trade(element, start)?;
        self.tokens = after;
        Ok(())
    }

    pub(super) fn check_ampersands(&mut self, tag: StartTag) {
        if tag.has_bare_ampersand() {
            self.note_once(TextRepaired::BareAmpersand, tag.at, "&");
        }
    }
}
