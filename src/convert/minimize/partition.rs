//! A partition of states that can be refined in time proportional to the states marked.

use crate::automaton::{Index, StateId};

#[derive(Clone, Copy)]
struct Block {
    /// The block is `states[start..end]`, and its marked members are `states[start..marked_end]`.
    start: u32,
    marked_end: u32,
    end: u32,
}

pub(super) struct Partition {
    states: Vec<StateId>,
    /// For each state, its place in `states` and its block.
    homes: Vec<(u32, u32)>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// A block for each leader, with the states that it leads.
    pub fn new(leaders: &[StateId]) -> Self {
        let mut block_of = vec![0u32; leaders.len()];
        leaders.iter().for_each(|leader| block_of[leader.index()] += 1);
        let (mut blocks, mut start) = (Vec::with_capacity(leaders.len()), 0);
        for entry in block_of.iter_mut().filter(|size| **size > 0) {
            blocks.push(Block { start, marked_end: start, end: start });
            start += std::mem::replace(entry, blocks.len() as u32 - 1);
        }
        let mut states = vec![StateId(0); leaders.len()];
        let home = |(state, leader): (usize, &StateId)| {
            let block = block_of[leader.index()];
            let end = &mut blocks[block as usize].end;
            states[*end as usize] = StateId::new(state);
            *end += 1;
            (*end - 1, block)
        };
        Partition { homes: leaders.iter().enumerate().map(home).collect(), states, blocks, touched: Vec::new() }
    }

    pub fn is_alone(&self, state: StateId) -> bool {
        self.members(self.homes[state.index()].1 as usize).len() == 1
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    /// Splits every block into its members in `states`, which has no repeats, and the rest.
    /// The smaller part becomes a new block at the end.
    pub fn split_by(&mut self, states: impl IntoIterator<Item = StateId>) {
        states.into_iter().for_each(|state| self.mark(state));
        while let Some(touched) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[touched as usize];
            let marked = Block { start, marked_end: start, end: marked_end };
            let rest = Block { start: marked_end, marked_end, end };
            let (smaller, larger) =
                if marked_end - start <= end - marked_end { (marked, rest) } else { (rest, marked) };
            self.blocks[touched as usize] = larger;
            if smaller.start < smaller.end {
                for state in &self.states[smaller.start as usize..smaller.end as usize] {
                    self.homes[state.index()].1 = self.blocks.len() as u32;
                }
                self.blocks.push(smaller);
            }
        }
    }

    fn mark(&mut self, state: StateId) {
        let (place, home) = self.homes[state.index()];
        let block = &mut self.blocks[home as usize];
        if block.marked_end == block.start {
            self.touched.push(home);
        }
        let displaced = self.states[block.marked_end as usize];
        self.states.swap(place as usize, block.marked_end as usize);
        self.homes[displaced.index()].0 = place;
        self.homes[state.index()].0 = block.marked_end;
        block.marked_end += 1;
    }

    /// For each state, one member of its block.
    pub fn leaders(&self) -> Vec<StateId> {
        self.homes.iter().map(|&(_, block)| self.members(block as usize)[0]).collect()
    }
}
