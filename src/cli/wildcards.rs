//! `*` and `?` in the names of inputs, which the shells of Windows leave to the program.

use std::path::PathBuf;

use glob::MatchOptions;

use crate::intake::is_system_file;

/// A pattern that matches nothing stays as it is, to be reported as missing.
pub fn expand(inputs: Vec<PathBuf>) -> Vec<PathBuf> {
    let expanded = |input: PathBuf| {
        let pattern = input.to_str().filter(|text| text.contains(['*', '?']) && !input.exists());
        let found = pattern.map(matches).unwrap_or_default();
        if found.is_empty() { vec![input] } else { found }
    };
    inputs.into_iter().flat_map(expanded).collect()
}

fn matches(pattern: &str) -> Vec<PathBuf> {
    let options = MatchOptions { case_sensitive: !cfg!(windows), ..MatchOptions::new() };
    let brackets_as_written = pattern.replace('[', "[[]");
    let found = glob::glob_with(&brackets_as_written, options).into_iter().flatten();
    // A folder that cannot be listed is kept, so that reading it says so.
    let paths = found.map(|path| path.unwrap_or_else(|error| error.path().to_owned()));
    paths
        .filter(|path| {
            !path.file_name().is_some_and(|name| is_system_file(&name.to_string_lossy()))
        })
        .collect()
}
