//! Which elements a release of ONIX has, and what each may hold. A row of the table is parsed only
//! when a message needs it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, OnceLock};

use foldhash::HashMap;

use super::grammar::Grammar;
use super::key::Key;
use super::kind::Kind;
use crate::model::draft::Tag;
use crate::model::text::{cells_of, cut_at, nearest, pieces, table_lines};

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

/// What becomes of an element whose parent is registered.
#[derive(Clone, Copy)]
pub enum Meaning {
    Composite(Tag),
    Leaf(Tag),
    /// It is validated as trade, and then read.
    Detail(Tag),
    /// It is outside the subset.
    Skipped,
}

pub struct Attribute {
    pub name: &'static str,
    pub kind: Kind,
    pub is_required: bool,
}

impl Attribute {
    fn parse(written: &'static str) -> Option<Self> {
        let (name, kind) = cut_at(written, b':')?;
        let plain = name.trim_end_matches('!');
        Some(Self { name: plain, kind: Kind::named(kind), is_required: plain != name })
    }
}

pub struct Element {
    pub name: &'static str,
    pub short: &'static str,
    pub meaning: Meaning,
    pub kind: Kind,
    /// The schema has a value for it when it is empty.
    pub has_default: bool,
    own_attributes: Vec<Attribute>,
    pub needs_attributes: bool,
    release: Release,
    /// The table's cells for its children, their states and their keys.
    model: [&'static str; 3],
    content: OnceLock<Content>,
}

impl Element {
    fn parse(row: &'static str, release: Release) -> Self {
        let [key, short, kind, attributes, model @ ..] = cells_of::<7>(row);
        let name = cut_at(key, b'#').map_or(key, |(name, _)| name);
        let has_default = kind.ends_with('?');
        let kind = Kind::named(kind.trim_end_matches('?'));
        let meaning = match Tag::from_name(name) {
            Some(tag) if tag.is_detail() => Meaning::Detail(tag),
            Some(tag) if kind == Kind::Elements => Meaning::Composite(tag),
            Some(tag) => Meaning::Leaf(tag),
            None => Meaning::Skipped,
        };
        let own_attributes: Vec<_> =
            pieces(attributes, b' ').filter_map(Attribute::parse).collect();
        let needs_attributes = own_attributes.iter().any(|it| it.is_required);
        let content = OnceLock::new();
        Self {
            name,
            short,
            meaning,
            kind,
            has_default,
            own_attributes,
            needs_attributes,
            release,
            model,
            content,
        }
    }

    pub fn spelt(&self, style: TagStyle) -> &'static str {
        if style == TagStyle::Short { self.short } else { self.name }
    }

    /// Such an element has one name for both styles of tags.
    pub fn is_xhtml(&self) -> bool {
        self.name == self.short
    }

    pub fn attributes(&self) -> impl Iterator<Item = &Attribute> {
        let general = (!self.is_xhtml()).then(|| Vocabulary::of(self.release).element(GENERAL));
        self.own_attributes
            .iter()
            .chain(general.into_iter().flatten().flat_map(|it| &it.own_attributes))
    }

    #[inline]
    pub fn content(&self) -> &Content {
        self.content.get_or_init(|| Content::parse(self.model, Vocabulary::of(self.release)))
    }
}

/// An element at one place.
pub struct Child {
    pub element: &'static Element,
    /// Its place among the children, in the schema's order.
    pub rank: usize,
    /// No other child, and no content, has this number.
    pub id: usize,
}

/// The elements that one may hold.
pub struct Content {
    pub id: usize,
    pub children: Vec<Child>,
    by_name: HashMap<&'static str, (usize, TagStyle)>,
    pub grammar: Grammar,
    pub keys: Vec<Key>,
}

impl Content {
    fn parse([children, states, keys]: [&'static str; 3], vocabulary: &'static Vocabulary) -> Self {
        let elements: Vec<_> =
            pieces(children, b' ').filter_map(|it| vocabulary.element(it)).collect();
        let id = vocabulary.ids_taken.fetch_add(elements.len() + 1, Ordering::Relaxed);
        let child = |(rank, element)| Child { element, rank, id: id + 1 + rank };
        let children: Vec<_> = elements.into_iter().enumerate().map(child).collect();
        let names = |it: &Child| {
            [TagStyle::Short, TagStyle::Reference]
                .map(|style| (it.element.spelt(style), (it.rank, style)))
        };
        let by_name: HashMap<_, _> = children.iter().flat_map(names).collect();
        let rank_of = |name: &str| by_name.get(name).map(|&(rank, _)| rank);
        Self {
            id,
            grammar: Grammar::parse(states, children.len()),
            keys: pieces(keys, b';').filter_map(|key| Key::parse(key, rank_of)).collect(),
            children,
            by_name,
        }
    }

    /// The child that is written as `name`, and in which style that is.
    #[inline]
    pub fn child(&self, name: &str) -> Option<(&Child, TagStyle)> {
        let unprefixed = || self.by_name.get(name.split_once(':')?.1);
        let &(rank, style) = self.by_name.get(name).or_else(unprefixed)?;
        Some((&self.children[rank], style))
    }

    /// The name that `name` was most likely meant to be.
    pub fn nearest(&self, name: &str) -> Option<&'static str> {
        // One letter or digit tells two short tags apart, so a near one says nothing.
        let is_terse = |it: &str| it.len() < 4 || it.ends_with(|c: char| c.is_ascii_digit());
        let mut names: Vec<_> = self.by_name.keys().copied().collect();
        names.retain(|known| !is_terse(known) || known.eq_ignore_ascii_case(name));
        names.sort_unstable();
        nearest(name, names)
    }
}

/// The row of the attributes that every element of ONIX takes.
const GENERAL: &str = "*";

pub struct Vocabulary {
    release: Release,
    /// In the order of their first cells.
    rows: Vec<(&'static str, OnceLock<Box<Element>>)>,
    /// That of `Product`, which every record asks for.
    row_of_record: Option<usize>,
    ids_taken: AtomicUsize,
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
        let rows = table_lines(table).map(|row| (row, OnceLock::new())).collect();
        let unready = Self { release, rows, row_of_record: None, ids_taken: AtomicUsize::new(0) };
        Self { row_of_record: unready.row_of(Tag::Product.name()), ..unready }
    }

    fn row_of(&self, name: &str) -> Option<usize> {
        self.rows.binary_search_by_key(&name, |(row, _)| cells_of::<1>(row)[0]).ok()
    }

    /// The element with this reference name.
    pub fn element(&self, name: &str) -> Option<&Element> {
        let at = if name == Tag::Product.name() { self.row_of_record } else { self.row_of(name) };
        let (row, element) = &self.rows[at?];
        Some(element.get_or_init(|| Box::new(Element::parse(row, self.release))))
    }

    #[cfg(test)]
    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.rows.iter().map(|(row, _)| self.element(cells_of::<1>(row)[0]).unwrap())
    }
}
