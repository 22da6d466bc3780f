//! Countries by name and by other codes. ONIX list 91 decides which codes are valid.

use std::sync::LazyLock;

use celes::Country;

use super::{Code, Names, cldr};
use crate::model::text::table_rows;
use crate::model::vocabulary::Topic;

/// The names of ISO 3166-1, which are read and never shown: some of the Spanish ones are misspelt.
fn rows() -> impl Iterator<Item = (Code, &'static str, &'static str)> {
    table_rows(include_str!("../../../schemas/tables/countries.tsv"))
        .filter_map(|[code, english, spanish, _]| Some((Code::new(code)?, english, spanish)))
}

static NAMES: LazyLock<Names> = LazyLock::new(|| {
    let mut names = Names::default();
    for (code, english, spanish) in rows() {
        english.split(';').chain(spanish.split(';')).for_each(|name| names.add(name, code));
    }
    names.add_shown(cldr::COUNTRIES);
    names.prefer(Topic::Country);
    names
});

pub fn nearest_name(text: &str) -> Option<&'static str> {
    NAMES.nearest(text)
}

/// The country called `name`.
pub fn named(name: &str) -> Option<Code> {
    NAMES.get(name)
}

/// The code that `text` most plainly means: `UK`, `ESP`, `724`, `Spain`, `España`.
pub fn meant_by(text: &str) -> Option<Code> {
    named(text).or_else(|| {
        let numeric = text.parse().ok().and_then(|number| Country::from_value(number).ok());
        let country = numeric.or_else(|| Country::from_alpha3(text).ok())?;
        Code::new(country.alpha2)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_people_write_for_a_country() {
        for (text, code) in [
            ("uk", "GB"),
            ("ESP", "ES"),
            ("724", "ES"),
            ("Spain", "ES"),
            ("ESPAÑA", "ES"),
            ("Mexico", "MX"),
            ("EE.UU.", "US"),
            ("usa", "US"),
            ("032", "AR"),
        ] {
            assert_eq!(meant_by(text), Some(Code::of(code)), "{text}");
        }
        assert_eq!([meant_by("Korea"), meant_by("XX"), meant_by("")], [None; 3]);
    }

    #[test]
    fn the_names_of_iso_are_still_read() {
        for (code, english, spanish) in rows() {
            for name in english.split(';').chain(spanish.split(';')).filter(|it| !it.is_empty()) {
                assert_eq!(named(name), Some(code), "{name}");
            }
        }
    }

    #[test]
    fn the_shown_spelling_is_the_one_suggested() {
        assert_eq!(nearest_name("Costa de Marfl"), Some("Costa de Marfil"));
    }
}
