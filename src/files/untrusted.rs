//! A folder in which outsiders write. No link in it is followed, nothing but a plain file is opened,
//! and nothing is replaced.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use cap_fs_ext::{DirExt, FollowSymlinks, MetadataExt, OpenOptionsFollowExt, OpenOptionsSyncExt};
use cap_std::fs::{Dir, OpenOptions};

use crate::model::error::{Error, Failure, Result};

/// It stays the same folder, whatever takes its name meanwhile.
pub struct Folder {
    dir: Dir,
    pub path: PathBuf,
}

pub enum Kind {
    File {
        modified: SystemTime,
    },
    Folder,
    /// A link, a pipe or a device.
    Other,
}

impl Folder {
    /// The operator named this one, so it may be reached through links.
    pub fn open(path: &Path) -> Result<Self> {
        let dir = Dir::open_ambient_dir(path, cap_std::ambient_authority());
        Ok(Self { dir: dir.map_err(|error| Error::reading(path, &error))?, path: path.to_owned() })
    }

    pub fn child(&self, name: &str) -> Result<Self> {
        let path = self.path.join(name);
        let unusable = |_| Failure::InboxFolderUnusable { path: path.display().to_string() };
        Ok(Self { dir: self.dir.open_dir_nofollow(name).map_err(unusable)?, path })
    }

    pub fn child_or_new(&self, name: &str) -> Result<Self> {
        // If it cannot be made, opening it says so.
        let _ = self.dir.create_dir(name);
        self.child(name)
    }

    /// In the order of their names. One that vanishes meanwhile is left out.
    pub fn entries(&self) -> Result<Vec<(OsString, Kind)>> {
        let names = self.dir.entries().and_then(|all| all.map(|it| Ok(it?.file_name())).collect());
        let mut names: Vec<_> = names.map_err(|error| Error::reading(&self.path, &error))?;
        names.sort();
        Ok(names
            .into_iter()
            .filter_map(|name| self.kind_of(&name).map(|kind| (name, kind)))
            .collect())
    }

    pub fn kind_of(&self, name: impl AsRef<Path>) -> Option<Kind> {
        let entry = self.dir.symlink_metadata(name).ok()?;
        let times =
            [entry.modified(), entry.created()].into_iter().flatten().map(|it| it.into_std());
        // An upload may bring a time from a clock that is ahead.
        let modified = times.into_iter().find(|&time| time <= SystemTime::now() + CLOCK_SLACK);
        Some(match () {
            () if entry.is_file() => {
                Kind::File { modified: modified.unwrap_or(SystemTime::UNIX_EPOCH) }
            }
            () if entry.is_dir() => Kind::Folder,
            () => Kind::Other,
        })
    }

    /// A file with a second name may be another publisher's, so it counts as a link.
    pub fn open_file(&self, name: impl AsRef<Path>) -> Result<File> {
        let mut options = OpenOptions::new();
        // Without blocking, in case a pipe has taken its name.
        options.read(true).follow(FollowSymlinks::No).nonblock(true);
        let open = || {
            let file = self.dir.open_with(&name, &options)?;
            let entry = file.metadata()?;
            let is_plain = entry.is_file() && entry.nlink() == 1;
            if is_plain { Ok(file.into_std()) } else { Err(io::Error::other("not a plain file")) }
        };
        open().map_err(|error| Error::reading(&self.path.join(&name), &error))
    }

    pub fn move_file(&self, name: &OsStr, to: &Self, new_name: &str) -> Result<()> {
        let target = to.path.join(new_name);
        let moved = match to.kind_of(new_name) {
            Some(_) => Err(io::ErrorKind::AlreadyExists.into()),
            None => self.dir.rename(name, &to.dir, new_name),
        };
        moved.map_err(|error| Error::writing(&target, &error))?;
        // Only Unix can sync a folder, and not on every file system.
        let _ = to.dir.open(".").and_then(|folder| folder.sync_all());
        Ok(())
    }

    /// Writes a file whole, unless there is one of that name already.
    pub fn write_once(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        const UNFINISHED: &str = ".unfinished";
        if self.kind_of(name).is_some() {
            return Ok(());
        }
        let unwritable = |error| Error::writing(&self.path.join(name), &error);
        // A kill may have left one. If it cannot be removed, making it says so.
        let _ = self.dir.remove_file(UNFINISHED);
        let file = self.dir.open_with(UNFINISHED, OpenOptions::new().write(true).create_new(true));
        let mut out = BufWriter::new(file.map_err(unwritable)?);
        write(&mut out)?;
        out.into_inner()
            .map_err(io::Error::from)
            .and_then(|file| file.sync_all())
            .map_err(unwritable)?;
        self.move_file(UNFINISHED.as_ref(), self, name)
    }
}

const CLOCK_SLACK: std::time::Duration = std::time::Duration::from_secs(300);
