//! Readers that look ahead, hash, count, and stop an archive that unpacks without end.

use std::cell::Cell;
use std::fmt;
use std::io::{self, Cursor, Read};

use sha2::{Digest, Sha256};
use zip::result::ZipError;

use super::Halt;
use crate::model::finding::Problem;
use crate::model::limits::{HELD_BYTES, MIB, UNPACK_RATIO, UNPACKED_FREE_BYTES};
use crate::rules::feed::feed_limit::FeedLimit;
use crate::rules::feed::feed_malformed::FeedMalformed;

/// Enough of a file's start to tell what it is.
const HEAD_BYTES: u64 = 16 * 1024;

/// Told how many more bytes of the input have been read.
pub type Progress<'a> = &'a dyn Fn(u64);

/// Bytes whose start can be looked at before they are read.
pub struct Stream<'a> {
    head: Cursor<Vec<u8>>,
    rest: Box<dyn Read + 'a>,
    hash: Option<Sha256>,
}

impl<'a> Stream<'a> {
    pub fn new(mut source: impl Read + 'a) -> io::Result<Self> {
        let mut head = Vec::with_capacity(HEAD_BYTES as usize);
        source.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
        Ok(Self { head: Cursor::new(head), rest: Box::new(source), hash: None })
    }

    pub fn head(&self) -> &[u8] {
        self.head.get_ref()
    }

    pub fn hashed(self, wanted: bool) -> Self {
        Self { hash: wanted.then(Sha256::new), ..self }
    }

    /// Reads what is left, and gives the hash of it all.
    pub fn digest(mut self) -> Option<String> {
        self.hash.as_ref()?;
        io::copy(&mut self, &mut io::sink()).ok()?;
        Some(self.hash?.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
    }

    /// Reads everything into memory.
    pub(super) fn hold(&mut self) -> Result<Vec<u8>, Halt> {
        let mut bytes = Vec::new();
        self.take(HELD_BYTES as u64).read_to_end(&mut bytes)?;
        if self.read(&mut [0])? > 0 {
            return Err(held_too_large());
        }
        Ok(bytes)
    }
}

pub(super) fn held_too_large() -> Halt {
    Halt::at(FeedLimit::HeldTooLarge { mib: (HELD_BYTES / MIB) as u64 }, 1)
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match self.head.read(buffer)? {
            0 => self.rest.read(buffer)?,
            count => count,
        };
        if let Some(hash) = &mut self.hash {
            hash.update(&buffer[..count]);
        }
        Ok(count)
    }
}

/// How much one input has been read, and how much has been unpacked from it at all levels together.
pub struct Meter<'a> {
    packed: Cell<u64>,
    unpacked: Cell<u64>,
    progress: Progress<'a>,
}

impl<'a> Meter<'a> {
    pub fn new(progress: Progress<'a>) -> Self {
        Self { packed: Cell::new(0), unpacked: Cell::new(0), progress }
    }

    pub fn count_packed(&self, bytes: u64) {
        self.packed.set(self.packed.get() + bytes);
    }

    pub fn report(&self, bytes: u64) {
        (self.progress)(bytes);
    }

    /// Counts what is read from the input itself.
    pub fn packed(&self, source: impl Read) -> impl Read {
        Watched(source, |result: io::Result<usize>| {
            let count = result?;
            self.count_packed(count as u64);
            self.report(count as u64);
            Ok(count)
        })
    }

    /// Counts what a decompressor gives, and marks its errors as faults of the file.
    pub fn unpacked(&self, decompressor: impl Read) -> impl Read {
        Watched(decompressor, |result: io::Result<usize>| {
            let count = result.map_err(archive_damage)?;
            self.unpacked.set(self.unpacked.get() + count as u64);
            if self.unpacked.get()
                > UNPACKED_FREE_BYTES.max(self.packed.get().saturating_mul(UNPACK_RATIO))
            {
                return Err(damage(FeedLimit::UnpacksTooFar { ratio: UNPACK_RATIO }));
            }
            Ok(count)
        })
    }
}

struct Watched<R, F>(R, F);

impl<R: Read, F: Fn(io::Result<usize>) -> io::Result<usize>> Read for Watched<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1(self.0.read(buffer))
    }
}

/// A fault of the file, carried up through the layers of readers as an I/O error.
#[derive(Debug)]
struct Damage(Problem);

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

impl std::error::Error for Damage {}

pub fn damage(problem: impl Into<Problem>) -> io::Error {
    io::Error::other(Damage(problem.into()))
}

pub fn damage_in(error: &io::Error) -> Option<Problem> {
    error.get_ref()?.downcast_ref::<Damage>().map(|damage| damage.0.clone())
}

pub fn archive_damage(error: io::Error) -> io::Error {
    if error.raw_os_error().is_some() || damage_in(&error).is_some() {
        return error;
    }
    damage(FeedMalformed::ArchiveDamaged { detail: error.to_string() })
}

pub(super) fn zip_fault(error: ZipError) -> Halt {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => {
            Halt::at(FeedMalformed::ArchiveLocked, 1)
        }
        ZipError::Io(error) => archive_damage(error).into(),
        other => Halt::at(FeedMalformed::ArchiveDamaged { detail: other.to_string() }, 1),
    }
}
