//! The codes of ONIX 2.1 that have other codes in ONIX 3.

use crate::model::codes::Code;
use crate::model::codes::onix::{composition, form_detail};

/// List 78 became list 175 with the same codes, but for two kinds of novelty book and two of
/// plastic cover. The codes of those covers now mean other things.
pub const WITHDRAWN_DETAILS: [&str; 4] = ["B203", "B211", "B407", "B408"];
pub const WITHDRAWN_FEATURE: &str = "11";
/// ONIX 3 states rights elsewhere.
pub const RIGHTS_LANGUAGE_ROLES: [&str; 2] = ["04", "05"];

/// 12 to 14 update supply details alone, which is a block update of nothing that is registered.
pub fn notification(code: &str) -> &str {
    if matches!(code, "12" | "13" | "14") { "04" } else { code }
}

/// 2.1 has no composition, but mixed media and packs have forms of their own.
pub fn composition(form: Option<&str>, has_items: bool) -> &'static Code {
    match form {
        Some("WW" | "WX") => &composition::MULTIPLE_ITEMS,
        Some("XC" | "XE" | "XL" | "XM") => &composition::MULTIPLE_ITEM_PACK,
        _ if has_items => &composition::MULTIPLE_ITEMS,
        _ => &composition::SINGLE_ITEM,
    }
}

pub fn publishing_role(code: &str) -> &str {
    if code == "08" { "06" } else { code }
}

/// 2.1 had two codes for a proprietary scheme, and ONIX 3 keeps the first.
pub fn party_id(code: &str) -> &str {
    if code == "02" { "01" } else { code }
}

/// A type of list 101 in list 44. The PND has become a part of the GND.
pub fn person_id(code: &str) -> &str {
    match code {
        "02" | "2" => "25",
        "04" | "4" => "18",
        same => same,
    }
}

/// The television standard that some forms of list 7 include, as a detail of list 175.
pub fn video_standard(form: &str) -> Option<&'static str> {
    match form {
        "VB" | "VD" => Some("V201"),
        "VC" | "VE" => Some("V202"),
        "VG" | "VH" => Some("V203"),
        _ => None,
    }
}

/// 14 and 15 tied an e-book to its renderings, which are now alternative formats.
pub fn product_relation(code: &str) -> &str {
    if matches!(code, "14" | "15") { "06" } else { code }
}

/// A form of list 7 in list 150.
pub fn modern_form(code: &str) -> &str {
    match code {
        "DD" => "DZ",
        "DG" => "ED",
        "DH" => "EC",
        "DO" => "LB",
        "FB" => "FF",
        "VB" | "VC" | "VG" => "VJ",
        "VD" | "VE" | "VH" => "VK",
        "WW" | "WX" => "SA",
        same => same,
    }
}

/// An `EpubType` of list 10 in list 175.
pub fn file_format(code: &str) -> Option<&'static str> {
    Some(match format!("{code:0>3}").as_str() {
        "000" | "098" | "099" => return None,
        "001" => "E105",
        "002" | "003" | "004" => "E107",
        "005" | "006" => "E126",
        "007" => "E129",
        "010" => "E121",
        "012" | "013" | "014" => "E124",
        "015" => "E123",
        "022" => "E127",
        "023" => "E102",
        "025" => "E112",
        "026" => "E122",
        "027" => "E117",
        "028" | "039" => "E131",
        "029" => "E101",
        "030" => "E128",
        "031" => "E116",
        "032" => "E133",
        "033" => "E132",
        "034" => "E118",
        "035" => "E119",
        "036" => "E120",
        "037" => "E125",
        "038" => "E130",
        "040" => "E134",
        "041" => "E135",
        "042" => "E136",
        "043" => "E115",
        "044" => "E141",
        "045" => "E142",
        "046" => "E143",
        "047" => "E144",
        _ => form_detail::OTHER_FILE_FORMAT.as_str(),
    })
}
