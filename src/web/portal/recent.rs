//! What is kept for a browser from one request to the next: in memory, and not for long.

use std::collections::HashMap;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::sessions::locked;
use crate::model::error::Result;
use crate::service::secrets;

const LIFETIME: Duration = Duration::from_secs(60 * 60);
const MOST: usize = 2000;

pub struct Recent<T> {
    all: Mutex<HashMap<String, (Instant, T)>>,
    most: usize,
}

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self::of_at_most(MOST)
    }
}

impl<T> Recent<T> {
    pub fn of_at_most(most: usize) -> Self {
        Self { all: Mutex::default(), most }
    }

    pub fn forget(&self, is_unwanted: impl Fn(&str, &T) -> bool) {
        locked(&self.all).retain(|key, (_, it)| !is_unwanted(key, it));
    }
}

impl<T: Clone> Recent<T> {
    pub fn get(&self, key: &str) -> Option<T> {
        let all = locked(&self.all);
        all.get(key).filter(|(since, _)| since.elapsed() < LIFETIME).map(|(_, it)| it.clone())
    }

    pub fn get_or_keep(&self, key: String, value: T) -> T {
        let mut all = locked(&self.all);
        all.retain(|_, (since, _)| since.elapsed() < LIFETIME);
        if all.len() >= self.most {
            let oldest = all.values().map(|(since, _)| *since).min();
            all.retain(|_, (since, _)| Some(*since) != oldest);
        }
        all.entry(key).or_insert((Instant::now(), value)).1.clone()
    }

    pub fn change_each(&self, change: impl FnMut(&mut T)) {
        locked(&self.all).values_mut().map(|(_, it)| it).for_each(change);
    }

    /// Gives a key that nobody can guess.
    pub fn keep(&self, value: T) -> Result<String> {
        let key = secrets::random()?;
        self.get_or_keep(key.clone(), value);
        Ok(key)
    }
}
