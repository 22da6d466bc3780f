//! The edits that make a piece of text well-formed, where it has one reading.

use super::edits::Edit;
use crate::intake::xml::repair::{Entities, Resolved, forbidden_in};
use crate::intake::xml::sections::blanked;
use crate::model::repair::RepairKind;
use crate::rules::form::text_repaired::TextRepaired;

pub fn controls(text: &str) -> Vec<Edit> {
    let edit =
        |(range, new): (_, &str)| Edit { range, new: new.to_owned(), kind: RepairKind::Control };
    forbidden_in(text).map(edit).collect()
}

/// Those in comments and CDATA are no references, and stay. Outside Unicode a character is written by
/// its number, because programs disagree on what ISO 8859-1 holds.
pub fn references(text: &str, entities: &Entities, is_unicode: bool) -> Vec<Edit> {
    let written = |c: char| match c {
        _ if c.is_ascii() || (is_unicode && !c.is_whitespace()) => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    };
    let edit = |at: usize| {
        let rest = &text[at + 1..];
        let end = rest.find(['&', '<', ';']).filter(|&end| rest[end..].starts_with(';'));
        let name = end.map(|end| &rest[..end]);
        let (new, kind) = match name.map(|name| entities.resolve(name)) {
            None | Some(Resolved::Repaired(_, TextRepaired::BareAmpersand)) => {
                return Some(Edit {
                    range: at..at + 1,
                    new: "&amp;".to_owned(),
                    kind: RepairKind::Ampersand,
                });
            }
            Some(Resolved::Repaired(new, TextRepaired::ControlCharacter)) => {
                (new, RepairKind::Control)
            }
            Some(Resolved::Repaired(new, _)) => (new, RepairKind::Entity),
            Some(Resolved::Plain(_) | Resolved::Declared(_) | Resolved::Failed(_)) => return None,
        };
        let range = at..at + name?.len() + "&;".len();
        Some(Edit {
            range,
            new: quick_xml::escape::escape(new).chars().map(written).collect(),
            kind,
        })
    };
    memchr::memchr_iter(b'&', &blanked(text.as_bytes())).filter_map(edit).collect()
}
