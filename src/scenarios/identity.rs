//! Whether a record is the publication on file.

use quick_xml::escape::escape;
use serde_json::Value;

use crate::testing::{Desk, Record, column, findings_in, message, rules_in};

const PAIRS: &str = include_str!("../../fixtures/identity-pairs.tsv");

fn tag(name: &str, text: Option<&str>) -> String {
    text.map(|text| format!("<{name}>{}</{name}>", escape(text))).unwrap_or_default()
}

/// A record from its title and its `| key=value` parts.
pub fn book(description: &str) -> Record {
    let mut parts = description.split(" | ");
    let title = parts.next();
    let parts: Vec<_> = parts.map(|part| part.split_once('=').unwrap()).collect();
    let get = |key| parts.iter().find(|part| part.0 == key).map(|part| part.1);
    let element = |level, number, text, subtitle| {
        format!(
            "<TitleElement><TitleElementLevel>{level}</TitleElementLevel>{}{}{}</TitleElement>",
            tag("PartNumber", number),
            tag("TitleText", text),
            tag("Subtitle", subtitle)
        )
    };
    let detail = |elements: String| {
        format!("<TitleDetail><TitleType>01</TitleType>{elements}</TitleDetail>")
    };
    let series = get("series").map(|name| {
        format!(
            "<Collection><CollectionType>10</CollectionType>{}</Collection>",
            detail(element("02", get("no"), Some(name), None))
        )
    });
    let course = get("course").map(|name| element("02", None, Some(name), None));
    let person = |credit: &str| {
        let (name, role) = credit.split_once(':').unwrap_or((credit, "A01"));
        format!(
            "<Contributor><ContributorRole>{role}</ContributorRole>{}</Contributor>",
            tag("PersonName", Some(name))
        )
    };
    let mut form = get("form").unwrap_or("BC").split(' ');
    let description = [
        tag("ProductForm", form.next()),
        tag("ProductFormDetail", form.next()),
        tag("EpubTechnicalProtection", get("drm")),
        series.unwrap_or_default(),
        detail(course.unwrap_or_default() + &element("01", get("part"), title, get("sub"))),
        get("by").unwrap_or("Inés Quirós").split(';').map(person).collect(),
        tag("EditionNumber", get("edition")),
        tag("EditionStatement", get("statement")),
    ];
    Record::valid()
        .without("TitleDetail")
        .without("Contributor")
        .with("<ProductForm>BC</ProductForm>", &description.concat())
        .with(">spa<", &format!(">{}<", get("lang").unwrap_or("spa")))
        .with(
            "Torogoz</ImprintName>",
            &format!("{}</ImprintName>", escape(get("imprint").unwrap_or("Izote"))),
        )
        .with("Editorial Maquilishuat", &escape(get("pub").unwrap_or("Ediciones Izote")))
        .with("20240918", &format!("{}0315", get("year").unwrap_or("2021")))
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Outcome {
    Accepted,
    Doubted,
    Held,
    Refused,
}
use Outcome::*;

fn outcome(rules: &[&str]) -> Outcome {
    match () {
        () if rules.contains(&"isbn-reused") || rules.contains(&"isbn-duplicate") => Refused,
        () if rules.contains(&"identity-undecided") => Held,
        () if rules.contains(&"identity-doubtful") => Doubted,
        () => Accepted,
    }
}

/// What becomes of `later` once `earlier` is registered.
fn judged(earlier: &str, later: &str) -> Outcome {
    judged_in_turn(&[(earlier, later)])[0]
}

fn judged_in_turn(pairs: &[(&str, &str)]) -> Vec<Outcome> {
    let feed = |books: Vec<&str>| {
        message(&books.into_iter().zip(1..).map(|(it, n)| numbered(n, it)).collect::<Vec<_>>())
    };
    let mut desk = Desk::new();
    desk.options.policy.only_warn("text-garbled");
    let (earlier, later) = pairs.iter().copied().unzip();
    assert_eq!(desk.import(feed(earlier))["summary"]["rejected"], 0);
    let report = desk.import(feed(later));
    let of_record = |record: &Value| {
        let findings = record["findings"].as_array().unwrap();
        outcome(&findings.iter().map(|it| it["rule"].as_str().unwrap()).collect::<Vec<_>>())
    };
    report["records"].as_array().unwrap().iter().map(of_record).collect()
}

fn numbered(n: u64, description: &str) -> Record {
    book(description)
        .with("9789996155017", &Record::isbn(n).to_string())
        .with("maq.0001", &format!("maq.{n}"))
}

/// What becomes of each of `versions`, sent in turn.
fn life(desk: &mut Desk, versions: &[&str]) -> Vec<Outcome> {
    versions
        .iter()
        .map(|version| outcome(&rules_in(&desk.import(message(&[book(version)])))))
        .collect()
}

#[test]
fn no_other_book_passes_in_silence_and_corrections_get_in() {
    let lines = PAIRS.lines().filter(|line| !line.starts_with('#'));
    let lines: Vec<Vec<_>> = lines.map(|line| line.split('\t').collect()).collect();
    let pairs: Vec<_> = lines.iter().map(|cells| (cells[2], cells[3])).collect();
    let outcomes = judged_in_turn(&pairs);
    let those = |label, wanted| {
        let judged = lines.iter().zip(&outcomes);
        judged
            .filter(|(cells, outcome)| cells[0] == label && **outcome == wanted)
            .collect::<Vec<_>>()
    };
    assert!(lines.len() >= 300);
    assert_eq!([those("other", Accepted), those("same", Refused)].concat(), []);
}

#[test]
fn what_each_kind_of_change_comes_to() {
    for (earlier, later, expected) in [
        ("Historia de la O.N.U.", "Historia de la ONU", Accepted),
        (
            "Dise\u{fffd}o y construcci\u{fffd}n con bamb\u{fffd}",
            "Diseño y construcción con bambú",
            Accepted,
        ),
        ("Isla: poemas", "Isla | sub=Poemas", Accepted),
        ("Isla, 2.ª edición", "Isla | edition=2", Accepted),
        ("Isla | by=Ana Roca;Luis Cano", "Isla | by=Luis Cano;Ana Roca | year=2022", Accepted),
        ("Isla | form=ED", "Isla | form=ED E101", Accepted),
        ("Isla | form=ED E101 | drm=01", "Isla | form=ED E101 | drm=03", Accepted),
        ("Isla | edition=1", "Isla", Accepted),
        ("Isla | lang=scr", "Isla | lang=hrv", Accepted),
        ("La caas", "La casa", Doubted),
        ("Cuentos para niños", "Cuentos para niñas", Doubted),
        ("Isla", "Isla | sub=Poemas", Doubted),
        ("Isla", "Isla | edition=2", Doubted),
        ("Isla", "Isla | statement=Edición revisada", Doubted),
        ("Isla | statement=Edición 2023", "Isla | statement=Edición 2024", Doubted),
        ("Isla | form=BC B101", "Isla | form=BC B102", Doubted),
        ("Isla", "Isla | by=Raúl Peña", Doubted),
        ("Isla | by=Luis Cano", "Isla | by=Luis Cano Jr.", Doubted),
        ("Isla | by=Ana Roca;Luis Cano", "Isla | by=Ana Roca", Doubted),
        ("Isla | pub=Izote S.A.", "Isla | pub=Izote GmbH", Doubted),
        ("Isla | series=Orillas | no=7", "Isla | series=Orillas | no=8", Doubted),
        ("Cuentos para niños", "Cuentos para niñas | year=2022", Held),
        ("Cuentos para niños", "Cuentos para niñas | by=Raúl Peña", Held),
        ("Microeconomía", "Macroeconomía", Held),
        ("Isla | sub=Poemas", "Isla", Held),
        ("Isla de sal (novela)", "Isla de sal", Held),
        ("Introd. a la química", "Introducción a la química", Held),
        ("Historia de la navegación en el Ori", "Historia de la navegación en el Orinoco", Held),
        ("Zimniaia pristan", "Зимняя пристань", Held),
        ("Isla | pub=Fondo de Cultura del Istmo", "Isla | pub=FCI", Held),
        ("Isla | pub=MINEDU", "Isla | pub=Ministerio de Educación", Held),
        ("Isla | pub=Edición del autor", "Isla | pub=Inés Quirós", Held),
        ("Inés Quirós | by=Isla de sal", "Isla de sal", Held),
        ("Isla | form=BC", "Isla | form=BA", Held),
        ("Sol", "Mar", Refused),
        ("Anuario 2020", "Anuario 2021", Refused),
        ("Programación en C", "Programación en C++", Refused),
        ("Isla | part=Volumen primero a", "Isla | part=Volumen primero b", Refused),
        ("Isla | edition=2", "Isla | edition=3", Refused),
        ("Isla", "Isla | lang=eng", Refused),
        ("Isla", "Isla | pub=Libros del Comal", Refused),
        ("Isla", "Isla | by=Raúl Peña | year=2023", Refused),
        ("Isla | form=BA", "Isla | form=ED E101", Refused),
        ("Isla | form=ED E101 | drm=00", "Isla | form=ED E101 | drm=03", Refused),
    ] {
        assert_eq!(judged(earlier, later), expected, "{earlier} to {later}");
    }
}

#[test]
fn a_finding_names_the_fields_that_decided() {
    let mut desk = Desk::new();
    desk.import(message(&[book("Poemas")]));
    let report = desk.import(message(&[book("Poemas | by=Raúl Peña | year=2023")]));
    let changes = serde_json::json!([
        {"field": "contributors", "old": "Inés Quirós", "new": "Raúl Peña", "likeness": "different"},
        {"field": "published", "old": "2021", "new": "2023", "likeness": "different"},
    ]);
    assert_eq!(findings_in(&report)[0]["changes"], changes);
}

#[test]
fn small_steps_do_not_add_up_to_another_book() {
    for steps in [
        &["Poemas", "Poemas | by=Raúl Peña", "Poemas | by=Raúl Peña | year=2023"][..],
        &["Poemas", "Poemas | year=2023", "Poemas | by=Raúl Peña | year=2023"],
        &["La casa del río", "La cosa del río", "La rosa del río"],
        &[
            "Poemas",
            "Poemas | by=Inés Quirós;Raúl Peña | year=2023",
            "Poemas | by=Raúl Peña | year=2023",
        ],
    ] {
        let outcomes = life(&mut Desk::new(), steps);
        assert!(outcomes[1] < Held && outcomes[2] >= Held, "{steps:?}: {outcomes:?}");
    }
}

#[test]
fn a_doubt_is_raised_once() {
    let versions = ["Isla de sal", "Isla de sal | imprint=Comal", "Isla de Sal | imprint=Comal"];
    assert_eq!(life(&mut Desk::new(), &versions), [Accepted, Doubted, Accepted]);
}

#[test]
fn an_amendment_or_the_last_record_before_publication_is_what_later_ones_are_compared_with() {
    let mut desk = Desk::new();
    let versions = [
        "Sin nombre | year=2027",
        "Isla de sal | imprint=Comal | year=2027",
        "Isla de sal",
        "La isla de sal",
    ];
    assert_eq!(life(&mut desk, &versions), [Accepted; 4]);
    desk.options.amend = Some("the title was wrong".to_owned());
    life(&mut desk, &["Mareas"]);
    desk.options.amend = None;
    assert_eq!(
        life(&mut desk, &["Las mareas", "MAREAS", "Isla de sal"]),
        [Accepted, Accepted, Refused]
    );
}

#[test]
fn the_books_of_two_courses_are_stored_and_found_as_two() {
    let mut desk = Desk::new();
    let report = desk.import(message(&[
        numbered(1, "Libro del alumno | course=Matemáticas 3"),
        numbered(2, "Libro del alumno | course=Ciencias 3")
            .with("<TitleText>Ciencias", "<PartNumber>7</PartNumber><TitleText>Ciencias"),
        numbered(3, "Programación en C"),
        numbered(4, "Programación en C++"),
        numbered(5, "Torogoz | series=Torogoz | no=1"),
        numbered(6, "Torogoz | series=Torogoz | no=2"),
    ]));
    assert_eq!(rules_in(&report), [""; 0]);
    assert_eq!(
        column(&report, "title")[..2],
        ["Matemáticas 3. Libro del alumno", "Ciencias 3 7. Libro del alumno"]
    );
    assert_eq!(desk.search("ciencias alumno"), [Record::isbn(2)]);
    let description = &desk.registrations()[1].product.description;
    assert_eq!(
        (description.part_number(), description.series()[0].number.as_deref()),
        (None, Some("7"))
    );
}

#[test]
fn the_volume_of_a_set_is_in_its_title_and_the_set_is_its_parent() {
    let volume = |set: &str| {
        include_str!("../../fixtures/valid-2.1.xml")
            .replace("</ProductForm>", &format!("</ProductForm><Set>{set}</Set>"))
    };
    for (set, title, part, parent) in [
        (
            "<ISBNOfSet>9996155021</ISBNOfSet><TitleOfSet>Crónica del volcán dormido</TitleOfSet>\
                <ItemNumberWithinSet>2</ItemNumberWithinSet><SetItemTitle>Ceniza</SetItemTitle>",
            "Crónica del volcán dormido. Ceniza",
            "2",
            Some(Record::isbn(2)),
        ),
        (
            "<EAN13OfSet>9789996155024</EAN13OfSet><TitleOfSet>Volcanes</TitleOfSet>\
                <ItemNumberWithinSet>2</ItemNumberWithinSet>\
                <SetItemTitle>El volcán dormido</SetItemTitle>",
            "Crónica del volcán dormido",
            "2",
            Some(Record::isbn(2)),
        ),
        (
            "<ISBNOfSet>9996155020</ISBNOfSet><TitleOfSet>Volcanes</TitleOfSet>\
                <SetPartNumber>1</SetPartNumber><SetPartTitle>Occidente</SetPartTitle>\
                <ItemNumberWithinSet>3</ItemNumberWithinSet>",
            "Crónica del volcán dormido. Occidente 1",
            "3",
            None,
        ),
    ] {
        let mut desk = Desk::new();
        desk.import(volume(set));
        let registration = &desk.registrations()[0];
        let product = &registration.product;
        assert_eq!(
            (
                registration.title().unwrap().as_str(),
                product.description.part_number().unwrap().as_str(),
                product.parent()
            ),
            (title, part, parent)
        );
    }
}
