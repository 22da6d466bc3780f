//! Runs every command of the guides, in their order, beside a copy of the project's examples.

use crate::support::{Office, project_file};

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

fn run_guide(name: &str) {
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
}

#[test]
fn the_agencys_guide() {
    run_guide("docs/agency.md");
    run_guide("docs/agencia.md");
}

#[test]
fn the_guides_for_publishers() {
    ["docs/publishers.md", "docs/editoriales.md", "docs/sheets.md"].into_iter().for_each(run_guide);
}
