//! The natural order of an inverted name that has more than a surname, a comma and a given name.

use crate::model::text::fold;
use crate::model::vocabulary::Word;

/// `Aubert, Claire d'` as `Claire d'Aubert`, and `Ruiz, Ana, Jr.` as `Ana Ruiz Jr.` None for a name
/// that needs no more than turning round, and for one whose order is unclear.
pub fn in_natural_order(inverted: &str) -> Option<String> {
    let has_joined_particle =
        |given: &str| given.ends_with(['\'', '’', '-']) && given.contains(' ');
    if inverted.matches(',').count() < 2 && !has_joined_particle(inverted.split_once(',')?.1.trim())
    {
        return None;
    }
    let mut parts = inverted.split(',').map(str::trim);
    let family = parts.next()?;
    let (suffixes, given): (Vec<_>, Vec<_>) = parts.partition(|part| is_suffix(&fold(part)));
    let [given] = given[..] else { return None };
    let mut name = [given, if has_joined_particle(given) { "" } else { " " }, family].concat();
    for suffix in suffixes {
        name.extend([if Word::Degree.has(&fold(suffix)) { ", " } else { " " }, suffix]);
    }
    Some(name)
}

pub fn is_suffix(folded: &str) -> bool {
    Word::Suffix.has(folded) || Word::Degree.has(folded)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn particles_join_and_suffixes_follow() {
        for (inverted, natural) in [
            ("Aubert, Claire d'", Some("Claire d'Aubert")),
            ("Annunzio, Gabriele D’", Some("Gabriele D’Annunzio")),
            ("Masri, Karim al-", Some("Karim al-Masri")),
            ("Ruiz, Ana, PhD", Some("Ana Ruiz, PhD")),
            ("Ruiz, Ana, Jr.", Some("Ana Ruiz Jr.")),
            ("Ruiz, Jr., Luis", Some("Luis Ruiz Jr.")),
            ("Ruiz, Luis, Jr., MD", Some("Luis Ruiz Jr., MD")),
            ("Ruiz, Ana", None),
            ("Tzoc, Ixk'", None),
            ("Ruiz, Ana, Peña", None),
        ] {
            assert_eq!(in_natural_order(inverted).as_deref(), natural, "{inverted}");
        }
    }
}
