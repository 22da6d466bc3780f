//! Runs the example of every rule, and checks what each says of its callers.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::rule::{Check, Example, Rule, Setup};
use crate::model::codes::Code;
use crate::testing::{Desk, Record, VALID_CSV, VALID_XML, assert_generated, rules_in};

const ONIX_2: &str = include_str!("../../fixtures/valid-2.1.xml");

/// What the examples abbreviate, written out.
fn in_full(text: &str) -> String {
    let rest_of_row = VALID_CSV.split_once("dormido").unwrap().1.trim_end();
    let other = Record::valid().with("55017", "55024").with("dormido", "despierto");
    text.replace("<Product>…</Product>", &Record::valid().0)
        .replace("<Product>…9789996155024…</Product>", &other.0)
        .replace("<i>…", &"<i>".repeat(300))
        .replace(",…", rest_of_row)
}

/// `text` with each `\xNN` as that byte.
fn with_raw_bytes(text: &str) -> Vec<u8> {
    let mut parts = text.split(r"\x");
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    bytes
}

/// The valid feed with `text` in the example's place, and the ending of its file.
fn feed(example: &Example, text: &str) -> (Vec<u8>, &'static str) {
    let replaced =
        in_full(if example.in_place_of.is_empty() { example.right } else { example.in_place_of });
    let (valid, ending) =
        if VALID_XML.contains(&replaced) { (VALID_XML, "xml") } else { (VALID_CSV, "csv") };
    assert!(valid.contains(&replaced), "the valid feed has no {replaced}");
    let feed = valid.replacen(&replaced, &in_full(text), 1);
    let feed = match example.setup {
        Setup::Onix2 if ONIX_2.contains(text) => ONIX_2.to_owned(),
        Setup::DeletionOfBookOnFile => feed.replace("Type>03<", "Type>05<"),
        Setup::UpdateOfBookOnFile => feed.replace("20240918", "20240919"),
        _ => feed,
    };
    (with_raw_bytes(&feed), ending)
}

fn desk(rule: &Rule) -> Desk {
    let mut desk = Desk::new();
    let setup = rule.example.setup;
    match setup {
        Setup::Requested => desk.options.set_level(rule.id, crate::Level::Deny).unwrap(),
        Setup::Nothing | Setup::Onix2 => {}
        Setup::AgencyWithGroup => desk.options.add_group("978-99961").unwrap(),
        Setup::DefaultCountry => desk.options.defaults.country = Some(Code::of("SV")),
        Setup::BookOnFile | Setup::UpdateOfBookOnFile | Setup::DeletionOfBookOnFile => {
            drop(desk.import(VALID_XML))
        }
        Setup::ClosedPublisher => {
            let id = desk.publisher("Editorial Maquilishuat");
            desk.act_for(id);
            desk.import(VALID_CSV);
            crate::service::publishers::set_closed(&mut desk.registry, desk.actor, id, true, None)
                .unwrap();
        }
        Setup::PagesOnFile => drop(desk.import(feed(&rule.example, rule.example.right).0)),
        Setup::Takeover => desk.options.set_for_takeover(),
        Setup::TakeoverOfBookOnFile => {
            desk.import(VALID_XML);
            desk.options.set_for_takeover();
        }
        Setup::NumberRetired => assert!(desk.retire(Record::isbn(9)).is_ok()),
        Setup::GrantedNumber => {
            let author = desk.publisher("Editorial Maquilishuat");
            desk.shared_block("978-99961-55", Some("9789996155000"));
            desk.assign(author, 1);
            desk.act_for(author);
        }
        Setup::AnothersBookOnFile => {
            let owner = desk.publisher("Editorial Maquilishuat");
            desk.act_for(owner);
            desk.import(VALID_XML);
            let other = desk.publisher("Libros del Istmo");
            desk.act_for(other);
        }
        Setup::TwoHolders | Setup::TwoPublishers => {
            let sender = desk.publisher_with("Editorial Maquilishuat", "978-99961-55");
            desk.publisher_with("Libros del Istmo", "978-99961-56");
            if setup == Setup::TwoPublishers {
                desk.act_for(sender);
            }
        }
    }
    desk
}

#[test]
fn each_wrong_example_breaks_its_rule_alone_and_each_right_one_none() {
    for rule in super::all() {
        let example = &rule.example;
        let (wrong, ending) = feed(example, example.wrong);
        assert_generated(&format!("fixtures/rules/{}.{ending}", rule.id), &wrong);
        assert_eq!(rules_in(&desk(rule).import(wrong)), [rule.id]);
        let (right, _) = feed(example, example.right);
        assert_eq!(rules_in(&desk(rule).import(right)), [""; 0], "{}", rule.id);
    }
}

#[test]
fn every_file_of_a_family_is_a_rule_on_its_list() {
    for family in &super::FAMILIES {
        let folder = format!("{}/src/rules/{}", env!("CARGO_MANIFEST_DIR"), family.id);
        let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name());
        let mut files: Vec<_> =
            files.map(|name| name.into_string().unwrap()).filter(|name| name != "mod.rs").collect();
        let mut listed: Vec<_> =
            family.rules.iter().map(|rule| rule.id.replace('-', "_") + ".rs").collect();
        files.sort();
        listed.sort();
        assert_eq!(files, listed);
    }
}

/// Collects the code under `folder`, without tests and comments, by its path within `src`.
fn collect_code(folder: &Path, code: &mut BTreeMap<PathBuf, String>) {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in src.join(folder).read_dir().unwrap() {
        let path = folder.join(entry.unwrap().file_name());
        let name = path.file_stem().unwrap().to_str().unwrap();
        if ["scenarios", "testing", "tests"].contains(&name) {
            continue;
        }
        if src.join(&path).is_dir() {
            collect_code(&path, code);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let text = std::fs::read_to_string(src.join(&path)).unwrap();
            let lines = text.lines().take_while(|&line| line != "mod tests {");
            // `finding.is(…)` names a problem only to recognise one that was raised elsewhere.
            let counts = |line: &&str| !line.trim().starts_with("//") && !line.contains(".is(");
            let lines: Vec<_> = lines.filter(counts).collect();
            code.insert(path, lines.join("\n"));
        }
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn first_name(code: &str) -> &str {
    code.split(|c| !is_in_name(c)).next().unwrap()
}

/// The functions of a rule's file that can report to a checker, or that return a problem.
fn raising_functions<'f>(rule_file: &'f str, problems: &str) -> Vec<&'f str> {
    let raises = |signature: &&str| {
        let result = signature.split_once("->").map_or("", |(_, result)| result);
        signature.contains("&mut Checker")
            || ["Problem", "Finding", problems].iter().any(|name| result.contains(name))
    };
    let functions = rule_file.split("\npub fn ").skip(1);
    let signatures = functions.map(|function| function.split('{').next().unwrap());
    signatures.filter(raises).map(first_name).collect()
}

/// Whether `code` names one of `items`, as `module::item` or as `module::{item, other}`.
fn uses_any(code: &str, module: &str, items: &[&str]) -> bool {
    code.match_indices(&format!("{module}::")).any(|(at, path)| {
        let rest = &code[at + path.len()..];
        let named = match rest.strip_prefix('{') {
            Some(list) => list.split('}').next().unwrap(),
            None => first_name(rest),
        };
        !code[..at].ends_with(is_in_name)
            && named.split(|c| !is_in_name(c)).any(|name| items.contains(&name))
    })
}

#[test]
fn each_rule_is_raised_where_it_says_and_nowhere_else() {
    let mut code = BTreeMap::new();
    collect_code(Path::new(""), &mut code);
    for family in &super::FAMILIES {
        for rule in family.rules {
            let Check::CalledFrom(declared) = rule.check else { continue };
            let (id, module) = (rule.id, rule.id.replace('-', "_"));
            let own = PathBuf::from(format!("rules/{}/{module}.rs", family.id));
            let problems = first_name(code[&own].split_once("problems: ").unwrap().1);
            let functions = raising_functions(&code[&own], problems);
            let raises = |code: &str| {
                let makes_a_problem =
                    ["::", " as "].iter().any(|next| code.contains(&format!("{problems}{next}")));
                (makes_a_problem && code.contains(&module)) || uses_any(code, &module, &functions)
            };
            let callers: Vec<_> =
                code.keys().filter(|&file| *file != own && raises(&code[file])).collect();
            assert!(!callers.is_empty(), "nothing raises {id}");
            for caller in &callers {
                let is_declared = declared.iter().any(|place| caller.starts_with(place));
                assert!(is_declared, "add {caller:?} to the `CalledFrom` of {id}");
            }
            for place in declared {
                let is_true = callers.iter().any(|caller| caller.starts_with(place));
                assert!(is_true, "{place} does not raise {id}, but {callers:?} do");
            }
        }
    }
}
