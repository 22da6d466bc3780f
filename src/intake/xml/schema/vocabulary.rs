//! Which elements ONIX has inside each composite of the subset, by reference name and by short tag.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::grammar::Grammar;
use super::keys::Key;
use super::kind::Kind;
use crate::model::draft::Tag;
use crate::model::text::{cut_at, nearest, pieces, table_rows};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Release {
    TwoOne,
    ThreeZero,
    ThreeOne,
}

impl Release {
    pub fn number(self) -> &'static str {
        match self {
            Self::TwoOne => "2.1",
            Self::ThreeZero => "3.0",
            Self::ThreeOne => "3.1",
        }
    }

    /// The other release of ONIX 3, whose elements are read too.
    pub fn sibling(self) -> Option<Self> {
        match self {
            Self::TwoOne => None,
            Self::ThreeZero => Some(Self::ThreeOne),
            Self::ThreeOne => Some(Self::ThreeZero),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagStyle {
    Reference,
    Short,
}

/// What becomes of an element.
#[derive(Clone, Copy)]
pub enum Meaning {
    Composite(Tag),
    Leaf(Tag),
    /// Valid ONIX outside the subset.
    Skipped,
}

/// An element at one place.
pub struct Child {
    pub name: &'static str,
    pub short: &'static str,
    pub meaning: Meaning,
    pub kind: Kind,
    /// Those that it takes besides the ones that every element does, with spaces between.
    pub attributes: &'static str,
    /// Its place among the children, in the schema's order.
    pub rank: usize,
    /// Its number among the children of all composites.
    pub id: usize,
}

impl Child {
    pub fn spelt(&self, style: TagStyle) -> &'static str {
        if style == TagStyle::Short { self.short } else { self.name }
    }
}

#[derive(Default)]
pub struct Composite {
    pub children: Vec<Child>,
    by_name: HashMap<&'static str, (usize, TagStyle)>,
    pub grammar: Grammar,
    pub keys: Vec<Key>,
}

pub struct Attribute {
    pub name: &'static str,
    pub kind: Kind,
    pub is_general: bool,
}

pub struct Vocabulary {
    pub release: Release,
    /// By [`Tag`].
    composites: Vec<Composite>,
    pub attributes: Vec<Attribute>,
}

impl Vocabulary {
    pub fn of(release: Release) -> &'static Self {
        macro_rules! loaded {
            ($release:ident, $table:literal) => {{
                static LOADED: LazyLock<Vocabulary> =
                    LazyLock::new(|| Vocabulary::load(Release::$release, include_str!($table)));
                &LOADED
            }};
        }
        match release {
            Release::TwoOne => loaded!(TwoOne, "../../../../schemas/tables/onix-2.1.tsv"),
            Release::ThreeZero => loaded!(ThreeZero, "../../../../schemas/tables/onix-3.0.tsv"),
            Release::ThreeOne => loaded!(ThreeOne, "../../../../schemas/tables/onix-3.1.tsv"),
        }
    }

    fn load(release: Release, table: &'static str) -> Self {
        let mut composites: Vec<_> = Tag::ALL.iter().map(|_| Composite::default()).collect();
        let mut attributes = Vec::new();
        for row @ [fact, subject, ..] in table_rows::<6>(table) {
            match (Tag::from_name(subject), row) {
                (_, ["attribute", name, kind, scope, ..]) => attributes.push(Attribute {
                    name,
                    kind: Kind::named(kind),
                    is_general: scope == "all",
                }),
                (Some(tag), [_, _, cells @ ..]) => composites[tag as usize].learn(fact, cells),
                (None, _) => {}
            }
        }
        let has_children: Vec<_> = composites.iter().map(|it| !it.children.is_empty()).collect();
        let children = composites.iter_mut().flat_map(|composite| &mut composite.children);
        for (id, child) in children.enumerate() {
            child.id = id;
            child.meaning = match Tag::from_name(child.name) {
                Some(tag) if has_children[tag as usize] => Meaning::Composite(tag),
                Some(tag) => Meaning::Leaf(tag),
                None => Meaning::Skipped,
            };
        }
        Self { release, composites, attributes }
    }

    pub fn composite(&self, tag: Tag) -> &Composite {
        &self.composites[tag as usize]
    }

    /// The child of `parent` that is written as `name`, and in which style that is.
    #[inline]
    pub fn child(&self, parent: Tag, name: &str) -> Option<(&Child, TagStyle)> {
        let Composite { children, by_name, .. } = self.composite(parent);
        let &(rank, style) = by_name.get(name).or_else(|| by_name.get(name.split_once(':')?.1))?;
        Some((&children[rank], style))
    }

    /// The name that `name` was most likely meant to be.
    pub fn nearest(&self, parent: Tag, name: &str) -> Option<&'static str> {
        // One digit tells two short tags apart, so a near one says nothing.
        let is_short_tag = |name: &&str| name.ends_with(|c: char| c.is_ascii_digit());
        let children = &self.composite(parent).children;
        let mut names: Vec<_> =
            children.iter().flat_map(|child| [child.name, child.short]).collect();
        names.retain(|name| !is_short_tag(name));
        names.sort_unstable();
        nearest(name, names)
    }
}

impl Composite {
    /// Takes in one row of the table, in which the children come before the states.
    fn learn(&mut self, fact: &str, cells: [&'static str; 4]) {
        match (fact, cells) {
            ("child", [name, short, kind, attributes]) => {
                let (rank, kind, meaning) =
                    (self.children.len(), Kind::named(kind), Meaning::Skipped);
                self.children.push(Child { name, short, meaning, kind, attributes, rank, id: 0 });
                self.by_name.extend([
                    (short, (rank, TagStyle::Short)),
                    (name, (rank, TagStyle::Reference)),
                ]);
            }
            ("state", [ending, steps, ..]) => {
                let step = |step: &str| {
                    let (name, state) = cut_at(step, b':')?;
                    Some((self.by_name.get(name)?.0, state.parse().ok()?))
                };
                self.grammar.add_state(
                    self.children.len(),
                    ending == "end",
                    pieces(steps, b' ').filter_map(step),
                );
            }
            ("unique", [selector, fields, ..]) => self.keys.extend(Key::parse(selector, fields)),
            _ => {}
        }
    }
}
