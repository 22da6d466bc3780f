//! Words for people, from one Fluent catalogue for each language in `locales/`.
//!
//! [`Lang`] turns a typed [`Message`], or an id with [`say!`], into a sentence.

mod message;
mod names;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

pub use message::{Argument, LanguageName, Message};
pub(crate) use message::{messages, say};

/// The files of a catalogue. Each is parsed on first use, which keeps a short run short.
#[derive(Clone, Copy)]
pub enum Part {
    Errors,
    Findings,
    Interface,
    Rules,
}

struct Catalogue {
    code: &'static str,
    sources: [&'static str; 4],
    bundles: [OnceLock<FluentBundle<FluentResource>>; 4],
}

macro_rules! catalogues {
    ($($code:literal),+) => {
        static CATALOGUES: [Catalogue; [$($code),+].len()] = [$(Catalogue {
            code: $code,
            sources: [
                include_str!(concat!("../../../locales/", $code, "/errors.ftl")),
                include_str!(concat!("../../../locales/", $code, "/findings.ftl")),
                include_str!(concat!("../../../locales/", $code, "/interface.ftl")),
                include_str!(concat!("../../../locales/", $code, "/rules.ftl")),
            ],
            bundles: [const { OnceLock::new() }; 4],
        }),+];
    };
}

// To add a language, name its folder here.
catalogues!("en", "es");

/// A language that onixreg speaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lang(usize);

impl Lang {
    /// The default.
    pub const ENGLISH: Self = Self(0);
    /// Spanish, with the terms of the ISBN Users' Manual.
    pub const SPANISH: Self = Self(1);

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..CATALOGUES.len()).map(Self)
    }

    /// The language of a locale such as `es`, `es-SV` or `es_ES.UTF-8`.
    pub fn from_locale(locale: &str) -> Option<Self> {
        let primary = locale.trim().split(['-', '_', '.', ';']).next()?;
        Self::all().find(|lang| lang.code().eq_ignore_ascii_case(primary))
    }

    /// The two-letter code.
    pub fn code(self) -> &'static str {
        CATALOGUES[self.0].code
    }

    fn bundle(self, part: Part) -> &'static FluentBundle<FluentResource> {
        let catalogue = &CATALOGUES[self.0];
        catalogue.bundles[part as usize].get_or_init(|| {
            let source = catalogue.sources[part as usize].to_owned();
            let mut bundle =
                FluentBundle::new_concurrent(vec![catalogue.code.parse().unwrap_or_default()]);
            bundle.set_use_isolating(false);
            bundle.add_resource_overriding(
                FluentResource::try_new(source).unwrap_or_else(|(partial, _)| partial),
            );
            bundle
        })
    }

    /// The message `id`, or its `attribute`, if the catalogue has it.
    pub(crate) fn find(
        self,
        part: Part,
        id: &str,
        attribute: Option<&str>,
        args: &FluentArgs,
    ) -> Option<String> {
        let bundle = self.bundle(part);
        let message = bundle.get_message(id)?;
        let pattern = match attribute {
            Some(attribute) => message.get_attribute(attribute)?.value(),
            None => message.value()?,
        };
        let mut errors = Vec::new();
        let text = bundle.format_pattern(pattern, Some(args), &mut errors);
        debug_assert!(errors.is_empty(), "{id} in {}: {errors:?}", self.code());
        Some(Cow::into_owned(text))
    }

    /// Like [`Self::find`], for a message that every catalogue is tested to have.
    pub(crate) fn format(
        self,
        part: Part,
        id: &str,
        attribute: Option<&str>,
        args: &FluentArgs,
    ) -> String {
        let text = self.find(part, id, attribute, args);
        debug_assert!(text.is_some(), "no {id} {attribute:?} in {}", self.code());
        text.unwrap_or_else(|| id.to_owned())
    }

    /// A message of `interface.ftl` that takes no arguments.
    pub(crate) fn word(self, id: &str) -> String {
        self.format(Part::Interface, id, None, &FluentArgs::new())
    }

    /// A message of `errors.ftl`.
    pub(crate) fn tell(self, message: &impl Message) -> String {
        self.format(Part::Errors, message.id(), None, &message.arguments(self))
    }
}
