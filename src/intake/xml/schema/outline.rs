//! The elements of a record in document order. Their values stay in the text until they are needed.

use std::ops::Range;

use super::vocabulary::Element;
use crate::intake::xml::tokens::{Token, Tokens};

#[derive(Clone, Copy)]
pub struct Seen {
    pub element: &'static Element,
    /// None if it is no child of its parent in this release.
    pub rank: Option<u16>,
    /// The offset of its `<`.
    pub at: u32,
    /// The index after its last descendant.
    pub end: u32,
}

#[derive(Default)]
pub struct Outline<'s> {
    pub source: &'s str,
    pub elements: Vec<Seen>,
}

impl<'s> Outline<'s> {
    /// The indices of the children of the element at the index `parent`.
    pub fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let end = self.elements[parent].end as usize;
        let inside = move |index: usize| (index < end).then_some(index);
        std::iter::successors(inside(parent + 1), move |&it| inside(self.elements[it].end as usize))
    }

    pub fn children_called(&self, parent: usize, name: &str) -> impl Iterator<Item = usize> {
        self.children(parent).filter(move |&it| self.elements[it].element.name == name)
    }

    /// Where the text is of the element that starts `at`, if it holds nothing else.
    pub fn text_range(&self, at: usize) -> Option<Range<usize>> {
        let mut quote = None;
        let ends_the_tag = |byte: u8| {
            match (quote, byte) {
                (None, b'"' | b'\'') => quote = Some(byte),
                (Some(open), _) if open == byte => quote = None,
                _ => {}
            }
            quote.is_none() && byte == b'>'
        };
        let start = at + self.source[at..].bytes().position(ends_the_tag)? + 1;
        let end = start + self.source[start..].find('<')?;
        let is_plain =
            self.source[end..].starts_with("</") && !self.source[..start].ends_with("/>");
        is_plain.then_some(start..end)
    }

    /// Where the value is of an attribute of the element that starts `at`.
    pub fn attribute_range(&self, at: usize, name: &str) -> Option<Range<usize>> {
        let Ok(Token::Start(tag)) = Tokens::new(self.source, at).next() else { return None };
        let (_, value) = tag.attributes().find(|(known, _)| *known == name)?;
        let start = value.as_ptr().addr().checked_sub(self.source.as_ptr().addr())?;
        Some(start..start + value.len()).filter(|range| self.source.get(range.clone()).is_some())
    }

    pub fn text(&self, at: usize) -> Option<&'s str> {
        Some(&self.source[self.text_range(at)?])
    }
}
