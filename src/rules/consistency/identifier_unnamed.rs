use crate::model::codes::Code;
use crate::model::codes::onix::party_id;
use crate::model::draft::{Node, Syntax, Tag};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "identifier-unnamed",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A proprietary identifier without its scheme",
    checks: "An identifier of a proprietary type has no <IDTypeName>.",
    why: "Nobody else can tell whose number it is.",
    mend: "Name the scheme in <IDTypeName>, before <IDValue>.",
    example: Example {
        wrong: "</ProductIdentifier><ProductIdentifier><ProductIDType>01</ProductIDType>\
            <IDValue>417</IDValue></ProductIdentifier>",
        right: "</ProductIdentifier><ProductIdentifier><ProductIDType>01</ProductIDType>\
            <IDTypeName>Almacén</IDTypeName><IDValue>417</IDValue></ProductIdentifier>",
        in_place_of: "</ProductIdentifier>",
        ..Example::PLAIN
    },
    problems: IdentifierUnnamed::TEXTS,
    check: Check::CalledFrom(&["rules/reading/identifier.rs"]),
};

problems! {
    pub enum IdentifierUnnamed {
        SchemeUnnamed => {
            says: r#"the proprietary identifier "{ $value }" does not name its scheme"#,
            onix2: "Name the scheme in <IDTypeName>, or for a publisher or an imprint in \
                <NameCodeTypeName>.",
        }
    }
}

/// Every list of identifier types starts with this code.
const PROPRIETARY: Code = party_id::PROPRIETARY;

pub fn check(checker: &mut Checker, composite: Node, kind: Code) {
    // ONIX 2.1 has nowhere to name the scheme of a record's source.
    let cannot_name =
        checker.syntax == Syntax::Onix2 && composite.tag() == Tag::RecordSourceIdentifier;
    if kind == PROPRIETARY && composite.first(Tag::IDTypeName).is_none() && !cannot_name {
        checker.report(composite.toward(&[Tag::IDValue]), IdentifierUnnamed::SchemeUnnamed);
    }
}
