//! A [`Draft`] is what a file said about one product: raw text, shaped as ONIX 3, that remembers
//! its place.
//!
//! ONIX 3, ONIX 2.1 and sheets all become drafts, so that each rule exists once.

mod lines;
mod node;
mod tag;

use std::borrow::Cow;
use std::cell::OnceCell;

pub use lines::{column_letters, line_after};
pub use node::{Node, Place};
pub use tag::Tag;

use crate::model::finding::Finding;

/// The position of an element that has no place of its own, and takes its parent's.
pub const NOWHERE: usize = u32::MAX as usize;

/// What a feed is written in, which decides how a mend is worded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Syntax {
    #[default]
    Onix3,
    Onix2,
    Sheet,
}

/// Where a draft came from, which gives meaning to the positions of its elements.
pub enum Origin<'s> {
    /// Positions are offsets into `text`. Lines are worked out only if a finding needs one.
    Xml { text: &'s str, line: u32, line_ends: OnceCell<Vec<usize>> },
    /// Positions are elements of the ONIX 2.1 draft.
    Upgrade(&'s Draft<'s>),
    /// Positions are columns.
    Row { number: u32, headings: &'s Headings, cells: &'s [String] },
    /// Made from a stored product; there are no positions.
    Product { line: u32 },
}

/// The headings of a sheet.
#[derive(Default)]
pub struct Headings {
    /// The sheet's own, and after them those of the columns that it lacks.
    pub names: Vec<String>,
    /// How many are the sheet's own.
    pub width: usize,
    /// Those that were not understood, as a list.
    pub unused: String,
}

/// A tree of elements, in document order in one vector.
pub struct Draft<'s> {
    slots: Vec<Slot<'s>>,
    /// The innermost element that is still open.
    open: u32,
    origin: Origin<'s>,
    /// What reading it turned up.
    pub findings: Vec<Finding>,
    /// Reading stopped at a fault, so what is absent may not be missing.
    pub broken: bool,
}

struct Slot<'s> {
    tag: Tag,
    parent: u32,
    /// One past the last descendant, or `u32::MAX` while it is open.
    end: u32,
    position: u32,
    /// The bits of its children's tags. Most that the rules look for are absent, and need no search.
    child_tags: u64,
    text: Cow<'s, str>,
}

impl<'s> Draft<'s> {
    pub fn new(root: Tag, position: usize, origin: Origin<'s>) -> Self {
        let mut draft = Self {
            slots: Vec::with_capacity(64),
            open: 0,
            origin,
            findings: Vec::new(),
            broken: false,
        };
        draft.open(root, position);
        draft
    }

    pub fn of_xml(root: Tag, text: &'s str, line: u32) -> Self {
        Self::new(root, 0, Origin::Xml { text, line, line_ends: OnceCell::new() })
    }

    /// Starts an element inside the open one.
    pub fn open(&mut self, tag: Tag, position: usize) {
        self.add(tag, position, u32::MAX, Cow::Borrowed(""));
        self.open = self.slots.len() as u32 - 1;
    }

    pub fn close(&mut self) {
        let end = self.slots.len() as u32;
        let slot = &mut self.slots[self.open as usize];
        slot.end = end;
        self.open = slot.parent;
    }

    /// Ends the open element, and gives it its text.
    pub fn close_with(&mut self, text: Cow<'s, str>) {
        self.slots[self.open as usize].text = text;
        self.close();
    }

    #[inline]
    pub fn leaf(&mut self, tag: Tag, position: usize, text: impl Into<Cow<'s, str>>) {
        let end = self.slots.len() as u32 + 1;
        self.add(tag, position, end, text.into());
    }

    #[inline]
    fn add(&mut self, tag: Tag, position: usize, end: u32, text: Cow<'s, str>) {
        if let Some(parent) = self.slots.get_mut(self.open as usize) {
            parent.child_tags |= tag.bit();
        }
        self.slots.push(Slot {
            tag,
            parent: self.open,
            end,
            position: position as u32,
            child_tags: 0,
            text,
        });
    }

    pub fn composite(&mut self, tag: Tag, position: usize, fill: impl FnOnce(&mut Self)) {
        self.open(tag, position);
        fill(self);
        self.close();
    }

    pub fn root(&self) -> Node<'_> {
        Node { draft: self, index: 0 }
    }

    /// The innermost element that is still open.
    pub fn current(&self) -> Node<'_> {
        Node { draft: self, index: self.open }
    }

    pub fn element_count(&self) -> usize {
        self.slots.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.slots.len() as u32).map(|index| Node { draft: self, index })
    }

    pub fn syntax(&self) -> Syntax {
        match self.origin {
            Origin::Xml { .. } | Origin::Product { .. } => Syntax::Onix3,
            Origin::Upgrade(_) => Syntax::Onix2,
            Origin::Row { .. } => Syntax::Sheet,
        }
    }

    /// The line of the file on which `position` lies.
    pub fn line_at(&self, position: usize) -> u32 {
        // Every record needs the line of its ISBN, and counting that far is cheaper than an index.
        const NEAR_START: usize = 2048;
        match &self.origin {
            Origin::Xml { text, line, .. } if position < NEAR_START => {
                line_after(*line, text.as_bytes().get(..position).unwrap_or_default())
            }
            Origin::Xml { text, line, line_ends } => {
                let ends = line_ends.get_or_init(|| lines::line_ends(text.as_bytes()).collect());
                line.saturating_add(ends.partition_point(|&end| end < position) as u32)
            }
            Origin::Upgrade(old) => Node { draft: old, index: position as u32 }.line(),
            Origin::Row { number: line, .. } | Origin::Product { line } => *line,
        }
    }
}
