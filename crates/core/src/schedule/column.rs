//! A packed array of whole numbers. Ticks need up to 50 bits, but most of what a schedule stores needs far fewer.

/// Widths grow by this many bits, so that a rising column is not copied each time that its values double.
const WIDTH_STEP: usize = 4;
/// A number is read and written as part of the `u64` that starts at its first byte.
const WORD: usize = size_of::<u64>();

/// Each number takes as many bits as the largest needs, so a column of zeros takes none.
///
/// The page is compiled for size, and would otherwise make a call for each of the millions of reads and writes.
/// That is why they are marked to be inlined.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Column {
    /// It reaches at least a word past the start of the last number that is not 0.
    bytes: Vec<u8>,
    width: usize,
    len: usize,
}

impl Column {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(super) fn is_all_zero(&self) -> bool {
        self.width == 0
    }

    #[inline(always)]
    fn largest(&self) -> u64 {
        u64::MAX.unbounded_shr(u64::BITS - self.width as u32)
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> u64 {
        debug_assert!(index < self.len);
        let bit = index * self.width;
        let Some(&word) = self.bytes.get(bit / 8..).and_then(<[u8]>::first_chunk) else { return 0 };
        u64::from_le_bytes(word) >> (bit % 8) & self.largest()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: u64) {
        self.len += 1;
        if value > 0 {
            self.fill_in(self.len - 1, value);
        }
    }

    pub(super) fn extend(&mut self, values: impl Iterator<Item = u64>) {
        values.for_each(|value| self.push(value));
    }

    /// Replaces a zero.
    #[inline(always)]
    pub(super) fn fill_in(&mut self, index: usize, value: u64) {
        if value > self.largest() || self.bytes.len() < index * self.width / 8 + WORD {
            self.make_room_for(value);
        }
        let bit = index * self.width;
        let Some(word) = self.bytes[bit / 8..].first_chunk_mut() else { unreachable!("room has been made") };
        *word = (u64::from_le_bytes(*word) | value << (bit % 8)).to_le_bytes();
    }

    #[inline(never)]
    fn make_room_for(&mut self, value: u64) {
        let width =
            ((u64::BITS - value.leading_zeros()) as usize).next_multiple_of(WIDTH_STEP).max(self.width);

        // There is room for twice as many, and for a short column to grow without moving.
        let size = (2 * self.len).max(32) * width / 8 + WORD;
        if width == self.width {
            return self.bytes.resize(size, 0);
        }
        let narrower = std::mem::replace(self, Self { bytes: vec![0; size], width, len: self.len });
        for index in 0..self.len {
            self.fill_in(index, narrower.get(index));
        }
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.bytes.truncate(self.len * self.width / 8 + WORD);
        self.bytes.shrink_to_fit();
    }

    /// How many values come before the first for which `holds` is false. It must be false for all later ones too.
    pub(super) fn partition_point(&self, holds: impl Fn(u64) -> bool) -> usize {
        partition_point(self.len, |index| holds(self.get(index)))
    }
}

/// The same binary search over the indices below `len`.
pub(super) fn partition_point(len: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

#[test]
fn numbers_survive_every_widening() {
    let values = (0..64).flat_map(|bits| [0, 1 << bits, u64::MAX >> (63 - bits)]).chain([0; 500]);
    let mut column = Column::default();
    column.extend(values.clone());
    column.shrink_to_fit();
    assert!((0..column.len()).map(|index| column.get(index)).eq(values));
}
