//! Streams one XML part of a workbook.

use std::io::{self, BufReader, Read, Seek};

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::grid::damaged;
use crate::intake::Halt;
use crate::intake::stream::{Meter, damage_in, held_too_large, zip_fault};
use crate::model::limits::{RECORD_BYTES, ROW_BYTES};

/// Names have no prefix.
pub enum Step<'e> {
    Open(&'e str, Attributes<'e>),
    Text(&'e str),
    Close(&'e str),
}

pub struct Attributes<'e>(&'e BytesStart<'e>);

impl Attributes<'_> {
    pub fn get(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == name)?;
        Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
    }

    pub fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.parse().ok()
    }

    pub fn is_set(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}

/// The index of the part with this name, which counts in any case and with either slash.
pub fn find_part(archive: &ZipArchive<impl Read + Seek>, name: &str) -> Option<usize> {
    let is_called = |&index: &usize| {
        let known = archive.name_for_index(index).and_then(Result::ok);
        known.is_some_and(|known| known.replace('\\', "/").eq_ignore_ascii_case(name))
    };
    archive.index_for_name(name).or_else(|| (0..archive.len()).find(is_called))
}

pub fn walk(
    archive: &mut ZipArchive<impl Read + Seek>,
    part: &str,
    meter: &Meter,
    mut visit: impl FnMut(Step) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let index = find_part(archive, part).ok_or_else(|| damaged(format!("no {part}")))?;
    let source = meter.unpacked(archive.by_index(index).map_err(zip_fault)?);
    let mut reader = Reader::from_reader(BufReader::new(source).take(0));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut depth = 0_usize;
    loop {
        // So that no one tag or text is held without limit.
        reader.get_mut().set_limit(RECORD_BYTES as u64);
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 || depth > ROW_BYTES {
            return Err(held_too_large());
        }
        match event.map_err(fault)? {
            Event::Start(tag) => {
                depth += 1;
                visit(Step::Open(tag.local_name().as_ref(), Attributes(&tag)))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                visit(Step::Close(tag.local_name().as_ref()))?;
            }
            Event::Text(text) => visit(Step::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(Step::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                let character = name.resolve_char_ref().map_err(fault)?.map(String::from);
                let text = character.as_deref().or_else(|| resolve_xml_entity(&name));
                visit(Step::Text(text.ok_or_else(|| damaged("unknown entity"))?))?;
            }
            Event::Eof if depth > 0 => return Err(damaged(format!("{part} is cut short"))),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn fault(error: quick_xml::Error) -> Halt {
    match &error {
        quick_xml::Error::Io(cause) => match (damage_in(cause), cause.raw_os_error()) {
            (Some(problem), _) => Halt::at(problem, 1),
            (None, Some(code)) => io::Error::from_raw_os_error(code).into(),
            (None, None) => damaged(error),
        },
        _ => damaged(error),
    }
}

/// Adds to the text of a cell, which cannot grow without limit.
pub fn append(text: &mut String, more: &str) -> Result<(), Halt> {
    if text.len() + more.len() > ROW_BYTES {
        return Err(Halt::at(crate::intake::sheet::table::too_large(), 1));
    }
    text.push_str(more);
    Ok(())
}
