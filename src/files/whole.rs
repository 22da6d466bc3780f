//! Files that appear whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::model::error::{Error, Result};

/// A new file in the folder of `path`, with the permissions that any new file would get.
pub fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    tempfile::Builder::new().prefix(".onixreg-").make_in(folder, |path| File::create_new(path))
}

/// A file that appears whole, at [`WholeFile::finish`], or not at all.
pub struct WholeFile {
    writer: BufWriter<File>,
    /// None for a device or a pipe, which is written directly and must not be replaced.
    temporary: Option<tempfile::TempPath>,
    path: PathBuf,
}

impl WholeFile {
    pub fn create(path: &Path) -> Result<Self> {
        let open = || {
            let (file, temporary, path) = if path.metadata().is_ok_and(|target| !target.is_file()) {
                (File::options().write(true).open(path)?, None, path.to_owned())
            } else {
                // A link is followed, so that it is its target that is replaced.
                let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
                let (file, temporary) = temporary_beside(&target)?.into_parts();
                (file, Some(temporary), target)
            };
            Ok(Self { writer: BufWriter::with_capacity(1 << 16, file), temporary, path })
        };
        open().map_err(|error| Error::writing(path, &error))
    }

    pub fn finish(self) -> Result<()> {
        let finish = || {
            let file = self.writer.into_inner()?;
            let Some(temporary) = self.temporary else { return Ok(()) };
            file.sync_all()?;
            drop(file);
            temporary.persist(&self.path).map_err(|error| error.error)
        };
        finish().map_err(|error| Error::writing(&self.path, &error))
    }
}

impl Write for WholeFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unfinished_file_leaves_the_old_one() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report.csv");
        std::fs::write(&path, "old").unwrap();
        WholeFile::create(&path).unwrap().write_all(b"new").unwrap();
        assert_eq!(
            (
                std::fs::read_to_string(&path).unwrap().as_str(),
                folder.path().read_dir().unwrap().count()
            ),
            ("old", 1)
        );
    }
}
