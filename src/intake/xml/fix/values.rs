//! Respells the values of a record, without changing what is understood of it.

use super::edits::{Edit, Edited};
use crate::intake::xml::dialect::Dialect;
use crate::intake::xml::forecast::Forecast;
use crate::intake::xml::onix2;
use crate::intake::xml::parser::{Parsed, parse};
use crate::intake::xml::schema::{Outline, Release, Respelling, Seen, without_hyphens};
use crate::model::draft::{Draft, Tag};
use crate::model::feed::FeedContext;
use crate::model::isbn::Isbn;
use crate::model::repair::RepairKind;
use crate::model::text::tidy;
use crate::rules::form::value_normalised;
use crate::rules::{self, Judged};

pub struct Respeller<'a> {
    pub dialect: &'a Dialect,
    pub context: FeedContext<'a>,
}

impl Respeller<'_> {
    fn parse<'s>(&self, text: &'s str, line: u32, root: Tag) -> Parsed<'s> {
        parse(text, line, root, self.dialect, &mut Forecast::default())
    }

    fn judge(&self, draft: &Draft) -> Judged {
        match self.dialect.release {
            Release::TwoOne => rules::judge(&onix2::upgrade(draft), self.context),
            Release::ThreeZero | Release::ThreeOne => rules::judge(draft, self.context),
        }
    }

    /// None if the record is not well-formed.
    pub fn record(&self, record: Edited) -> Option<Edited> {
        let parsed = self.parse(&record.text, record.line, Tag::Product);
        if parsed.draft.broken {
            return None;
        }
        let before = self.judge(&parsed.draft);
        let mut edits = normalised(&parsed, &before);
        edits.extend(parsed.respellings.iter().filter_map(|it| edit_for(&parsed.outline, it)));
        edits.extend(hyphenated(&parsed.outline));
        if edits.is_empty() {
            return Some(record);
        }
        let is_understood_alike = |edits: &[Edit]| {
            let Edited { text, line, .. } =
                Edited::new(&record.text, record.line).with(edits.to_vec());
            let after = self.judge(&self.parse(&text, line, Tag::Product).draft);
            (after.isbn, after.notification, after.blocks)
                == (before.isbn, before.notification, before.blocks)
                && after.product == before.product
        };
        if !is_understood_alike(&edits) {
            // Each trial parses the record again.
            const MOST_TRIED: usize = 100;
            edits.truncate(MOST_TRIED);
            edits.retain(|edit| is_understood_alike(std::slice::from_ref(edit)));
            if !is_understood_alike(&edits) {
                edits.clear();
            }
        }
        Some(record.with(edits))
    }

    /// `at` is the offset of the header in the `gap` before the first record.
    pub fn header(&self, gap: Edited, at: usize) -> Edited {
        let parsed = self.parse(&gap.text[at..], gap.line, Tag::Header);
        let moved = |edit: Edit| Edit { range: at + edit.range.start..at + edit.range.end, ..edit };
        let edits = parsed.respellings.iter().filter_map(|it| edit_for(&parsed.outline, it));
        let edits = edits.chain(hyphenated(&parsed.outline)).map(moved).collect();
        gap.with(edits)
    }
}

fn value_edit(outline: &Outline, at: usize, new: String) -> Option<Edit> {
    Some(Edit { range: outline.text_range(at)?, new, kind: RepairKind::Value })
}

fn edit_for(outline: &Outline, Respelling { at, attribute, value }: &Respelling) -> Option<Edit> {
    let range = match attribute {
        Some(name) => outline.attribute_range(*at, name)?,
        None => outline.text_range(*at)?,
    };
    Some(Edit { range, new: value.clone(), kind: RepairKind::Value })
}

/// The values that the rules have understood in another spelling than ONIX's.
fn normalised(Parsed { draft, outline, .. }: &Parsed, judged: &Judged) -> Vec<Edit> {
    let mut edits = Vec::new();
    for finding in judged.findings.iter().filter(|it| it.rule == value_normalised::RULE.id) {
        let name = finding.path.as_deref().and_then(|path| path.rsplit('/').next());
        let Some((name, new)) = name.zip(finding.suggestion.as_ref()) else { continue };
        let places =
            outline.elements.iter().filter(|it| it.element.name == name).map(|it| it.at as usize);
        let is_it = |&at: &usize| {
            outline.text(at).map(tidy).as_deref() == finding.value.as_deref()
                && draft.line_at(at) == finding.line
        };
        edits.extend(places.filter(is_it).filter_map(|at| value_edit(outline, at, new.clone())));
    }
    edits
}

/// The ISBNs and whole dates that have hyphens, of which the schema takes no notice.
fn hyphenated(outline: &Outline) -> Vec<Edit> {
    const ISBN_TYPES: [&str; 2] = ["03", "15"];
    let edit = |pair: &[_]| {
        let [previous, seen]: [Seen; 2] = pair.try_into().ok()?;
        let at = seen.at as usize;
        let text = outline.text(at).filter(|text| text.contains('-'))?.trim();
        let beside =
            |name| outline.text(previous.at as usize).filter(|_| previous.element.name == name);
        let new = match seen.element.name {
            "IDValue" if beside("ProductIDType").is_some_and(|kind| ISBN_TYPES.contains(&kind)) => {
                text.replace('-', "").parse::<Isbn>().ok()?.to_string()
            }
            name if name.ends_with("Date") => {
                let stated =
                    outline.attribute_range(at, "dateformat").map(|it| &outline.source[it]);
                let is_a_day = stated.or(beside("DateFormat")).is_none_or(|format| format == "00");
                without_hyphens(text).filter(|_| is_a_day)?
            }
            _ => return None,
        };
        value_edit(outline, at, new)
    };
    outline.elements.windows(2).filter_map(edit).collect()
}
