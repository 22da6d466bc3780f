//! Which element comes next. One program wrote all the records of a feed, so it is nearly always the
//! one that came there last time, and comparing with one name is cheaper than looking a name up.

use super::schema::{Child, Element, TagStyle};

/// An element, and the style in which its name was written.
pub type Expected<'v> = (&'v Child, TagStyle);

/// A place among the children of a composite.
#[derive(Clone, Copy)]
pub struct Slot(usize);

impl Slot {
    pub fn first_in(parent: &Element) -> Self {
        Self(parent.content().id)
    }

    pub fn after(child: &Child) -> Self {
        Self(child.id)
    }
}

#[derive(Default)]
pub struct Forecast<'v>(Vec<Option<Expected<'v>>>);

impl<'v> Forecast<'v> {
    #[inline]
    pub fn at(&self, slot: Slot) -> Option<Expected<'v>> {
        *self.0.get(slot.0)?
    }

    pub fn learn(&mut self, slot: Slot, found: Expected<'v>) {
        if self.0.len() <= slot.0 {
            self.0.resize(slot.0 + 1, None);
        }
        self.0[slot.0] = Some(found);
    }
}
