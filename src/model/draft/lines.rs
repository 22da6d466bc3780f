//! Line numbers, with the line ends of any system: LF, CRLF or a lone CR.

/// The offsets of the bytes that end a line.
pub fn line_ends(bytes: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'))
}

/// The line on which `bytes` end, if they start on `line`.
pub fn line_after(line: u32, bytes: &[u8]) -> u32 {
    let count = match memchr::memchr(b'\r', bytes) {
        None => memchr::memchr_iter(b'\n', bytes).count(),
        Some(_) => line_ends(bytes).count(),
    };
    line.saturating_add(u32::try_from(count).unwrap_or(u32::MAX))
}

/// A sheet's column as a spreadsheet labels it: A to Z, then AA.
pub fn column_letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => last.to_string(),
        rest => format!("{}{last}", column_letters(rest - 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_line_end_counts_once() {
        assert_eq!(line_after(1, b"a\nb\r\nc\rd"), 4);
    }

    #[test]
    fn columns_have_letters() {
        assert_eq!([0, 25, 26, 701, 702].map(column_letters), ["A", "Z", "AA", "ZZ", "AAA"]);
    }
}
