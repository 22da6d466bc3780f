//! Which sequences of children a composite may have, as an automaton, and what is wrong with one
//! that it refuses. A child is known by its rank: its place in the schema's order.

use std::collections::VecDeque;

use crate::model::text::{cut_at, pieces};

pub type State = u8;
pub const START: State = 0;
pub struct Grammar {
    /// For each state, the state that each child leads to.
    steps: Vec<Option<State>>,
    children: usize,
    may_end: Vec<bool>,
}

/// A fault in a sequence. `at` and `other` are indices into it.
#[derive(Debug, PartialEq)]
pub enum Departure {
    Misplaced { at: usize, other: usize, belongs_before: bool },
    Repeated { at: usize },
    Excluded { at: usize, other: usize },
    Lacking { rank: usize },
    Unexpected { at: usize },
}

impl Grammar {
    /// `states` is the table's cell for a composite with so many `children`.
    pub fn parse(states: &str, children: usize) -> Self {
        let mut grammar = Self { steps: Vec::new(), children, may_end: Vec::new() };
        for state in pieces(states, b';') {
            let row = grammar.steps.len();
            grammar.steps.resize(row + children, None);
            grammar.may_end.push(state.starts_with("end"));
            for (rank, next) in pieces(state, b' ').filter_map(|step| cut_at(step, b':')) {
                if let Ok(rank) = rank.parse::<usize>() {
                    grammar.steps[row + rank] = next.parse().ok();
                }
            }
        }
        grammar
    }

    #[inline]
    pub fn step(&self, state: State, rank: usize) -> Option<State> {
        self.steps[usize::from(state) * self.children + rank]
    }

    #[inline]
    pub fn is_end(&self, state: State) -> bool {
        self.may_end[usize::from(state)]
    }

    pub fn accepts(&self, mut ranks: impl Iterator<Item = usize>) -> bool {
        ranks
            .try_fold(START, |state, rank| self.step(state, rank))
            .is_some_and(|end| self.is_end(end))
    }

    /// The state after as many of `ranks` as fit, and how many those are.
    pub fn longest_fit(&self, ranks: &[usize]) -> (State, usize) {
        let mut state = START;
        let fits = |&&rank: &&usize| self.step(state, rank).inspect(|&next| state = next).is_some();
        let count = ranks.iter().take_while(fits).count();
        (state, count)
    }

    /// Like [`Self::departures`], for any grammar. Some of ONIX 2.1 and XHTML have no one order.
    pub fn fewest_departures(
        &self,
        ranks: &[usize],
        is_usual: impl Fn(usize) -> bool,
    ) -> Vec<Departure> {
        let departures = self.departures(ranks, &is_usual);
        if departures.len() == 1 {
            return departures;
        }
        let (_, at) = self.longest_fit(ranks);
        let accepts_with = |inserted: Option<usize>, rest: &[usize]| {
            self.accepts(ranks[..at].iter().copied().chain(inserted).chain(rest.iter().copied()))
        };
        let lacking = (0..self.children).filter(|&rank| accepts_with(Some(rank), &ranks[at..]));
        if let Some(rank) = lacking.min_by_key(|&rank| !is_usual(rank)) {
            return vec![Departure::Lacking { rank }];
        }
        match ranks.get(at + 1..) {
            Some(rest) if departures.is_empty() || accepts_with(None, rest) => {
                vec![Departure::Unexpected { at }]
            }
            _ if departures.is_empty() => {
                let (state, _) = self.longest_fit(ranks);
                let next = (0..self.children).find(|&rank| self.step(state, rank).is_some());
                next.map(|rank| Departure::Lacking { rank }).into_iter().collect()
            }
            _ => departures,
        }
    }

    /// Puts the children in order, and then sees what is still too much or too little. Where one of
    /// several children would do, an `is_usual` one is asked for.
    pub fn departures(&self, ranks: &[usize], is_usual: impl Fn(usize) -> bool) -> Vec<Departure> {
        let mut departures = misplaced(ranks);
        let mut in_order: Vec<_> = (0..ranks.len()).collect();
        in_order.sort_by_key(|&at| ranks[at]);
        let mut choices: Vec<_> = (0..self.children).collect();
        choices.sort_by_key(|&rank| !is_usual(rank));

        let mut state = START;
        // The last child of each rank that was taken, with the state after it.
        let mut taken: Vec<(usize, State)> = Vec::new();
        let lacking = |path: Vec<usize>| path.into_iter().map(|rank| Departure::Lacking { rank });
        for at in in_order {
            let rank = ranks[at];
            let way_on = |from| self.shortest_way(from, &choices, |state| self.step(state, rank));
            let is_repeat = taken.last().is_some_and(|&(last, _)| ranks[last] == rank);
            if is_repeat && self.step(state, rank).is_none() {
                departures.push(Departure::Repeated { at });
            } else if let Some((path, next)) = way_on(state) {
                departures.extend(lacking(path));
                state = next;
                taken.truncate(taken.len() - usize::from(is_repeat));
                taken.push((at, state));
            } else if let Some(&(other, _)) =
                taken.iter().find(|(_, after)| way_on(*after).is_none())
            {
                departures.push(Departure::Excluded { at, other });
            }
        }
        // Which of two rivals stays decides what is lacking, and only the publisher knows that.
        if departures.iter().any(|departure| matches!(departure, Departure::Excluded { .. })) {
            return departures;
        }
        let way_out =
            self.shortest_way(state, &choices, |state| self.is_end(state).then_some(state));
        departures.extend(way_out.into_iter().flat_map(|(path, _)| lacking(path)));
        departures
    }

    /// The fewest children that lead from `start` to a state of which `goal` makes something.
    fn shortest_way(
        &self,
        start: State,
        choices: &[usize],
        goal: impl Fn(State) -> Option<State>,
    ) -> Option<(Vec<usize>, State)> {
        let mut queue = VecDeque::from([(start, Vec::new())]);
        let mut reached = vec![start];
        while let Some((state, path)) = queue.pop_front() {
            if let Some(end) = goal(state) {
                return Some((path, end));
            }
            for &rank in choices {
                if let Some(next) = self.step(state, rank).filter(|next| !reached.contains(next)) {
                    reached.push(next);
                    queue.push_back((next, [&path[..], &[rank]].concat()));
                }
            }
        }
        None
    }
}

/// The fewest children that must move: those outside a longest run that is in order.
fn misplaced(ranks: &[usize]) -> Vec<Departure> {
    let mut run_ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(ranks.len());
    for (at, &rank) in ranks.iter().enumerate() {
        let length = run_ends.partition_point(|&end| ranks[end] <= rank);
        previous.push(length.checked_sub(1).map(|shorter| run_ends[shorter]));
        match run_ends.get_mut(length) {
            Some(end) => *end = at,
            None => run_ends.push(at),
        }
    }
    let mut run: Vec<_> =
        std::iter::successors(run_ends.last().copied(), |&at| previous[at]).collect();
    run.reverse();
    let departure = |at: usize| {
        let later = run.partition_point(|&stays| ranks[stays] <= ranks[at]);
        let (other, belongs_before) = match run.get(later) {
            Some(&next) if next < at => (next, true),
            _ => (*run.get(later.checked_sub(1)?)?, false),
        };
        Some(Departure::Misplaced { at, other, belongs_before })
    };
    (0..ranks.len()).filter(|at| run.binary_search(at).is_err()).filter_map(departure).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::intake::xml::schema::{Meaning, Release, Vocabulary};
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn whatever_is_refused_has_a_departure(picks in prop::collection::vec(0..60usize, 0..6), sorted: bool) {
            for release in [Release::TwoOne, Release::ThreeZero, Release::ThreeOne] {
                let elements = Vocabulary::of(release).elements();
                for element in elements.filter(|it| !it.content().children.is_empty()) {
                    let composite = element.content();
                    let mut ranks: Vec<_> = picks.iter().map(|pick| pick % composite.children.len()).collect();
                    if sorted {
                        ranks.sort();
                    }
                    let grammar = &composite.grammar;
                    let is_accepted = grammar.accepts(ranks.iter().copied());
                    let departures = match element.meaning {
                        Meaning::Composite(_) if release != Release::TwoOne => grammar.departures(&ranks, |_| false),
                        _ => grammar.fewest_departures(&ranks, |_| false),
                    };
                    prop_assert!(is_accepted || !departures.is_empty(), "{}", element.name);
                }
            }
        }
    }
}
