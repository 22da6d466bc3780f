use crate::model::codes::Code;
use crate::model::codes::onix::product_form;
use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "form-ineligible",
    strictness: Strictness::Warning,
    manual: &["3"],
    title: "A form that normally gets no ISBN",
    checks: "The form is sheet music, a game, stationery, merchandise or trade material.",
    why: "The ISBN is for monographic publications. Printed music has the ISMN.",
    mend: "Check the form. If it is right, ask the agency whether the product qualifies.",
    example: Example {
        wrong: "<ProductForm>ZK</ProductForm>",
        right: "<ProductForm>BC</ProductForm>",
        ..Example::PLAIN
    },
    problems: FormIneligible::TEXTS,
    check: Check::CalledFrom(&["rules/reading/form.rs"]),
};

problems! {
    pub enum FormIneligible {
        FormIneligible => {
            says: r#"products of form "{ $value }" do not normally get an ISBN"#,
        }
    }
}

/// Trade material and merchandise, whose codes start with these letters.
const FAMILIES: [char; 2] = ['X', 'Z'];
const FORMS: [Code; 12] = {
    use product_form::*;
    [
        GAME_CARTRIDGE,
        ADDRESS_BOOK,
        CALENDAR,
        DIARY,
        SHEET_MUSIC,
        RECORD_BOOK,
        WALLET,
        STICKERS,
        NOTEBOOK,
        ORGANISER,
        BOOKMARK,
        BOOK_PLATES,
    ]
};

pub fn check(checker: &mut Checker, node: Node, form: Code) {
    if FORMS.contains(&form) || form.as_str().starts_with(FAMILIES) {
        checker.report(node, FormIneligible::FormIneligible);
    }
}
