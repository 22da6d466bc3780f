//! The command line. Each command has a file that parses its arguments, calls the library and
//! prints.

mod accounts;
mod amend;
mod barcode;
mod batches;
mod context;
mod convert;
mod desktop;
mod destination;
mod directory;
mod explain;
mod export;
mod fix;
mod help;
mod inbox;
mod interrupt;
mod isbn;
mod judge;
mod judging;
mod listing;
mod load;
mod mail;
mod number;
mod numbers;
mod prefix;
mod publisher;
mod restore;
mod retire;
mod review;
mod search;
mod serve;
mod show;
mod sources;
mod stats;
mod submission;
mod template;
mod transfer;
mod undo;
mod upkeep;
mod usage;
mod wildcards;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{FromArgMatches, Parser, Subcommand};

use crate::model::error::{Failure, Result};
use crate::report::words::Lang;
use context::{Common, Context};

/// The exit status. With several inputs the highest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Done = 0,
    /// A record, a feed or a request was refused, or a look-up found nothing.
    Refused = 1,
    CouldNotRun = 2,
}

impl Exit {
    fn refused_if(refused: bool) -> Self {
        if refused { Self::Refused } else { Self::Done }
    }
}

/// Checks ONIX feeds for ISBN registration, and keeps an ISBN agency's registry
#[derive(Parser)]
#[command(name = "onixreg", arg_required_else_help = true, disable_version_flag = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print the version, and which ISBN ranges and code lists are in use
    #[arg(short = 'V', long)]
    version: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Judge feeds and write nothing
    Check(judge::Judge),
    /// Judge feeds and register what is accepted
    Import(judge::Import),
    /// Import what publishers have put in a drop folder, and leave them the reports
    Inbox(inbox::Inbox),
    /// Write an ONIX file again, with only the repairs that take no guess
    Fix(fix::Fix),
    /// Write the accepted records as a clean ONIX 3.0 message
    Convert(convert::Convert),
    /// Say what a rule checks, why, and how to fix it
    Explain(explain::Explain),
    /// Write the spreadsheet for publishers to fill in
    Template,
    /// Run the web page for checking a file, or the whole portal
    Serve(serve::Serve),
    /// Print one registration
    Show(show::Show),
    /// Find registrations by title, contributor, series or publisher
    Search(search::Search),
    /// Write out the registry as ONIX, JSON Lines, CSV or MARC
    Export(export::Export),
    /// Count the books by subject, city, language, publisher and more, as for the yearly report
    Stats(stats::Stats),
    /// List past imports
    Batches,
    /// Give the report of a past import again
    Report(batches::Report),
    /// List, show, accept or reject the changes that may be corrections or other books
    #[command(subcommand)]
    Review(review::Review),
    /// Change single fields of a registered book
    Amend(amend::Amend),
    /// Say that no book bears a used number, so that it can be assigned again
    Free(number::Free),
    /// Return the books of a batch to what they were
    Undo(undo::Undo),
    /// Take a wrongly assigned ISBN out of use for good
    Retire(retire::Restate),
    /// Undo a wrong retirement
    Reinstate(retire::Restate),
    /// Check the registry for damage
    Verify,
    /// Copy the registry safely, even while it is in use
    Backup(upkeep::Backup),
    /// Bring a backup back, without giving any number twice
    Restore(restore::Restore),
    /// Add, edit, close, merge, list, show or load publishers
    #[command(subcommand)]
    Publisher(publisher::Publisher),
    /// Allocate, add, transfer, withdraw or list prefixes, or write the notice of one
    #[command(subcommand)]
    Prefix(prefix::Prefix),
    /// Record that another publisher has bought the stock and rights of single titles
    Transfer(transfer::Transfer),
    /// Print the state of one number, its holder and all that has happened to it
    Number(number::Number),
    /// Reserve the next free numbers for a publisher
    Assign(numbers::Assign),
    /// List every number of a block with its state
    Logbook(numbers::Logbook),
    /// Print the directory of publishers
    Directory(directory::Directory),
    /// Add, list or disable the portal's accounts
    #[command(subcommand)]
    Account(accounts::Account),
    /// Issue or revoke tokens for the portal's API
    #[command(subcommand)]
    Token(accounts::Token),
    /// List, show, approve or return what publishers have submitted
    #[command(subcommand)]
    Submission(submission::SubmissionCommand),
    /// Send, list or test the agency's mail
    #[command(subcommand)]
    Mail(mail::Mail),
    /// List every write to the registry, and who made it
    Audit,
    /// Validate, hyphenate and convert ISBNs
    Isbn(isbn::Inspect),
    /// Draw an EAN-13 barcode as SVG
    Barcode(barcode::Barcode),
    /// Write the completion script for a shell
    Completions(help::Completions),
    /// Write the manual pages into a folder
    Manual(help::Manual),
}

impl Command {
    fn run(self, context: &mut Context) -> Result<Exit> {
        match self {
            Self::Check(command) => command.check(context),
            Self::Import(command) => command.run(context),
            Self::Inbox(command) => command.run(context),
            Self::Restore(command) => command.run(context),
            Self::Mail(command) => command.run(context),
            Self::Manual(command) => command.run(context),
            Self::Fix(command) => command.run(context),
            Self::Convert(command) => command.run(context),
            Self::Explain(command) => command.run(context),
            Self::Template => template::run(context),
            Self::Serve(command) => command.run(context),
            Self::Show(command) => command.run(context),
            Self::Search(command) => command.run(context),
            Self::Export(command) => command.run(context),
            Self::Stats(command) => command.run(context),
            Self::Batches => batches::list(context),
            Self::Report(command) => command.run(context),
            Self::Review(command) => command.run(context),
            Self::Amend(command) => command.run(context),
            Self::Free(command) => command.run(context),
            Self::Number(command) => command.run(context),
            Self::Undo(command) => command.run(context),
            Self::Retire(command) => command.retire(context),
            Self::Reinstate(command) => command.reinstate(context),
            Self::Verify => upkeep::verify(context),
            Self::Backup(command) => command.run(context),
            Self::Publisher(command) => command.run(context),
            Self::Prefix(command) => command.run(context),
            Self::Transfer(command) => command.run(context),
            Self::Assign(command) => command.run(context),
            Self::Logbook(command) => command.run(context),
            Self::Directory(command) => command.run(context),
            Self::Account(command) => command.run(context),
            Self::Token(command) => command.run(context),
            Self::Submission(command) => command.run(context),
            Self::Audit => accounts::audit(context),
            Self::Isbn(command) => command.run(context),
            Self::Barcode(command) => command.run(context),
            Self::Completions(command) => command.run(context),
        }
    }
}

/// Runs the `onixreg` command with the arguments of this process. It is public only for the
/// binary's sake.
pub fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().collect();
    let lang = usage::lang_of(&arguments);
    let launch = desktop::DesktopLaunch::behind(&arguments);
    let arguments = launch.as_ref().map_or(arguments, |launch| launch.arguments.clone());
    let result = match parse(&arguments, lang) {
        Err(error) => Ok(usage::explain(&error, lang)),
        Ok(Cli { version: true, common, .. }) => {
            Context::new(common).and_then(|it| help::version(&it))
        }
        Ok(Cli { command: Some(command), common, .. }) => {
            Context::new(common).and_then(|mut context| command.run(&mut context))
        }
        Ok(_) => {
            let error = help::command(lang)
                .error(clap::error::ErrorKind::MissingSubcommand, "a command is needed");
            Ok(usage::explain(&error, lang))
        }
    };
    let exit = match result {
        Ok(exit) => exit,
        Err(error) if error.failure() == Some(&Failure::PipeClosed) => Exit::Done,
        Err(error) => context::complain(&error, lang),
    };
    if let Some(launch) = launch {
        launch.finish(exit == Exit::CouldNotRun, lang);
    }
    ExitCode::from(exit as u8)
}

/// The grammar with its help, in `lang`, is built only for arguments that ask for it or are wrong.
fn parse(arguments: &[OsString], lang: Lang) -> Result<Cli, clap::Error> {
    let arguments = &usage::without_lang_after_help(arguments);
    Cli::try_parse_from(arguments)
        .or_else(|_| Cli::from_arg_matches(&help::command(lang).try_get_matches_from(arguments)?))
}
