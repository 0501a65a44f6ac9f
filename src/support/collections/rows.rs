//! Many short lists stored in two flat arrays (the compressed sparse row layout).

use std::ops::Index;

use crate::support::collections::{make_room, prefetch};

/// A list of rows, each of which is a list of items. [`push`](Self::push) adds an item to the row
/// being built, and [`end_row`](Self::end_row) finishes that row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    /// Row `i` is `items[bounds[i]..bounds[i + 1]]`, and `bounds[0]` is 0.
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Rows {
            bounds: vec![0],
            items: Vec::new(),
        }
    }
}

impl<T: Copy> Rows<T> {
    /// Groups `(row, item)` pairs into `rows` rows with a counting sort. The items of each row keep
    /// their order.
    pub fn grouped(rows: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self
    where
        T: Default,
    {
        // In the result, row `r` must be `items[bounds[r]..bounds[r + 1]]`. There are three steps:
        // 1. Count the items of row `r` in `bounds[r + 2]`.
        // 2. Take prefix sums. Now `bounds[r + 1]` is the start of row `r`.
        // 3. Fill each row `r`, using `bounds[r + 1]` as the write position. Afterwards,
        //    `bounds[r + 1]` is the end of row `r`, as required.
        let mut bounds = vec![0u32; rows + 2];
        pairs.clone().for_each(|(row, _)| bounds[row + 2] += 1);
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut items = vec![T::default(); total as usize];
        if total > 0 {
            pairs.for_each(|(row, item)| {
                items[bounds[row + 1] as usize] = item;
                bounds[row + 1] += 1;
            });
        }
        bounds.pop();
        Rows { bounds, items }
    }

    /// Creates rows with the given lengths, filled with copies of `item`.
    pub fn filled(lengths: impl Iterator<Item = usize>, item: T) -> Self {
        let (mut bounds, mut total) = (vec![0], 0);
        for length in lengths {
            total += length;
            bounds.push(total as u32);
        }
        Rows {
            bounds,
            items: vec![item; total],
        }
    }

    /// Sorts each row and removes its duplicates.
    pub fn into_sets(mut self) -> Self
    where
        T: Ord,
    {
        if self.iter().all(|row| row.is_sorted_by(|a, b| a < b)) {
            return self;
        }
        let (mut start, mut kept) = (0, 0);
        for bound in &mut self.bounds[1..] {
            let end = *bound as usize;
            if !self.items[start..end].is_sorted() {
                self.items[start..end].sort_unstable();
            }
            for at in start..end {
                if at == start || self.items[at] != self.items[kept - 1] {
                    self.items[kept] = self.items[at];
                    kept += 1;
                }
            }
            (start, *bound) = (end, kept as u32);
        }
        self.items.truncate(kept);
        self
    }

    pub fn retain(&mut self, is_kept: impl Fn(&T) -> bool) {
        self.retain_rows(|_| true, |item| is_kept(item));
    }

    /// Keeps only the rows for which `is_kept` returns `true`. Also calls `change` on each item of
    /// those rows. `change` may modify the item, and returns `false` to remove it.
    pub fn retain_rows(
        &mut self,
        is_kept: impl Fn(usize) -> bool,
        change: impl Fn(&mut T) -> bool,
    ) {
        let (mut start, mut rows, mut kept) = (0, 0, 0);
        for row in 0..self.len() {
            let end = self.bounds[row + 1] as usize;
            if is_kept(row) {
                for at in start..end {
                    let mut item = self.items[at];
                    let stays = change(&mut item);
                    self.items[kept] = item;
                    kept += usize::from(stays);
                }
                rows += 1;
                self.bounds[rows] = kept as u32;
            }
            start = end;
        }
        self.bounds.truncate(rows + 1);
        self.items.truncate(kept);
    }

    /// Frees unused capacity.
    pub fn shrink_to_fit(&mut self) {
        self.bounds.shrink_to_fit();
        self.items.shrink_to_fit();
    }

    pub fn clear(&mut self) {
        self.bounds.truncate(1);
        self.items.clear();
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        make_room(&mut self.items, 1);
        self.items.push(item);
    }

    #[inline]
    pub fn end_row(&mut self) {
        debug_assert!(
            u32::try_from(self.items.len()).is_ok(),
            "the limits keep tables within 32 bits"
        );
        self.bounds.push(self.items.len() as u32);
    }

    #[inline]
    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        let row = row.into_iter();
        make_room(&mut self.items, row.size_hint().0);
        self.items.extend(row);
        self.end_row();
    }

    #[inline(always)]
    pub fn push_slice(&mut self, row: &[T]) {
        make_room(&mut self.items, row.len());
        self.items.extend_from_slice(row);
        self.end_row();
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Appends the items of row `row` to `list`. For a short row, it copies a fixed number of items
    /// and then drops the excess. This avoids the branch misprediction of a variable-length copy.
    #[inline(always)]
    pub fn copy_row(&self, row: usize, list: &mut Vec<T>) {
        /// Rows of up to this many items are copied as one fixed-size block.
        const MAX_SHORT_LEN: usize = 8;
        let (own, end) = (&self[row], list.len() + self[row].len());
        match self.items[self.start(row)..].first_chunk::<MAX_SHORT_LEN>() {
            Some(padded) if own.len() <= MAX_SHORT_LEN => list.extend_from_slice(padded),
            _ => list.extend_from_slice(own),
        }
        list.truncate(end);
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Returns the index in [`items`](Self::items) at which `row` begins.
    pub fn start(&self, row: usize) -> usize {
        self.bounds[row] as usize
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        self.iter_from(0)
    }

    pub fn iter_from(&self, first: usize) -> impl Iterator<Item = &[T]> + Clone {
        self.bounds[first..]
            .windows(2)
            .map(|bounds| &self.items[bounds[0] as usize..bounds[1] as usize])
    }

    /// Returns every item as a `(row index, item)` pair.
    pub fn entries(&self) -> impl Iterator<Item = (usize, T)> + Clone {
        self.iter()
            .enumerate()
            .flat_map(|(row, items)| items.iter().map(move |&item| (row, item)))
    }

    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Rows<U> {
        Rows {
            bounds: self.bounds.clone(),
            items: self.items.iter().map(change).collect(),
        }
    }

    /// Starts loading the bounds of `row` into the CPU cache, to speed up a later access.
    #[inline]
    pub fn prefetch(&self, row: usize) {
        prefetch(&self.bounds[row]);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.bounds) + size_of_val(&*self.items)
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.bounds[row] as usize..self.bounds[row + 1] as usize]
    }
}
