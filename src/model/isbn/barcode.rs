//! EAN-13 artwork as SVG, at nominal size. All lengths here are in modules: the width of the
//! thinnest bar.

use std::fmt::Write;
use std::str::FromStr;

use super::Isbn;
use crate::model::text::is_digits;

const MODULE_MM: f64 = 0.33;
const LEFT_QUIET_ZONE: usize = 11;
const RIGHT_QUIET_ZONE: usize = 7;
const ADD_ON_GAP: usize = 9;
const ADD_ON_QUIET_ZONE: usize = 5;
const BARS_TOP: f64 = 11.0;
const BARS_BOTTOM: f64 = BARS_TOP + 22.85 / MODULE_MM;
const GUARDS_BOTTOM: f64 = BARS_BOTTOM + 5.0;
const DIGITS_BASELINE: f64 = BARS_BOTTOM + 8.6;
const HEIGHT: f64 = DIGITS_BASELINE + 2.0;

/// Number set A, as seven bits a digit. Set C is its inverse, and set B is C backwards.
const SET_A: [u8; 10] = [0x0D, 0x19, 0x13, 0x3D, 0x23, 0x31, 0x2F, 0x3B, 0x37, 0x0B];
/// The sets of the left half, which encode the 9 that every ISBN starts with.
const LEADING_NINE: &str = "ABBABA";
/// The sets of an add-on, by its checksum.
const ADD_ON_SETS: [&str; 10] =
    ["BBAAA", "BABAA", "BAABA", "BAAAB", "ABBAA", "AABBA", "AAABB", "ABABA", "ABAAB", "AABAB"];

/// The five digits to the right of the main symbol.
#[derive(Clone, Debug)]
pub struct AddOn(String);

impl FromStr for AddOn {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.len() == 5 && is_digits(text) {
            Ok(Self(text.to_owned()))
        } else {
            Err("an add-on is five digits")
        }
    }
}

/// The barcode of `isbn`, with `hyphenated` above it.
pub fn svg(isbn: Isbn, hyphenated: &str, add_on: Option<&AddOn>) -> String {
    let mut drawing = Drawing { x: LEFT_QUIET_ZONE, ..Drawing::default() };
    drawing.main_symbol(&isbn.to_string());
    match add_on {
        Some(add_on) => drawing.add_on(add_on),
        None => drawing.x += RIGHT_QUIET_ZONE,
    }
    let Drawing { x: width, bars, labels } = drawing;
    let width_mm = width as f64 * MODULE_MM;
    let height_mm = HEIGHT * MODULE_MM;
    let middle = LEFT_QUIET_ZONE as f64 + 47.5;
    let size = format!(r#"width="{width_mm:.2}mm" height="{height_mm:.2}mm""#);
    format!(
        r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {HEIGHT:.2}" role="img">
<title>ISBN {hyphenated}</title>
<rect width="{width}" height="{HEIGHT:.2}" fill="#fff"/>
<path fill="#000" d="{bars}"/>
<g font-family="OCR-B, OCRB, 'DejaVu Sans Mono', Consolas, monospace" font-size="10" text-anchor="middle" fill="#000">
<text x="{middle}" y="8" font-size="7.2">ISBN {hyphenated}</text>
{labels}</g>
</svg>
"##
    )
}

#[derive(Default)]
struct Drawing {
    x: usize,
    bars: String,
    labels: String,
}

impl Drawing {
    fn main_symbol(&mut self, digits: &str) {
        self.label(LEFT_QUIET_ZONE as f64 - 5.5, DIGITS_BASELINE, 9);
        self.bars(0b101, 3, BARS_TOP, GUARDS_BOTTOM);
        let sets = LEADING_NINE.chars().chain(std::iter::repeat('C'));
        for (at, (digit, set)) in values(digits).skip(1).zip(sets).enumerate() {
            if at == 6 {
                self.bars(0b01010, 5, BARS_TOP, GUARDS_BOTTOM);
            }
            self.label(self.x as f64 + 3.5, DIGITS_BASELINE, digit);
            self.bars(pattern(digit, set), 7, BARS_TOP, BARS_BOTTOM);
        }
        self.bars(0b101, 3, BARS_TOP, GUARDS_BOTTOM);
    }

    fn add_on(&mut self, AddOn(digits): &AddOn) {
        let top = BARS_TOP + 9.5;
        let checksum: usize =
            values(digits).zip([3, 9, 3, 9, 3]).map(|(digit, weight)| digit * weight).sum();
        self.x += ADD_ON_GAP;
        self.bars(0b10, 2, top, GUARDS_BOTTOM);
        for (at, (digit, set)) in values(digits).zip(ADD_ON_SETS[checksum % 10].chars()).enumerate()
        {
            // The start pattern ends in 11; between digits stands 01.
            self.bars(if at == 0 { 0b11 } else { 0b01 }, 2, top, GUARDS_BOTTOM);
            self.label(self.x as f64 + 3.5, top - 1.5, digit);
            self.bars(pattern(digit, set), 7, top, GUARDS_BOTTOM);
        }
        self.x += ADD_ON_QUIET_ZONE;
    }

    /// Draws the lowest `count` bits of `pattern`, as one rectangle for each run of ones.
    fn bars(&mut self, pattern: u8, count: usize, top: f64, bottom: f64) {
        let modules: Vec<bool> = (0..count).rev().map(|bit| pattern >> bit & 1 == 1).collect();
        for run in modules.chunk_by(|a, b| a == b) {
            if run[0] {
                let _ =
                    write!(self.bars, "M{} {top}h{}V{bottom:.2}H{}z", self.x, run.len(), self.x);
            }
            self.x += run.len();
        }
    }

    fn label(&mut self, x: f64, y: f64, digit: usize) {
        let _ = writeln!(self.labels, r#"<text x="{x}" y="{y:.2}">{digit}</text>"#);
    }
}

fn values(digits: &str) -> impl Iterator<Item = usize> {
    digits.bytes().map(|digit| usize::from(digit - b'0'))
}

fn pattern(digit: usize, set: char) -> u8 {
    let inverse = !SET_A[digit] & 0x7F;
    match set {
        'A' => SET_A[digit],
        'B' => inverse.reverse_bits() >> 1,
        _ => inverse,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_sets() {
        assert_eq!(['A', 'B', 'C'].map(|set| pattern(7, set)), [0b0111011, 0b0010001, 0b1000100]);
    }

    #[test]
    fn nominal_width_includes_the_quiet_zones() {
        let isbn = "9789996140013".parse().unwrap();
        assert!(svg(isbn, "", None).contains(r#"width="37.29mm""#));
        assert!(svg(isbn, "", Some(&"90000".parse().unwrap())).contains(r#"viewBox="0 0 167 "#));
    }
}
