use std::collections::BTreeMap;

use crate::model::codes::Code;
use crate::model::codes::onix::{
    edition_type, form_detail, language_role, protection, usage_status, usage_unit,
};
use crate::model::draft::{Node, Tag};
use crate::model::product::{Description, Language};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "codes-conflict",
    strictness: Strictness::Warning,
    manual: &[],
    title: "Codes that exclude each other",
    checks: "A record has two edition types, form details, protections or terms of use that \
        cannot both hold, or is a translation from its own language.",
    why: "One of the two is wrong, and both are registered as sent.",
    mend: "Remove the one that is wrong.",
    example: Example {
        wrong: "</Contributor><EditionType>ABR</EditionType><EditionType>UBR</EditionType>",
        right: "</Contributor><EditionType>ABR</EditionType>",
        in_place_of: "</Contributor>",
        ..Example::PLAIN
    },
    problems: CodesConflict::TEXTS,
    check: Check::CalledFrom(&["rules/reading/mod.rs"]),
};

problems! {
    pub enum CodesConflict {
        CodesExclusive { other: String } => {
            says: r#"{ $element } cannot be both "{ $other }" and "{ $value }""#,
        }
        LimitWithoutUse => {
            says: r#"this use has a limit, but its status is not "permitted subject to limit""#,
            mend: "Write 02 in <EpubUsageStatus>, or remove the limit.",
        }
        TranslatedFromItself => {
            says: "the original language is the same as that of the text",
            mend: "Give an original language only for a translation.",
        }
    }
}

const OPPOSITE_EDITIONS: [[Code; 2]; 5] = [
    [edition_type::ABRIDGED, edition_type::UNABRIDGED],
    [edition_type::EXPURGATED, edition_type::UNEXPURGATED],
    [edition_type::LARGE_PRINT, edition_type::ULTRA_LARGE_PRINT],
    [edition_type::NUMBERED, edition_type::UNNUMBERED],
    [edition_type::STUDENTS, edition_type::TEACHERS],
];
const OPPOSITE_DETAILS: [[Code; 2]; 3] = [
    [form_detail::REFLOWABLE, form_detail::FIXED_LAYOUT],
    [form_detail::SEWN, form_detail::UNSEWN],
    [form_detail::LEFT_TO_RIGHT, form_detail::RIGHT_TO_LEFT],
];

pub fn check(checker: &mut Checker, block: Node, description: &Description) {
    let Description { edition, form, protections, .. } = description;
    check_pairs(checker, block, Tag::EditionType, &edition.kinds, OPPOSITE_EDITIONS);
    check_pairs(checker, block, Tag::ProductFormDetail, &form.details, OPPOSITE_DETAILS);
    let drm = protections.iter().find(|&&kind| kind != protection::NONE);
    check_pairs(
        checker,
        block,
        Tag::EpubTechnicalProtection,
        protections,
        drm.map(|&drm| [protection::NONE, drm]),
    );
    check_usage(checker, block, description);
    check_languages(checker, block, &description.languages);
}

fn check_pairs(
    checker: &mut Checker,
    block: Node,
    tag: Tag,
    codes: &[Code],
    opposites: impl IntoIterator<Item = [Code; 2]>,
) {
    for [one, other] in
        opposites.into_iter().filter(|pair| pair.iter().all(|code| codes.contains(code)))
    {
        checker.report(
            block.holding(tag, other),
            CodesConflict::CodesExclusive { other: one.to_string() },
        );
    }
}

fn check_usage(checker: &mut Checker, block: Node, description: &Description) {
    let mut statuses = BTreeMap::new();
    for usage in &description.usage {
        let status = || {
            let mut constraints = block.all(Tag::EpubUsageConstraint);
            let is_it = |node: &Node| {
                [(Tag::EpubUsageType, usage.kind), (Tag::EpubUsageStatus, usage.status)]
                    .iter()
                    .all(|&(tag, code)| node.toward(&[tag]).holds(code))
            };
            constraints.find(is_it).unwrap_or(block).toward(&[Tag::EpubUsageStatus])
        };
        let first = *statuses.entry(usage.kind).or_insert(usage.status);
        let is_limited = usage.limits.iter().any(|limit| !usage_unit::DATES.contains(&limit.unit));
        if first != usage.status {
            return checker
                .report(status(), CodesConflict::CodesExclusive { other: first.to_string() });
        } else if is_limited && usage.status != usage_status::LIMITED {
            return checker.report(status(), CodesConflict::LimitWithoutUse);
        }
    }
}

fn check_languages(checker: &mut Checker, block: Node, languages: &[Language]) {
    let Some(original) = languages.iter().find(|it| it.role == language_role::ORIGINAL) else {
        return;
    };
    let mut of_text = languages.iter().filter(|it| Language::is_text_role(it.role));
    if of_text.next() == Some(&Language { role: language_role::OF_TEXT, ..*original })
        && of_text.next().is_none()
    {
        let is_original =
            |node: &Node| node.toward(&[Tag::LanguageRole]).holds(language_role::ORIGINAL);
        let node = block.all(Tag::Language).find(is_original).unwrap_or(block);
        checker.report(node.toward(&[Tag::LanguageCode]), CodesConflict::TranslatedFromItself);
    }
}
