//! ISNI and ORCID, the identifiers of people and organisations. They share one check character.

use crate::model::text::is_digits;

/// The sixteen characters of a valid ISNI or ORCID, however it was spaced or linked.
pub fn isni(text: &str) -> Option<String> {
    let number = text.trim().trim_end_matches('/').rsplit('/').next()?.to_ascii_uppercase();
    let characters = number.trim_start_matches("ISNI").replace([' ', '-'], "");
    let (body, given) = characters.split_at_checked(15).filter(|(body, _)| is_digits(body))?;
    let sum = body.bytes().fold(0, |sum, digit| (sum + u32::from(digit - b'0')) * 2 % 11);
    let check = char::from_digit((12 - sum) % 11, 10).unwrap_or('X');
    (given.len() == 1 && given.starts_with(check)).then_some(characters)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_check_character_decides() {
        assert_eq!(isni("0000 0001 2147 9135").as_deref(), Some("0000000121479135"));
        assert_eq!(
            isni("https://orcid.org/0000-0002-1694-233x").as_deref(),
            Some("000000021694233X")
        );
        assert_eq!(
            [isni("0000000121479136"), isni("12"), isni("00000001214791355")],
            [None, None, None]
        );
    }
}
