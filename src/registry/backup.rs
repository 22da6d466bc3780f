//! Copies a registry while it is in use.

use std::path::Path;

use super::handle::Registry;
use crate::model::error::{Error, Failure, Result};

impl Registry {
    /// Writes a consistent copy to `path`, whole or not at all. It never replaces a file.
    pub(crate) fn back_up(&self, path: &Path) -> Result<()> {
        if path.exists() {
            return Err(Failure::BackupExists { path: path.display().to_string() }.into());
        }
        let unwritable = |error| Error::writing(path, &error);
        // Closed at once, so that SQLite alone has it open.
        let copy =
            crate::files::whole::temporary_beside(path).map_err(unwritable)?.into_temp_path();
        // Writing to another file counts as writing.
        self.connection.pragma_update(None, "query_only", false)?;
        let copied = self
            .connection
            .execute("VACUUM INTO ?", [std::path::absolute(&copy)?.to_string_lossy()]);
        self.connection.pragma_update(None, "query_only", true)?;
        copied?;
        std::fs::OpenOptions::new()
            .write(true)
            .open(&copy)
            .and_then(|file| file.sync_all())
            .map_err(unwritable)?;
        copy.persist_noclobber(path).map_err(|error| unwritable(error.error))
    }
}
