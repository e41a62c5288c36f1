//! The ways in which one sample is stored.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Coding {
    Signed,
    Unsigned,
    Float,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Number {
    coding: Coding,
    bytes: usize,
    is_big_endian: bool,
}

impl Number {
    pub(super) const LITTLE_I16: Self =
        Self { coding: Coding::Signed, bytes: 2, is_big_endian: false };

    /// `None` for a width that is not read.
    pub(super) fn new(coding: Coding, bytes: usize, is_big_endian: bool) -> Option<Self> {
        let is_read = match coding {
            Coding::Float => matches!(bytes, 4 | 8),
            Coding::Signed | Coding::Unsigned => (1..=8).contains(&bytes),
        };
        is_read.then_some(Self { coding, bytes, is_big_endian })
    }

    pub(super) fn bytes(self) -> u64 {
        self.bytes as u64
    }

    /// The number that `bytes` start with. An infinite one is a missing sample.
    pub(super) fn decode(self, bytes: &[u8]) -> f64 {
        let bytes = bytes[..self.bytes].iter();
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = if self.is_big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) };
        let spare_bits = 64 - 8 * self.bytes;
        let value = match self.coding {
            Coding::Unsigned => bits as f64,
            Coding::Signed => ((bits << spare_bits) as i64 >> spare_bits) as f64,
            Coding::Float if self.bytes == 4 => f32::from_bits(bits as u32).into(),
            Coding::Float => f64::from_bits(bits),
        };
        if value.is_finite() { value } else { f64::NAN }
    }
}
