//! The languages of the text, in ISO 639-2/B.

use crate::model::codes::onix::language_role::OF_TEXT;
use crate::model::codes::{Code, List};
use crate::model::draft::{Draft, NOWHERE, Node, Origin, Tag};
use crate::model::product::Language;
use crate::rules::checker::Checker;
use crate::rules::form::code_unknown;
use crate::rules::metadata::{country_code, language_code, language_extension, language_missing};

impl Checker<'_> {
    pub(super) fn languages(&mut self, block: Node) -> Vec<Language> {
        let mut languages = Vec::new();
        let mut is_stated = false;
        for node in block.all(Tag::Language) {
            let role = self.needed_code(node, Tag::LanguageRole, List::LANGUAGE_ROLE);
            let written = self.needed(node, Tag::LanguageCode);
            is_stated |= written.is_some() && role.is_some_and(Language::is_text_role);
            let code = written.and_then(|written| self.language_code(written));
            let country = self
                .one(node, Tag::CountryCode)
                .and_then(|country| country_code::read(self, country));
            let script =
                self.leniently(|checker| checker.code_of(node, Tag::ScriptCode, List::SCRIPT));
            languages.extend(role.zip(code).map(|(role, code)| Language {
                role,
                code,
                country,
                script,
            }));
        }
        if !is_stated
            && !code_unknown::may_hide_a_value(
                self,
                block,
                Tag::Language,
                Tag::LanguageRole,
                List::LANGUAGE_ROLE,
            )
        {
            let default = self.default_language(block);
            languages.splice(
                ..0,
                default.map(|code| Language { role: OF_TEXT, code, country: None, script: None }),
            );
        }
        languages
    }

    /// The header's default, or else the profile's.
    fn default_language(&mut self, block: Node) -> Option<Code> {
        if let Some((written, line)) = &self.context.header.default_language {
            let mut message = Draft::new(Tag::Product, NOWHERE, Origin::Product { line: *line });
            message.composite(Tag::Header, NOWHERE, |header| {
                header.leaf(Tag::DefaultLanguageOfText, NOWHERE, written)
            });
            return self
                .language_code(message.root().toward(&[Tag::Header, Tag::DefaultLanguageOfText]));
        }
        language_missing::default_or_report(self, block)
    }

    fn language_code(&mut self, node: Node) -> Option<Code> {
        let code = language_code::read(self, node)?;
        language_extension::check(self, node, code);
        Some(code)
    }
}
