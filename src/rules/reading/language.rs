//! The languages of the text, in ISO 639-2/B.

use super::Checker;
use crate::model::codes::{Code, List, language};
use crate::model::draft::{Draft, NOWHERE, Node, Origin, Tag};
use crate::model::finding::Problem;
use crate::model::product::Language;
use crate::report::words::LanguageName;

const OF_TEXT: Code = Code::of("01");

impl Checker<'_> {
    pub(super) fn languages(&mut self, block: Node) -> Vec<Language> {
        let (mut languages, mut is_stated) = (Vec::new(), false);
        for node in block.all(Tag::Language) {
            let role = self.needed_code(node, Tag::LanguageRole, List::LANGUAGE_ROLE);
            let written = self.needed(node, Tag::LanguageCode);
            is_stated |=
                written.is_some() && role.is_some_and(|role| role.is_any(Language::TEXT_ROLES));
            let code = written.and_then(|written| self.language_code(written));
            let country =
                self.one(node, Tag::CountryCode).and_then(|country| self.country_code(country));
            languages.extend(role.zip(code).map(|(role, code)| Language { role, code, country }));
        }
        if !is_stated
            && !self.has_unknown_code(block, Tag::Language, Tag::LanguageRole, List::LANGUAGE_ROLE)
        {
            let default = self.default_language(block);
            languages
                .splice(..0, default.map(|code| Language { role: OF_TEXT, code, country: None }));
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
        let default = self.context.options.default_language;
        self.defaulted(block, Tag::Language, default, Problem::LanguageMissing)
    }

    /// Reports a gap as filled by the profile's `default`, or with none as `missing`.
    pub(super) fn defaulted(
        &mut self,
        block: Node,
        tag: Tag,
        default: Option<Code>,
        missing: Problem,
    ) -> Option<Code> {
        self.missing(block, &[tag], if default.is_some() { Problem::Defaulted } else { missing });
        let finding = self.findings.pop()?;
        self.findings.push(finding.suggesting(default));
        default
    }

    fn language_code(&mut self, node: Node) -> Option<Code> {
        let Some(code) = self.listed(node, List::LANGUAGE) else {
            let meant = language::meant_by(node.text());
            let problem = match meant.map(LanguageName) {
                Some(language) if language::from_terminology(node.text()).is_some() => {
                    Problem::LanguageTerminology { language }
                }
                Some(language) => Problem::LanguageMisspelt { language },
                None => Problem::LanguageUnknown,
            };
            self.suggest(node, problem, meant);
            return None;
        };
        // A withdrawn code has been reported as such.
        if !language::is_iso(code) && List::LANGUAGE.successor(code).is_none() {
            self.report(node, Problem::LanguageExtension);
        }
        Some(code)
    }
}

#[cfg(test)]
mod tests {
    use crate::model::codes::{CodeLists, CodeStatus, List};
    use crate::testing::{Record, rules_of};

    #[test]
    fn every_code_of_list_74_is_accepted() {
        let codes = CodeLists::built_in().codes(List::LANGUAGE);
        let mut extensions = Vec::new();
        for &(code, status) in &codes {
            match (status, &rules_of(&Record::valid().with(">spa<", &format!(">{code}<")))[..]) {
                (CodeStatus::Current, []) | (CodeStatus::Deprecated, ["code-deprecated"]) => {}
                (CodeStatus::Current, ["language-extension"]) => extensions.push(code.to_string()),
                (_, rules) => panic!("{code} gives {rules:?}"),
            }
        }
        // ISO 639-2 has 486 codes, and list 74 has them all, three withdrawn ones, and its own.
        assert_eq!((codes.len(), codes.len() - extensions.len() - 3), (589, 486));
        assert!(extensions.contains(&"cmn".to_owned()) && !extensions.contains(&"nah".to_owned()));
    }
}
