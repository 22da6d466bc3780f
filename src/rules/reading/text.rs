//! Free text that is garbled, or only stands in for a value.

use encoding_rs::WINDOWS_1252;

use super::Checker;
use crate::intake::encoding::is_accidental_utf_8;
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::text::tidy;

const PLACEHOLDERS: [&str; 24] = [
    "n/a",
    "n.a.",
    "#n/a",
    "#n/d",
    "n/d",
    "s/n",
    "s/d",
    "tbd",
    "tba",
    "tbc",
    "t.b.d.",
    "none",
    "null",
    "unknown",
    "untitled",
    "xxx",
    "#ref!",
    "#value!",
    "sin título",
    "sin titulo",
    "por definir",
    "pendiente",
    "desconocido",
    "no aplica",
];

impl Checker<'_> {
    /// The text of `node`, stored as sent.
    pub(super) fn text(&mut self, node: Node) -> String {
        let text = node.text();
        if !text.is_ascii() {
            if text.contains('\u{FFFD}') {
                self.report(node, Problem::CharacterLost);
            } else if let Some(repaired) = ungarbled(text) {
                self.suggest(node, Problem::TwiceEncoded, Some(tidy(&repaired)));
            }
        }
        text.to_owned()
    }

    pub(super) fn text_of(&mut self, parent: Node, tag: Tag) -> Option<String> {
        self.one(parent, tag).map(|node| self.text(node))
    }

    /// The first of a child that ONIX repeats for each language or script.
    pub(super) fn first_text_of(&mut self, parent: Node, tag: Tag) -> Option<String> {
        parent.first(tag).map(|node| self.text(node))
    }

    /// The text of a title or a name.
    pub(super) fn name(&mut self, node: Node) -> String {
        let text = node.text();
        let is_filler = text.bytes().all(|byte| matches!(byte, b'-' | b'.' | b'?' | b'_' | b'*'));
        // One name is often given in several forms.
        let is_repeat = || {
            self.findings.last().is_some_and(|last| {
                last.problem == Problem::Placeholder && last.value.as_deref() == Some(text)
            })
        };
        if (is_filler
            || PLACEHOLDERS.iter().any(|placeholder| text.eq_ignore_ascii_case(placeholder)))
            && !is_repeat()
        {
            self.report(node, Problem::Placeholder);
        }
        self.text(node)
    }
}

/// The text that was meant, if `text` is UTF-8 that has been read as Windows-1252 or Latin-1.
fn ungarbled(text: &str) -> Option<String> {
    let starts_sequence = |c: char| ('Â'..='ô').contains(&c);
    let continues = |c: char| matches!(c, '\u{80}'..='¿' | 'Œ'..='™');
    let is_suspect = text
        .chars()
        .zip(text.chars().skip(1))
        .any(|(first, second)| starts_sequence(first) && continues(second));
    if !is_suspect && !text.contains(|c| ('\u{80}'..='\u{9F}').contains(&c)) {
        return None;
    }
    let mut bytes = Vec::with_capacity(text.len());
    for c in text.chars() {
        let mut buffer = [0; 4];
        let encoded = c.encode_utf8(&mut buffer);
        match (u8::try_from(c), WINDOWS_1252.encode(encoded)) {
            (Ok(byte), _) => bytes.push(byte),
            (_, (byte, _, false)) => bytes.extend_from_slice(&byte),
            _ => bytes.extend_from_slice(encoded.as_bytes()),
        }
    }
    // Only a part of the text may be garbled. The bytes that are not UTF-8 were right, or are
    // Windows punctuation.
    let mut repaired = String::new();
    for chunk in bytes.utf8_chunks() {
        if is_accidental_utf_8(chunk.valid()) {
            return None;
        }
        repaired.push_str(chunk.valid());
        repaired.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    (repaired != text).then(|| {
        if repaired.len() < text.len() {
            ungarbled(&repaired).unwrap_or(repaired)
        } else {
            repaired
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twice_encoded_text_is_repaired() {
        for (garbled, meant) in [
            ("NÃºÃ±ez", "Núñez"),
            ("el rÃ\u{AD}o", "el río"),
            ("voilÃ\u{A0} tout", "voilà tout"),
            ("Itâ€™s", "It’s"),
            ("InÃƒÂ©s", "Inés"),
            ("Inés QuirÃ³s", "Inés Quirós"),
            ("It\u{92}s", "It’s"),
        ] {
            assert_eq!(ungarbled(&tidy(garbled)).as_deref(), Some(meant));
        }
    }

    #[test]
    fn ordinary_text_is_left_alone() {
        for text in ["Núñez", "SÃO PAULO", "«Café»", "JOSÉ’S", "„Fuß“", "Łódź", "âš", "Река"]
        {
            assert_eq!(ungarbled(text), None, "{text}");
        }
    }
}
