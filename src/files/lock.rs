//! Lets one program at a time do a job for a registry. The system ends the lock with its process.

use std::fs::File;
use std::io;
use std::path::Path;

use super::database::resolved;
use super::permissions;
use crate::model::error::{Error, Result};

pub struct Lock(#[expect(dead_code, reason = "it is held, and never read")] File);

impl Lock {
    /// Waits for whoever has it. The file, such as `registry.sqlite.mail.lock`, is empty and stays.
    pub fn beside(registry: &Path, job: &str) -> Result<Self> {
        let path = resolved(registry).with_added_extension(format!("{job}.lock"));
        let take = || -> io::Result<File> {
            let file = match File::create_new(&path) {
                Ok(file) => permissions::copy(&registry.metadata()?, &file).map(|()| file)?,
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => File::open(&path)?,
                Err(error) => return Err(error),
            };
            file.lock().map(|()| file)
        };
        take().map(Self).map_err(|error| Error::writing(&path, &error))
    }
}
