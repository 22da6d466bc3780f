use crate::model::text::fold;
use crate::model::vocabulary::{Word, leading};
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-annulled",
    strictness: Strictness::Error,
    manual: &[],
    title: "The ISBN is marked as annulled",
    checks: "A sheet has a word such as void or anulado in brackets after the ISBN. Or an old \
        register has no more than such a word for a title.",
    why: "Registered, the row would pass for a published book.",
    mend: "If the number was annulled, leave the book out, and give the number to no other. If the \
        book exists, remove the remark.",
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
        TitleAnnuls => {
            says: r#"the title "{ $value }" seems to say that the number was annulled"#,
            mend: "If it was, there is nothing to do. If that is the book's title, load its row \
                again with --allow isbn-annulled.",
            page: "If it was, there is nothing to do. If that is the book's title, register it on \
                its own.",
        }
    }
}

/// In `pbk.; cancelled` and in `anulado por error` too.
pub fn in_remark(remark: &str) -> Option<IsbnAnnulled> {
    let folded = fold(remark);
    let words: Vec<_> = folded.split(' ').collect();
    let annuls = |phrase: &str| Word::Annulled.has(phrase).then_some(IsbnAnnulled::IsbnAnnulled);
    (0..words.len()).find_map(|start| leading(&words[start..], annuls)).map(|(problem, _)| problem)
}

pub fn in_title(title: &str) -> Option<IsbnAnnulled> {
    Word::Annulled.has(&fold(title)).then_some(IsbnAnnulled::TitleAnnuls)
}
