//! `--help` and mistakes in the arguments, in the user's language. clap words them in English only.

use std::ffi::OsString;
use std::io::Write;

use anstyle::AnsiColor;
use clap::error::{ContextKind, ErrorKind};
use fluent_bundle::FluentArgs;

use super::Exit;
use crate::model::text::printable;
use crate::report::words::{Lang, Part};

/// The message with the texts that several commands share.
const SHARED: &str = "any";

/// The message that translates what clap writes itself.
const PHRASES: &str = "phrases";

/// The message that translates the names of values, such as FILE.
const VALUES: &str = "values";

/// The language that `--lang` names, before the arguments can be parsed, or else the system's.
pub fn lang_of(arguments: &[OsString]) -> Lang {
    let words: Vec<_> = arguments.iter().map(|word| word.to_string_lossy()).collect();
    let asked =
        words.iter().enumerate().find_map(|(at, word)| match word.strip_prefix("--lang")? {
            "" => Lang::from_locale(words.get(at + 1)?),
            joined => Lang::from_locale(joined.strip_prefix('=')?),
        });
    asked.or_else(|| Lang::from_locale(&sys_locale::get_locale()?)).unwrap_or_default()
}

/// clap's `help` command takes no options, and [`lang_of`] has already read this one.
pub fn without_lang_after_help(arguments: &[OsString]) -> Vec<OsString> {
    let mut arguments = arguments.to_vec();
    if arguments.get(1).is_some_and(|command| command == "help") {
        if let Some(at) = arguments.iter().position(|word| word == "--lang") {
            arguments.drain(at..arguments.len().min(at + 2));
        }
        arguments.retain(|word| !word.to_string_lossy().starts_with("--lang="));
    }
    arguments
}

fn text(lang: Lang, id: &str, attribute: Option<&str>) -> Option<String> {
    lang.find(Part::Help, id, attribute, &FluentArgs::new())
}

/// `command`, which `help.ftl` knows as `id`, with its texts and those of its subcommands in `lang`.
pub fn translated(command: clap::Command, id: &str, lang: Lang) -> clap::Command {
    let Some(about) = text(lang, id, None) else { return command };
    let is_root = id == "onixreg";
    let command = command.about(about).long_about(None).mut_args(|argument| {
        let value_name =
            argument.get_value_names().and_then(|names| text(lang, VALUES, Some(names.first()?)));
        let argument =
            if let Some(name) = value_name { argument.value_name(name) } else { argument };
        let name = argument.get_id().as_str();
        match text(lang, id, Some(name)).or_else(|| text(lang, SHARED, Some(name))) {
            Some(help) => argument.help(help).long_help(None),
            None => argument,
        }
    });
    command.mut_subcommands(|subcommand| {
        let name = subcommand.get_name();
        let id = if is_root { name.to_owned() } else { format!("{id}-{name}") };
        translated(subcommand, &id, lang)
    })
}

/// Prints the help that was asked for, or what is wrong with the arguments.
pub fn explain(error: &clap::Error, lang: Lang) -> Exit {
    let is_help = matches!(
        error.kind(),
        ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
    );
    let english = error.render().ansi().to_string();
    let message = match text(lang, PHRASES, None) {
        None => english,
        Some(phrases) => {
            let message = if is_help { english } else { mistake(error, lang) };
            let pairs = phrases.lines().filter_map(|line| line.split_once('|'));
            pairs.fold(message, |message, (english, translation)| {
                message.replace(english, translation)
            })
        }
    };
    // If even this cannot be written, there is nobody left to tell.
    if error.use_stderr() {
        let _ = write!(anstream::stderr(), "{message}");
        Exit::CouldNotRun
    } else {
        let _ = write!(anstream::stdout(), "{message}");
        Exit::Done
    }
}

fn mistake(error: &clap::Error, lang: Lang) -> String {
    let context = |kind| {
        error
            .get(kind)
            .map(|value| printable(&value.to_string()).into_owned())
            .filter(|it| !it.is_empty())
    };
    let given =
        context(ContextKind::InvalidArg).or_else(|| context(ContextKind::InvalidSubcommand));
    let value = context(ContextKind::InvalidValue);
    let other = context(ContextKind::PriorArg);
    let say = |attribute, given: Option<&String>| {
        let arguments = [("given", given), ("value", value.as_ref()), ("other", other.as_ref())];
        let arguments =
            arguments.into_iter().map(|(name, text)| (name, text.cloned().unwrap_or_default()));
        lang.format(Part::Help, "usage", Some(attribute), &arguments.collect())
    };
    let cause = match error.kind() {
        ErrorKind::UnknownArgument => "unknown",
        ErrorKind::InvalidSubcommand => "command",
        ErrorKind::MissingRequiredArgument => "missing",
        ErrorKind::MissingSubcommand => "no-command",
        ErrorKind::InvalidValue if value.is_none() => "no-value",
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => "value",
        ErrorKind::ArgumentConflict if given == other => "repeated",
        ErrorKind::ArgumentConflict => "conflict",
        _ => "other",
    };
    let style = AnsiColor::Red.on_default().bold();
    let nearest =
        [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand, ContextKind::SuggestedValue];
    let lines = [
        Some(format!(
            "{style}{}:{style:#} {}",
            lang.word("severity-error"),
            say(cause, given.as_ref())
        )),
        nearest.into_iter().find_map(context).map(|nearest| say("nearest", Some(&nearest))),
        context(ContextKind::ValidValue).map(|choices| say("choices", Some(&choices))),
        error.get(ContextKind::Usage).map(ToString::to_string),
        Some(say("more", None)),
    ];
    lines.into_iter().flatten().collect::<Vec<_>>().join("\n\n") + "\n"
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    fn texts(command: &clap::Command) -> Vec<(String, String)> {
        let name = command.get_name();
        let helps = command
            .get_arguments()
            .filter_map(|it| Some((format!("{name}.{}", it.get_id()), it.get_help()?.to_string())));
        let about = command.get_about().map(|about| (name.to_owned(), about.to_string()));
        helps.chain(about).chain(command.get_subcommands().flat_map(texts)).collect()
    }

    #[test]
    fn no_text_of_the_help_stays_in_english() {
        let english = texts(&crate::cli::Cli::command());
        for lang in Lang::all().filter(|&lang| lang != Lang::ENGLISH) {
            let mut left = texts(&translated(crate::cli::Cli::command(), "onixreg", lang));
            left.retain(|text| english.contains(text));
            assert_eq!(left, []);
        }
    }

    #[test]
    fn a_mistake_is_named_in_spanish() {
        for (line, words) in [
            ("chek a.xml", "¿Quería decir check?"),
            ("check", "falta <INPUT>"),
            ("check a.xml --estricto", "no se esperaba «--estricto»"),
            ("check a.xml --date-order dma", "«dma» no es un valor válido para --date-order"),
            ("check a.xml --profile", "falta el valor de --profile"),
            ("check a.xml --all --all", "solo se puede indicar una vez"),
        ] {
            let error = crate::cli::Cli::command()
                .try_get_matches_from(format!("onixreg {line}").split(' '))
                .unwrap_err();
            assert!(
                mistake(&error, Lang::SPANISH).contains(words),
                "{}",
                mistake(&error, Lang::SPANISH)
            );
        }
    }
}
