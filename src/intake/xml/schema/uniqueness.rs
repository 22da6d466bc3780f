//! What must differ among the children of a composite, such as each contributor's sequence number.

use foldhash::HashSet;

use crate::model::draft::{Node, Tag};

pub struct Key {
    /// Each is a child, or a child's child.
    paths: Vec<(Option<Tag>, Tag)>,
    /// A child of what a path leads to, or else its own text.
    fields: Vec<Option<Tag>>,
}

impl Key {
    /// None for a key of something outside the subset.
    pub fn parse(selector: &str, fields: &str) -> Option<Self> {
        let path = |path: &str| match path.split_once('/') {
            Some((outer, inner)) => Some((Some(Tag::from_name(outer)?), Tag::from_name(inner)?)),
            None => Some((None, Tag::from_name(path)?)),
        };
        let field = |field: &str| match field.strip_prefix('@') {
            Some(name) => {
                Tag::ATTRIBUTES.iter().find(|(known, _)| *known == name).map(|&(_, tag)| Some(tag))
            }
            None if field == "." => Some(None),
            None => Tag::from_name(field).map(Some),
        };
        Some(Self {
            paths: selector.split('|').map(path).collect::<Option<_>>()?,
            fields: fields.split(' ').map(field).collect::<Option<_>>()?,
        })
    }

    /// Whether it can be broken though no child repeats.
    pub fn spans_levels(&self) -> bool {
        self.paths.len() > 1
    }

    /// The first element in `composite` with the values of an earlier one, and those values.
    pub fn first_breach<'d>(&self, composite: Node<'d>) -> Option<(Node<'d>, String)> {
        let selected = || {
            self.paths.iter().flat_map(move |&(outer, tag)| {
                let inside = outer.into_iter().flat_map(move |outer| composite.all(outer));
                inside
                    .chain(outer.is_none().then_some(composite))
                    .flat_map(move |parent| parent.all(tag))
            })
        };
        // Values that rise cannot repeat, and sequence numbers nearly always do.
        let leading = |node| field_of(node, *self.fields.first()?);
        if selected().filter_map(leading).is_sorted_by(|earlier, later| earlier < later) {
            return None;
        }
        let mut seen = HashSet::default();
        selected().find_map(|node| {
            let values: Vec<_> =
                self.fields.iter().map(|&field| field_of(node, field)).collect::<Option<_>>()?;
            seen.replace(values).map(|values| (node, values.join(", ")))
        })
    }
}

/// The value of a field of `node`, in the form in which it is compared.
fn field_of(node: Node<'_>, field: Option<Tag>) -> Option<&str> {
    let value = field.map_or(Some(node), |tag| node.first(tag))?;
    Some(match value.tag() {
        Tag::SequenceNumber => value.text().trim_start_matches(['+', '0']),
        _ => value.text(),
    })
}
