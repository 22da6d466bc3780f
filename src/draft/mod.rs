//! A [`Draft`] is what a file said about one product: raw text, shaped as ONIX 3, that remembers its place.
//!
//! ONIX 3, ONIX 2.1 and sheets all become drafts, so that each rule exists once.

mod lines;
mod tag;

use std::borrow::Cow;
use std::cell::OnceCell;

pub use lines::{column_letters, line_after};
pub use tag::Tag;

use crate::finding::{Finding, Problem};
use crate::limits::QUOTED_CHARS;
use crate::text::clip;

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
    Row { number: u32, headings: &'s [String] },
    /// Made from a stored product; there are no positions.
    Product { line: u32 },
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
        self.slots.push(Slot {
            tag,
            parent: self.open,
            end: u32::MAX,
            position: position as u32,
            text: Cow::Borrowed(""),
        });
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

    pub fn leaf(&mut self, tag: Tag, position: usize, text: impl Into<Cow<'s, str>>) {
        self.open(tag, position);
        self.close_with(text.into());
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

/// One element of a draft.
#[derive(Clone, Copy)]
pub struct Node<'d> {
    draft: &'d Draft<'d>,
    index: u32,
}

impl<'d> Node<'d> {
    fn slot(self) -> &'d Slot<'d> {
        &self.draft.slots[self.index as usize]
    }

    pub fn tag(self) -> Tag {
        self.slot().tag
    }

    /// Tidied, and empty for a composite.
    pub fn text(self) -> &'d str {
        &self.slot().text
    }

    /// The position by which an upgraded draft refers to this element.
    pub fn index(self) -> usize {
        self.index as usize
    }

    fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: self.slot().parent, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let slots = &self.draft.slots[..self.draft.slots.len().min(self.slot().end as usize)];
        let mut next = self.index + 1;
        std::iter::from_fn(move || {
            let index = next;
            next = slots.get(index as usize)?.end;
            Some(Self { index, ..self })
        })
    }

    /// Whether there is no text in it or below it. An empty element counts as missing.
    pub fn is_empty(self) -> bool {
        let end = self.draft.slots.len().min(self.slot().end as usize);
        self.draft.slots[self.index as usize..end].iter().all(|slot| slot.text.is_empty())
    }

    /// Whether `other` has the same elements and text.
    pub fn says_the_same(self, other: Self) -> bool {
        self.tag() == other.tag()
            && self.text() == other.text()
            && self.children().count() == other.children().count()
            && self
                .children()
                .zip(other.children())
                .all(|(ours, theirs)| ours.says_the_same(theirs))
    }

    /// The children with this tag that are not empty.
    pub fn all(self, tag: Tag) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.tag() == tag && !child.is_empty())
    }

    pub fn first(self, tag: Tag) -> Option<Self> {
        self.all(tag).next()
    }

    /// The first child with this tag, empty or not.
    pub fn any(self, tag: Tag) -> Option<Self> {
        self.children().find(|child| child.tag() == tag)
    }

    /// The deepest element along `path` that exists: the one that should hold what is missing.
    pub fn toward(self, path: &[Tag]) -> Self {
        let step = path.split_first().and_then(|(&tag, rest)| Some(self.any(tag)?.toward(rest)));
        step.unwrap_or(self)
    }

    fn position(self) -> usize {
        let own = self.slot().position as usize;
        self.parent().filter(|_| own == NOWHERE).map_or(own, Self::position)
    }

    pub fn line(self) -> u32 {
        self.draft.line_at(self.position())
    }

    /// The names from below the root down to this element, as the file has them.
    pub fn path(self) -> Option<String> {
        match self.draft.origin {
            Origin::Upgrade(old) => Node { draft: old, index: self.position() as u32 }.path(),
            Origin::Row { headings, .. } => headings.get(self.position()).cloned(),
            Origin::Xml { .. } | Origin::Product { .. } => {
                Some(self.parent()?.path_to(self.tag().name()))
            }
        }
    }

    /// The path of a child called `name`.
    pub fn path_to(self, name: &str) -> String {
        self.path().map_or_else(|| name.to_owned(), |path| [&path, "/", name].concat())
    }

    /// A finding about this element and its text.
    pub fn finding(self, problem: Problem) -> Finding {
        self.place().finding(problem)
    }

    pub fn place(self) -> Place {
        let column = (self.draft.syntax() == Syntax::Sheet && self.position() != NOWHERE)
            .then(|| column_letters(self.position()));
        Place {
            line: self.line(),
            column,
            path: self.path(),
            value: clip(self.text(), QUOTED_CHARS).into_owned(),
        }
    }
}

/// An element's place and text, for findings that are made after its draft is gone.
#[derive(Clone, Debug, Default)]
pub struct Place {
    pub line: u32,
    pub column: Option<String>,
    pub path: Option<String>,
    pub value: String,
}

impl Place {
    pub fn finding(&self, problem: Problem) -> Finding {
        Finding {
            column: self.column.clone(),
            path: self.path.clone(),
            ..Finding::new(problem, self.line)
        }
        .with_value(&self.value)
    }
}
