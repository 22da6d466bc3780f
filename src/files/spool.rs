//! [`Spool`]: entries that wait for the end of a feed, in memory while they are few and then in a
//! temporary file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

use borsh::BorshSerialize;

use crate::model::limits::MIB;

const IN_MEMORY: usize = 2 * MIB;
const READ_AHEAD: usize = 64 * 1024;
const LENGTH_BYTES: usize = size_of::<u32>();

/// A place between two entries. The default is before the first.
#[derive(Default)]
pub struct Cursor {
    /// That of the first byte which is not yet in `ahead`.
    offset: u64,
    ahead: Vec<u8>,
    taken: usize,
}

/// An append-only sequence of byte strings. The file has no name, and goes when the process does.
#[derive(Default)]
pub struct Spool {
    file: Option<File>,
    spilled: u64,
    /// The entries after those in the file. Each has its length in front.
    tail: Vec<u8>,
}

impl Spool {
    /// Adds an entry made of `parts`, and gives the offset by which to get it.
    pub fn push(&mut self, parts: &[&[u8]]) -> io::Result<u64> {
        self.push_with(|tail| parts.iter().try_for_each(|part| tail.write_all(part)))
    }

    /// The same for an entry that `borsh::from_slice` will read.
    pub fn pack(&mut self, value: &impl BorshSerialize) -> io::Result<u64> {
        self.push_with(|tail| value.serialize(tail))
    }

    fn push_with(&mut self, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> io::Result<u64> {
        if self.tail.len() >= IN_MEMORY {
            self.spill()?;
        }
        let offset = self.size();
        let length_at = self.tail.len();
        let start = length_at + LENGTH_BYTES;
        self.tail.resize(start, 0);
        let length = write(&mut self.tail)
            .and_then(|()| u32::try_from(self.tail.len() - start).map_err(io::Error::other))
            .inspect_err(|_| self.tail.truncate(length_at))?;
        self.tail[length_at..start].copy_from_slice(&length.to_le_bytes());
        Ok(offset)
    }

    fn spill(&mut self) -> io::Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        file.seek(SeekFrom::Start(self.spilled))?;
        file.write_all(&self.tail)?;
        self.spilled += self.tail.len() as u64;
        self.tail.clear();
        Ok(())
    }

    pub fn get(&mut self, offset: u64) -> io::Result<Vec<u8>> {
        let mut entry = Vec::new();
        read_entry(&mut self.bytes_from(offset)?, &mut entry)?;
        Ok(entry)
    }

    /// Visits every entry, oldest first.
    pub fn for_each<E: From<io::Error>>(
        &mut self,
        mut visit: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut cursor = Cursor::default();
        while let Some(entry) = self.next(&mut cursor)? {
            visit(entry)?;
        }
        Ok(())
    }

    /// The entry at `cursor`, which then moves on.
    pub fn next<'c>(&mut self, cursor: &'c mut Cursor) -> io::Result<Option<&'c [u8]>> {
        if cursor.offset == self.size() && cursor.taken == cursor.ahead.len() {
            return Ok(None);
        }
        let length = self.take(cursor, LENGTH_BYTES)?.try_into().map_err(io::Error::other)?;
        self.take(cursor, u32::from_le_bytes(length) as usize).map(Some)
    }

    fn take<'c>(&mut self, cursor: &'c mut Cursor, count: usize) -> io::Result<&'c [u8]> {
        if cursor.ahead.len() - cursor.taken < count {
            cursor.ahead.drain(..std::mem::take(&mut cursor.taken));
            let mut source = self.bytes_from(cursor.offset)?.take(count.max(READ_AHEAD) as u64);
            cursor.offset += source.read_to_end(&mut cursor.ahead)? as u64;
        }
        cursor.taken += count;
        let bytes = cursor.ahead.get(cursor.taken - count..cursor.taken);
        bytes.ok_or_else(|| io::ErrorKind::UnexpectedEof.into())
    }

    /// The bytes that it holds.
    pub fn size(&self) -> u64 {
        self.spilled + self.tail.len() as u64
    }

    fn bytes_from(&mut self, offset: u64) -> io::Result<Box<dyn Read + '_>> {
        match &mut self.file {
            Some(file) if offset < self.spilled => {
                file.seek(SeekFrom::Start(offset))?;
                Ok(Box::new(file.chain(&self.tail[..])))
            }
            _ => Ok(Box::new(&self.tail[(offset - self.spilled) as usize..])),
        }
    }
}

fn read_entry(bytes: &mut impl Read, entry: &mut Vec<u8>) -> io::Result<()> {
    let mut length = [0; LENGTH_BYTES];
    bytes.read_exact(&mut length)?;
    entry.resize(u32::from_le_bytes(length) as usize, 0);
    bytes.read_exact(entry)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_come_back_from_the_file_and_from_memory() {
        let mut spool = Spool::default();
        let entry = |n: u8| vec![n; MIB / 2];
        let mut offsets = Vec::new();
        for n in 0..11 {
            offsets.push(spool.push(&[&entry(n)]).unwrap());
            assert_eq!(spool.get(offsets[usize::from(n / 2)]).unwrap(), entry(n / 2));
        }
        assert!(spool.spilled > 0 && !spool.tail.is_empty());
        let mut firsts = Vec::new();
        spool.for_each(|entry| firsts.write_all(&entry[..1])).unwrap();
        assert_eq!(firsts, (0..11).collect::<Vec<_>>());
    }
}
