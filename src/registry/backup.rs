//! Copies a registry while it is in use.

use std::path::Path;

use super::handle::Registry;
use crate::files::database::{self, SIDE_FILES, side_file};
use crate::files::permissions;
use crate::files::whole::Staging;
use crate::model::error::{Error, Failure, Result};

impl Registry {
    /// Writes a consistent copy to `path`, whole or not at all. It never replaces a file, and is
    /// open to those whom the registry is open to.
    pub(crate) fn back_up(&self, path: &Path) -> Result<()> {
        // SQLite would take a side file that is left there for the copy's own.
        let side_files = SIDE_FILES.map(|ending| side_file(path, ending));
        if let Some(taken) = [path.to_owned()].iter().chain(&side_files).find(|file| file.exists())
        {
            return Err(Failure::BackupExists { path: taken.display().to_string() }.into());
        }
        if database::would_be_harmed(path, &self.path) {
            return Err(Failure::OutputIsInput { path: path.display().to_string() }.into());
        }
        let unwritable = |error| Error::writing(path, &error);
        let staging = Staging::beside(path).map_err(unwritable)?;
        self.copy_to(&staging.file())?;
        self.finish_copy(&staging.file(), path).map_err(unwritable)
    }

    fn copy_to(&self, copy: &Path) -> Result<()> {
        // As bytes, because a folder's name need not be UTF-8.
        let name = std::path::absolute(copy)?.into_os_string().into_encoded_bytes();
        let source = self.link()?;
        let copied = source.sql.execute("VACUUM INTO CAST(? AS TEXT)", [name]);
        source.confirm(copied.map(drop).map_err(Error::from))
    }

    fn finish_copy(&self, copy: &Path, path: &Path) -> std::io::Result<()> {
        let file = std::fs::File::options().write(true).open(copy)?;
        permissions::copy(&self.path.metadata()?, &file)?;
        file.sync_all()?;
        drop(file);
        tempfile::TempPath::try_from_path(copy)?
            .persist_noclobber(path)
            .map_err(|error| error.error)
    }
}
