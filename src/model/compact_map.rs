//! [`CompactMap`]: what a feed remembers of each of its records, be they ten or ten million.

use std::hash::Hash;

use foldhash::HashMap;

/// As many as a hash table of 262,144 places holds.
const FEWEST_TO_SETTLE: usize = 229_376;
/// Settling copies all that is settled, so it waits until the new entries are this part of that.
const SETTLED_PER_RECENT: usize = 8;

/// As fast as a hash map while it is small. A large one would need three times its entries' size, so
/// the older entries move to a sorted vector.
pub struct CompactMap<K, V> {
    recent: HashMap<K, V>,
    /// No key is in both.
    settled: Vec<(K, V)>,
}

impl<K, V> Default for CompactMap<K, V> {
    fn default() -> Self {
        Self { recent: HashMap::default(), settled: Vec::new() }
    }
}

impl<K: Copy + Ord + Hash, V: Copy> CompactMap<K, V> {
    #[cfg(test)]
    pub fn len(&self) -> usize {
        self.recent.len() + self.settled.len()
    }

    pub fn get(&self, key: K) -> Option<V> {
        let settled = || self.place_of(key).map(|at| self.settled[at].1);
        self.recent.get(&key).copied().or_else(settled)
    }

    /// Gives the value that it replaces.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        if self.recent.len() >= FEWEST_TO_SETTLE.max(self.settled.len() / SETTLED_PER_RECENT) {
            self.settle();
        }
        match self.place_of(key) {
            Some(at) => Some(std::mem::replace(&mut self.settled[at].1, value)),
            None => self.recent.insert(key, value),
        }
    }

    pub fn retain(&mut self, is_kept: impl Fn(V) -> bool) {
        self.recent.retain(|_, value| is_kept(*value));
        self.settled.retain(|&(_, value)| is_kept(value));
    }

    fn place_of(&self, key: K) -> Option<usize> {
        self.settled.binary_search_by_key(&key, |&(key, _)| key).ok()
    }

    /// Merges from the back, so that no second vector is needed.
    fn settle(&mut self) {
        let mut recent: Vec<_> = self.recent.drain().collect();
        recent.sort_unstable_by_key(|&(key, _)| key);
        let mut unmoved = self.settled.len();
        self.settled.extend_from_slice(&recent);
        for (lower, &(key, value)) in recent.iter().enumerate().rev() {
            let place = self.settled[..unmoved].partition_point(|&(other, _)| other < key);
            self.settled.copy_within(place..unmoved, place + lower + 1);
            self.settled[place + lower] = (key, value);
            unmoved = place;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn it_answers_as_a_plain_map_does_across_several_settlings() {
        let (mut map, mut plain) = (CompactMap::default(), BTreeMap::new());
        const KEYS: u64 = 500_009;
        for turn in 0..600_000u64 {
            let key = turn * 7919 % KEYS;
            assert_eq!(map.insert(key, turn), plain.insert(key, turn));
        }
        assert!(map.settled.len() >= 2 * FEWEST_TO_SETTLE && !map.recent.is_empty());
        map.retain(|turn| turn % 3 > 0);
        plain.retain(|_, turn| *turn % 3 > 0);
        assert_eq!(map.len(), plain.len());
        assert!((0..=KEYS).all(|key| map.get(key) == plain.get(&key).copied()));
    }
}
