//! Whose a file is, and who may use it. On Windows a new file takes its folder's permissions,
//! whoever makes it, so there is little to ask or to do.

pub use system::*;

#[cfg(unix)]
mod system {
    use std::fs::{File, Metadata, Permissions};
    use std::io;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    use std::path::Path;

    use rustix::fs::{Access, AtFlags, CWD, accessat};

    const GROUP_RIGHTS: u32 = 0o070;
    const OWNER_RIGHTS: u32 = 0o700;

    /// Whether side files that this process makes for `database` would be its owner's. SQLite hands
    /// over those that root makes.
    pub fn acts_as_owner(database: &Metadata) -> bool {
        let user = rustix::process::geteuid();
        user.is_root() || user.as_raw() == database.uid()
    }

    /// Whether `path` exists and is closed to this process's writes.
    pub fn is_denied(path: &Path) -> bool {
        accessat(CWD, path, Access::WRITE_OK, AtFlags::EACCESS) == Err(rustix::io::Errno::ACCESS)
    }

    pub fn is_same_file(one: &Path, other: &Path) -> bool {
        let id = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
        id(one).is_some_and(|one| Some(one) == id(other))
    }

    pub fn private() -> Option<Permissions> {
        Some(Permissions::from_mode(OWNER_RIGHTS))
    }

    /// Opens `file` to those whom `model` is open to, and to nobody else.
    pub fn copy(model: &Metadata, file: &File) -> io::Result<()> {
        // Only root may give a file away, and for anyone else it is no harm to keep it.
        let _ = fchown(file, Some(model.uid()), None);
        let has_group = fchown(file, None, Some(model.gid())).is_ok();
        let mode = model.mode() & 0o777 & if has_group { !0 } else { !GROUP_RIGHTS };
        match file.set_permissions(Permissions::from_mode(mode)) {
            // A memory stick's file system may have one mode for all its files.
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => Ok(()),
            result => result,
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{File, Metadata, Permissions};
    use std::io;
    use std::path::Path;

    pub fn acts_as_owner(_: &Metadata) -> bool {
        true
    }

    pub fn is_denied(_: &Path) -> bool {
        false
    }

    pub fn is_same_file(one: &Path, other: &Path) -> bool {
        one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
    }

    pub fn private() -> Option<Permissions> {
        None
    }

    pub fn copy(_: &Metadata, _: &File) -> io::Result<()> {
        Ok(())
    }
}
