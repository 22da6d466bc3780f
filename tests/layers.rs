//! Holds the source to its layers: no module imports one that imports it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A layer imports only from those after it.
const LAYERS: [&str; 12] = [
    "cli",
    "web",
    "unattended",
    "export",
    "report",
    "service",
    "registry",
    "ledger",
    "intake",
    "rules",
    "files",
    "model",
];
/// What stands above the service reaches the registry through it alone.
const ABOVE_SERVICE: [&str; 5] = ["cli", "web", "unattended", "export", "report"];

type Module = Vec<String>;

/// The code of every module, without its comments and tests.
fn modules(folder: &Path, at: &Module, found: &mut BTreeMap<Module, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module =
            if name == "mod" { at.clone() } else { [&at[..], &[name.to_owned()]].concat() };
        if ["lib", "main", "scenarios", "testing", "tests"].contains(&name) {
        } else if path.is_dir() {
            modules(&path, &module, found);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|&line| line != "mod tests {");
            found.insert(
                module,
                lines.filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join(" "),
            );
        }
    }
}

/// The paths of the tree that `text` starts with, such as `a::{b, c::D}`, and the text after it.
fn paths_of<'t>(text: &'t str, above: &Module, paths: &mut Vec<Module>) -> &'t str {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        while !rest.starts_with('}') {
            rest = paths_of(rest, above, paths);
            rest = rest[rest.find([',', '}']).unwrap()..].trim_start_matches([',', ' ']);
        }
        return &rest[1..];
    }
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap());
    let path = match name {
        "crate" => Vec::new(),
        "super" => above[..above.len() - 1].to_vec(),
        _ => [&above[..], &[name.to_owned()]].concat(),
    };
    match rest.strip_prefix("::") {
        Some(rest) => paths_of(rest, &path, paths),
        None => {
            paths.push(path);
            rest
        }
    }
}

/// The paths in `code` that start with `start`.
fn paths_after(start: &str, code: &str, module: &Module) -> Vec<Module> {
    let mut paths = Vec::new();
    for (at, _) in code.match_indices(start).filter(|(at, _)| !code[..*at].ends_with("::")) {
        paths_of(code[at..].trim_start_matches("pub use "), module, &mut paths);
    }
    paths
}

/// Who imports whom, among the modules that share a folder. A re-export counts as its source.
fn imports(source: &BTreeMap<Module, String>) -> BTreeSet<(Module, Module)> {
    let mut exported = BTreeMap::new();
    for (module, code) in source {
        for path in paths_after("pub use ", code, module) {
            exported.insert([&module[..], &path[path.len() - 1..]].concat(), path);
        }
    }
    let mut edges = BTreeSet::new();
    for (module, code) in source {
        for path in ["crate::", "super::"].iter().flat_map(|start| paths_after(start, code, module))
        {
            // What a layer re-exports from below is a part of its own face.
            let original = exported.get(&path).filter(|original| original[0] == path[0]);
            for path in [&path].into_iter().chain(original) {
                let shared =
                    module.iter().zip(path).take_while(|(ours, theirs)| ours == theirs).count();
                if let (Some(from), Some(to)) = (module.get(..=shared), path.get(..=shared))
                    && (shared == 0 || source.contains_key(to))
                {
                    edges.insert((from.to_vec(), to.to_vec()));
                }
            }
        }
    }
    edges
}

/// The imports that are left once those that lead into no circle are taken away.
fn circles(mut edges: BTreeSet<(Module, Module)>) -> Vec<String> {
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| {
            before.iter().any(|edge| edge.0 == *to) && before.iter().any(|edge| edge.1 == *from)
        });
        if edges == before {
            return edges
                .iter()
                .map(|(from, to)| format!("{} -> {}", from.join("::"), to.join("::")))
                .collect();
        }
    }
}

fn source() -> BTreeMap<Module, String> {
    let mut found = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut found);
    found
}

#[test]
fn layers_only_look_downwards() {
    let level = |module: &Module| {
        LAYERS
            .iter()
            .position(|layer| *layer == module[0])
            .unwrap_or_else(|| panic!("{module:?} is no layer"))
    };
    let between_layers: Vec<_> =
        imports(&source()).into_iter().filter(|(from, _)| from.len() == 1).collect();
    assert!(between_layers.len() > LAYERS.len());
    for (from, to) in between_layers {
        assert!(level(&from) < level(&to), "{from:?} imports {to:?}");
        let skips_service = ABOVE_SERVICE.contains(&from[0].as_str())
            && ["registry", "ledger"].contains(&to[0].as_str());
        assert!(!skips_service, "{from:?} imports {to:?}");
    }
}

#[test]
fn no_module_imports_one_that_imports_it() {
    assert_eq!(circles(imports(&source())), [""; 0]);
}

#[test]
fn only_the_registry_speaks_sql() {
    for (module, code) in source() {
        assert!(module[0] == "registry" || !code.contains("rusqlite"), "{module:?}");
    }
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let source = [
        ("a", "pub use b::{Book};"),
        ("a::b", "use crate::a::{c::Cover, Ink};"),
        ("a::c", "use super::Book;"),
    ];
    let source = source
        .map(|(module, code)| (module.split("::").map(str::to_owned).collect(), code.to_owned()));
    assert_eq!(circles(imports(&source.into())), ["a::b -> a::c", "a::c -> a::b"]);
}
