//! Every catalogue has every message, with the arguments that the code gives it.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

use super::*;
use crate::model::error::{Failure, Refusal};
use crate::rules;

/// Each `id` or `id.attribute` with the variables that it uses.
type Entries = BTreeMap<String, BTreeSet<String>>;

fn variables(pattern: &Pattern<&str>) -> BTreeSet<String> {
    let named = |inline: &InlineExpression<&str>| match inline {
        InlineExpression::VariableReference { id } => Some(id.name.to_owned()),
        InlineExpression::FunctionReference { arguments, .. } => match &arguments.positional[..] {
            [InlineExpression::VariableReference { id }] => Some(id.name.to_owned()),
            _ => None,
        },
        _ => None,
    };
    let of_element = |element: &PatternElement<&str>| match element {
        PatternElement::TextElement { .. } => BTreeSet::new(),
        PatternElement::Placeable { expression: Expression::Inline(inline) } => {
            named(inline).into_iter().collect()
        }
        PatternElement::Placeable { expression: Expression::Select { selector, variants } } => {
            variants
                .iter()
                .flat_map(|variant| variables(&variant.value))
                .chain(named(selector))
                .collect()
        }
    };
    pattern.elements.iter().flat_map(of_element).collect()
}

fn entries(lang: Lang, part: Part) -> Entries {
    let source = lang.source(part);
    let resource = fluent_syntax::parser::parse(source.as_str()).unwrap();
    let mut entries = Entries::new();
    for entry in &resource.body {
        let Entry::Message(message) = entry else { continue };
        let attributes = message.attributes.iter().map(|attribute| {
            (format!("{}.{}", message.id.name, attribute.id.name), &attribute.value)
        });
        for (key, pattern) in
            message.value.iter().map(|value| (message.id.name.to_owned(), value)).chain(attributes)
        {
            assert!(
                entries.insert(key.clone(), variables(pattern)).is_none(),
                "{key} is there twice"
            );
        }
    }
    entries
}

#[test]
fn all_languages_have_the_same_messages_and_arguments() {
    // A language needs `count` only if its plural differs.
    let essential = |entries: Entries| -> Entries {
        let is_plural_only = |used: &BTreeSet<String>, name: &str| match name {
            "count" | "free" => used.contains("shown"),
            "accepted" | "rejected" => true,
            _ => false,
        };
        entries
            .into_iter()
            .map(|(key, used)| {
                (key, used.iter().filter(|name| !is_plural_only(&used, name)).cloned().collect())
            })
            .collect()
    };
    for part in [Part::Errors, Part::Findings, Part::Interface] {
        let english = essential(entries(Lang::ENGLISH, part));
        for lang in Lang::all() {
            let translated = essential(entries(lang, part));
            assert_eq!(
                translated.keys().collect::<Vec<_>>(),
                english.keys().collect::<Vec<_>>(),
                "{}",
                lang.code()
            );
            translated.iter().for_each(|(key, used)| {
                assert_eq!(used, &english[key], "{key} in {}", lang.code())
            });
        }
    }
}

#[test]
fn typed_messages_use_exactly_their_fields() {
    let implicit = ["value", "suggestion", "element"];
    let errors = [Failure::SIGNATURES, Refusal::SIGNATURES].concat();
    let problems: Vec<_> =
        rules::all().flat_map(|rule| rule.problems).map(|it| (it.id, it.fields)).collect();
    for (part, signatures, implicit) in
        [(Part::Findings, &problems, &implicit[..]), (Part::Errors, &errors, &[])]
    {
        let mut used = Entries::new();
        for (key, variables) in entries(Lang::ENGLISH, part) {
            let id = key.split('.').next().unwrap().to_owned();
            used.entry(id)
                .or_default()
                .extend(variables.into_iter().filter(|name| !implicit.contains(&name.as_str())));
        }
        let declared = signatures.iter().map(|(id, fields)| {
            ((*id).to_owned(), fields.iter().map(|&field| field.to_owned()).collect())
        });
        assert_eq!(used, declared.collect());
    }
}

#[test]
fn every_rule_is_explained_in_every_translation() {
    let keys_of = |rule: &rules::rule::Rule| {
        let given = (!rule.example.given.is_empty()).then_some(".given");
        let sections = ["", ".checks", ".why", ".mend"].into_iter().chain(given);
        sections.map(|section| format!("{}{section}", rule.id)).collect::<Vec<_>>()
    };
    let expected: BTreeSet<_> = rules::all().flat_map(keys_of).collect();
    for lang in Lang::all().filter(|&lang| lang != Lang::ENGLISH) {
        assert_eq!(entries(lang, Part::Rules).into_keys().collect::<BTreeSet<_>>(), expected);
    }
}

#[test]
fn every_id_that_the_source_spells_out_exists() {
    fn sources(folder: &std::path::Path) -> Vec<String> {
        let paths = folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| !path.ends_with("words"));
        paths
            .flat_map(|path| {
                if path.is_dir() {
                    sources(&path)
                } else {
                    vec![std::fs::read_to_string(path).unwrap()]
                }
            })
            .collect()
    }
    let source: String = sources(&std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))
        .concat()
        .split_whitespace()
        .collect();
    let ids: Vec<_> = ["word(\"", "lang,\""]
        .iter()
        .flat_map(|call| source.split(call).skip(1))
        .filter_map(|rest| rest.split('"').next())
        .collect();
    let known = entries(Lang::ENGLISH, Part::Interface);
    assert!(ids.len() > 100);
    ids.iter().for_each(|id| assert!(known.contains_key(*id), "{id}"));
}

#[test]
fn plurals_and_thousands() {
    let registered = |lang: Lang, count: u64| {
        say!(lang, "count-registered", count = count, shown = lang.count(count))
    };
    assert_eq!(
        [0, 1, 12_345].map(|count| registered(Lang::SPANISH, count)),
        ["0 registrados", "1 registrado", "12\u{A0}345 registrados"]
    );
    assert_eq!(registered(Lang::ENGLISH, 1_234_567), "1,234,567 registered");
}

#[test]
fn locales_as_systems_spell_them() {
    assert_eq!(
        ["es", "es-SV", "es_ES.UTF-8", "ES;q=0.8"].map(Lang::from_locale),
        [Some(Lang::SPANISH); 4]
    );
    assert_eq!([Lang::from_locale("et"), Lang::from_locale("C")], [None, None]);
}
