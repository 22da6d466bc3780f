//! [`Lang`] turns a [`Message`], or an id and its arguments, into a sentence.

use std::borrow::Cow;
use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use crate::model::codes::Code;
use crate::model::isbn::Ranges;
use crate::model::message::{Argument, Message};
use crate::rules;

/// The files of a catalogue. Each is parsed on first use, which keeps a short run short.
#[derive(Clone, Copy)]
pub enum Part {
    Errors,
    Findings,
    Interface,
    Rules,
    Help,
}

struct Catalogue {
    code: &'static str,
    /// By [`Part`].
    sources: [&'static str; 5],
    bundles: [OnceLock<FluentBundle<FluentResource>>; 5],
}

macro_rules! source {
    ($code:literal, $file:literal) => {
        include_str!(concat!("../../../locales/", $code, "/", $file, ".ftl"))
    };
}

/// The pages have files of their own, which are read as one with `interface.ftl`.
macro_rules! interface {
    ($code:literal) => {
        concat!(source!($code, "interface"), source!($code, "checking"), source!($code, "portal"))
    };
}

macro_rules! catalogues {
    ($($code:literal),+) => {
        static CATALOGUES: [Catalogue; 1 + [$($code),+].len()] = [
            Catalogue {
                code: "en",
                // The rules and the commands have their own English.
                sources: [source!("en", "errors"), "", interface!("en"), "", ""],
                bundles: [const { OnceLock::new() }; 5],
            },
            $(Catalogue {
                code: $code,
                sources: [
                    source!($code, "errors"),
                    source!($code, "findings"),
                    interface!($code),
                    source!($code, "rules"),
                    source!($code, "help"),
                ],
                bundles: [const { OnceLock::new() }; 5],
            }),+
        ];
    };
}

// To add a translation, name its folder here.
catalogues!("es");

/// The problems of all the rules, as `findings.ftl` would have them in English.
fn english_findings() -> String {
    let mut source = String::new();
    for wording in rules::all().flat_map(|rule| rule.problems) {
        source.extend([wording.id, " = ", wording.says, "\n"]);
        for (kind, mend) in wording.mends {
            source.extend(["    .", kind, " = ", mend, "\n"]);
        }
    }
    source
}

/// A function for the catalogues, which gives what `show` makes of a text.
fn function(
    show: impl Fn(&str) -> Option<String>,
) -> impl for<'a> Fn(&[FluentValue<'a>], &FluentArgs) -> FluentValue<'a> {
    move |arguments, _| match arguments {
        [FluentValue::String(text)] => show(text).unwrap_or_else(|| text.to_string()).into(),
        _ => FluentValue::Error,
    }
}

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

    pub(super) fn source(self, part: Part) -> String {
        match (self, part) {
            (Self::ENGLISH, Part::Findings) => english_findings(),
            _ => CATALOGUES[self.0].sources[part as usize].to_owned(),
        }
    }

    fn bundle(self, part: Part) -> &'static FluentBundle<FluentResource> {
        let catalogue = &CATALOGUES[self.0];
        catalogue.bundles[part as usize].get_or_init(|| {
            let mut bundle =
                FluentBundle::new_concurrent(vec![catalogue.code.parse().unwrap_or_default()]);
            bundle.set_use_isolating(false);
            let isbn = function(|text| Some(Ranges::built_in().display(text.parse().ok()?)));
            let language = function(move |text| Some(self.language_name(Code::new(text)?)));
            let form = function(move |text| Some(self.form_name(Code::new(text)?)));
            let group = function(move |text| Some(self.group_name(text)));
            let pattern = function(move |text| Some(text.replace('Y', &self.word("year-letter"))));
            // Adding fails only for a name that is taken, and the bundle is new.
            let _ = bundle.add_function("ISBN", isbn);
            let _ = bundle.add_function("LANGUAGE", language);
            let _ = bundle.add_function("FORM", form);
            let _ = bundle.add_function("GROUP", group);
            let _ = bundle.add_function("PATTERN", pattern);
            bundle.add_resource_overriding(
                FluentResource::try_new(self.source(part)).unwrap_or_else(|(partial, _)| partial),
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

    /// A message of `interface.ftl` with its arguments, which `say!` makes easier to write.
    pub(crate) fn phrase(self, id: &str, arguments: &[(&'static str, Argument)]) -> String {
        let arguments = arguments.iter().map(|(name, value)| (*name, self.value(value)));
        self.format(Part::Interface, id, None, &arguments.collect())
    }

    /// A message of `errors.ftl`.
    pub(crate) fn tell(self, message: &Message) -> String {
        self.format(Part::Errors, &message.id, None, &self.arguments(message))
    }

    pub(crate) fn arguments(self, message: &Message) -> FluentArgs<'_> {
        message.arguments.iter().map(|(name, value)| (name.as_ref(), self.value(value))).collect()
    }

    fn value(self, argument: &Argument) -> FluentValue<'_> {
        match argument {
            Argument::Number(number) => number.into(),
            Argument::Text(text) => text.into(),
            Argument::Cause(cause) => self.tell(cause).into(),
        }
    }
}
