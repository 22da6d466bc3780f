//! A file that was tried or refused waits a while, so that its sender need not choose it again.

use std::sync::{Arc, Mutex};

use super::recent::Recent;
use super::sessions::locked;
use crate::model::error::Result;
use crate::model::portal::Account;
use crate::service::uploads::Upload;

/// Each takes room in the temporary folder.
const MOST: usize = 20;

struct KeptFile {
    account: u64,
    upload: Mutex<Upload>,
}

pub struct KeptFiles(Recent<Arc<KeptFile>>);

impl Default for KeptFiles {
    fn default() -> Self {
        Self(Recent::of_at_most(MOST))
    }
}

impl KeptFiles {
    /// It takes the place of the account's last file, under a new key.
    pub fn keep(&self, account: &Account, upload: Upload) -> Result<String> {
        self.0.forget(|_, kept| kept.account == account.id);
        self.0.keep(Arc::new(KeptFile { account: account.id, upload: Mutex::new(upload) }))
    }

    /// A copy, because two requests may read it at once.
    pub fn open(&self, account: &Account, key: &str) -> Result<Option<Upload>> {
        let kept = self.0.get(key).filter(|kept| kept.account == account.id);
        kept.map(|kept| locked(&kept.upload).copy()).transpose()
    }

    pub fn forget(&self, key: &str) {
        self.0.forget(|known, _| known == key);
    }
}
