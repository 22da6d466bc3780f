//! What the start of a document says: whether it is ONIX at all, where it begins, and of which
//! release.

use super::gap::Gap;
use super::marks::{ROOT_NAMES, SHORT_ROOT};
use super::repair::Entities;
use super::schema::{Release, TagStyle};
use super::sections::{blanked, blanked_text, declaration_in, start_tags_in};
use super::tokens::StartTag;
use crate::intake::Halt;
use crate::model::text::{clip, nearest, tidy};
use crate::rules::feed::feed_nonstandard::{self, FeedNonstandard};
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use crate::rules::feed::feed_onix2::FeedOnix2;

/// HTML is seldom well-formed, so it has to be recognised before it is parsed.
pub fn is_web_page(text: &str) -> bool {
    let text = blanked_text(text).to_ascii_lowercase();
    ["<html", "<!doctype html", "<body"].iter().any(|start| text.contains(start))
        && !ROOT_NAMES.iter().any(|root| text.contains(&root.to_ascii_lowercase()))
}

/// The encoding that the XML declaration in `head` names.
pub fn declared_encoding(head: &str) -> Option<String> {
    let (declaration, _) = head[declaration_in(&blanked_text(head))?..].split_once("?>")?;
    let value = declaration.split_once("encoding")?.1.trim_start().strip_prefix('=')?;
    value.split(['"', '\'']).nth(1).map(|label| clip(label, 40).into_owned())
}

/// Whether an ONIX message starts somewhere in `text`, after whatever came before it.
pub fn has_message_start(text: &str) -> bool {
    declaration_in(text).is_some()
        || ROOT_NAMES.iter().any(|root| text.contains(&format!("<{root}")))
}

/// Whether XML that starts with `head` may hold records, unlike a schema or a style sheet.
pub fn may_hold_records(head: &str) -> bool {
    let visible = blanked_text(head).to_ascii_lowercase();
    let is_all_prolog =
        start_tags_in(visible.as_bytes()).next().is_none() && !visible.contains("<!e");
    is_all_prolog
        || start_tags_in(visible.as_bytes())
            .any(|tag| tag.is_any_of(&["onixmessage", "onixisbnmessage", "product"]))
}

/// Where the XML starts, after any junk such as a mail header or a web server's warning.
pub fn document_start(gap: &mut Gap) -> usize {
    let visible = blanked_text(gap.text);
    let root = start_tags_in(visible.as_bytes()).find(|tag| tag.is_any_of(ROOT_NAMES));
    let root = root.map(|root| root.at);
    let prolog = &visible[..root.unwrap_or(visible.len())];
    let declaration = declaration_in(prolog);
    let doctype = || {
        let names_html =
            |at: &usize| prolog[*at..].to_ascii_lowercase().starts_with("<!doctype html");
        prolog.find("<!DOCTYPE").filter(|at| !names_html(at))
    };
    let start = declaration.or_else(doctype).or(root).unwrap_or(0);
    let before = visible[..start].trim_start_matches('\u{FEFF}');
    if !before.trim().is_empty() || (declaration.is_some() && !before.is_empty()) {
        gap.note(FeedNonstandard::TextBefore, 0, &tidy(&gap.text[..start]));
    }
    start
}

pub fn check_root_name(gap: &Gap, root: StartTag) -> Result<(), Halt> {
    Err(match root.local_name() {
        name if ROOT_NAMES.contains(&name) => return Ok(()),
        "Workbook" => {
            gap.finding(FeedNotOnix::FileForeign { kind: "office".to_owned() }, root.at, "")
        }
        name => gap
            .finding(FeedNotOnix::RootUnknown, root.at, name)
            .suggesting(nearest(name, ["ONIXMessage"])),
    }
    .into())
}

pub fn style_of(root: StartTag) -> TagStyle {
    if root.local_name() == SHORT_ROOT { TagStyle::Short } else { TagStyle::Reference }
}

pub fn release_of(
    gap: &mut Gap,
    root: StartTag,
    first_record: &[u8],
    entities: &Entities,
) -> Release {
    let declaration = root
        .name
        .split_once(':')
        .map_or_else(|| "xmlns".to_owned(), |(prefix, _)| format!("xmlns:{prefix}"));
    let stated = entities.attribute(root, "release");
    let namespace = entities.attribute(root, &declaration);
    let release = match stated.as_deref() {
        Some("3.0") => Release::ThreeZero,
        Some("3.1") => Release::ThreeOne,
        Some("2.1") => Release::TwoOne,
        _ => apparent_release(gap.text, first_record),
    };
    let is_onix_3 = release != Release::TwoOne;
    if let Some(problem) = feed_nonstandard::check_release(stated.as_deref(), is_onix_3) {
        gap.note(problem, root.at, stated.as_deref().unwrap_or_default());
    }
    let has_short_tags = style_of(root) == TagStyle::Short;
    if let Some(namespace) = namespace.filter(|_| is_onix_3)
        && let Some(right) =
            feed_nonstandard::check_namespace(&namespace, stated.as_deref(), has_short_tags)
    {
        let finding = gap.finding(FeedNonstandard::NamespaceOdd, root.at, &namespace);
        gap.findings.push(finding.suggesting(Some(right)));
    }
    release
}

/// The release that the names in the header or the first record belong to.
pub fn apparent_release(prolog: &str, first_record: &[u8]) -> Release {
    let (prolog, record) = (blanked_text(prolog), blanked(first_record));
    let has =
        |visible: &[u8], names: &[&str]| start_tags_in(visible).any(|tag| tag.is_any_of(names));
    let blocks = ["DescriptiveDetail", "descriptivedetail", "PublishingDetail", "publishingdetail"];
    let is_two = !has(&record, &blocks)
        && (has(&record, &["ProductForm", "b012"])
            || has(prolog.as_bytes(), &["SentDate", "m182"])
            || prolog.contains("onix/2."));
    match (is_two, prolog.contains("onix/3.1")) {
        (true, _) => Release::TwoOne,
        (false, true) => Release::ThreeOne,
        (false, false) => Release::ThreeZero,
    }
}

pub fn note_old_release(gap: &mut Gap, release: Release, at: usize) {
    if release == Release::TwoOne {
        gap.note(FeedOnix2::Onix2, at, "");
    }
}
