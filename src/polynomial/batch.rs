//! Many small problems in one call. For points of up to six variables, each lane takes a point.
//!
//! Every result has the bits of the single call. Any count works, 0 included.

use super::form::Coefficients;
use super::writing;
use crate::Error;
use crate::kernels::codelets::{self, BATCH_CODELETS};
use crate::kernels::silo::{MultiplyAdd, PerLane};
use crate::kernels::{assert_sizes, fixed};
use crate::lanes::{
    LaneType, MICROCONTROLLER, Number, Real, Vector, left_to_optimiser, with_avx512, with_lanes_for,
};
use crate::size::{check_array, check_len};

/// The values of one polynomial at many points. `x[k][i]` is variable `k` of point `i`.
///
/// ```
/// let mut values = [0.0; 3];
/// fmpd::batch::values(&[0.0, 0.0, 0.0, 1.0], [&[1.0, 2.0, 3.0], &[4.0, 5.0, 6.0]], &mut values)?;
/// assert_eq!(values, [4.0, 10.0, 18.0]);
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// A slice of `x` is not as long as `values`.
pub fn values<T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: [&[T]; N],
    values: &mut [T],
) -> Result<(), Error> {
    const { check_array(LEN, N) };
    x.iter().try_for_each(|variable| check_len("x", variable.len(), values.len()))?;
    with_avx512!(T, if size_of_val(values) >= 64, |lanes| assert_sizes(at_points::<_, 0, LEN, N, 0>(lanes, r, x, values, [])));
    Ok(())
}

/// The values and gradients of one polynomial at many points. `x[k][i]` is variable `k` of point
/// `i`, and `gradients[k][i]` becomes the derivative by it.
///
/// ```
/// let (mut values, mut by_x, mut by_y) = ([0.0; 2], [0.0; 2], [0.0; 2]);
/// let points: [&[f64]; 2] = [&[1.0, 2.0], &[4.0, 5.0]];
/// fmpd::batch::gradients(&[0.0, 0.0, 0.0, 1.0], points, &mut values, [&mut by_x, &mut by_y])?;
/// assert_eq!((values, by_x, by_y), ([4.0, 10.0], [4.0, 5.0], [1.0, 2.0]));
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// A slice of `x` or `gradients` is not as long as `values`.
pub fn gradients<T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: [&[T]; N],
    values: &mut [T],
    gradients: [&mut [T]; N],
) -> Result<(), Error> {
    const { check_array(LEN, N) };
    x.iter().try_for_each(|variable| check_len("x", variable.len(), values.len()))?;
    gradients.iter().try_for_each(|slopes| check_len("gradients", slopes.len(), values.len()))?;
    with_avx512!(T, if size_of_val(values) >= 64, |lanes| assert_sizes(at_points::<_, 1, LEN, N, N>(
        lanes, r, x, values, gradients
    )));
    Ok(())
}

/// The values and the Jacobian of many polynomials at one point, such as the right-hand sides of
/// a state-space model. `jacobian[i]` becomes the gradient of `polynomials[i]`.
///
/// ```
/// // Lotka–Volterra:  2·x0 − x0·x1  and  x0·x1 − x1
/// let model = [[0.0, 2.0, 0.0, -1.0], [0.0, 0.0, -1.0, 1.0]];
/// let (mut rates, mut jacobian) = ([0.0; 2], [[0.0; 2]; 2]);
/// fmpd::batch::jacobian(&model, &[3.0, 1.0], &mut rates, &mut jacobian)?;
/// assert_eq!((rates, jacobian), ([3.0, 2.0], [[1.0, -3.0], [1.0, 2.0]]));
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// `values` or `jacobian` is not as long as `polynomials`.
pub fn jacobian<T: Real, const LEN: usize, const N: usize>(
    polynomials: &[[T; LEN]],
    x: &[T; N],
    values: &mut [T],
    jacobian: &mut [[T; N]],
) -> Result<(), Error> {
    const { check_array(LEN, N) };
    check_len("values", values.len(), polynomials.len())?;
    check_len("jacobian", jacobian.len(), polynomials.len())?;
    // Each polynomial fills the lanes itself. Transposing several costs more shuffles than it saves.
    with_lanes_for!(T, N, |lanes| for ((r, value), slopes) in
        polynomials.iter().zip(values).zip(jacobian)
    {
        (*value, *slopes) = fixed::gradient::<MultiplyAdd<_>, LEN, N>(lanes, r, x);
    });
    Ok(())
}

/// `SLOPES` is `N` for the first order, and 0 for values alone.
#[inline(always)]
fn at_points<
    V: Vector,
    const ORDER: usize,
    const LEN: usize,
    const N: usize,
    const SLOPES: usize,
>(
    _: LaneType<V>,
    r: &[V::Elem; LEN],
    mut x: [&[V::Elem]; N],
    values: &mut [V::Elem],
    mut gradients: [&mut [V::Elem]; SLOPES],
) -> Option<()> {
    // With every length the same number, one comparison checks all the slices.
    let count = values.len();
    for k in 0..N {
        x[k] = x[k].get(..count)?;
    }
    for slopes in &mut gradients {
        *slopes = core::mem::take(slopes).get_mut(..count)?;
    }
    let mut start = 0;
    while const { has_point_in_each_lane::<V>(N) }
        && let Some(last) = count.checked_sub(V::WIDTH)
    {
        while start <= last {
            let items = start..start + V::WIDTH;
            let zero = V::splat(V::Elem::ZERO);
            let mut point = [zero; N];
            let mut out = (zero, [zero; N], [[zero; N]; N]);
            for k in 0..N {
                point[k] = V::load(x[k].get(items.clone())?);
            }
            let store =
                inlined!(|_, set, results, _| fixed::store_derivative(&mut out, set, results));
            let codelet = const {
                codelets::pruned::<PerLane<V, false>, _>(
                    has_point_in_each_lane::<V>(N),
                    N,
                    ORDER,
                    1,
                    0,
                )
            };
            codelet(&point, r, store)?;
            out.0.store(values.get_mut(items.clone())?);
            for k in 0..SLOPES {
                out.1[k].store(gradients[k].get_mut(items.clone())?);
            }
            start += V::WIDTH;
        }
        if MICROCONTROLLER || start == count {
            break;
        }
        // A last vector that overlaps the one before is quicker than single points.
        start = last;
    }
    for item in start..count {
        let mut point = [V::Elem::ZERO; N];
        for k in 0..N {
            point[k] = *x[k].get(item)?;
        }
        if const { ORDER == 0 } {
            *values.get_mut(item)? = writing::value::<Coefficients, _, LEN, N>(r, &point);
        } else {
            let mut slopes = point;
            *values.get_mut(item)? =
                writing::gradient::<Coefficients, _, LEN, N>(r, &point, &mut slopes);
            for k in 0..SLOPES {
                *gradients[k].get_mut(item)? = slopes[k];
            }
        }
    }
    Some(())
}

/// One lane gains only if the optimiser vectorises the loop.
const fn has_point_in_each_lane<V: Vector>(n: usize) -> bool {
    n < BATCH_CODELETS && (V::WIDTH > 1 || left_to_optimiser::<V>())
}
