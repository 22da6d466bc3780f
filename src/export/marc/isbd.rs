//! ISBD's punctuation, and the article that filing passes over.

use super::record::Record;
use crate::model::codes::Code;
use crate::model::text::{fold, look_up};

/// Each list of articles, with the languages that have it.
const ARTICLES: [(&str, &str); 8] = [
    ("el la lo los las un una unos unas", "spa"),
    ("a an the", "eng"),
    ("le la les l un une", "fre"),
    ("o a os as um uma", "por"),
    ("o a os as un unha", "glg"),
    ("el els la les l un una", "cat"),
    ("il lo la i gli le l un uno una", "ita"),
    ("der die das dem den ein eine einem einen einer eines", "ger"),
];
/// For a book whose language is not known: those that are seldom any other word.
const PLAIN_ARTICLES: &str = "el la los las le les un una the";
/// Names and phrases that are filed under their first word, folded.
const NO_ARTICLES: [&str; 11] = [
    "el salvador",
    "la salle",
    "las vegas",
    "los alamos",
    "los angeles",
    "lo cual",
    "lo que",
    "a is",
    "a to",
    "a priori",
    "a posteriori",
];

impl Record {
    /// Like [`Record::field`], with the mark that ISBD puts before each subfield, and the full stop.
    pub(super) fn punctuated(
        &mut self,
        tag: &str,
        indicators: &str,
        subfields: impl IntoIterator<Item = (char, Option<String>)>,
    ) {
        let mut subfields =
            subfields.into_iter().filter_map(|(code, text)| Some((code, text?))).peekable();
        let mut marked = Vec::new();
        while let Some((code, text)) = subfields.next() {
            let mark = match (tag, subfields.peek().map(|(next, _)| *next)) {
                ("245" | "264", Some('b')) => " :",
                ("245", Some('c')) => " /",
                ("264", Some('c')) | ("490", Some('x')) => ",",
                ("300", Some('c')) | ("490", Some('v')) => " ;",
                ("245", _) | ("250", None) => ".",
                ("264", None) if code == 'c' => ".",
                _ => "",
            };
            marked.push((code, Some(ending_with(&text, mark))));
        }
        self.field(tag, indicators, marked);
    }
}

/// The `mark` takes the place of any that only parted the `text` from what follows.
fn ending_with(text: &str, mark: &str) -> String {
    let text = text.trim_end_matches([' ', ':', ';', '/', ',']);
    if text.ends_with(mark) { text.to_owned() } else { format!("{text}{mark}") }
}

/// Cataloguers write `J.R.R. Tolkien`.
pub fn with_initials_closed_up(name: &str) -> String {
    let is_initial = |letter: &str| letter.chars().count() == 1;
    let mut closed = String::new();
    for word in name.split(' ') {
        let last = closed.strip_suffix('.').and_then(|it| it.rsplit([' ', '.', '-']).next());
        let is_joined = last.is_some_and(is_initial)
            && word.split_once('.').is_some_and(|(first, _)| is_initial(first));
        if !closed.is_empty() && !is_joined {
            closed.push(' ');
        }
        closed.push_str(word);
    }
    closed
}

/// How many characters come before the first word that follows an article, or 0 without one.
pub fn article_length(title: &str, language: Option<Code>) -> usize {
    let is_mark = |c: char| !c.is_alphanumeric();
    let words = title.trim_start_matches(is_mark);
    let Some((first, rest)) = words.split_once([' ', '\'', '’']) else { return 0 };
    let articles = language.map_or(Some(PLAIN_ARTICLES), |it| look_up(&ARTICLES, it.as_str()));
    // Not folded, because "Él" is no article.
    let first = first.to_lowercase();
    let is_article = articles.is_some_and(|all| all.split(' ').any(|article| article == first));
    let folded = fold(words) + " ";
    let is_name = NO_ARTICLES.iter().any(|name| folded.starts_with(&format!("{name} ")));
    let filed = rest.trim_start_matches(is_mark);
    if !is_article || is_name || filed.is_empty() || rest.starts_with('&') {
        return 0;
    }
    title.chars().count() - filed.chars().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_article_is_one_in_the_books_language() {
        for (title, language, length) in [
            ("La ceiba y el río", "spa", 3),
            ("¿El fin?", "spa", 4),
            ("Los \"otros\"", "spa", 5),
            ("Él y ella", "spa", 0),
            ("El Salvador en cifras", "spa", 0),
            ("A orillas del Lempa", "spa", 0),
            ("A river", "eng", 2),
            ("L'île", "fre", 2),
            ("La", "spa", 0),
            ("The river", "", 4),
        ] {
            let language = Some(language).filter(|it| !it.is_empty()).map(Code::of);
            assert_eq!(article_length(title, language), length, "{title}");
        }
    }

    #[test]
    fn no_mark_is_doubled_and_initials_have_no_spaces() {
        assert_eq!(ending_with("Cuentos, etc.", "."), "Cuentos, etc.");
        assert_eq!(ending_with("¿Y ahora?", "."), "¿Y ahora?.");
        assert_eq!(ending_with("Isla:", " :"), "Isla :");
        assert_eq!(with_initials_closed_up("Dr. J. R. R. Tolkien"), "Dr. J.R.R. Tolkien");
    }
}
