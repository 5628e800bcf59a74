//! The lanes' own checks, and seeded comparisons with the reference at every size up to 10 or more, and every
//! alignment. `run.sh` links it with a C library.
#![cfg_attr(panic = "abort", no_std)]

mod console;

use core::hint::black_box;

use fastrand::Rng;
use fmpd::{Complex, InstructionSet, Real, batch, complex, corners, reference, slice, up_to};

/// Slices this large take every pass of the loops.
const MOST: usize = if cfg!(target_arch = "aarch64") { 14 } else { 10 };
/// The numbers in a vector of Helium, and so the alignments.
const OFFSETS: usize = 4;

const BUFFER_LEN: usize = if MOST > 10 { 1 << MOST } else { slice::work_len(MOST, 2) };

/// Room for any argument, at any offset from the start of a vector.
#[repr(align(16))]
struct Buffer<T>([T; BUFFER_LEN + OFFSETS]);

impl<T: Real> Buffer<T> {
    fn new() -> Self {
        Self([T::nan(); _])
    }

    fn part(&mut self, offset: usize, len: usize) -> &mut [T] {
        &mut self.0[offset..][..len]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Data {
    Ordinary,
    /// With some zeros, infinities and NaNs.
    Special,
    /// The coefficients are subnormal, which Helium flushes.
    Subnormal,
}

fn fill<T: Real>(rng: &mut Rng, numbers: &mut [T], data: Data) {
    let len: usize = numbers.len();
    for number in numbers {
        let ordinary: T = T::from(rng.f32() * 3.0 - 1.5).unwrap();
        *number = match data {
            Data::Special if rng.usize(..len + 3) == 0 => {
                [T::nan(), T::infinity(), T::neg_infinity()][rng.usize(..3)]
            }
            Data::Special if rng.usize(..4) == 0 => ordinary * T::zero(),
            Data::Subnormal => ordinary * T::min_positive_value(),
            _ => ordinary,
        };
    }
}

#[track_caller]
fn assert_same<T: Real>(found: &[T], expected: impl Fn(usize) -> T) {
    for (index, &a) in found.iter().enumerate() {
        let b: T = expected(index);
        let same: bool = a.integer_decode() == b.integer_decode() || (a.is_nan() && b.is_nan());
        assert!(same, "entry {index} of {} is {a:?}, not {b:?}", found.len());
    }
}

/// One way to call the kernels. Results go to the last argument: value, gradient and Hessian end to end.
struct Form<T> {
    reference: fn(&mut [T], &[T], fmpd::Rounding) -> Result<(), fmpd::Error>,
    pruned: [fn(&[T], &[T], &mut [T]); 3],
    derivatives: fn(&[T], &[T], &mut [T]),
}

fn array<T, const N: usize>(slice: &[T]) -> &[T; N] {
    slice.try_into().unwrap()
}

fn write<T: Copy>(out: &mut [T], parts: [&[T]; 3]) {
    out.iter_mut().zip(parts.into_iter().flatten()).for_each(|(entry, result)| *entry = *result);
}

macro_rules! forms {
    ($arrays:ident, $slices:ident, $reference:ident, $($module:ident)::*) => {
        fn $arrays<T: Real, const LEN: usize, const N: usize>() -> Form<T> {
            use $($module)::* as form;
            Form {
                reference: reference::$reference,
                pruned: [
                    |r, x, out| out[0] = form::value::<T, LEN, N>(array(r), array(x)),
                    |r, x, out| {
                        let (value, gradient) = form::gradient::<T, LEN, N>(array(r), array(x));
                        write(out, [&[value], &gradient, &[]]);
                    },
                    |r, x, out| {
                        let (value, gradient, hessian) = form::hessian::<T, LEN, N>(array(r), array(x));
                        write(out, [&[value], &gradient, hessian.as_flattened()]);
                    },
                ],
                derivatives: |r, x, out| form::derivatives::<T, LEN, N>(array(r), array(x), out.try_into().unwrap()),
            }
        }

        fn $slices<T: Real>() -> Form<T> {
            use $($module)::*::slice as form;
            Form {
                reference: reference::$reference,
                pruned: [
                    |r, x, out| out[0] = form::value(r, x).unwrap(),
                    |r, x, out| {
                        let (value, gradient) = out.split_first_mut().unwrap();
                        let work = &mut Buffer::new();
                        *value = form::gradient(r, x, gradient, work_like(r, x, 1, work)).unwrap();
                    },
                    |r, x, out| {
                        let (value, rest) = out.split_first_mut().unwrap();
                        let work = &mut Buffer::new();
                        let (gradient, hessian) = rest.split_at_mut(x.len());
                        *value = form::hessian(r, x, gradient, hessian, work_like(r, x, 2, work)).unwrap();
                    },
                ],
                derivatives: |r, x, out| form::derivatives(r, x, out).unwrap(),
            }
        }
    };
}

forms!(arrays, slices, derivatives, fmpd);
forms!(corner_arrays, corner_slices, corners, corners);

/// The shortest work buffer, with the alignment of `r`.
fn work_like<'a, T: Real>(
    r: &[T],
    x: &[T],
    order: usize,
    buffer: &'a mut Buffer<T>,
) -> &'a mut [T] {
    buffer.part(r.as_ptr().addr() / size_of::<T>() % OFFSETS, slice::work_len(x.len(), order))
}

/// Calls `check` on a table, a point and their offset, for each kind of data that must give the
/// reference's bits.
fn for_each_case<T: Real>(n: usize, check: &dyn Fn(&[T], &[T], usize)) {
    let flushes: bool =
        fmpd::backend().instruction_set == InstructionSet::Helium && size_of::<T>() == 4;
    let kinds: &[Data] =
        &[Data::Ordinary, Data::Special, Data::Subnormal][..3 - usize::from(flushes)];
    let mut rng = Rng::with_seed(n as u64);
    let mut r = Buffer::new();
    let mut x = Buffer::new();
    for offset in (0..OFFSETS).cycle().take(2 * OFFSETS) {
        for &data in kinds {
            fill(&mut rng, r.part(offset, 1 << n), data);
            fill(
                &mut rng,
                x.part(offset, n),
                if data == Data::Special { data } else { Data::Ordinary },
            );
            check(r.part(offset, 1 << n), x.part(offset, n), offset);
        }
    }
}

fn expected<'a, T: Real>(form: &Form<T>, r: &[T], x: &[T], buffer: &'a mut Buffer<T>) -> &'a [T] {
    let all: &mut [T] = buffer.part(0, r.len());
    all.copy_from_slice(r);
    (form.reference)(all, x, fmpd::backend().rounding).unwrap();
    all
}

#[inline(never)]
fn check_form<T: Real>(form: Form<T>, n: usize) {
    for_each_case(n, &|r: &[T], x, offset| {
        let all = &mut Buffer::new();
        let out = &mut Buffer::new();
        let all: &[T] = expected(&form, r, x, all);
        for (call, len) in form.pruned.iter().zip([1, 1 + n, 1 + n + n * n]) {
            call(r, x, out.part(offset, len));
            assert_same(out.part(offset, len), |index| match index.checked_sub(1 + n) {
                None => all[(1 << index) / 2],
                Some(pair) if pair / n == pair % n => T::zero(),
                Some(pair) => all[1 << (pair / n) | 1 << (pair % n)],
            });
        }
        (form.derivatives)(r, x, out.part(3 - offset, r.len()));
        assert_same(out.part(3 - offset, r.len()), |index| all[index]);
    });
}

/// Seven points or polynomials, so that some are left over after a vector of them.
#[inline(never)]
fn check_batches<const LEN: usize, const N: usize>() {
    const COUNT: usize = 7;
    for_each_case(N, &|r: &[f32], x, _| {
        let points: [[f32; COUNT]; N] =
            core::array::from_fn(|k| core::array::from_fn(|item| x[(k + item) % N]));
        let points: [&[f32]; N] = points.each_ref().map(|row| black_box(&row[..]));
        let [mut alone, mut values, mut rates] = [[0.0; COUNT]; 3];
        let mut slopes = [[0.0; COUNT]; N];
        let mut jacobian = [[0.0; N]; COUNT];
        batch::values::<_, LEN, N>(array(r), points, &mut alone).unwrap();
        batch::gradients::<_, LEN, N>(
            array(r),
            points,
            &mut values,
            slopes.each_mut().map(|row| &mut row[..]),
        )
        .unwrap();
        let tables: [[f32; LEN]; COUNT] =
            core::array::from_fn(|item| core::array::from_fn(|index| r[(index + item) % LEN]));
        batch::jacobian(black_box(&tables[..]), array(x), &mut rates, &mut jacobian).unwrap();
        for item in 0..COUNT {
            let buffer = &mut Buffer::new();
            let all: &[f32] = expected(&slices(), r, &points.map(|row| row[item]), buffer);
            assert_same(&[alone[item], values[item]], |_| all[0]);
            assert_same(&slopes.map(|row| row[item]), |k| all[1 << k]);
            let all: &[f32] = expected(&slices(), &tables[item], x, buffer);
            assert_same(&[rates[item]], |_| all[0]);
            assert_same(&jacobian[item], |k| all[1 << k]);
        }
    });
}

fn check_other_kernels(n: usize) {
    for_each_case(n, &|r: &[f32], x, offset| {
        let [all, out, work] = &mut [(); 3].map(|()| Buffer::new());
        for (found, right) in [
            (
                slice::from_corners::<f32> as fn(&mut [f32]) -> _,
                reference::from_corners::<f32> as fn(&mut [f32]) -> _,
            ),
            (slice::to_corners, reference::to_corners),
        ] {
            let out = out.part(offset, r.len());
            let all = all.part(0, r.len());
            out.copy_from_slice(r);
            all.copy_from_slice(r);
            found(out).and(right(all)).unwrap();
            assert_same(out, |index| all[index]);
        }
        let all = expected(&slices(), r, x, all);
        let out = out.part(offset, up_to::len(n, 1));
        up_to::derivatives(r, x, 1, out, work_like(r, x, 1, work)).unwrap();
        assert_same(out, |index| all[(1 << index) / 2]);
    });
}

fn check_complex() {
    for_each_case(7, &|r: &[f32], x, _| {
        let mut r: [Complex<f32>; 32] =
            core::array::from_fn(|index| Complex::new(r[index], r[32 + index]));
        let x: [Complex<f32>; 5] = core::array::from_fn(|k| Complex::new(x[k], x[k + 2]));
        let (value, gradient) = complex::gradient(&r, &x);
        let mut out = r;
        complex::derivatives(&r, &x, &mut out);
        reference::complex_derivatives(&mut r, &x, fmpd::backend().rounding).unwrap();
        for part in [|z: Complex<f32>| z.re, |z: Complex<f32>| z.im] {
            assert_same(&[part(value)], |_| part(r[0]));
            assert_same(&gradient.map(part), |k| part(r[1 << k]));
            assert_same(&out.map(part), |index| part(r[index]));
        }
    });
}

/// The error bound holds where coefficients, products or variables are subnormal. Returns whether any
/// result was not the reference's.
fn bound_holds_under_flushing(n: usize) -> bool {
    let mut rng = Rng::with_seed(7);
    let mut flushed = false;
    for (table_scale, point_scale) in [(1e-38, 20.0), (1e-40, 1.0), (1e-30, 1e-4), (1e30, 1e-39)] {
        let [r, x, found, bounds, scalar] = &mut [(); 5].map(|()| Buffer::<f32>::new());
        let r = r.part(0, 1 << n);
        let x = x.part(0, n);
        let found = found.part(0, 1 << n);
        let bounds = bounds.part(0, 1 << n);
        // Scaled in f64, which Helium leaves alone.
        let mut scaled = |scale: f64| ((rng.f64() * 2.0 - 1.0) * scale) as f32;
        r.fill_with(|| scaled(table_scale));
        x.fill_with(|| scaled(point_scale));
        r[0] = 0.0;
        let [precise, point] = &mut [(); 2].map(|()| Buffer::<f64>::new());
        precise
            .0
            .iter_mut()
            .zip(&*r)
            .chain(point.0.iter_mut().zip(&*x))
            .for_each(|(wide, &narrow)| *wide = narrow.into());
        reference::derivatives(precise.part(0, 1 << n), point.part(0, n), fmpd::Rounding::Twice)
            .unwrap();
        slice::derivatives(r, x, found).and(slice::error_bounds(r, x, bounds)).unwrap();
        for (index, right) in expected(&slices(), r, x, scalar).iter().enumerate() {
            let error: f64 = (f64::from(found[index]) - precise.0[index]).abs();
            let bound: f64 = bounds[index].into();
            assert!(error <= bound && bound.is_finite(), "{error} is above {bound}");
            flushed |= found[index].to_bits() != right.to_bits();
        }
    }
    flushed
}

macro_rules! each_size {
    ($real:ty: $($n:literal)*) => {$(
        check_form(arrays::<$real, { 1 << $n }, $n>(), $n);
        check_form(corner_arrays::<$real, { 1 << $n }, $n>(), $n);
    )*};
}

fn check_weighted<const LEN: usize, const N: usize, const M: usize>() {
    let mut rng = Rng::with_seed(M as u64);
    let x: [f32; N] = [(); N].map(|()| rng.f32());
    let table: [[f32; M]; LEN] = [[(); M]; LEN].map(|row| row.map(|()| rng.f32() - 0.5));
    let mut weights = [0.0; LEN];
    let mut outputs = [0.0; M];
    reference::corners_weights(&x, &mut weights).unwrap();
    reference::corners_vector(table.as_flattened(), &x, &mut outputs, fmpd::backend().rounding)
        .unwrap();
    assert_same(&corners::weights::<f32, LEN, N>(&x), |corner| weights[corner]);
    assert_same(&corners::vector(&table, &x), |output| outputs[output]);
}

#[test]
fn passes() {
    main();
}

#[cfg_attr(panic = "abort", unsafe(no_mangle))]
pub extern "C" fn main() -> i32 {
    #[cfg(fmpd_conformance)]
    fmpd::check_lanes();
    each_size!(f32: 0 1 2 3 4 5 6 7 8 9 10);
    // Beside Helium, `f64` takes the scalar kernels, which the suite covers. It must round as `f32` does.
    each_size!(f64: 2 5);
    #[cfg(not(target_arch = "arm"))]
    each_size!(f64: 1 3 8 10);
    for n in 0..=MOST {
        check_form(slices::<f32>(), n);
        check_form(corner_slices::<f32>(), n);
        #[cfg(not(target_arch = "arm"))]
        check_form(slices::<f64>(), n);
        check_other_kernels(n);
    }
    check_batches::<4, 2>();
    check_batches::<16, 4>();
    check_batches::<32, 5>();
    check_weighted::<4, 2, 3>();
    check_weighted::<32, 5, 30>();
    check_complex();
    let flushed: [bool; 3] = [3, 6, 9].map(bound_holds_under_flushing);
    assert_eq!(flushed.contains(&true), fmpd::backend().instruction_set == InstructionSet::Helium);
    console::print(format_args!("passed on {}", fmpd::backend()));
    0
}
