//! The code pages of DOS, in which Excel still saves "CSV (MS-DOS)".

use oem_cp::code_table::DECODING_TABLE_CP_MAP;

const WESTERN: u16 = 850;
pub const WESTERN_NAME: &str = "cp850";

/// The code page that a label such as `cp850`, `IBM437` or `dos` names.
pub fn named(label: &str) -> Option<u16> {
    let label = label.trim().to_ascii_lowercase();
    let number = label.trim_start_matches(|c: char| !c.is_ascii_digit());
    match label[..label.len() - number.len()].trim_end_matches(['-', '_', ' ']) {
        "dos" | "ms-dos" | "oem" if number.is_empty() => Some(WESTERN),
        "" | "cp" | "ibm" | "dos" | "oem" => {
            number.parse().ok().filter(|page| DECODING_TABLE_CP_MAP.contains_key(page))
        }
        _ => None,
    }
}

pub fn decode(bytes: &[u8], page: u16) -> Option<String> {
    DECODING_TABLE_CP_MAP.get(&page)?.decode_string_checked(bytes)
}

/// The text, if in code page 850 it is plainly Spanish or Portuguese. The bytes that the Macintosh
/// and Windows have for those languages' letters give others here.
pub fn read_plainly(bytes: &[u8]) -> Option<String> {
    const EXPECTED: &str = "áéíóúüñãõêôâçÁÉÍÓÚÜÑ¿¡ªº«»";
    let text = decode(bytes, WESTERN)?;
    let is_expected = text.chars().all(|c| c.is_ascii() || EXPECTED.contains(c));
    // In Windows-1252 the bytes of á and í are a space and a sign, and ç is the Macintosh's á.
    let is_telling =
        text.contains(['é', 'ó', 'ú', 'ñ']) || text.contains('á') && text.contains('í');
    (is_expected && is_telling).then_some(text)
}
