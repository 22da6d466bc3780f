//! Decides whether bytes that are not UTF-8 are plainly Windows-1252.
//!
//! Any bytes decode as Windows-1252, so the question is whether the result reads as Western
//! European text. A wrong yes puts a misspelt name in a permanent register; a wrong no only asks
//! for `--encoding`.

use encoding_rs::WINDOWS_1252;

use crate::model::text::is_accidental_utf_8;

const SPANISH: &str = "áéíóúüñÁÉÍÓÚÜÑ";
/// Letters that Windows-1252 has, and that mostly turn up when another code page is misread as it.
const SUSPECT: &str = "ðþýšžÐÞÝŠŽŸƒµ";

/// The text, if `bytes` are plainly Windows-1252, or UTF-8 with such text pasted in.
pub fn read(bytes: &[u8]) -> Option<String> {
    let decode = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let has_utf_8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    let mixed = has_utf_8 && !bytes.utf8_chunks().any(|chunk| is_accidental_utf_8(chunk.valid()));

    // Each character, and whether it was read as Windows-1252 and so is in question.
    let mut characters: Vec<(char, bool)> = Vec::with_capacity(bytes.len());
    if mixed {
        for chunk in bytes.utf8_chunks() {
            characters.extend(chunk.valid().chars().map(|c| (c, false)));
            characters.extend(decode(chunk.invalid()).chars().map(|c| (c, true)));
        }
    } else {
        characters.extend(decode(bytes).chars().map(|c| (c, !c.is_ascii())));
    }
    let text: String = characters.iter().map(|&(c, _)| c).collect();
    let in_question = || {
        characters
            .iter()
            .enumerate()
            .filter(|(_, (_, doubted))| *doubted)
            .map(|(at, &(c, _))| (at, c))
    };
    let letters = || in_question().map(|(_, c)| c).filter(|&c| is_letter(c));

    let has_letters = letters().next().is_some();
    let all_fit = in_question().all(|(at, _)| fits(&characters, at, has_letters));
    let is_spanish = letters().all(|c| SPANISH.contains(c));
    let detector_agrees = || super::guess(bytes).decode_without_bom_handling(bytes).0 == text;
    (all_fit && !is_another_script(&text) && (is_spanish || detector_agrees())).then_some(text)
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, 'ª' | 'º')
}

/// Whether the character at `at` is one that Western text would have between its neighbours.
fn fits(characters: &[(char, bool)], at: usize, among_accents: bool) -> bool {
    let letters = |side: &mut dyn Iterator<Item = &(char, bool)>| -> Vec<char> {
        side.map(|&(c, _)| c).take_while(|&c| is_letter(c)).take(3).collect()
    };
    let before = letters(&mut characters[..at].iter().rev());
    let after = letters(&mut characters[at + 1..].iter());
    let inside_word = !before.is_empty() && !after.is_empty();
    match characters[at].0 {
        c if c.is_control() || SUSPECT.contains(c) => false,
        c if is_letter(c) => {
            !(c.is_uppercase() && before.first().is_some_and(|c| c.is_lowercase()))
        }
        // The Macintosh and DOS code pages keep í, ó, ñ and á where Windows has these four.
        '’' if inside_word && !among_accents => is_elision(&before, &after),
        '–' | '—' | '\u{A0}' if inside_word && !among_accents => {
            before.len() > 2 && after.len() > 2
        }
        '’' | '–' | '—' | '\u{A0}' | '\u{AD}' | '·' | '…' | '´' => true,
        '¡' | '¿' | '£' | '¥' => before.is_empty(),
        '‚' | '‡' | '†' | '¢' | '¤' | '³' | '¹' | '±' | '¾' | '¼' | '¶' => {
            before.is_empty() && after.is_empty()
        }
        _ => !inside_word,
    }
}

/// Whether an apostrophe stands as in "it's" or "l'eau". The letters `before` it are nearest first.
fn is_elision(before: &[char], after: &[char]) -> bool {
    let before = before.iter().rev().collect::<String>().to_lowercase();
    let after = after.iter().collect::<String>().to_lowercase();
    ["s", "t", "d", "m", "ll", "re", "ve"].contains(&after.as_str())
        || ["l", "d", "j", "qu", "o", "c"].contains(&before.as_str())
}

/// Whether `text` has a run of accented letters, as Cyrillic or Greek has when it is read as
/// Western.
pub fn is_another_script(text: &str) -> bool {
    let mut run = 0;
    text.chars().any(|c| {
        // A run that starts with Ã or Â is text encoded twice, which has a rule of its own.
        run = if ('Ä'..='ÿ').contains(&c) || (run > 0 && ('À'..='Á').contains(&c)) {
            run + 1
        } else {
            0
        };
        run >= 4
    })
}
