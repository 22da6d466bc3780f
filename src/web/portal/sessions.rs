//! Who is signed in, and who has tried too often. Both are in memory, so that neither waits for an
//! import; a restart signs everyone out.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::model::error::Result;
use crate::model::portal::Account;
use crate::service::secrets;

const IDLE: Duration = Duration::from_secs(30 * 60);
const LIFETIME: Duration = Duration::from_secs(12 * 3600);
const SESSIONS_OF_AN_ACCOUNT: usize = 10;
const MOST_COUNTERS: usize = 100_000;

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Session {
    /// As it was at sign-in.
    account: Account,
    started: Instant,
    used: Instant,
}

impl Session {
    fn is_live(&self, now: Instant) -> bool {
        now - self.used < IDLE && now - self.started < LIFETIME
    }
}

/// By the digest of the cookie.
#[derive(Default)]
pub struct Sessions(Mutex<HashMap<String, Session>>);

impl Sessions {
    /// Gives the new cookie.
    pub fn start(&self, account: Account, now: Instant) -> Result<String> {
        let cookie = secrets::random()?;
        let mut all = locked(&self.0);
        let mut own: Vec<_> =
            all.values().filter(|it| it.account.id == account.id).map(|it| it.started).collect();
        own.sort_unstable();
        let too_old = own.iter().rev().nth(SESSIONS_OF_AN_ACCOUNT - 1);
        all.retain(|_, it| {
            it.is_live(now) && (it.account.id != account.id || Some(&it.started) > too_old)
        });
        all.insert(secrets::digest(&cookie), Session { account, started: now, used: now });
        Ok(cookie)
    }

    pub fn resume(&self, cookie: &str, now: Instant) -> Option<Account> {
        let mut all = locked(&self.0);
        let session = all.get_mut(&secrets::digest(cookie)).filter(|it| it.is_live(now))?;
        session.used = now;
        Some(session.account.clone())
    }

    pub fn end(&self, cookie: &str) {
        locked(&self.0).remove(&secrets::digest(cookie));
    }
}

/// Lets each key try so many times in a period.
pub struct Throttle {
    most: u32,
    period: Duration,
    counts: Mutex<HashMap<String, (Instant, u32)>>,
}

impl Throttle {
    pub fn new(most: u32, minutes: u64) -> Self {
        Self { most, period: Duration::from_secs(minutes * 60), counts: Mutex::default() }
    }

    /// Counts a try before it is made, so that tries at the same moment count too.
    pub fn admits(&self, key: &str, now: Instant) -> bool {
        let mut counts = locked(&self.counts);
        if counts.len() >= MOST_COUNTERS {
            counts.retain(|_, (since, _)| now - *since < self.period);
        }
        let key = secrets::digest(key);
        if counts.len() >= MOST_COUNTERS && !counts.contains_key(&key) {
            return false;
        }
        let (since, count) = counts.entry(key).or_insert((now, 0));
        if now - *since >= self.period {
            (*since, *count) = (now, 0);
        }
        let has_room = *count < self.most;
        *count += u32::from(has_room);
        has_room
    }

    pub fn clear(&self, key: &str) {
        locked(&self.counts).remove(&secrets::digest(key));
    }

    /// Takes back the count of a try that succeeded.
    pub fn forgive(&self, key: &str) {
        if let Some((_, count)) = locked(&self.counts).get_mut(&secrets::digest(key)) {
            *count = count.saturating_sub(1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_session_ends_when_idle_when_old_and_when_there_are_too_many() {
        let account = Account {
            id: 1,
            login: "a".into(),
            publisher: None,
            publisher_name: None,
            disabled: false,
            password: None,
            email: None,
        };
        let sessions = Sessions::default();
        let start = Instant::now();
        let at = |minutes: u64| start + Duration::from_secs(minutes * 60);
        let [idle, busy] = [0, 0].map(|_| sessions.start(account.clone(), at(0)).unwrap());
        assert!(sessions.resume(&idle, at(31)).is_none());
        assert_eq!((1..60).find(|step| sessions.resume(&busy, at(step * 20)).is_none()), Some(36));
        let cookies: Vec<_> =
            (0..11).map(|n| sessions.start(account.clone(), at(800 + n)).unwrap()).collect();
        assert_eq!(
            cookies.iter().position(|cookie| sessions.resume(cookie, at(812)).is_some()),
            Some(1)
        );
    }

    #[test]
    fn a_throttle_counts_each_key_for_its_period() {
        let throttle = Throttle::new(2, 15);
        let now = Instant::now();
        assert_eq!(
            ["a", "a", "a", "b"].map(|key| throttle.admits(key, now)),
            [true, true, false, true]
        );
        assert!(throttle.admits("a", now + throttle.period));
    }
}
