//! What the crates for gzip and zip leave to their callers.

use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};

use flate2::bufread::GzDecoder;
use foldhash::{HashMap, HashSet};
use zip::ZipArchive;
use zip::result::ZipResult;

/// Unpacks every member of a gzip file, and passes over the zeros that pad one to a block's end.
pub struct Gzip<R>(Option<GzDecoder<BufReader<R>>>);

impl<R: Read> Gzip<R> {
    pub fn new(source: R) -> Self {
        Self(Some(GzDecoder::new(BufReader::with_capacity(32 * 1024, source))))
    }
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            let ended = self.0.take().filter(|_| has_more);
            self.0 = ended.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Tells whether anything follows them.
fn skip_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = source.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        source.consume(zeros);
    }
}

/// Opens a zip, and gives the index of each member that hides another of its name with other
/// content. The crate shows only the last of them.
pub fn open_zip<R: Read + Seek>(source: R) -> ZipResult<(ZipArchive<R>, HashSet<usize>)> {
    let archive = ZipArchive::new(source)?;
    if !archive.has_duplicate_names() {
        return Ok((archive, HashSet::default()));
    }
    let directory = archive.central_directory_start();
    let mut source = archive.into_inner();
    source.seek(SeekFrom::Start(directory))?;
    let mut checksums = HashMap::default();
    let mut contested = Vec::new();
    while let Some((name, checksum)) = directory_entry(&mut source) {
        if *checksums.entry(name.clone()).or_insert(checksum) != checksum {
            contested.push(name);
        }
    }
    let archive = ZipArchive::new(source)?;
    let indices = contested.iter().filter_map(|name| archive.index_for_name_raw(name)).collect();
    Ok((archive, indices))
}

/// The name and the CRC of the next member in the central directory (APPNOTE, 4.3.12).
fn directory_entry(source: &mut impl Read) -> Option<(Vec<u8>, [u8; 4])> {
    let mut header = [0; 46];
    source.read_exact(&mut header).ok().filter(|()| header.starts_with(b"PK\x01\x02"))?;
    let [name, extra, comment] =
        [28, 30, 32].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
    let mut rest = vec![0; name + extra + comment];
    source.read_exact(&mut rest).ok()?;
    rest.truncate(name);
    Some((rest, *header[16..].first_chunk()?))
}
