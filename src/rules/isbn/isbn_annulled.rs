use crate::model::text::fold;
use crate::model::vocabulary::Word;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-annulled",
    strictness: Strictness::Error,
    manual: &[],
    title: "The ISBN is marked as annulled",
    checks: "A sheet has a word such as void or anulado in brackets after the ISBN. Or an old \
        register has no more than such a word for a title.",
    why: "Registered, the row would pass for a published book.",
    mend: "If the number was annulled, there is nothing to register, and it is never given to \
        another book. If the book exists, remove the word.",
    example: Example {
        wrong: "9789996155017 (void),Crónica",
        right: "9789996155017,Crónica",
        ..Example::PLAIN
    },
    problems: IsbnAnnulled::TEXTS,
    check: Check::CalledFrom(&["intake/sheet/books.rs"]),
};

problems! {
    pub enum IsbnAnnulled {
        IsbnAnnulled => {
            says: r#""{ $value }" says that the number was annulled"#,
        }
    }
}

pub fn check(text: &str) -> Option<IsbnAnnulled> {
    Word::Annulled.has(&fold(text)).then_some(IsbnAnnulled::IsbnAnnulled)
}
