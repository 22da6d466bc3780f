//! Runs every command of the guides, in their order, beside a copy of the project's examples.

use serde_json::{Value, json};

use crate::support::{Office, column, project_file};

const MARC_RECORD_END: char = '\x1d';

/// As [`Office::command`] takes it.
fn quoted_our_way(line: &str) -> String {
    let parts = line.split('"').enumerate();
    parts
        .map(
            |(at, part)| {
                if at % 2 == 1 { format!("'{}'", part.replace(' ', "_")) } else { part.to_owned() }
            },
        )
        .collect()
}

/// Gives the office as the guide leaves it.
fn run_guide(name: &str) -> Office {
    let office = Office::new();
    for folder in ["fixtures", "assets"] {
        for file in std::fs::read_dir(project_file(folder))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.is_file())
        {
            office.write(
                &format!("{folder}/{}", file.file_name().unwrap().display()),
                std::fs::read(&file).unwrap(),
            );
        }
    }
    for name in ["books.xlsx", "libros.xlsx"] {
        office.write(name, office.read("fixtures/catalogue.xlsx"));
    }
    office.write("catalogue.xls", office.read("fixtures/catalogue.xls"));
    let guide = std::fs::read_to_string(project_file(name)).unwrap();
    let blocks = guide.split("```sh\n").skip(1).map(|block| block.split("```").next().unwrap());
    let commands: Vec<_> =
        blocks.flat_map(str::lines).filter_map(|line| line.strip_prefix("onixreg ")).collect();
    assert!(!commands.is_empty(), "{name}");
    for line in commands {
        let (command, comment) = line.split_once('#').unwrap_or((line, ""));
        let command = quoted_our_way(command.trim());
        if command.starts_with("serve") {
            let mut server = office.start(&format!("{command} --listen 127.0.0.1:0"));
            let mut greeting = String::new();
            std::io::BufRead::read_line(
                &mut std::io::BufReader::new(server.stderr.take().unwrap()),
                &mut greeting,
            )
            .unwrap();
            server.kill().and_then(|()| server.wait()).unwrap();
            assert!(greeting.contains("http://"), "{line}: {greeting}");
        } else {
            office.run(
                &command,
                i32::from(comment.contains("status 1") || comment.contains("estado 1")),
            );
        }
    }
    office
}

#[test]
fn the_agencys_guide() {
    run_guide("docs/agency.md");
    run_guide("docs/agencia.md");
}

#[test]
fn the_guides_for_publishers() {
    for name in ["docs/publishers.md", "docs/editoriales.md", "docs/sheets.md"] {
        run_guide(name);
    }
}

#[test]
fn moving_in_ends_with_the_yearly_report_that_the_guide_shows() {
    for (name, report, marc, literature) in [
        ("docs/moving-in.md", "report-2025", "library.mrc", "Literature"),
        ("docs/traslado.md", "informe-2025", "biblioteca.mrc", "Literatura"),
    ] {
        let office = run_guide(name);
        let stats = office.json("stats --year 2025 --profile fixtures/moving-in.toml", 0);
        let totals = |stats: &Value| {
            ["registered", "first_editions", "translations", "digital", "copies"]
                .map(|key| stats[key].as_u64().unwrap())
        };
        assert_eq!(totals(&stats), [6, 5, 1, 1, 5150], "{name}");
        assert_eq!(totals(&stats["year_before"]), [4, 3, 0, 0, 2500], "{name}");
        assert_eq!(stats["undated"], 1, "{name}");
        assert_eq!(column(&stats["subjects"], "value"), ["000", "500", "600", "800", "900"]);
        assert_eq!(column(&stats["subjects"], "count"), [1, 1, 1, 2, 1]);
        assert_eq!(stats["cities"][0], json!({"value": "San Salvador", "count": 4}));
        assert_eq!(column(&stats["kinds"], "count"), [4, 1, 1]);

        let page = office.text(&format!("{report}.html"));
        assert!([literature, "Sonsonate", "2024"].iter().all(|it| page.contains(it)), "{page}");
        assert!(office.read(&format!("{report}.xlsx")).starts_with(b"PK"), "{name}");
        assert_eq!(office.text(marc).matches(MARC_RECORD_END).count(), 11, "{name}");
    }
}
