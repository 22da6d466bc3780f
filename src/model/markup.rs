//! HTML that has strayed into plain text, as tags or as entities.

use std::borrow::Cow;
use std::ops::Range;

/// Other words in angle brackets, as in `vector<int>`, are text.
const INLINE_TAGS: [&str; 14] =
    ["a", "b", "big", "cite", "em", "font", "i", "q", "small", "span", "strong", "sub", "sup", "u"];
const BREAKING_TAGS: [&str; 8] = ["br", "div", "h1", "h2", "h3", "li", "p", "ul"];
/// The elements of XHTML that ONIX allows in a statement.
const XHTML: &str = "a abbr acronym address area b bdo big blockquote br caption cite code col \
    colgroup dd dfn div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd li map object ol \
    p param pre q rb rbc rp rt rtc ruby samp small span strong sub sup table \
    tbody td tfoot th thead tr tt ul var";
/// How often a text may have been escaped on its way.
const MOST_ESCAPES: usize = 3;

/// `text` with its entities resolved and its tags taken out.
pub fn without_markup(text: &str) -> Cow<'_, str> {
    if memchr::memchr2(b'<', b'&', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut unescaped = text.to_owned();
    for _ in 0..MOST_ESCAPES {
        // Without its semicolon, "R&reg" is no entity.
        if unescaped.contains(';') {
            unescaped = htmlize::unescape_attribute(&unescaped).into_owned();
        }
    }
    let mut plain = String::new();
    let mut rest = unescaped.as_str();
    while let Some((tag, is_break)) = first_tag(rest) {
        plain.extend([&rest[..tag.start], if is_break { " " } else { "" }]);
        rest = &rest[tag.end..];
    }
    plain.push_str(rest);
    if plain == text { text.into() } else { plain.into() }
}

pub fn is_xhtml(name: &str) -> bool {
    XHTML.split(' ').any(|known| known == name)
}

/// Where the first tag is, and whether it separates words.
fn first_tag(text: &str) -> Option<(Range<usize>, bool)> {
    text.match_indices('<').find_map(|(start, _)| {
        let after = &text[start + 1..];
        let length = after.find(['<', '>']).filter(|&end| after[end..].starts_with('>'))?;
        let inside = after[..length].trim_matches('/');
        let (name, attributes) = inside.split_once(' ').unwrap_or((inside, ""));
        let is_among = |tags: &[&str]| tags.iter().any(|tag| tag.eq_ignore_ascii_case(name));
        let is_tag = (is_among(&INLINE_TAGS) || is_among(&BREAKING_TAGS))
            && (attributes.trim().is_empty() || attributes.contains('='));
        is_tag.then(|| (start..start + length + 2, is_among(&BREAKING_TAGS)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_goes_and_text_stays() {
        assert_eq!(
            without_markup("&lt;I class='x'&gt;Sal&lt;/I&gt;<br />y ca&amp;ntilde;a"),
            "Sal y caña"
        );
        for text in ["2 < 3 y 4 > 1", "vector<int>", "a<b y c>d", "R&D; AT&T", "<"] {
            assert!(matches!(without_markup(text), Cow::Borrowed(_)), "{text}");
        }
    }
}
