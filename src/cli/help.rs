//! What the command says about itself: `--help`, `--version` and shell completions.

use std::path::PathBuf;

use clap::CommandFactory;
use clap::builder::styling::Style;

use super::{Cli, Context, Exit, usage};
use crate::model::error::{Error, Result};
use crate::report::words::{Lang, say};

const GROUPS: [(&str, &[&str]); 6] = [
    ("help-feeds", &["check", "import", "inbox", "fix", "convert", "explain", "template", "serve"]),
    ("help-registry", &["show", "search", "export", "stats", "batches", "report"]),
    (
        "help-upkeep",
        &["review", "amend", "undo", "retire", "reinstate", "free", "verify", "backup", "restore"],
    ),
    ("help-desk", &["publisher", "prefix", "transfer", "number", "assign", "logbook", "directory"]),
    ("help-portal", &["account", "token", "submission", "mail", "audit"]),
    ("help-tools", &["isbn", "barcode", "completions", "manual"]),
];

/// Each is the arguments after `onixreg`, and is shown in the help of the command that it starts
/// with.
const EXAMPLES: &[&str] = &[
    "check march.xml",
    "check novedades.xlsx --lang es -o informe.html",
    "check drop.zip --registry registry.sqlite --profile agency.toml",
    "check catalogue.xls --column creators=Author --default Country=SV --understood",
    "import march.xml --report march.html --report march.csv",
    "import inbox/ --allow imprint-missing",
    "import fix.xml --amend 'the binding was mistyped'",
    "import registro.xlsx --takeover --default Country=SV --dry-run",
    "inbox /srv/inbox --watch --profile agency.toml",
    "fix novedades.xml -o corregido.xml",
    "convert novedades.xlsx -o novedades.xml",
    "explain isbn-reused --lang es",
    "template --lang es -o plantilla.xlsx",
    "serve --registry registry.sqlite --profile agency.toml",
    "show 978-99961-40-01-3 --history",
    "search quiros rio",
    "export --format marcxml --since 2026-01-01 -o library.xml",
    "stats --year 2026 -o report.html",
    "batches",
    "report 7 --lang es -o informe.html",
    "amend 9789996140013 --set 'Title=La ceiba y el río' --set Subtitle= --reason 'a typo'",
    "free 9789996140020 --reason 'it was only in a test file'",
    "number 978-99961-40-01-3",
    "review list",
    "review accept 3 --reason 'the publisher confirmed it'",
    "undo 7 --reason 'a test file' --dry-run",
    "retire 9789996140020 --reason 'printed on the wrong book'",
    "reinstate 9789996140020 --reason 'retired by mistake'",
    "verify --registry copy.sqlite",
    "backup registry-2026-12-21.sqlite",
    "backup --into backups --keep 30",
    "restore backups/registry-2026-12-21-020000.sqlite --reason 'a failed disk'",
    "publisher add 'Ediciones Izote' --country SV",
    "publisher edit 1 --other-name 'Libros del Torogoz'",
    "publisher merge 4 --into 1 --reason 'entered twice'",
    "publisher close 7 --reason 'ceased trading'",
    "publisher list lopez sonsonate",
    "publisher load publishers.xlsx",
    "prefix allocate --publisher 1 --group 978-99961 --titles 60",
    "prefix add 978-99961-90 --shared",
    "prefix notice 978-99961-40 --lang es -o aviso.html",
    "transfer 9789996140013 --publisher 2 --reason 'sale of 3 March'",
    "assign --publisher 1 --count 10",
    "logbook 978-99961-40 -o logbook.html",
    "directory --by prefix -o directory.csv",
    "account add izote --publisher 1",
    "token issue izote",
    "submission list --status pending",
    "mail test clerk@agency.example --profile agency.toml",
    "mail list --status failed",
    "audit -o audit.csv",
    "isbn 'ISBN 0 571 08989 5' 9789996140013",
    "barcode 9789996140013 --addon 90000 -o barcode.svg",
    "completions bash",
    "manual man1",
];

const HEADING: Style = Style::new().bold().underline();
const NAME: Style = Style::new().bold();

/// The command, with its subcommands in groups and with examples.
pub fn command(lang: Lang) -> clap::Command {
    let title = lang.word("help-examples");
    let statuses = lang.word("help-statuses");
    let examples = |lines: &mut dyn Iterator<Item = &str>| {
        format!(
            "{HEADING}{title}:{HEADING:#}\n{}",
            lines.map(|line| format!("  onixreg {line}\n")).collect::<String>()
        )
    };
    let command =
        usage::translated(Cli::command(), "onixreg", lang).mut_subcommands(|subcommand| {
            let own = examples(
                &mut EXAMPLES
                    .iter()
                    .copied()
                    .filter(|line| line.split(' ').next() == Some(subcommand.get_name())),
            );
            subcommand.after_help(own)
        });
    let mut groups = String::new();
    for (heading, names) in GROUPS {
        groups += &format!("{HEADING}{}:{HEADING:#}\n", lang.word(heading));
        for about in names
            .iter()
            .filter_map(|name| Some((name, command.find_subcommand(name)?.get_about()?)))
        {
            groups += &format!("  {NAME}{:12}{NAME:#} {}\n", about.0, about.1);
        }
        groups += "\n";
    }
    let first_steps = examples(
        &mut ["check march.xml", "import march.xml --report march.html", "help check"].into_iter(),
    );
    command.help_template(format!(
        "{{about}}\n\n{{usage-heading}} onixreg <COMMAND> [OPTIONS]\n\n\
            {groups}{HEADING}Options:{HEADING:#}\n{{options}}\n\n{first_steps}\n\
         {statuses}\n"
    ))
}

pub fn version(context: &Context) -> Result<Exit> {
    let tables = say!(
        context.lang,
        "tables",
        ranges = context.options.ranges.date(),
        issue = context.options.codes.issue()
    );
    context.print(|out| Ok(writeln!(out, "onixreg {}\n{tables}", env!("CARGO_PKG_VERSION"))?))
}

#[derive(clap::Args)]
pub struct Manual {
    /// It is made if there is none
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Manual {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let command = command(context.lang).version(env!("CARGO_PKG_VERSION"));
        let written = std::fs::create_dir_all(&self.folder)
            .and_then(|()| clap_mangen::generate_to(command, &self.folder));
        written.map(|()| Exit::Done).map_err(|error| Error::writing(&self.folder, &error))
    }
}

#[derive(clap::Args)]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, context: &Context) -> Result<Exit> {
        // Through a buffer, because the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command(context.lang), "onixreg", &mut script);
        context.print(|out| Ok(out.write_all(&script)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_is_in_a_group_and_has_an_example() {
        command(Lang::ENGLISH).debug_assert();
        for name in command(Lang::ENGLISH).get_subcommands().map(clap::Command::get_name) {
            assert!(GROUPS.iter().any(|(_, names)| names.contains(&name)), "{name}");
            assert!(EXAMPLES.iter().any(|example| example.starts_with(name)), "{name}");
        }
    }

    #[test]
    fn every_example_parses() {
        for example in EXAMPLES {
            let words = example.split('\'').enumerate().flat_map(|(at, part)| {
                if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
            });
            command(Lang::ENGLISH)
                .try_get_matches_from(["onixreg"].into_iter().chain(words))
                .unwrap();
        }
    }
}
