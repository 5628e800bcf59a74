//! Division by a product of 16-bit widths. A general division of 64 bits would cost more than the rest of a lookup.
//!
//! A chip with a divide instruction divides by each width in turn, 16 bits at a time. A Cortex-M0 finds the bits of
//! the result one by one, unless the widths are powers of two.

use core::num::NonZeroU32;

#[inline(always)]
pub fn product<const N: usize>(widths: &[NonZeroU32; N]) -> u64 {
    let width = inlined!(|axis: usize| if axis < N { widths[axis % N].get() } else { 1 });
    u64::from(width(0) * width(1)) * u64::from(width(2))
}

/// `numerator` over the product of `widths`, rounded down. In digits of 16 bits, the numerator has at most `N` + 1
/// and the result at most `DIGITS`.
#[inline(always)]
pub fn quotient<const N: usize, const DIGITS: usize>(
    numerator: u64,
    widths: &[NonZeroU32; N],
) -> u32 {
    if cfg!(fmpd_no_divide)
        && let Some(quotient) = by_shifts(numerator, widths)
    {
        return quotient;
    }
    match (cfg!(fmpd_no_divide) && N > 1, DIGITS) {
        (false, _) => by_digits::<N, DIGITS>(numerator, widths),
        (true, 1) => by_bits(numerator, product(widths)),
        (true, _) => numerator.checked_div(product(widths)).unwrap_or(0) as u32,
    }
}

/// A different number below 16 for each power of two below 2^16, by de Bruijn's sequence. The optimiser would run
/// `trailing_zeros` for every width, and not just those.
#[inline(always)]
const fn window(power: u32) -> usize {
    (power.wrapping_mul(0x09af_0000) >> 28) as usize
}

/// The inverse of [`window`].
const EXPONENTS: [u8; 16] = {
    let mut exponents = [0; 16];
    let mut exponent = 0;
    while exponent < 16 {
        exponents[window(1 << exponent)] = exponent;
        exponent = exponent + 1;
    }
    exponents
};

/// Returns `None` unless each width is a power of two.
#[inline(always)]
fn by_shifts<const N: usize>(numerator: u64, widths: &[NonZeroU32; N]) -> Option<u32> {
    unroll!(axis < N => if widths[axis].get() & (widths[axis].get() - 1) != 0 { return None });
    let mut shift = 0;
    unroll!(axis < N => shift += EXPONENTS[window(widths[axis].get())]);
    Some(if const { N == 1 } { numerator as u32 >> shift } else { (numerator >> shift) as u32 })
}

/// Short division by each width in turn. Rounding down twice is the same as once.
#[inline(always)]
fn by_digits<const N: usize, const DIGITS: usize>(
    mut numerator: u64,
    widths: &[NonZeroU32; N],
) -> u32 {
    unroll!(axis < N => {
        // The first step takes the top two digits.
        let width = widths[axis];
        let steps = (N - axis + DIGITS - 1).min(N);
        let mut left = u32::from((numerator >> (16 * steps)) as u16);
        let mut result = 0;
        unroll!(step < N => if step < steps {
            let digit = u32::from((numerator >> (16 * (steps - 1 - step))) as u16);
            left = (if step == 0 { left } else { left % width }) << 16 | digit;
            result = (result << 16) + u64::from(left / width);
        });
        numerator = result;
    });
    numerator as u32
}

/// Long division with a result of 16 bits, which fill the bottom of the remainder as it moves up.
#[inline(always)]
fn by_bits(mut left: u64, divisor: u64) -> u32 {
    let divisor = divisor << 15;
    unroll!(_byte < 2 => unroll!(_bit < 8 => {
        left = if left >= divisor { (left - divisor) << 1 | 1 } else { left << 1 };
    }));
    u32::from(left as u16)
}

#[cfg(test)]
#[test]
fn shifts_divide_by_powers_of_two_alone() {
    let width = |number: u32| NonZeroU32::new(number).unwrap();
    for number in 1..1 << 16 {
        let divisor = u64::from(number);
        let divides = u32::is_power_of_two(number);
        assert_eq!(by_shifts(65535 * divisor - 1, &[width(number)]), divides.then_some(65534));
        let widths = [width(1 << 15), width(number), width(4)];
        assert_eq!(by_shifts((65535 << 17) * divisor, &widths), divides.then_some(65535));
    }
}

#[cfg(test)]
#[test]
fn long_division_is_exact() {
    let mut random = fastrand::Rng::with_seed(1);
    for case in 0..10_000 {
        let divisor = (random.u64(..1 << 48) >> (case % 48)).max(1);
        let whole = [0, 65535, random.u64(..65536)][case % 3];
        let left = [0, divisor - 1, random.u64(..divisor)][case / 3 % 3];
        assert_eq!(u64::from(by_bits(whole * divisor + left, divisor)), whole);
    }
}
