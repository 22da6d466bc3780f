//! The kinds of book that a yearly report counts.

use super::Product;
use crate::model::codes::onix::{contributor_role, language_role};
use crate::model::codes::{Code, edition, form};

impl Product {
    /// A book that states no edition is a first one.
    pub fn is_first_edition(&self) -> bool {
        let edition = &self.description.edition;
        let stated = || edition::number_in(edition.statement.as_deref()?);
        edition.number.or_else(stated).is_none_or(|number| number == 1)
    }

    /// Its original language, unless its text is in that language alone.
    pub fn translated_from(&self) -> Option<Code> {
        let roles = [language_role::ORIGINAL, language_role::ORIGINAL_IN_MULTILINGUAL];
        let originals = self.description.languages.iter().filter(|it| roles.contains(&it.role));
        let is_untranslated = |code: Code| {
            self.text_languages().next().is_some() && self.text_languages().all(|text| text == code)
        };
        originals.map(|language| language.code).find(|&code| !is_untranslated(code))
    }

    pub fn is_translation(&self) -> bool {
        let mut roles = self.description.contributors.iter().flat_map(|it| &it.roles);
        self.translated_from().is_some()
            || roles.any(|role| contributor_role::TRANSLATORS.contains(role))
    }

    /// Whether it is a file, online or on a carrier such as a CD-ROM.
    pub fn is_digital(&self) -> bool {
        self.description
            .form
            .code
            .is_some_and(|code| form::is_online(code) || code.as_str().starts_with('D'))
    }
}
