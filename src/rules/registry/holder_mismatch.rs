use crate::model::finding::Finding;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "holder-mismatch",
    strictness: Strictness::Warning,
    manual: &["5.8", "5.9", "5.11", "6.3"],
    title: "The ISBN is not the named publisher's",
    checks: "Without --publisher, the ISBN is in the prefix of a publisher that the record does \
        not name: not as publisher, co-publisher or imprint, not by a former name, and not as \
        the one who assigned the number.",
    why: "The number may be mistyped or borrowed, and its holder will use it for a book of their \
        own.",
    mend: "Use a number from your own prefix. If the holder is a co-publisher, name it too; if it \
        assigned the number as a distributor or an intermediary, name it in <RecordSourceName>.",
    example: Example {
        given: "Editorial Maquilishuat holds the prefix 978-99961-55, and another publisher holds \
            978-99961-56.",
        setup: Setup::TwoHolders,
        wrong: "<IDValue>9789996156014</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: HolderMismatch::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum HolderMismatch {
        HolderMismatch { holder: String, publisher: String } => {
            says: "this ISBN belongs to { $holder }, and the record names \"{ $publisher }\" as \
                its publisher",
            sheet: "Use a number from your own prefix. If the holder is a co-publisher or an \
                imprint, name it too.",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let holder = case.holders.first()?;
    let publisher = case.publisher_name?;
    let describes_a_book = matches!(case.step, Step::Register | Step::Revise(_));
    // With --publisher it is known whose feed this is, and a title that was bought keeps its number.
    if !describes_a_book
        || case.publisher.is_some()
        || case.is_bought
        || holder.is_called(publisher)
    {
        return None;
    }
    let product = case.product();
    // A record source with no name of its own is the sender.
    let is_sender = || {
        case.context.header.sender.name.as_deref().is_some_and(|sender| holder.is_called(sender))
    };
    let has_assigned_it =
        product.source.kind.is_some() && product.source.name.is_none() && is_sender();
    if has_assigned_it || case.holders.iter().any(|holder| holder.is_named_in(&product)) {
        return None;
    }
    Some(case.finding(HolderMismatch::HolderMismatch {
        holder: holder.name.clone(),
        publisher: publisher.to_owned(),
    }))
}
