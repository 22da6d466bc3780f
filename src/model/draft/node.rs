//! Walks a draft, and tells where each element stood in the file.

use super::{Draft, Headings, NOWHERE, Origin, Slot, Syntax, Tag, column_letters};
use crate::model::codes::Code;
use crate::model::finding::{Finding, Problem};
use crate::model::limits::QUOTED_CHARS;
use crate::model::text::clip;

/// One element of a draft.
#[derive(Clone, Copy)]
pub struct Node<'d> {
    pub(super) draft: &'d Draft<'d>,
    pub(super) index: u32,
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

    /// Its text or, where that is the code for the words of a cell, those words.
    pub fn as_written(self) -> &'d str {
        use Tag::*;
        let Origin::Row { cells, .. } = self.draft.origin else { return self.text() };
        let is_coded = matches!(
            self.tag(),
            ProductForm
                | ProductFormDetail
                | EditionType
                | LanguageCode
                | CountryOfPublication
                | PublishingStatus
                | AudienceCode
        );
        let cell = cells.get(self.position()).filter(|cell| !cell.is_empty());
        cell.filter(|_| is_coded && Code::new(self.text()).is_some())
            .map_or(self.text(), String::as_str)
    }

    /// The sheet's headings, if it has no column for this element.
    pub fn absent_column(self) -> Option<&'d Headings> {
        let Origin::Row { headings, .. } = self.draft.origin else { return None };
        (headings.width..headings.names.len()).contains(&self.position()).then_some(headings)
    }

    /// Whether its text is exactly this code.
    pub fn holds(self, code: Code) -> bool {
        code.is(self.text())
    }

    /// The position by which an upgraded draft refers to this element.
    pub fn index(self) -> usize {
        self.index as usize
    }

    fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: self.slot().parent, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.children_from(self.index + 1)
    }

    #[inline]
    fn children_called(self, tag: Tag) -> impl Iterator<Item = Self> {
        let may_have_one = self.slot().child_tags & tag.bit() != 0;
        let first = if may_have_one { self.index + 1 } else { u32::MAX };
        self.children_from(first).filter(move |child| child.tag() == tag)
    }

    #[inline]
    fn children_from(self, mut next: u32) -> impl Iterator<Item = Self> {
        let slots = &self.draft.slots[..self.draft.slots.len().min(self.slot().end as usize)];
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
    #[inline]
    pub fn all(self, tag: Tag) -> impl Iterator<Item = Self> {
        self.children_called(tag).filter(|child| !child.is_empty())
    }

    pub fn first(self, tag: Tag) -> Option<Self> {
        self.all(tag).next()
    }

    /// The child with this tag that holds `code`, or else the first with this tag, or else itself.
    pub fn holding(self, tag: Tag, code: Code) -> Self {
        self.all(tag).find(|child| child.holds(code)).or_else(|| self.first(tag)).unwrap_or(self)
    }

    /// The first child with this tag, empty or not.
    pub fn any(self, tag: Tag) -> Option<Self> {
        self.children_called(tag).next()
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
            Origin::Row { headings, .. } => headings.names.get(self.position()).cloned(),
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
    pub fn finding(self, problem: impl Into<Problem>) -> Finding {
        self.place().finding(problem)
    }

    pub fn place(self) -> Place {
        let is_in_a_column = self.draft.syntax() == Syntax::Sheet
            && self.position() != NOWHERE
            && self.absent_column().is_none();
        let column = is_in_a_column.then(|| column_letters(self.position()));
        Place {
            line: self.line(),
            column,
            path: self.path(),
            value: clip(self.as_written(), QUOTED_CHARS).into_owned(),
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
    pub fn finding(&self, problem: impl Into<Problem>) -> Finding {
        Finding {
            column: self.column.clone(),
            path: self.path.clone(),
            ..Finding::new(problem, self.line)
        }
        .with_value(&self.value)
    }
}
