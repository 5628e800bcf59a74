//! Lookup tables beside interpn, on the same tables and random queries.
//!
//! interpn has no call for value and gradient together, so it is timed on the gradient alone.

use fmpd::Table;
use interpn::{MultilinearRectilinear, MultilinearRegular};

use super::contender;
use crate::data::{Float, assert_close, leaked, random};
use crate::{Contender, Contest};

/// Too many for the branch predictor to learn.
const QUERIES: usize = 4096;
/// The knots on each axis, by the number of axes.
const KNOTS: [usize; 6] = [64, 32, 16, 8, 6, 5];

pub fn add(list: &mut Vec<Contest>) {
    macro_rules! enter {
        ($job:literal, $make:ident, $gradient:literal) => {
            enter!($job, $make, $gradient, f64, [1 2 3 4 6]);
            enter!($job, $make, $gradient, f32, [2]);
        };
        ($job:literal, $make:ident, $gradient:literal, $float:ty, [$($n:literal)*]) => {
            $(list.push(Contest::new::<$float>($job, $n, $make::<$float, $n, $gradient>));)*
        };
    }
    enter!("even-table-value", even, false);
    enter!("even-table-gradient", even, true);
    enter!("uneven-table-value", uneven, false);
    enter!("uneven-table-gradient", uneven, true);
}

/// The calls that interpn's two kinds of grid share.
trait Rival<T, const N: usize> {
    fn value(&self, at: &[T; N]) -> T;
    fn slopes(&self, at: &[T; N]) -> [T; N];
    fn batch(&self, at: &[&[T]; N], values: &mut [T], slopes: Option<&mut [Vec<T>; N]>);
}

macro_rules! rival {
    ($($grid:ident)*) => {$(
        impl<T: Float + num_traits::Float, const N: usize> Rival<T, N> for $grid<'static, T, N> {
            #[inline(always)]
            fn value(&self, at: &[T; N]) -> T {
                self.interp_one(*at).unwrap()
            }

            #[inline(always)]
            fn slopes(&self, at: &[T; N]) -> [T; N] {
                self.interp_one_grad(*at).unwrap()
            }

            fn batch(&self, at: &[&[T]; N], values: &mut [T], slopes: Option<&mut [Vec<T>; N]>) {
                match slopes {
                    Some(out) => self.interp_grad(at, &mut out.each_mut().map(Vec::as_mut_slice)),
                    None => self.interp(at, values),
                }
                .unwrap();
            }
        }
    )*};
}

rival!(MultilinearRegular MultilinearRectilinear);

/// Knots from 0.5 to 1.5, moved by up to `jitter` of their spacing, and the values.
fn grid<T: Float, const N: usize>(jitter: f64) -> (&'static [&'static [T]; N], &'static [T]) {
    let len = KNOTS[N - 1];
    let axis = |axis: usize| -> &'static [T] {
        let shifts: Vec<f64> = random(10 + axis as u64, len);
        let shift =
            |i: usize| if i.is_multiple_of(len - 1) { 0.0 } else { (shifts[i] - 1.0) * jitter };
        (0..len)
            .map(|i| T::of(0.5 + (i as f64 + shift(i)) / (len - 1) as f64))
            .collect::<Vec<T>>()
            .leak()
    };
    (Box::leak(Box::new(std::array::from_fn(axis))), leaked(1, len.pow(N as u32)))
}

fn even<T: Float + num_traits::Float, const N: usize, const GRADIENT: bool>() -> Vec<Contender> {
    let (knots, values) = grid::<T, N>(0.0);
    let step = T::of(1.0 / (KNOTS[N - 1] - 1) as f64);
    let rival = MultilinearRegular::new([KNOTS[N - 1]; N], [T::of(0.5); N], [step; N], values);
    lookups::<T, N, GRADIENT>(Table::new(*knots, values).unwrap(), rival.unwrap())
}

fn uneven<T: Float + num_traits::Float, const N: usize, const GRADIENT: bool>() -> Vec<Contender> {
    // Squaring spreads the knots too far for the even search.
    let (knots, values) = grid::<T, N>(0.9);
    let square = |&knot: &T| (knot - T::of(0.5)) * (knot - T::of(0.5)) + T::of(0.5);
    let knots =
        Box::leak(Box::new(knots.map(|axis| &*axis.iter().map(square).collect::<Vec<T>>().leak())));
    lookups::<T, N, GRADIENT>(
        Table::new(*knots, values).unwrap(),
        MultilinearRectilinear::new(knots, values).unwrap(),
    )
}

fn lookups<T: Float, const N: usize, const GRADIENT: bool>(
    table: Table<'static, T, N>,
    rival: impl Rival<T, N> + 'static,
) -> Vec<Contender> {
    let table = &*Box::leak(Box::new(table));
    let rival = &*Box::leak(Box::new(rival));
    let at: &[[T; N]] = leaked(2, N * QUERIES).as_chunks().0;
    let by_axis =
        std::array::from_fn(|k| &*at.iter().map(|query| query[k]).collect::<Vec<T>>().leak());
    for query in at {
        assert_close("interpn", &[rival.value(query)], &[table.value(query)]);
    }
    // On a knot to within rounding, either cell's slope is right.
    let same_slopes = |query: &&[T; N]| {
        let pairs = rival.slopes(query).into_iter().zip(table.gradient(query).1);
        pairs.into_iter().all(|(a, b)| (a - b).abs() <= T::of(1e-3) * (T::one() + b.abs()))
    };
    assert!(at.iter().filter(same_slopes).count() >= QUERIES - 4, "interpn's slopes differ");
    let [mut values, mut rival_values]: [Vec<T>; 2] = [(); 2].map(|()| random(3, QUERIES));
    let mut slopes = at.to_vec();
    let mut rival_slopes = by_axis.map(<[T]>::to_vec);

    macro_rules! singly {
        ($name:literal, $subject:ident, |$query:ident| $call:expr) => {
            Contender::new($name, move || {
                for $query in at {
                    let $subject = std::hint::black_box($subject);
                    std::hint::black_box(&$call);
                }
            })
        };
    }
    let contenders: [Contender; 4] = if GRADIENT {
        [
            singly!("fmpd", table, |query| table.gradient(query)),
            singly!("interpn", rival, |query| rival.slopes(query)),
            contender!(
                "fmpd batched",
                Table::gradients,
                (table, at, &mut values[..], &mut slopes[..])
            ),
            contender!(
                "interpn batched",
                Rival::batch,
                (rival, &by_axis, &mut rival_values[..], Some(&mut rival_slopes))
            ),
        ]
    } else {
        [
            singly!("fmpd", table, |query| table.value(query)),
            singly!("interpn", rival, |query| rival.value(query)),
            contender!("fmpd batched", Table::values, (table, at, &mut values[..])),
            contender!(
                "interpn batched",
                Rival::batch,
                (rival, &by_axis, &mut rival_values[..], None)
            ),
        ]
    };
    contenders.map(|each| each.standing_for(QUERIES as f64)).into()
}
