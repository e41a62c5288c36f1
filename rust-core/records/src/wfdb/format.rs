//! How samples are packed into bytes.

/// A signal file's format; the comments give WFDB's numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    /// 8: each byte is the change since the signal's last sample.
    Differences,
    /// 80
    Offset8,
    /// 16
    Little16,
    /// 61
    Big16,
    /// 160
    Offset16,
    /// 24
    Little24,
    /// 32
    Little32,
    /// 212
    Pairs12,
    /// 310
    SplitTriples10,
    /// 311
    Triples10,
}

impl Format {
    pub(super) fn from_number(number: u32) -> Option<Self> {
        Some(match number {
            8 => Self::Differences,
            80 => Self::Offset8,
            16 => Self::Little16,
            61 => Self::Big16,
            160 => Self::Offset16,
            24 => Self::Little24,
            32 => Self::Little32,
            212 => Self::Pairs12,
            310 => Self::SplitTriples10,
            311 => Self::Triples10,
            _ => return None,
        })
    }

    /// The samples and the bytes in the smallest group that can be decoded alone.
    pub(super) fn group(self) -> (u64, u64) {
        match self {
            Self::Differences | Self::Offset8 => (1, 1),
            Self::Little16 | Self::Big16 | Self::Offset16 => (1, 2),
            Self::Little24 => (1, 3),
            Self::Little32 => (1, 4),
            Self::Pairs12 => (2, 3),
            Self::SplitTriples10 | Self::Triples10 => (3, 4),
        }
    }

    /// How many whole samples fit in `bytes`; the last group may be partial.
    pub(super) fn samples_in(self, bytes: u64) -> u64 {
        let (group_samples, group_bytes) = self.group();
        let partial = match (self, bytes % group_bytes) {
            (Self::Triples10, 3) => 2,
            (Self::Pairs12 | Self::SplitTriples10 | Self::Triples10, 2..) => 1,
            _ => 0,
        };
        bytes / group_bytes * group_samples + partial
    }

    /// The value that stands for a missing sample: the lowest that the format can hold.
    pub(super) fn invalid(self) -> Option<i32> {
        let bits = match self {
            Self::Differences => return None,
            Self::Offset8 => 8,
            Self::SplitTriples10 | Self::Triples10 => 10,
            Self::Pairs12 => 12,
            Self::Little16 | Self::Big16 | Self::Offset16 => 16,
            Self::Little24 => 24,
            Self::Little32 => 32,
        };
        Some(i32::MIN >> (32 - bits))
    }

    /// The two usual formats get a loop of their own, which does not ask for the format each time.
    pub(super) fn decode_each(
        self,
        bytes: &[u8],
        indices: impl Iterator<Item = usize>,
        out: &mut Vec<i32>,
    ) {
        match self {
            Self::Pairs12 => out.extend(indices.map(|at| Self::Pairs12.decode(bytes, at))),
            Self::Little16 => out.extend(indices.map(|at| Self::Little16.decode(bytes, at))),
            _ => out.extend(indices.map(|at| self.decode(bytes, at))),
        }
    }

    /// The same for `count` samples that are `step` apart. The `first` lies in the first group.
    pub(super) fn decode_every(
        self,
        bytes: &[u8],
        first: usize,
        step: usize,
        count: usize,
        out: &mut Vec<i32>,
    ) {
        if self == Self::Pairs12 && step == 2 {
            // Two signals in this format are the commonest record. Each has its own half of every group.
            let groups = bytes.as_chunks::<3>().0[..count].iter();
            match first {
                0 => out.extend(groups.map(|group| Self::Pairs12.decode(group, 0))),
                _ => out.extend(groups.map(|group| Self::Pairs12.decode(group, 1))),
            }
        } else {
            self.decode_each(bytes, (0..count).map(|n| first + n * step), out);
        }
    }

    /// Sample `index` of `bytes`, which are whole groups.
    #[inline(always)]
    pub(super) fn decode(self, bytes: &[u8], index: usize) -> i32 {
        let little = |at: usize, count: usize| {
            bytes[at..at + count].iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte))
        };
        let signed = |word: u32, bits: u32| (word << (32 - bits)) as i32 >> (32 - bits);
        match self {
            Self::Differences => signed(little(index, 1), 8),
            Self::Offset8 => little(index, 1) as i32 - 0x80,
            Self::Little16 => signed(little(index * 2, 2), 16),
            Self::Big16 => signed(little(index * 2, 2).swap_bytes() >> 16, 16),
            Self::Offset16 => little(index * 2, 2) as i32 - 0x8000,
            Self::Little24 => signed(little(index * 3, 3), 24),
            Self::Little32 => little(index * 4, 4) as i32,
            Self::Pairs12 => {
                let [first, both, second] = bytes.as_chunks::<3>().0[index / 2].map(u32::from);
                let first = first | both << 8;
                let second = second | (both & 0xf0) << 4;
                signed(if index.is_multiple_of(2) { first } else { second }, 12)
            }
            Self::SplitTriples10 => {
                let triple = little(index / 3 * 4, 4);
                let third = (triple >> 11 & 0x1f) | triple >> 27 << 5;
                signed([triple >> 1, triple >> 17, third][index % 3], 10)
            }
            Self::Triples10 => signed(little(index / 3 * 4, 4) >> (index % 3 * 10), 10),
        }
    }
}
