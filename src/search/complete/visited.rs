//! The states met so far. For each key it keeps an antichain: those that no other state outdoes.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::state::{Packed, Step};
use crate::model::{Budget, OutOfWork, Search};

/// Lists double as they grow, so the memory in use can be over twice this.
const MAX_STORED_BYTES: usize = 50_000_000;
/// Sizes are constants, so that every machine gives up at the same state. These are for 64 bits.
const BYTES_OF_A_NODE: usize = 32;
const BYTES_BESIDE_A_KEY: usize = 64;
/// Both are mostly waits for memory.
const LOOKUP_WORK: u64 = 60;
const COMPARISON_WORK: u64 = 6;
/// Ends a list.
const NO_NODE: u32 = u32::MAX;

struct Node {
    /// An index into `antichains`.
    key: u32,
    /// Where its handicaps start.
    start: u32,
    /// The next node of its antichain.
    next: u32,
    is_outdone: bool,
    /// The node and the step that led to it.
    origin: Option<(u32, Step)>,
}

#[derive(Default)]
pub struct Visited {
    /// The first node for each key. The order is that of insertion, whatever the hashes are.
    antichains: IndexMap<Box<[u8]>, u32, FxBuildHasher>,
    nodes: Vec<Node>,
    handicaps: Vec<u32>,
    /// The nodes before this one have been handed out.
    expanded: usize,
    stored_bytes: usize,
}

impl Visited {
    /// Does nothing if a known state can do all that this one can.
    pub fn add(&mut self, state: &Packed, origin: Option<(u32, Step)>, budget: &mut Budget) -> Search<()> {
        budget.spend(LOOKUP_WORK)?;
        let key = self.antichains.get_index_of(state.key.as_slice()).unwrap_or_else(|| {
            self.stored_bytes += state.key.len() + BYTES_BESIDE_A_KEY;
            self.antichains.insert_full(state.key.as_slice().into(), NO_NODE).0
        });
        if !self.make_room(key, &state.handicaps, budget)? {
            return Ok(());
        }
        let next = std::mem::replace(&mut self.antichains[key], self.nodes.len() as u32);
        let start = self.handicaps.len() as u32;
        self.nodes.push(Node { key: key as u32, start, next, is_outdone: false, origin });
        self.handicaps.extend(&state.handicaps);
        self.stored_bytes += BYTES_OF_A_NODE + 4 * state.handicaps.len();
        if self.stored_bytes > MAX_STORED_BYTES { Err(OutOfWork) } else { Ok(()) }
    }

    /// Takes out of an antichain what `new` outdoes. Returns false if `new` is itself outdone.
    fn make_room(&mut self, key: usize, new: &[u32], budget: &mut Budget) -> Search<bool> {
        let outdoes = |a: &[u32], b: &[u32]| a.iter().zip(b).all(|(a, b)| a <= b);
        let (mut previous, mut current) = (None::<u32>, self.antichains[key]);
        while let Some(&Node { start, next, .. }) = self.nodes.get(current as usize) {
            budget.spend(COMPARISON_WORK + new.len() as u64 / 2)?;
            let old = &self.handicaps[start as usize..][..new.len()];
            if outdoes(old, new) {
                return Ok(false);
            }
            if outdoes(new, old) {
                self.nodes[current as usize].is_outdone = true;
                match previous {
                    Some(previous) => self.nodes[previous as usize].next = next,
                    None => self.antichains[key] = next,
                }
            } else {
                previous = Some(current);
            }
            current = next;
        }
        Ok(true)
    }

    /// The oldest node not yet handed out, with its key and a list that begins with its handicaps.
    pub fn next_to_expand(&mut self) -> Option<(u32, &[u8], &[u32])> {
        let index = (self.expanded..self.nodes.len()).find(|&index| !self.nodes[index].is_outdone)?;
        self.expanded = index + 1;
        let node = &self.nodes[index];
        let (key, _) = self.antichains.get_index(node.key as usize)?;
        Some((index as u32, key, &self.handicaps[node.start as usize..]))
    }

    pub fn steps_to(&self, node: u32) -> Vec<Step> {
        let origin = |node: u32| self.nodes[node as usize].origin;
        let origins = std::iter::successors(origin(node), |&(from, _)| origin(from));
        let mut steps: Vec<_> = origins.map(|(_, step)| step).collect();
        steps.reverse();
        steps
    }
}
