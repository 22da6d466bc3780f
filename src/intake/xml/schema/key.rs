//! What must differ among the children of a composite, such as each contributor's sequence number.

use crate::model::draft::Tag;

/// A set of ranks, in which those that are far apart may share a bit.
pub fn rank_bit(rank: usize) -> u64 {
    1 << (rank % u64::BITS as usize)
}

pub struct Key {
    /// Each is a child, or a child's child.
    pub paths: Vec<(Option<&'static str>, &'static str)>,
    /// A child of what a path leads to, its `@attribute`, or `.` for its own text.
    pub fields: Vec<&'static str>,
    /// The child that must be repeated for it to be broken, unless it can be without.
    needs_repeat: Option<u64>,
    /// All that it speaks of is in the subset.
    pub is_of_the_subset: bool,
}

impl Key {
    pub fn parse(written: &'static str, rank_of: impl Fn(&str) -> Option<usize>) -> Option<Self> {
        let (selector, fields) = written.split_once(' ')?;
        let path = |path: &'static str| match path.split_once('/') {
            Some((outer, inner)) => (Some(outer), inner),
            None => (None, path),
        };
        let mut names = written.split([' ', '|', '/']).filter(|it| !it.starts_with(['@', '.']));
        Some(Self {
            paths: selector.split('|').map(path).collect(),
            fields: fields.split(' ').collect(),
            needs_repeat: rank_of(selector).map(rank_bit),
            is_of_the_subset: names.all(|name| Tag::from_name(name).is_some()),
        })
    }

    #[inline]
    pub fn may_be_broken_by(&self, repeated_ranks: u64) -> bool {
        self.needs_repeat.is_none_or(|bit| repeated_ranks & bit != 0)
    }
}
