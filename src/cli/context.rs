//! The options that every command takes, and what they come to.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use anstyle::AnsiColor;
use serde::Serialize;

use super::Exit;
use super::destination::{Destination, Format};
use crate::files::database;
use crate::model::error::{Error, ErrorKind, Failure, Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::text::printable;
use crate::report::output::write_json;
use crate::report::words::{Lang, say};
use crate::service::{Actor, Opening, Registry, publishers};

const DEFAULT_REGISTRY: &str = "registry.sqlite";

#[derive(clap::Args)]
#[command(next_display_order = 100)]
pub struct Common {
    /// The registry [default: $ONIXREG_REGISTRY, else registry.sqlite; check, convert and serve
    /// without --portal use one only if it is named]
    #[arg(long, global = true, value_name = "FILE")]
    registry: Option<PathBuf>,
    /// Write the result to this file
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    /// text, json or, where it applies, csv, html... [default: by the extension of -o, else text]
    #[arg(long, global = true, hide_possible_values = true, ignore_case = true)]
    format: Option<Format>,
    /// The language of messages: en or es [default: the system's]
    #[arg(long, global = true, value_parser = parse_lang)]
    lang: Option<Lang>,
    /// The agency's settings, as TOML [default: $ONIXREG_PROFILE]
    #[arg(long, global = true, value_name = "FILE")]
    profile: Option<PathBuf>,
    /// A newer RangeMessage.xml than the built-in one
    #[arg(long, global = true, value_name = "FILE")]
    ranges: Option<PathBuf>,
    /// A newer code-list XSD from EDItEUR than the built-in one
    #[arg(long, global = true, value_name = "FILE")]
    codelists: Option<PathBuf>,
}

fn named_by(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).filter(|path| !path.is_empty()).map(PathBuf::from)
}

fn parse_lang(code: &str) -> Result<Lang, String> {
    Lang::from_locale(code).ok_or_else(|| {
        format!("onixreg speaks {}", Lang::all().map(Lang::code).collect::<Vec<_>>().join(", "))
    })
}

impl Common {
    pub fn lang(&self) -> Lang {
        self.lang.or_else(|| Lang::from_locale(&sys_locale::get_locale()?)).unwrap_or_default()
    }
}

/// What every command takes that puts a mistake right.
#[derive(clap::Args)]
pub struct Remedy {
    /// Why; the history keeps it
    #[arg(long, value_name = "TEXT")]
    reason: String,
    /// Say what would happen, and change nothing
    #[arg(long)]
    dry_run: bool,
}

impl Remedy {
    /// Gives the reason.
    pub fn apply(&self, context: &mut Context) -> &str {
        context.is_dry_run = self.dry_run;
        &self.reason
    }
}

pub struct Context {
    pub lang: Lang,
    pub actor: Actor,
    pub options: Options,
    /// The registry that the user named, by flag or by environment.
    pub named_registry: Option<PathBuf>,
    pub output: Option<PathBuf>,
    pub asked_format: Option<Format>,
    /// Whatever is written to the registry is rolled back.
    pub is_dry_run: bool,
}

impl Context {
    pub fn new(common: Common) -> Result<Self> {
        let lang = common.lang();
        let mut options = common
            .profile
            .or_else(|| named_by("ONIXREG_PROFILE"))
            .map_or_else(|| Ok(Options::default()), Options::from_profile)?;
        common.ranges.map(|path| options.load_ranges(&path)).transpose()?;
        common.codelists.map(|path| options.load_code_lists(&path)).transpose()?;
        let output = common.output.filter(|path| path != Path::new("-"));
        Ok(Self {
            lang,
            actor: Actor::Operator,
            options,
            named_registry: common.registry.or_else(|| named_by("ONIXREG_REGISTRY")),
            output,
            asked_format: common.format,
            is_dry_run: false,
        })
    }

    pub fn registry_path(&self) -> &Path {
        self.named_registry.as_deref().unwrap_or(Path::new(DEFAULT_REGISTRY))
    }

    pub fn reader(&self) -> Result<Registry> {
        Registry::open_read_only(self.registry_path())
    }

    /// Opens the registry for writing, and says so if that creates it.
    pub fn writer(&self, may_create: bool) -> Result<Registry> {
        let path = self.registry_path();
        let is_new = !self.is_dry_run && path.metadata().map_or(true, |file| file.len() == 0);
        let notice = say!(self.lang, "waiting", path = path.display().to_string());
        let opening = Opening {
            may_create,
            is_trial: self.is_dry_run,
            keeps_outbox: self.options.mail.is_some(),
        };
        let on_backup = |backup: &Path| {
            tell(&say!(self.lang, "registry-migrating", path = backup.display().to_string()));
        };
        let registry = Registry::open_for_writing(path, opening, move || tell(&notice), on_backup)?;
        if is_new {
            let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
            tell(&say!(self.lang, "registry-created", path = whole.display().to_string()));
        }
        Ok(registry)
    }

    /// The id of the publisher with this id or name.
    pub fn publisher(&self, text: &str) -> Result<u64> {
        publishers::identify(&self.reader()?, self.actor, text)
    }

    /// Says which `format` is written to a file whose extension names none.
    pub fn note_assumed_format(&self, path: &Path, format: Format) {
        let is_plain = path.extension().is_some_and(|ending| {
            ["txt", "log"].iter().any(|plain| ending.eq_ignore_ascii_case(plain))
        });
        if Format::implied_by(path).is_none()
            && !(is_plain && format == Format::Text)
            && path.extension().is_some()
        {
            tell(&say!(
                self.lang,
                "format-assumed",
                path = path.display().to_string(),
                format = format.name()
            ));
        }
    }

    /// The format that was asked for or that `-o` implies, or else the first of those that the
    /// command has.
    pub fn format(&self, supported: &[Format]) -> Result<Format> {
        let format = self
            .asked_format
            .or_else(|| Format::implied_by(self.output.as_deref()?))
            .unwrap_or(supported[0]);
        if let Some(path) = self.output.as_deref().filter(|_| self.asked_format.is_none()) {
            self.note_assumed_format(path, format);
        }
        let unsupported = || Failure::FormatUnsupported {
            format: format.name(),
            formats: supported.iter().map(|format| format.name()).collect::<Vec<_>>().join(", "),
        };
        if supported.contains(&format) { Ok(format) } else { Err(unsupported().into()) }
    }

    /// Opens `path`, or with none standard output. It must not be a part of a registry, or one of the
    /// `inputs`.
    pub fn destination(&self, path: Option<&Path>, inputs: &[PathBuf]) -> Result<Destination> {
        let Some(path) = path else { return Ok(Destination::stdout()) };
        let is_input =
            inputs.iter().any(|input| database::resolved(input) == database::resolved(path));
        if is_input || database::would_be_harmed(path, self.registry_path()) {
            return Err(Failure::OutputIsInput { path: path.display().to_string() }.into());
        }
        Destination::file(path)
    }

    /// Writes the command's result where `-o` says.
    pub fn print(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Exit> {
        let mut destination = self.destination(self.output.as_deref(), &[])?;
        write(&mut destination)?;
        destination.finish().map(|()| Exit::Done)
    }

    /// Runs `request` and prints its answer, as JSON or by `text`. A request is not made unless its
    /// answer can be given.
    pub fn answer<T: Serialize>(
        &self,
        request: impl FnOnce() -> Result<T>,
        text: impl FnOnce(&mut dyn Write, &T) -> Result<()>,
    ) -> Result<Exit> {
        let format = self.format(&[Format::Text, Format::Json])?;
        let exit = self.print(|out| match (format, request()?) {
            (Format::Json, answer) => write_json(out, &answer).and_then(|()| Ok(writeln!(out)?)),
            (_, answer) => text(out, &answer),
        })?;
        if self.is_dry_run {
            tell(&self.lang.word("dry-run"));
        }
        Ok(exit)
    }

    /// An ISBN as the user typed it.
    pub fn isbn(&self, text: &str) -> Result<Isbn> {
        text.parse().map_err(|_| self.not_an_isbn(text))
    }

    /// Several, in order and each once.
    pub fn isbns(&self, texts: &[String]) -> Result<Vec<Isbn>> {
        let isbns = texts.iter().map(|text| self.isbn(text)).collect::<Result<BTreeSet<_>>>()?;
        Ok(isbns.into_iter().collect())
    }

    pub fn not_an_isbn(&self, text: &str) -> Error {
        let cause = crate::report::isbn_fault(text, &self.options.ranges, self.lang)
            .map(|(_, cause)| cause)
            .unwrap_or_default();
        Refusal::NotAnIsbn { cause }.into()
    }
}

/// A line on standard error. If even that cannot be written, there is nobody left to tell.
pub fn tell(message: &str) {
    let _ = writeln!(std::io::stderr(), "{}", printable(message));
}

/// Prints an error, and gives the exit status that it calls for.
pub fn complain(error: &Error, lang: Lang) -> Exit {
    let style = AnsiColor::Red.on_default().bold();
    let _ = writeln!(
        anstream::stderr(),
        "{style}{}:{style:#} {}",
        lang.word("severity-error"),
        printable(&error.message(lang))
    );
    match error.kind() {
        ErrorKind::Refused
        | ErrorKind::Forbidden
        | ErrorKind::NotFound
        | ErrorKind::Conflict
        | ErrorKind::TooMany => Exit::Refused,
        ErrorKind::Busy
        | ErrorKind::UnreadableInput
        | ErrorKind::UnusableInput
        | ErrorKind::UnusableRegistry
        | ErrorKind::System => Exit::CouldNotRun,
    }
}
