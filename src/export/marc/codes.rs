//! MARC's own codes for countries, languages and roles.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::model::codes::onix::audience;
use crate::model::codes::{Code, form, language};
use crate::model::text::{look_up, table_rows};

/// For the languages that ONIX has and MARC lacks: the language or the family that MARC files them under.
const BROADER: [(&str, &str); 27] = [
    ("alg", "alq, atj, moe, nsk"),
    ("ber", "shi, tzm"),
    ("chi", "cmn, wuu, yue"),
    ("cat", "qav"),
    ("cpf", "rcf"),
    ("cre", "crj, crk, crl, crm, csw, cwd"),
    ("dak", "lkt, sto"),
    ("dut", "odt"),
    ("fiu", "fit, fkv"),
    ("ful", "fuf"),
    ("hrv", "scr"),
    ("iku", "ike, ikt, qiv"),
    ("iro", "cay"),
    ("kur", "ckb"),
    ("mun", "hoc, khr, unr"),
    ("myn", "tzo"),
    ("nai", "cic, hop, ood"),
    ("oci", "qar"),
    ("oji", "ojs"),
    ("per", "pes, prs"),
    ("roa", "egl, lij, lmo, nrf, pcd, pms, qgl, qnf, rgn, vec"),
    ("rum", "mol"),
    ("sai", "guc, hux"),
    ("sal", "oka, shs, thp"),
    ("spa", "qls"),
    ("srd", "sdc, sdn, sro"),
    ("srp", "scc"),
];

pub fn language(code: Code) -> Option<Code> {
    Some(code)
        .filter(|&code| language::is_iso(code))
        .or_else(|| look_up(&BROADER, code.as_str()).map(Code::of))
}

/// They are not ISO's: El Salvador is `es`, and Spain `sp`.
pub fn country(code: Code) -> Option<&'static str> {
    static BY_ISO: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        table_rows(include_str!("../../../schemas/tables/marc-countries.tsv"))
            .map(|[iso, marc]| (iso, marc))
            .collect()
    });
    BY_ISO.get(code.as_str()).copied()
}

/// The target audience, as 008/22 has it.
pub fn audience(code: Code) -> char {
    match code {
        audience::ADULTS => 'g',
        audience::CHILDREN => 'j',
        audience::TEENAGERS => 'd',
        _ if audience::SCHOOLCHILDREN.contains(&code) => 'j',
        _ if audience::SECONDARY_SCHOOLS.contains(&code) => 'd',
        _ => 'f',
    }
}

/// A term of RDA, and its code.
pub type Term = (&'static str, &'static str);

/// The content, the media and the carrier of a form of ONIX list 150, where it tells them.
pub fn rda_types(form: Code) -> [Option<Term>; 3] {
    const UNMEDIATED: Option<Term> = Some(("unmediated", "n"));
    const COMPUTER: Option<Term> = Some(("computer", "c"));
    let content = match form.as_str().as_bytes() {
        b"PI" => Some(("notated music", "ntm")),
        [b'A', ..] => Some(("spoken word", "spw")),
        [b'B' | b'D' | b'E' | b'M', ..] => Some(("text", "txt")),
        [b'C', ..] => Some(("cartographic image", "cri")),
        [b'V', ..] => Some(("two-dimensional moving image", "tdi")),
        _ => None,
    };
    let (media, carrier) = match form.as_str().as_bytes() {
        _ if form::is_online(form) => (COMPUTER, Some(("online resource", "cr"))),
        b"AB" => (Some(("audio", "s")), Some(("audiocassette", "ss"))),
        b"AC" | b"AE" | b"AI" => (Some(("audio", "s")), Some(("audio disc", "sd"))),
        [b'A', ..] => (Some(("audio", "s")), None),
        [b'B', ..] | b"PI" => (UNMEDIATED, Some(("volume", "nc"))),
        b"CB" | b"CC" | b"CD" => (UNMEDIATED, Some(("sheet", "nb"))),
        b"DB" | b"DI" => (COMPUTER, Some(("computer disc", "cd"))),
        [b'D', ..] => (COMPUTER, None),
        _ => (None, None),
    };
    [content, media, carrier]
}

/// The MARC relator code for a role of ONIX list 17.
pub fn relator(role: Code) -> &'static str {
    match role.as_str() {
        "A01" | "A02" | "A14" | "A38" => "aut",
        "A06" => "cmp",
        "A07" => "art",
        "A08" | "A13" => "pht",
        "A12" | "A35" => "ill",
        "A19" => "aft",
        "A15" | "A16" | "A23" => "wpr",
        "A24" | "A29" => "win",
        "B01" | "B09" | "B11" | "B15" | "B12" | "B13" | "B21" => "edt",
        "B05" => "adp",
        "B06" | "B08" | "B10" => "trl",
        "C01" => "com",
        "E03" | "E07" => "nrt",
        _ => "ctb",
    }
}
