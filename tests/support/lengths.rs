//! The slice forms on lengths that are right, or nearly so.

use fmpd::{Error, slice, up_to};

use super::{Float, Guarded, Source};

/// Mostly `right`, so that each argument in turn is the only wrong one.
pub fn near(source: &mut Source, right: usize) -> usize {
    match source.below(12) {
        0 => right + 1,
        1 => right.saturating_sub(1),
        2 => right * 2,
        3 => source.below(256),
        _ => right,
    }
}

/// Runs `call` on outputs of the given lengths. It must succeed just when `valid`, and otherwise
/// write nothing.
#[track_caller]
pub fn expect<T: Float, R, const COUNT: usize>(
    valid: bool,
    lengths: [usize; COUNT],
    mut call: impl FnMut([&mut [T]; COUNT]) -> Result<R, Error>,
) {
    expect_any(valid, lengths, &mut |outputs| call(outputs).map(drop));
}

/// Compiled once for all calls.
#[track_caller]
fn expect_any<T: Float, const COUNT: usize>(
    valid: bool,
    lengths: [usize; COUNT],
    call: &mut dyn FnMut([&mut [T]; COUNT]) -> Result<(), Error>,
) {
    let mut outputs = lengths.map(|len| Guarded::new(&vec![T::of(7.0); len], len % 16));
    let result = call(outputs.each_mut().map(|output| &mut output[..]));
    assert_eq!(result.is_ok(), valid, "{lengths:?} gave {:?}", result.err());
    let untouched = outputs.iter().all(|output| output.iter().all(|&entry| entry == T::of(7.0)));
    assert!(valid || untouched, "a refused call wrote to its output");
}

pub fn refuse_just_the_wrong_ones<T: Float>(source: &mut Source) {
    let size = source.below(11);
    let n = near(source, size);
    let len = near(source, 1 << size);
    let fits = n < 32 && len == 1 << n;
    let slopes = near(source, n);
    let pairs = near(source, size * size);
    let out = near(source, len);
    let work = [1, 2].map(|order| near(source, slice::work_len(n, order)));
    let enough = [1, 2].map(|order| work[order - 1] >= slice::work_len(n, order));
    let x = source.numbers::<T>(n);
    let r = source.numbers::<T>(len);

    expect::<T, _, 0>(fits, [], |[]| slice::value(&r, &x));
    expect(fits && slopes == n && enough[0], [slopes, work[0]], |[g, w]| {
        slice::gradient(&r, &x, g, w)
    });
    expect(
        fits && slopes == n && pairs == n * n && enough[1],
        [slopes, pairs, work[1]],
        |[g, h, w]| slice::hessian(&r, &x, g, h, w),
    );
    expect(fits && out == len, [out], |[out]| slice::derivatives(&r, &x, out));
    expect(fits && out == len, [out], |[out]| slice::error_bounds(&r, &x, out));
    expect(len.is_power_of_two(), [len], |[entries]| slice::partial_sums::<T>(entries));
    expect(len.is_power_of_two(), [len], |[entries]| slice::invert_partial_sums::<T>(entries));
    let order = source.below(6);
    let right = [up_to::len(size, order), slice::work_len(size, order.min(size))];
    let [listed, room] = right.map(|right| near(source, right));
    let whole = fits && listed == up_to::len(n, order);
    expect(whole && room >= slice::work_len(n, order.min(n)), [listed, room], |[out, work]| {
        up_to::derivatives(&r, &x, order, out, work)
    });
    #[cfg(feature = "parallel")]
    {
        expect(whole, [listed], |[out]| fmpd::parallel::derivatives_up_to(&r, &x, order, out));
        expect(fits && out == len, [out], |[out]| fmpd::parallel::derivatives(&r, &x, out));
        expect(fits, [len], |[entries]| fmpd::parallel::derivatives_in_place(entries, &x));
    }
    expect(fits, [len], |[entries]| slice::derivatives_in_place(entries, &x));
    expect(len.is_power_of_two(), [len], |[entries]| slice::from_corners::<T>(entries));
    expect(len.is_power_of_two(), [len], |[entries]| slice::to_corners::<T>(entries));
}
