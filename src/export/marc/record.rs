//! A MARC record, and its two forms: MARCXML and ISO 2709.

use std::io::{self, Write};

use quick_xml::escape::partial_escape;

pub const XML_START: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
    <collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n";
pub const XML_END: &str = "</collection>\n";

const SUBFIELD_START: char = '\x1F';
const FIELD_END: char = '\x1E';
const RECORD_END: char = '\x1D';
/// ISO 2709 counts bytes, in four digits for a field and five for a record.
const FIELD_BYTES: usize = 9_999;
const RECORD_BYTES: usize = 99_999;
const LEADER_BYTES: usize = 24;
const ENTRY_BYTES: usize = 12;

#[derive(Default)]
pub struct Record {
    /// With zeros where ISO 2709 has its lengths.
    pub leader: String,
    controls: Vec<(&'static str, String)>,
    fields: Vec<Field>,
}

struct Field {
    tag: String,
    indicators: String,
    subfields: Vec<(char, String)>,
}

impl Record {
    pub fn control(&mut self, tag: &'static str, text: String) {
        self.controls.push((tag, text));
    }

    /// Adds nothing if no subfield has a value.
    pub fn field(
        &mut self,
        tag: &str,
        indicators: &str,
        subfields: impl IntoIterator<Item = (char, Option<String>)>,
    ) {
        let subfields: Vec<_> =
            subfields.into_iter().filter_map(|(code, text)| Some((code, text?))).collect();
        if !subfields.is_empty() {
            self.fields.push(Field {
                tag: tag.to_owned(),
                indicators: indicators.to_owned(),
                subfields,
            });
        }
    }

    pub fn write_xml(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "  <record>\n    <leader>{}</leader>", self.leader)?;
        for (tag, text) in &self.controls {
            writeln!(
                out,
                r#"    <controlfield tag="{tag}">{}</controlfield>"#,
                partial_escape(text)
            )?;
        }
        for Field { tag, indicators, subfields } in &self.fields {
            let (first, second) = indicators.split_at(1);
            writeln!(out, r#"    <datafield tag="{tag}" ind1="{first}" ind2="{second}">"#)?;
            for (code, text) in subfields {
                writeln!(
                    out,
                    r#"      <subfield code="{code}">{}</subfield>"#,
                    partial_escape(text)
                )?;
            }
            writeln!(out, "    </datafield>")?;
        }
        writeln!(out, "  </record>")
    }

    /// Tells whether all of it fitted. What does not is cut from a field's end, or left out from
    /// the record's.
    pub fn write_iso_2709(&self, out: &mut dyn Write) -> io::Result<bool> {
        let controls = self.controls.iter().map(|(tag, text)| (*tag, text.clone()));
        let fields = self.fields.iter().map(|field| (field.tag.as_str(), field.joined()));
        let mut directory = String::new();
        let mut data = String::new();
        let mut is_whole = true;
        for (tag, mut text) in controls.chain(fields) {
            if text.len() >= FIELD_BYTES {
                text.truncate(text.floor_char_boundary(FIELD_BYTES - 1 - '…'.len_utf8()));
                text = format!("{}…", text.trim_end_matches(SUBFIELD_START));
                is_whole = false;
            }
            text.push(FIELD_END);
            if LEADER_BYTES + directory.len() + ENTRY_BYTES + data.len() + text.len() + 2
                > RECORD_BYTES
            {
                is_whole = false;
                break;
            }
            directory += &format!("{tag}{:04}{:05}", text.len(), data.len());
            data += &text;
        }
        let base = LEADER_BYTES + directory.len() + 1;
        let length = base + data.len() + 1;
        let leader = &self.leader;
        write!(
            out,
            "{length:05}{}{base:05}{}{directory}{FIELD_END}{data}{RECORD_END}",
            &leader[5..12],
            &leader[17..]
        )?;
        Ok(is_whole)
    }
}

impl Field {
    fn joined(&self) -> String {
        let subfields = self.subfields.iter().map(|(code, text)| {
            format!("{SUBFIELD_START}{code}{}", text.replace(char::is_control, " "))
        });
        self.indicators.clone() + &subfields.collect::<String>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_in_bytes_and_within_the_limits() {
        for (count, text, is_whole) in [
            (2, "río".to_owned(), true),
            (1, "ñ".repeat(6000), false),
            (900, "é".repeat(90), false),
        ] {
            let mut record =
                Record { leader: "00000nam a22000003c 4500".to_owned(), ..Record::default() };
            (0..count).for_each(|_| record.field("700", "1 ", [('a', Some(text.clone()))]));
            let mut bytes = Vec::new();
            assert_eq!(record.write_iso_2709(&mut bytes).unwrap(), is_whole);
            let written = String::from_utf8(bytes).unwrap();
            let number = |range: std::ops::Range<usize>| written[range].parse::<usize>().unwrap();
            assert_eq!(number(0..5), written.len());
            assert!(written[..number(12..17) + number(27..31)].ends_with(FIELD_END));
        }
    }
}
