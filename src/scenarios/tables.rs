//! An editor's own sheet: what its cells, rows and headings come to.

use serde_json::Value;

use crate::report::{Presentation, ReportFormat};
use crate::testing::{Desk, Record, VALID_XML, check, check_with, column, findings_in, rules_in};
use crate::{Lang, Options};

const HEADINGS: &str = "ISBN;Título;Autor;Formato;Idioma;Sello;Editorial;País;Fecha";

fn row(n: u64) -> String {
    let isbn = Record::isbn(n);
    format!(
        "{isbn};Libro {n};Inés Quirós;Rústica;Español;Izote;Ediciones Izote;El Salvador;2021-03-15"
    )
}

/// One book, with these cells under these headings in place of, or beside, the usual ones.
fn sheet(changes: &[(&str, &str)]) -> String {
    let row = row(1);
    let mut cells: Vec<_> = HEADINGS.split(';').zip(row.split(';')).collect();
    cells.retain(|(heading, _)| changes.iter().all(|(changed, _)| changed != heading));
    cells.extend(changes.iter().filter(|(_, cell)| *cell != "absent"));
    let (headings, cells): (Vec<_>, Vec<_>) = cells.into_iter().unzip();
    format!("{}\n\"{}\"\n", headings.join(";"), cells.join("\";\""))
}

fn written(
    bytes: &str,
    options: &Options,
    format: ReportFormat,
    presentation: Presentation,
) -> String {
    let mut out = Vec::new();
    let mut renderer = format.renderer(presentation);
    for mut report in crate::check(bytes.as_bytes(), "hoja", options).unwrap() {
        renderer.feed(&mut out, &mut report).unwrap();
    }
    String::from_utf8(out).unwrap()
}

/// The value at `pointer` of each stored book, and the rules that were broken.
fn stored(mut desk: Desk, sheet: &str, pointer: &str) -> (String, String) {
    let report = desk.import(sheet);
    let value = |it: &crate::Registration| {
        let shown = serde_json::to_value(crate::report::RegistrationJson::of(it, &desk.options));
        shown.unwrap().pointer(pointer).unwrap_or(&Value::Null).to_string().replace('"', "")
    };
    (
        desk.registrations().iter().map(value).collect::<Vec<_>>().join(" "),
        rules_in(&report).join(" "),
    )
}

#[test]
fn what_a_cell_is_stored_as() {
    let other = Record::isbn(2).to_string();
    let first = Record::isbn(1).to_string();
    let several = [("ISBN", "absent"), ("ISBN impreso", &*first), ("ISBN EPUB", &*other)];
    for (changes, pointer, value, rules) in [
        (&[("Subtítulo", "#¡REF!")][..], "/subtitle", "null", "cell-unusable"),
        (&[("Subtítulo", "=B7")], "/subtitle", "null", "cell-unusable"),
        (&[("Subtítulo", "no aplica")], "/subtitle", "null", ""),
        (&[("Título", "#N/A")], "/title", "", "title-missing"),
        (&[("Título", "Vacío")], "/title", "Vacío", ""),
        (&[("Autor", "Ídem")], "/title", "", "contributor-missing"),
        (&[("Traducción", "Del inglés")], "/contributors/1", "null", "cell-doubtful"),
        (&[("Notas", "Agotado en tienda")], "/contributors/1", "null", "column-unknown"),
        (&[("Rol", "Compiladora")], "/contributors/0/roles", "[C01]", ""),
        (
            &[("Autor", "absent"), ("Nombres", "Ana; Luis"), ("Apellidos", "Ruiz Lago; Peña")],
            "/contributors/1/name",
            "Luis Peña",
            "",
        ),
        (
            &[("Autor", "absent"), ("Nombre del autor", "Ana Ruiz")],
            "/contributors/0/name",
            "Ana Ruiz",
            "",
        ),
        (
            &[("Editorial", "Ediciones Izote / Libros del Istmo")],
            "/record/publishing/publishers/1/role",
            "02",
            "",
        ),
        (&[("Edición", "2nd ed. 2001")], "/edition_number", "2", ""),
        (&[("Edición", "2003")], "/edition_number", "null", "cell-doubtful"),
        (&[("Edición", "3.ª reimpresión")], "/edition_number", "null", "cell-doubtful"),
        (&[("Formato", "CD")], "/form", "", "code-unknown"),
        (&[("Formato", "Impreso"), ("Encuadernación", "Pasta dura")], "/form", "BB", ""),
        (
            &[("Formato", "Rústica"), ("Encuadernación", "Pasta dura")],
            "/form",
            "",
            "element-repeated",
        ),
        (&[("Formato", "absent"), ("Formato de archivo", "EPUB")], "/form", "ED", ""),
        (&[("País", "NA")], "/country", "NA", ""),
        (&[("Fecha", ""), ("Año", "2019")], "/published", "2019", "date-imprecise"),
        (
            &[("Fecha", "absent"), ("Fecha (mm/dd/aaaa)", "03/04/2021")],
            "/published",
            "2021-03-04",
            "",
        ),
        (&[("ISBN", "571089895")], "/isbn", "9780571089895", "cell-doubtful isbn-derived"),
        (&[("EAN", &first)], "/isbn", &first, ""),
        (&[("EAN", &other)], "/isbn", "", "isbn-mismatch"),
        (&several, "/form", "BC ED", ""),
        (
            &[("eISBN", &other), ("Formato de archivo", "PDF")],
            "/record/description/form/details",
            "null [E107]",
            "",
        ),
        (
            &[("ISBN", "absent"), ("ISBN impreso", &first), ("Formato", "PDF")],
            "/form",
            "ED",
            "cell-doubtful",
        ),
    ] {
        assert_eq!(
            stored(Desk::new(), &sheet(changes), pointer),
            (value.into(), rules.into()),
            "{changes:?}"
        );
    }
}

#[test]
fn which_rows_are_books() {
    let [one, two] = [1, 2].map(row);
    let old_example = one.replace("9789996155017;Libro 1", "978-99961-40-01-3;La ceiba y el río");
    let swapped = |row: &str| {
        row.replacen("Título;Autor", "Autor;Título", 1).replacen(
            "Libro 2;Inés Quirós",
            "Inés Quirós;Libro 2",
            1,
        )
    };
    for (lines, titles, rules) in [
        (vec![HEADINGS, "POESÍA", &one, ";Total: 1 título", "7;;;"], "Libro 1", ""),
        (vec![HEADINGS, &one, ";;;;;Izote;Ediciones Izote;El Salvador"], "Libro 1", ""),
        (vec![HEADINGS, &one, ";Total recall"], "Libro 1", "row-doubtful"),
        (
            vec![HEADINGS, &one, ";;Raúl Peña"],
            "Libro 1",
            "country-missing date-missing form-missing imprint-missing isbn-missing \
                language-missing publisher-missing title-missing",
        ),
        (vec![HEADINGS, &one, &HEADINGS.to_uppercase(), &two], "Libro 1 Libro 2", ""),
        (vec![HEADINGS, &one, "", &swapped(HEADINGS), &swapped(&two)], "Libro 1 Libro 2", ""),
        (vec!["Una nota", &old_example, HEADINGS, &two], "Libro 2", ""),
        (vec!["Una nota", &one, HEADINGS, &two], "Libro 1 Libro 2", "row-doubtful"),
        (
            vec![HEADINGS, &one, &two.replace("Inés Quirós", "〃")],
            "Libro 1 Libro 2",
            "cell-doubtful",
        ),
    ] {
        assert_eq!(
            stored(Desk::new(), &lines.join("\n"), "/title"),
            (titles.into(), rules.into()),
            "{lines:?}"
        );
    }
}

#[test]
fn a_default_fills_a_gap_and_replaces_nothing() {
    let bare = Record::valid()
        .without("Publisher")
        .without("Imprint")
        .without("CountryOfPublication")
        .without("ProductForm")
        .without("PublishingDate");
    let lacking = sheet(&[
        ("Editorial", "absent"),
        ("Sello", ""),
        ("País", "-"),
        ("Formato", "absent"),
        ("Fecha", ""),
    ]);
    for (ours, value, pointer, given, stated) in [
        ("Éditeur", "Orillas", "/publisher", "Orillas", "Editorial Maquilishuat"),
        ("Sello", "Ceiba", "/imprint", "Ceiba", "Torogoz"),
        ("Country", "Perú", "/country", "PE", "SV"),
        ("formato", "PDF", "/form", "ED", "BC"),
        ("Año", "2020-05-06", "/published", "2020-05-06", "2024-09-18"),
    ] {
        let desk = || {
            let mut desk = Desk::new();
            for (ours, value) in [
                ("Publisher", "A"),
                ("Imprint", "B"),
                ("País", "MX"),
                ("Form", "BB"),
                ("Date", "2020-01-02"),
                (ours, value),
            ] {
                desk.options.set_default(ours, value).unwrap();
            }
            desk
        };
        for file in [&crate::testing::message(std::slice::from_ref(&bare)), &lacking] {
            let (found, rules) = stored(desk(), file, pointer);
            assert!(found == given && rules.contains("value-defaulted"), "{ours}: {found} {rules}");
        }
        for file in [VALID_XML, crate::testing::VALID_CSV] {
            assert_eq!(stored(desk(), file, pointer), (stated.into(), String::new()));
        }
    }
    for (ours, value) in
        [("ISBN", "1"), ("País", "Narnia"), ("Paiz", "SV"), ("Fecha", "03/04/2021"), ("Sello", " ")]
    {
        assert!(Options::default().set_default(ours, value).is_err(), "{ours}");
    }
}

#[test]
fn a_missing_column_is_one_error_that_names_the_way_out() {
    let sheet = format!(
        "{}\n{}\n{}\nx;y;z;a;b;c;d;e;f;g;h",
        HEADINGS.replace("Autor", "Responsables"),
        row(1),
        row(2)
    );
    let mut options = Options::default();
    let text = written(&sheet, &options, ReportFormat::Text, Presentation::default());
    assert_eq!(text.matches("error[contributor-missing]").count(), 1, "{text}");
    assert!(
        text.contains("not used: Responsables") && text.contains("--column \"HEADING=Autor\""),
        "{text}"
    );
    options.map_column("responsables", "Traducteur").unwrap();
    assert_eq!(
        column(&check_with(&sheet, &options), "verdict"),
        ["accepted", "accepted", "rejected"]
    );
}

#[test]
fn an_unknown_word_gets_the_nearest_known_one() {
    let report = check(sheet(&[("Formato", "Rustca"), ("Idioma", "Espñol"), ("País", "Guatemla")]));
    let suggestions: Vec<_> =
        findings_in(&report).iter().map(|it| it["suggestion"].as_str().unwrap()).collect();
    assert_eq!(suggestions, ["Rústica", "Español", "Guatemala"]);
}

#[test]
fn a_sheet_is_spoken_of_in_its_own_words() {
    let faulty = [
        sheet(&[("Formato de archivo", "PDF")]),
        sheet(&[("Encuadernación", "Tapa dura")]),
        sheet(&[("Formato", "Digital"), ("Estado de publicación", "Listo"), ("Edición", "muchas")]),
        sheet(&[("Idioma original", "Español"), ("Fecha", "pronto"), ("País", "absent")]),
        format!("{HEADINGS}\n{}\n{}", row(1), row(1).replace("Rústica", "Tapa dura")),
    ];
    for (sheet, lang) in faulty.iter().flat_map(|sheet| Lang::all().map(move |lang| (sheet, lang)))
    {
        let presentation = Presentation { understood: true, ..Presentation::in_language(lang) };
        let text = written(sheet, &Options::default(), ReportFormat::Text, presentation);
        let text = text.split("onixreg explain").next().unwrap();
        let has = |word: &str| text.split(|c: char| !c.is_alphanumeric()).any(|it| it == word);
        assert!(
            text.contains("-->") && !text.contains('<') && !text.contains("record 1"),
            "{text}"
        );
        assert!(!["BC", "BB", "ED", "E107", "spa", "ONIX"].into_iter().any(has), "{text}");
    }
}

#[test]
fn the_page_never_names_a_flag_or_a_command() {
    use crate::model::finding::{Finding, Problem};
    use crate::model::message::Message;
    for (rule, lang) in
        crate::rules::all().flat_map(|rule| Lang::all().map(move |lang| (rule, lang)))
    {
        for problem in rule.problems {
            let arguments =
                problem.fields.iter().map(|&field| (field.into(), "1".into())).collect();
            let message = Message { id: problem.id.into(), arguments };
            let finding =
                Finding::new(Problem { rule: rule.id, severity: rule.severity(), message }, 1);
            let on_page = Presentation { is_on_page: true, ..Presentation::in_language(lang) };
            let wording = crate::report::FindingText::of(
                &finding,
                on_page,
                crate::model::draft::Syntax::Sheet,
            );
            let text = format!("{} {}", wording.message, wording.mend).replace("-->", "");
            assert!(
                !text.contains("--") && !text.contains("onixreg") && !text.contains("prefix add"),
                "{text}"
            );
        }
    }
}

#[test]
fn a_dos_code_page_is_read_when_it_is_plain_or_named() {
    let encoded = |text: &str, page| {
        oem_cp::encode_string_checked(
            text,
            oem_cp::code_table::ENCODING_TABLE_CP_MAP.get(&page).unwrap(),
        )
        .unwrap()
    };
    let report = check(encoded(&sheet(&[("Título", "¿Qué pasó, niña?")]), 850));
    assert_eq!(
        (column(&report, "title"), rules_in(&report)),
        (vec!["¿Qué pasó, niña?"], vec!["encoding-mismatch"])
    );
    let polish = encoded(
        &sheet(&[("Título", "Łódź")]).replace(['ñ', 'í'], "i").replace("Espaiol", "spa"),
        852,
    );
    assert_eq!(rules_in(&check(&polish)), ["encoding-unreadable"]);
    let mut options = Options::default();
    options.set_encoding("cp852").unwrap();
    assert_eq!(column(&check_with(&polish, &options), "title"), ["Łódź"]);
}
