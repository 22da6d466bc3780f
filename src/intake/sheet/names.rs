//! Splits a cell into the names of its contributors.

/// One contributor, as the cell has it.
#[derive(Debug, PartialEq, Eq)]
pub enum Name<'c> {
    Natural(&'c str),
    /// With the surname first, as in `Quirós, Inés`.
    Inverted(&'c str),
    /// `García Márquez, Gabriel José` is one person, and `Inés Quirós, Raúl Peña` two. Nothing
    /// tells them apart.
    Ambiguous(&'c str),
}

pub fn split(cell: &str) -> Vec<Name<'_>> {
    let entries: Vec<_> = parts(cell, &[";", "|", "\n", " / "]);
    // Someone who sets names apart with semicolons uses a comma inside a name.
    let is_listed = entries.len() > 1;
    entries.into_iter().flat_map(|entry| split_entry(entry, is_listed)).collect()
}

fn split_entry(entry: &str, is_listed: bool) -> Vec<Name<'_>> {
    let joined = parts(entry, &[" & ", " and ", " y ", " e "]);
    let names: Vec<_> = joined.iter().flat_map(|part| parts(part, &[","])).collect();
    let all_full = names.iter().all(|name| is_full_name(name));
    match (entry.matches(',').count(), joined.len()) {
        (1, 1) if is_suffix(names.last().unwrap_or(&"")) => vec![Name::Natural(entry)],
        (1, 1) if all_full && !is_listed => vec![Name::Ambiguous(entry)],
        (1, 1) => vec![Name::Inverted(entry)],
        _ if all_full => names.into_iter().map(Name::Natural).collect(),
        (0, _) => vec![Name::Natural(entry)],
        (1, _) => vec![Name::Inverted(entry)],
        _ if joined.iter().all(|part| part.matches(',').count() == 1) => {
            joined.into_iter().map(Name::Inverted).collect()
        }
        _ => vec![Name::Ambiguous(entry)],
    }
}

fn parts<'c>(text: &'c str, separators: &[&str]) -> Vec<&'c str> {
    let parts = separators.iter().fold(vec![text], |parts, separator| {
        parts.into_iter().flat_map(|part| part.split(separator)).collect()
    });
    parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// Two to four words, all capitalised, as a given name and a surname are.
fn is_full_name(name: &str) -> bool {
    let words: Vec<_> = name.split_whitespace().collect();
    let ends_in_initial =
        words.last().is_some_and(|word| word.trim_end_matches('.').chars().count() == 1);
    (2..=4).contains(&words.len())
        && !ends_in_initial
        && words.iter().all(|word| word.starts_with(char::is_uppercase))
}

fn is_suffix(text: &str) -> bool {
    ["jr", "sr", "ii", "iii", "inc", "ltd", "s a", "s l", "s a de c v", "phd"]
        .contains(&crate::model::text::fold(text).as_str())
}

#[cfg(test)]
mod tests {
    use super::Name::*;
    use super::*;

    #[test]
    fn cells_with_one_name_or_several() {
        let two = || vec![Natural("Inés Quirós"), Natural("Raúl Peña")];
        for (cell, names) in [
            ("Inés Quirós; Raúl Peña", two()),
            ("Inés Quirós\nRaúl Peña;", two()),
            ("Inés Quirós y Raúl Peña", two()),
            ("Inés Quirós & Raúl Peña", two()),
            (
                "Ana Roca, Luis Cano and Eva Lago",
                vec![Natural("Ana Roca"), Natural("Luis Cano"), Natural("Eva Lago")],
            ),
            (
                "Quirós Lago, Ana Inés; Peña, Raúl",
                vec![Inverted("Quirós Lago, Ana Inés"), Inverted("Peña, Raúl")],
            ),
            ("Quirós, Inés y Peña, Raúl", vec![Inverted("Quirós, Inés"), Inverted("Peña, Raúl")]),
            ("Roca y Lago, Ana", vec![Inverted("Roca y Lago, Ana")]),
            ("Ana Roca y Lago", vec![Natural("Ana Roca y Lago")]),
            (
                "Ministerio de Ciencia y Bellas Artes",
                vec![Natural("Ministerio de Ciencia y Bellas Artes")],
            ),
            ("Luis Cano, Jr.", vec![Natural("Luis Cano, Jr.")]),
            ("Inés Quirós, Raúl Peña", vec![Ambiguous("Inés Quirós, Raúl Peña")]),
        ] {
            assert_eq!(split(cell), names, "{cell}");
        }
    }
}
