//! What undoing a batch did, in words.

use super::words::{Lang, say};
use crate::service::undo::{Left, Undone};

pub fn lines(undone: &Undone, lang: Lang) -> Vec<String> {
    let named = undone.left.iter().map(|&Left { isbn, changed_by }| match changed_by {
        Some(batch) => say!(lang, "undo-left-batch", isbn = isbn, batch = batch.unsigned_abs()),
        None => say!(lang, "undo-left", isbn = isbn),
    });
    let [restored, removed, left] =
        [undone.restored, undone.removed, undone.left_count].map(|it| lang.count(it));
    let counts = say!(
        lang,
        "undone",
        batch = undone.batch,
        restored = restored,
        removed = removed,
        left = left
    );
    let repeats =
        (undone.unconfirmed > 0).then(|| say!(lang, "undone-repeats", count = undone.unconfirmed));
    let doubts = (undone.doubts_closed > 0)
        .then(|| say!(lang, "undone-doubts", count = undone.doubts_closed));
    named.chain([counts]).chain(repeats).chain(doubts).collect()
}
