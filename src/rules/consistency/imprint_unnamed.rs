use crate::model::draft::{Node, Tag};
use crate::model::product::Party;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "imprint-unnamed",
    strictness: Strictness::Warning,
    manual: &["5.13"],
    title: "An imprint without a name",
    checks: "An imprint has only an identifier.",
    why: "The imprint is registered by the name that the book bears.",
    mend: "Add <ImprintName>.",
    example: Example {
        wrong: "<ImprintIdentifier><ImprintIDType>16</ImprintIDType>\
            <IDValue>0000000000000001</IDValue></ImprintIdentifier>",
        right: "<ImprintName>Torogoz</ImprintName>",
        ..Example::PLAIN
    },
    problems: ImprintUnnamed::TEXTS,
    check: Check::CalledFrom(&["rules/reading/publishing.rs"]),
};

problems! {
    pub enum ImprintUnnamed {
        ImprintUnnamed => {
            says: "this imprint has an identifier and no name",
        }
    }
}

pub fn check(checker: &mut Checker, imprint: Node, party: &Party) {
    if party.name.is_none() {
        checker.missing(imprint, &[Tag::ImprintName], ImprintUnnamed::ImprintUnnamed);
    }
}
