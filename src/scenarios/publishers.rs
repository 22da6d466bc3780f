//! A publisher's file: namesakes, loading, and closing.

use serde_json::json;

use crate::intake::Input;
use crate::model::desk::PublisherKind;
use crate::service::loading::{self, Loaded, RowMatch, RowNote};
use crate::service::publishers::{self, Particulars};
use crate::service::stats::{self, Scope};
use crate::service::{numbers, prefixes};
use crate::testing::{Desk, VALID_CSV};

const NAMESAKES: &str = "Nombre;NIT;Tipo;Ciudad;Correo;Fecha de alta;Estado;Prefijo
José López;0614-1;Autor-editor;Sonsonate;a@example.org;03/04/2009;Activo;978-99961-55
JOSE LOPEZ;0614-2;ONG;Ahuachapán;no sabe;17/06/2009;Inactivo;978-99961-56
José López;06141;;;;;;978-99961-57
";

fn load(desk: &mut Desk, sheet: &str) -> Loaded {
    let mut rows = Vec::new();
    let input = Input::Stream { name: "sheet.csv".to_owned(), source: &mut sheet.as_bytes() };
    input
        .for_each_feed(&desk.options, &|_| (), &mut |feed| {
            rows = feed?.into_publishers(&desk.options)?.ok().unwrap().rows;
            Ok(())
        })
        .unwrap();
    loading::load(&mut desk.registry, desk.actor, &rows, &desk.options).unwrap()
}

#[test]
fn only_a_whole_part_of_an_address_on_file_agrees_with_it() {
    let mut desk = Desk::new();
    let faults = ["Calle 12, Apopa", "Calle 12", "Calle 1"].map(|address| {
        load(&mut desk, &format!("Nombre;Dirección\nIzote;{address}\n")).faults.len()
    });
    assert_eq!(faults, [0, 0, 1]);
}

#[test]
fn tax_ids_keep_namesakes_apart_however_often_they_are_loaded() {
    let mut desk = Desk::new();
    assert_eq!(
        [NAMESAKES; 2]
            .map(|sheet| load(&mut desk, sheet))
            .map(|it| (it.publishers, it.faults.len())),
        [(2, 0), (0, 0)]
    );
    let [first, second] =
        [1, 2].map(|id| publishers::show(&desk.registry, desk.actor, id).unwrap());
    assert_eq!(
        (first.kind, first.prefixes.len(), first.closed),
        (Some(PublisherKind::SelfPublisher), 2, false)
    );
    assert_eq!(first.joined_on.unwrap().to_string(), "2009-04-03");
    assert_eq!(
        (&second.email, second.contact.as_deref(), second.closed),
        (&None, Some("no sabe"), true)
    );
    for text in ["lopez ahuachapan", "06142", "978-99961-56", "9789996156014"] {
        assert_eq!(
            [&first, &second].map(|it| publishers::matches(it, text)),
            [false, true],
            "{text}"
        );
    }

    let unsure = publishers::identify(&desk.registry, desk.actor, "jose lopez").unwrap_err();
    assert!(
        unsure.to_string().ends_with("1 (José López, Sonsonate), 2 (JOSE LOPEZ, Ahuachapán)"),
        "{unsure}"
    );
    for sheet in ["Nombre;NIT\nJosé López;\n", "Nombre;NIT\nOtra casa;0614-1\n"] {
        assert_eq!(load(&mut desk, sheet).faults.len(), 1, "{sheet}");
    }
    let untaxed = Particulars { tax_id: Some(String::new()), ..Particulars::default() };
    assert!(publishers::edit(&mut desk.registry, desk.actor, 2, &untaxed).is_err());

    desk.import(VALID_CSV);
    let books = |id| {
        stats::stats(
            &desk.registry,
            desk.actor,
            Scope { publisher: Some(id), ..Scope::default() },
            &desk.options,
        )
    };
    assert_eq!([1, 2].map(|id| books(id).unwrap().registered), [1, 0]);
    assert_eq!(desk.damage(), []);
}

#[test]
fn a_closed_publisher_gets_no_number_until_it_is_reopened() {
    let mut desk = Desk::new();
    let id = desk.publisher_with("Izote", "978-99961-55");
    publishers::set_closed(&mut desk.registry, desk.actor, id, true, Some("ceased")).unwrap();
    assert!(numbers::assign(&mut desk.registry, desk.actor, id, 1, None).is_err());
    assert!(
        prefixes::allocate(
            &mut desk.registry,
            desk.actor,
            id,
            "978-99961",
            10,
            &desk.options.ranges
        )
        .is_err()
    );
    let account = desk.account_of(id);
    assert!(
        desk.submit(account, crate::testing::upload(VALID_CSV.replace("9789996155017", "")))
            .is_none()
    );
    publishers::set_closed(&mut desk.registry, desk.actor, id, false, None).unwrap();
    assert_eq!(desk.assign(id, 1).len(), 1);
}

#[test]
fn a_sheet_of_publishers_as_agencies_keep_it() {
    let mut desk = Desk::new();
    desk.options.set_date_order("dmy").unwrap();
    let sheet = "Nombre;Apellidos;Razón social;NIT;Fecha de alta;Estado
Ana;Ruiz;;0614-1;17/03/98;Cerrada
Ana;Paz;;;03/04/2010;
Sol\u{1b};;Sol, S.A.;;01/01/2099;Activa
Total Ediciones;;;;36526;Activa
Total de editoriales: 4;;;;;
";
    assert_eq!(load(&mut desk, sheet).publishers, 4);
    let files: Vec<_> = (1..=4)
        .map(|id| publishers::show(&desk.registry, desk.actor, id).unwrap())
        .map(|it| json!([it.name, it.other_names, it.joined_on, it.closed]))
        .collect();
    let expected = json!([
        ["Ana Ruiz", [], "1998-03-17", true],
        ["Ana Paz", [], "2010-04-03", false],
        ["Sol", ["Sol, S.A."], null, false],
        ["Total Ediciones", [], "2000-01-01", false],
    ]);
    assert_eq!(json!(files), expected);

    assert_eq!(load(&mut desk, "Nombre;NIT\nOtra;6141\n").faults.len(), 1);
    let unsure = load(&mut desk, "Nombre;Estado\nRío;Cerrada\nLuna;Suspendida\n");
    assert!(matches!(unsure.notes[..], [RowNote { row: 3, row_match: RowMatch::LeftOut(_), .. }]));
    assert_eq!(load(&mut desk, "Nombre;Estado\nMar;Jalisco\n").publishers, 1);
    let notes = load(&mut desk, "Nombre;Estado\nSol;Cerrada\n").notes;
    assert!(matches!(notes[0].row_match, RowMatch::StatusKept { is_closed: false }));
}

#[test]
fn the_profiles_country_fills_a_gap_and_replaces_none() {
    let mut desk = Desk::new();
    load(&mut desk, "Nombre;País\nAnterior;HN\n");
    desk.options.defaults.country = crate::model::codes::Code::new("SV");
    load(
        &mut desk,
        "Razón social;Nombre comercial;País\nAnterior;;\nIzote, S.A.;Flor;\nQuetzal;;\nQuetzal;;GT\n",
    );
    let all = publishers::all(&desk.registry, desk.actor).unwrap();
    let files: Vec<_> = all.iter().map(|it| json!([it.country, it.other_names])).collect();
    assert_eq!(json!(files), json!([["HN", []], ["SV", ["Flor"]], ["GT", []]]));
}
