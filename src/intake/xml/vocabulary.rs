//! Which elements ONIX has inside each composite of the subset, by reference name and by short tag.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::model::draft::Tag;
use crate::model::text::{nearest, table_rows};

/// ONIX 3.0 and 3.1 are read alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Release {
    Two,
    Three,
}

/// What a name means at some place.
#[derive(Clone, Copy)]
pub enum Meaning {
    Composite(Tag),
    Leaf(Tag),
    /// Valid ONIX outside the subset.
    Skipped,
    Unknown,
}

/// The children of each composite, by [`Tag`].
pub struct Vocabulary(Vec<HashMap<&'static str, Meaning>>);

impl Vocabulary {
    pub fn of(release: Release) -> &'static Self {
        static TWO: LazyLock<Vocabulary> = LazyLock::new(|| Vocabulary::load("2"));
        static THREE: LazyLock<Vocabulary> = LazyLock::new(|| Vocabulary::load("3"));
        if release == Release::Two { &TWO } else { &THREE }
    }

    fn load(release: &str) -> Self {
        let rows: Vec<_> = table_rows(include_str!("../../../schemas/tables/elements.tsv"))
            .filter(|row| row[0] == release)
            .filter_map(|[_, parent, name, short]| Some((Tag::from_name(parent)?, name, short)))
            .collect();
        let mut children = vec![HashMap::default(); Tag::ALL.len()];
        for &(parent, name, short) in &rows {
            let meaning = match Tag::from_name(name) {
                Some(tag) if rows.iter().any(|row| row.0 == tag) => Meaning::Composite(tag),
                Some(tag) => Meaning::Leaf(tag),
                None => Meaning::Skipped,
            };
            children[parent as usize].extend([(name, meaning), (short, meaning)]);
        }
        Self(children)
    }

    pub fn meaning(&self, parent: Tag, name: &str) -> Meaning {
        let children = &self.0[parent as usize];
        let unprefixed = || children.get(name.split_once(':')?.1);
        children.get(name).or_else(unprefixed).copied().unwrap_or(Meaning::Unknown)
    }

    /// The name that `name` was most likely meant to be.
    pub fn nearest(&self, parent: Tag, name: &str) -> Option<&'static str> {
        // One digit tells two short tags apart, so a near one says nothing.
        let is_short_tag = |name: &str| name.ends_with(|c: char| c.is_ascii_digit());
        let mut names: Vec<_> =
            self.0[parent as usize].keys().copied().filter(|name| !is_short_tag(name)).collect();
        names.sort_unstable();
        nearest(name, names)
    }
}
