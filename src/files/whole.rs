//! Files that appear whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

use super::permissions;
use crate::model::error::{Error, Result, is_held};

/// The folders of the files that are being written.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every unfinished file, and ends the process with `status`.
pub fn abandon_all_and_exit(status: i32) -> ! {
    // The lock is held to the end, so that no other file is begun.
    let folders = unfinished();
    folders.iter().for_each(|folder| drop(std::fs::remove_dir_all(folder)));
    std::process::exit(status)
}

/// A private folder beside a target, where its file is made. Dropping it removes whatever is left.
pub struct Staging {
    folder: TempDir,
}

impl Staging {
    pub fn beside(target: &Path) -> io::Result<Self> {
        let parent = target.parent().filter(|parent| !parent.as_os_str().is_empty());
        let mut builder = tempfile::Builder::new();
        builder.prefix(".onixreg-");
        if let Some(private) = permissions::private() {
            builder.permissions(private);
        }
        let mut folders = unfinished();
        let folder = builder.tempdir_in(parent.unwrap_or(Path::new(".")))?;
        folders.push(folder.path().to_owned());
        Ok(Self { folder })
    }

    pub fn file(&self) -> PathBuf {
        self.folder.path().join("unfinished")
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        unfinished().retain(|folder| folder != self.folder.path());
    }
}

/// A file that appears whole, at [`WholeFile::finish`], or not at all.
pub struct WholeFile {
    writer: BufWriter<File>,
    /// None for a device or a pipe, which is written directly and must not be replaced.
    staging: Option<Staging>,
    path: PathBuf,
}

impl WholeFile {
    pub fn create(path: &Path) -> Result<Self> {
        let open = || {
            let (file, staging, path) = if path.metadata().is_ok_and(|target| !target.is_file()) {
                (File::options().write(true).open(path)?, None, path.to_owned())
            } else {
                // A link is followed, so that it is its target that is replaced.
                let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
                refuse_if_held(&target)?;
                let staging = Staging::beside(&target)?;
                (File::create_new(staging.file())?, Some(staging), target)
            };
            Ok(Self { writer: BufWriter::with_capacity(1 << 16, file), staging, path })
        };
        open().map_err(|error| Error::writing(path, &error))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn finish(self) -> Result<()> {
        let finish = || {
            let file = self.writer.into_inner()?;
            let Some(staging) = self.staging else { return Ok(()) };
            if let Ok(replaced) = self.path.metadata() {
                permissions::copy(&replaced, &file)?;
            }
            file.sync_all()?;
            drop(file);
            refuse_if_held(&self.path)?;
            std::fs::rename(staging.file(), &self.path)
        };
        finish().map_err(|error| Error::writing(&self.path, &error))
    }
}

/// Makes the name of a new file outlast a loss of power, which syncing the file itself does not.
pub fn sync_folder_of(path: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    let path = std::path::absolute(path)?;
    // Only Unix opens a folder as a file.
    let Some(folder) = path.parent().filter(|_| cfg!(unix)) else { return Ok(()) };
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        // A folder may be closed to reading, and some file systems cannot sync one.
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        result => result,
    }
}

/// Replacing a file that another program holds would fail too, but only as "access denied".
fn refuse_if_held(path: &Path) -> io::Result<()> {
    File::options().write(true).open(path).err().filter(is_held).map_or(Ok(()), Err)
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
