//! Reads a short decimal such as `-0.345` with no branch on its sign or length. Those change from row to row,
//! and a general parser spends most of its time on guessing them wrong.

const BYTES: u32 = 8;
/// A one in each of the bytes.
const ONES: u64 = u64::MAX / 0xff;
const POWERS_OF_TEN: [f64; BYTES as usize] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

/// One of up to seven digits and a point, whose value is yet to be worked out.
pub(super) struct Short {
    /// Its bytes after any sign, with each digit as its value.
    digits: u64,
    sign_len: usize,
    whole_len: u32,
    unsigned_len: u32,
}

impl Short {
    /// The one that `bytes` start with.
    #[inline(always)]
    pub(super) fn leading(bytes: &[u8]) -> Option<Self> {
        let sign_len = usize::from(*bytes.first()? == b'-');
        let text: &[u8; BYTES as usize] = bytes[sign_len..].first_chunk()?;
        let digits = u64::from_le_bytes(*text) ^ (ONES * u64::from(b'0'));
        // The top bit of each byte that is over 9.
        let others = (digits | ((digits & (ONES * 0x7f)) + ONES * 0x76)) & (ONES * 0x80);
        let whole_len = others.trailing_zeros() / 8;
        let has_point = *text.get(whole_len as usize)? == b'.';
        let unsigned_len = (others & (others - u64::from(has_point))).trailing_zeros() / 8;
        let has_exponent = matches!(text.get(unsigned_len as usize)?, b'e' | b'E');
        (whole_len > 0 && !has_exponent).then_some(Self {
            digits,
            sign_len,
            whole_len,
            unsigned_len,
        })
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.sign_len + self.unsigned_len as usize
    }

    /// The digits and the power of ten are both exact, so their quotient is the nearest `f64`.
    #[inline(always)]
    pub(super) fn value(&self) -> f64 {
        let decimals = (self.unsigned_len - self.whole_len).saturating_sub(1);
        let whole = (1 << (8 * self.whole_len)) - 1;
        let without_point = (self.digits & whole) | ((self.digits >> 8) & !whole);
        let integer = eight_digits(without_point << (8 * (BYTES - self.whole_len - decimals)));
        let sign = [1.0, -1.0][self.sign_len];
        f64::from(integer) / (sign * POWERS_OF_TEN[decimals as usize])
    }
}

/// One in each byte, the first in the lowest. Neighbours are joined into pairs, fours and then the whole.
#[inline(always)]
fn eight_digits(digits: u64) -> u32 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000).wrapping_add(fours >> 32) as u32
}
