use encoding_rs::WINDOWS_1252;

use crate::model::draft::Node;
use crate::model::text::{is_accidental_utf_8, tidy};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "text-garbled",
    strictness: Strictness::Warning,
    manual: &[],
    title: "Accents look garbled",
    checks: "The text was encoded twice, or has lost a character.",
    why: "It is stored as sent, and nobody will find the book by that spelling.",
    mend: "Correct the text in your own system, and send the record again.",
    example: Example {
        wrong: "<PersonName>BegoÃ±a ArÃ©valo</PersonName>",
        right: "<PersonName>Begoña Arévalo</PersonName>",
        ..Example::PLAIN
    },
    problems: TextGarbled::TEXTS,
    check: Check::CalledFrom(&["rules/reading/values.rs"]),
};

problems! {
    pub enum TextGarbled {
        TwiceEncoded => {
            says: "\"{ $value }\" looks like text whose accents were garbled by a conversion; it \
                is kept as sent",
        }
        CharacterLost => {
            says: r#""{ $value }" has lost a character in a conversion"#,
        }
    }
}

pub fn check(checker: &mut Checker, node: Node) {
    let text = node.text();
    if !may_be_garbled(text) {
        return;
    }
    if text.contains(char::REPLACEMENT_CHARACTER) {
        checker.report(node, TextGarbled::CharacterLost);
    } else if let Some(repaired) = ungarbled(text) {
        checker.suggest(node, TextGarbled::TwiceEncoded, Some(tidy(&repaired)));
    }
}

/// The text that was meant, if `text` is UTF-8 that has been read as Windows-1252 or Latin-1.
pub fn ungarbled(text: &str) -> Option<String> {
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

/// A quick test that passes over ASCII and the accented letters of Latin-1, which alone are never
/// garbled: their first byte is 0xC3, and that of any other character is 0xC2 or higher.
fn may_be_garbled(text: &str) -> bool {
    !text.is_ascii() && text.bytes().any(|byte| byte >= 0xC2 && byte != 0xC3)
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
            assert!(may_be_garbled(garbled), "{garbled}");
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
