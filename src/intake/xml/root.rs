//! What the start of a document says: whether it is ONIX at all, where it begins, and of which
//! release.

use memchr::memmem;

use super::gap::Gap;
use super::tokens::StartTag;
use super::vocabulary::Release;
use crate::intake::Halt;
use crate::model::text::{nearest, tidy};
use crate::rules::feed::feed_nonstandard::{self, FeedNonstandard};
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use crate::rules::feed::feed_onix2::FeedOnix2;

/// HTML is seldom well-formed, so it has to be recognised before it is parsed.
pub fn is_web_page(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    ["<html", "<!doctype html", "<body"].iter().any(|start| text.contains(start))
        && !text.contains("onixmessage")
}

/// Where the XML starts, after any junk such as a mail header or a web server's warning.
pub fn document_start(gap: &mut Gap) -> usize {
    let root = ["<ONIXMessage", "<ONIXmessage"].iter().find_map(|root| gap.text.find(root));
    let prolog = &gap.text[..root.unwrap_or(gap.text.len())];
    let markup =
        || ["<!DOCTYPE ONIX", "<!--"].iter().filter_map(|start| prolog.find(start)).min().or(root);
    let declaration = prolog.find("<?xml ");
    let start = declaration.or_else(markup).unwrap_or(0);
    let before = gap.text[..start].trim_start_matches('\u{FEFF}');
    if !before.trim().is_empty() || (declaration.is_some() && !before.is_empty()) {
        gap.note(FeedNonstandard::TextBefore, 0, &tidy(before));
    }
    start
}

pub fn check_root_name(gap: &Gap, root: StartTag) -> Result<(), Halt> {
    Err(match root.local_name() {
        "ONIXMessage" | "ONIXmessage" => return Ok(()),
        "Workbook" => {
            gap.finding(FeedNotOnix::FileForeign { kind: "office".to_owned() }, root.at, "")
        }
        name => gap
            .finding(FeedNotOnix::RootUnknown, root.at, name)
            .suggesting(nearest(name, ["ONIXMessage"])),
    }
    .into())
}

pub fn release_of(gap: &mut Gap, root: StartTag, first_record: &[u8]) -> Release {
    let declaration = root
        .name
        .split_once(':')
        .map_or_else(|| "xmlns".to_owned(), |(prefix, _)| format!("xmlns:{prefix}"));
    let stated = root.attribute("release");
    let namespace = root.attribute(&declaration);
    let release = match stated.as_deref() {
        Some("3.0" | "3.1") => Release::Three,
        Some("2.1") => Release::Two,
        _ => apparent_release(gap.text, first_record),
    };
    let is_onix_3 = release == Release::Three;
    if let Some(problem) = feed_nonstandard::check_release(stated.as_deref(), is_onix_3) {
        gap.note(problem, root.at, stated.as_deref().unwrap_or_default());
    }
    let has_short_tags = root.local_name() != "ONIXMessage";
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
    let has = |bytes: &[u8], names: &[&str]| {
        names.iter().any(|name| memmem::find(bytes, name.as_bytes()).is_some())
    };
    let is_two = !has(
        first_record,
        &["DescriptiveDetail", "descriptivedetail", "PublishingDetail", "publishingdetail"],
    ) && (has(first_record, &["ProductForm", "b012"])
        || has(prolog.as_bytes(), &["onix/2.", "SentDate>", "m182"]));
    if is_two { Release::Two } else { Release::Three }
}

pub fn note_old_release(gap: &mut Gap, release: Release, at: usize) {
    if release == Release::Two {
        gap.note(FeedOnix2::Onix2, at, "");
    }
}
