//! Small operations on text that every stage shares.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The form in which text is kept: NFC, trimmed, with runs of white space collapsed.
pub fn tidy(text: &str) -> Cow<'_, str> {
    let trimmed = text.trim_ascii();
    if is_tidy(trimmed) {
        return Cow::Borrowed(trimmed);
    }
    let mut tidied = String::with_capacity(trimmed.len());
    for c in trimmed.chars().filter(|&c| !is_invisible(c)).nfc() {
        // In text that was encoded twice, these are half of a letter such as à, and the repair
        // needs them.
        let is_half_letter = matches!(c, '\u{A0}' | '\u{85}') && tidied.ends_with('Ã');
        if !c.is_whitespace() || is_half_letter {
            tidied.push(c);
        } else if !tidied.is_empty() && !tidied.ends_with(' ') {
            tidied.push(' ');
        }
    }
    tidied.truncate(tidied.trim_end_matches(' ').len());
    Cow::Owned(tidied)
}

/// A quick test that may answer no for tidy text, and never yes for untidy text.
fn is_tidy(text: &str) -> bool {
    let mut previous = 0;
    for byte in text.bytes() {
        if may_need_tidying(byte) || (byte == b' ' && previous == b' ') {
            return false;
        }
        previous = byte;
    }
    true
}

/// Below U+0300 (lead byte 0xCC) all is NFC. Lead byte 0xC2 covers the no-break space.
pub const fn may_need_tidying(byte: u8) -> bool {
    byte < b' ' || byte == 0xC2 || byte >= 0xCC
}

/// Marks that pasting leaves behind, and that no reader of the text can see.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200B}' | '\u{FEFF}')
}

/// The form in which text is compared: lower-case words without accents or punctuation.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_ascii_alphanumeric() {
            folded.push(c.to_ascii_lowercase());
        } else if c.is_ascii() {
            end_word(&mut folded);
        } else {
            unicode_normalization::char::decompose_compatible(c, |part| {
                push_folded(&mut folded, part)
            });
        }
    }
    folded.truncate(folded.trim_end().len());
    folded
}

fn push_folded(folded: &mut String, c: char) {
    match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' => folded.push(c.to_ascii_lowercase()),
        '\u{AD}' | '\u{300}'..='\u{36F}' | '\u{591}'..='\u{5C7}' | '\u{64B}'..='\u{65F}' => {}
        'ß' => folded.push_str("ss"),
        'æ' | 'Æ' => folded.push_str("ae"),
        'œ' | 'Œ' => folded.push_str("oe"),
        'ø' | 'Ø' => folded.push('o'),
        'ł' | 'Ł' => folded.push('l'),
        'đ' | 'Đ' => folded.push('d'),
        'ı' => folded.push('i'),
        'ς' => folded.push('σ'),
        // In the scripts of India and Japan a combining mark is a letter, not an accent.
        _ if !c.is_ascii() && (c.is_alphanumeric() || is_combining_mark(c)) => {
            folded.extend(c.to_lowercase())
        }
        _ => end_word(folded),
    }
}

fn end_word(folded: &mut String) {
    if !matches!(folded.as_bytes(), [] | [.., b' ']) {
        folded.push(' ');
    }
}

/// Folded text with a space around each letter of a script that puts none between its words, so that
/// any run of those letters can be searched for as a phrase.
pub fn spaced(folded: &str) -> Cow<'_, str> {
    if !folded.contains(is_unspaced) {
        return folded.into();
    }
    let mut spaced = String::with_capacity(folded.len() * 2);
    let mut was_unspaced = false;
    for c in folded.chars() {
        if !is_combining_mark(c) {
            let is_boundary = std::mem::replace(&mut was_unspaced, is_unspaced(c)) || was_unspaced;
            if is_boundary && c != ' ' && !spaced.is_empty() && !spaced.ends_with(' ') {
                spaced.push(' ');
            }
        }
        spaced.push(c);
    }
    spaced.into()
}

/// Thai, Lao, Burmese, Khmer, kana and the Han characters.
pub fn is_unspaced(c: char) -> bool {
    matches!(
        c,
        '\u{E00}'..='\u{EFF}'
            | '\u{1000}'..='\u{109F}'
            | '\u{1780}'..='\u{17FF}'
            | '\u{3005}'..='\u{30FF}'
            | '\u{3400}'..='\u{9FFF}'
            | '\u{F900}'..='\u{FAFF}'
            | '\u{20000}'..='\u{3FFFF}'
    )
}

/// Whether `text` is a place in a series, such as `4`, `2.1` or `-.3`.
pub fn is_level_number(text: &str) -> bool {
    text.split('.').all(|level| level == "-" || is_digits(level))
}

/// Whether `text` is a year, or a span such as `2024-2025`.
pub fn is_year_or_span(text: &str) -> bool {
    let is_year =
        |year: &str| year.len() == 4 && is_digits(year) && ("1000".."2100").contains(&year);
    text.splitn(2, '-').all(is_year)
}

/// The code in `table` among whose comma-separated names is `folded`.
pub fn look_up(table: &[(&'static str, &str)], folded: &str) -> Option<&'static str> {
    table
        .iter()
        .find(|(_, names)| names.split(", ").any(|name| name == folded))
        .map(|&(code, _)| code)
}

/// The candidate that `word` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = clip(word, 80).to_lowercase();
    let allowed = (word.chars().count() / 3).max(1);
    candidates
        .into_iter()
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// At most `limit` characters of `text`, and an ellipsis if there were more.
pub fn clip(text: &str, limit: usize) -> Cow<'_, str> {
    if text.len() <= limit {
        return Cow::Borrowed(text);
    }
    match text.char_indices().nth(limit) {
        Some((end, _)) => Cow::Owned(format!("{}…", &text[..end])),
        None => Cow::Borrowed(text),
    }
}

/// `text` with everything that could steer a terminal or reorder a line spelt out.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers_terminal) {
        return Cow::Borrowed(text);
    }
    let spelt = text
        .chars()
        .map(|c| if steers_terminal(c) { c.escape_unicode().to_string() } else { c.to_string() });
    Cow::Owned(spelt.collect())
}

pub fn steers_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Whether valid UTF-8 is better read as Windows-1252, in which `É’` and `ß“` have the bytes of one
/// rare letter.
pub fn is_accidental_utf_8(text: &str) -> bool {
    let is_rare = |c: char| {
        matches!(
            c,
            '\u{240}'..='\u{2AF}'
                | '\u{340}'..='\u{36F}'
                | '\u{480}'..='\u{52F}'
                | '\u{680}'..='\u{7FF}'
        )
    };
    let mut odd = text.chars().zip(text.chars().skip(1)).filter(|(_, c)| !c.is_ascii()).peekable();
    odd.peek().is_some() && odd.all(|(before, c)| before.is_ascii_alphabetic() && is_rare(c))
}

/// Whether `c` is a Chinese character, as Japanese also uses them.
pub fn is_ideograph(c: char) -> bool {
    matches!(c, '々'..='〇' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}')
}

/// As `u8::is_ascii_alphanumeric`, by a table, which is faster than its three comparisons.
#[inline]
pub fn is_letter_or_digit(byte: u8) -> bool {
    const TABLE: &[bool; 256] = &{
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric();
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

/// Whether `text` is one or more ASCII digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A whole number above zero.
pub fn positive(text: &str) -> Option<u32> {
    text.parse().ok().filter(|&number| number > 0)
}

/// The rows of one of the tables in `schemas/tables`, each split into its fields.
pub fn table_rows<const CELLS: usize>(
    table: &'static str,
) -> impl Iterator<Item = [&'static str; CELLS]> {
    table_lines(table).map(cells_of)
}

pub fn table_lines(table: &str) -> impl Iterator<Item = &str> {
    table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

pub fn cells_of<const CELLS: usize>(line: &str) -> [&str; CELLS] {
    let mut cells = pieces(line, b'\t');
    std::array::from_fn(|_| cells.next().unwrap_or(""))
}

/// As `str::split` at an ASCII character, which on short pieces takes most of the program's start.
pub fn pieces(text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let cut = cut_at(text, separator);
        rest = cut.map(|(_, after)| after);
        Some(cut.map_or(text, |(piece, _)| piece))
    })
}

/// The same for `str::split_once`.
pub fn cut_at(text: &str, separator: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == separator)?;
    text.get(..at).zip(text.get(at + 1..))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tidy_composes_and_collapses() {
        assert_eq!(tidy("\n  ri\u{301}o \t de\u{A0}sal\u{200B} "), "río de sal");
        assert_eq!(tidy("a  b"), "a b");
        assert_eq!(tidy("\u{A0}"), "");
    }

    #[test]
    fn fold_drops_case_accents_and_punctuation() {
        assert_eq!(fold("¿El RÍO, Søren?"), "el rio soren");
        assert_eq!(fold("Οδός"), fold("ΟΔΟΣ"));
        assert_ne!(fold("कल"), fold("काल"));
    }

    #[test]
    fn nearest_needs_a_close_candidate() {
        assert_eq!(nearest("SubTitle", ["TitleText", "Subtitle"]), Some("Subtitle"));
        assert_eq!(nearest("Price", ["TitleText", "Subtitle"]), None);
    }

    #[test]
    fn inert_spells_out_escapes() {
        assert_eq!(printable("a\u{1b}[2J\u{9b}\u{202e}ñ"), "a\\u{1b}[2J\\u{9b}\\u{202e}ñ");
    }
}
