//! The shapes of the ways to reach a publisher. Whether they lead anywhere is not known.

use super::text::{fold, look_up};

const LONGEST_EMAIL: usize = 254;

/// The language of letters that `text` names, by its two-letter code.
pub fn language_named(text: &str) -> Option<&'static str> {
    const NAMES: [(&str, &str); 2] =
        [("en", "en, eng, english, ingles"), ("es", "es, spa, spanish, espanol, castellano")];
    look_up(&NAMES, &fold(text))
}

/// One plain address, with nothing in it that could start another header or recipient.
pub fn is_email(text: &str) -> bool {
    let is_word = |part: &str, signs: &str| {
        !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || signs.contains(c))
    };
    text.len() <= LONGEST_EMAIL
        && text.split_once('@').is_some_and(|(name, host)| {
            name.split('.').all(|part| is_word(part, "!#$%&'*+-/=?^_`{|}~"))
                && host.contains('.')
                && host.split('.').all(|label| is_word(label, "-"))
        })
}

/// With or without `https://`.
pub fn is_website(text: &str) -> bool {
    let lower = text.to_lowercase();
    let address =
        lower.strip_prefix("https://").or(lower.strip_prefix("http://")).unwrap_or(&lower);
    let host = address.split(['/', '?', '#']).next().unwrap_or_default();
    let is_label =
        |label: &str| !label.is_empty() && label.chars().all(|c| c.is_alphanumeric() || c == '-');
    host.contains('.') && host.split('.').all(is_label) && !text.contains(' ')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_one_plain_address_is_an_address() {
        assert!(["isbn@izote.example", "ana.ruiz+isbn@correo.gob.sv"].into_iter().all(is_email));
        for text in [
            "izote",
            "a@b",
            "a@b.c, d@e.f",
            "Ana <a@b.c>",
            "a@b.c\nBcc: x@y.z",
            "a..b@c.d",
            "a@@b.c",
        ] {
            assert!(!is_email(text), "{text}");
        }
        assert!(
            ["izote.example", "HTTP://IZOTE.EXAMPLE", "https://www.izote.example/libros?a=1"]
                .into_iter()
                .all(is_website)
        );
        assert!(!["no tiene", "javascript:alert(1.0)", "a@b.c", "www"].into_iter().any(is_website));
    }
}
