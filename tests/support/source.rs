//! Test input, from a fuzzer's bytes or a seed.

pub trait Float: fmpd::Real {
    const NAME: &str;
    fn of(value: f64) -> Self;
    fn from_raw(bits: u64) -> Self;
    fn bits(self) -> u64;
    fn fused(self, factor: Self, addend: Self) -> Self;
}

macro_rules! float {
    ($($float:ident)*) => {$(
        impl Float for $float {
            const NAME: &str = stringify!($float);

            fn of(value: f64) -> Self {
                value as Self
            }

            fn from_raw(bits: u64) -> Self {
                Self::from_bits(bits as _)
            }

            fn fused(self, factor: Self, addend: Self) -> Self {
                self.mul_add(factor, addend)
            }

            fn bits(self) -> u64 {
                self.to_bits().into()
            }
        }
    )*};
}

float!(f32 f64);

/// Hands out the given bytes, and after them seeded random ones.
pub struct Source<'a> {
    bytes: &'a [u8],
    rng: fastrand::Rng,
    /// How many numbers in a thousand, once the bytes run out, are awkward.
    awkward: usize,
}

impl<'a> Source<'a> {
    /// The first two bytes pick the seed and the share of awkward numbers.
    pub fn new(bytes: &'a [u8]) -> Self {
        let (&[seed, mix], bytes) = bytes.split_first_chunk().unwrap_or((&[0, 0], &[]));
        let awkward = [0, 2, 50, 1000][usize::from(mix) % 4];
        Self {
            bytes,
            rng: fastrand::Rng::with_seed(u64::from_le_bytes([seed, mix, 0, 0, 0, 0, 0, 0])),
            awkward,
        }
    }

    /// A number below `end`, which is at most 256.
    pub fn below(&mut self, end: usize) -> usize {
        match self.bytes.split_off_first() {
            Some(&byte) => usize::from(byte) % end,
            None => self.rng.usize(..end),
        }
    }

    /// Any bit pattern from the bytes. Later ones are mostly ordinary, since coefficients that are all NaN
    /// would hide a misplaced entry.
    pub fn number<T: Float>(&mut self) -> T {
        if let Some(raw) = self.bytes.split_off(..size_of::<T>()) {
            return T::from_raw(
                raw.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte)),
            );
        }
        if self.rng.usize(..1000) >= self.awkward {
            return T::of(self.rng.f64() * 3.0 - 1.5);
        }
        let magnitude = match self.rng.usize(..16) {
            0..=6 => T::zero(),
            7..=9 => T::from_raw(self.rng.u64(1..1 << 22)),
            10 => T::min_positive_value(),
            11 => T::max_value(),
            12 => T::infinity(),
            13 => T::nan(),
            14 => T::one(),
            _ => T::from_raw(self.rng.u64(..)),
        };
        if self.rng.bool() { -magnitude } else { magnitude }
    }

    pub fn numbers<T: Float>(&mut self, len: usize) -> Vec<T> {
        (0..len).map(|_| self.number()).collect()
    }
}
