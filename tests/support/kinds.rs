//! Even and scaled axes, against the same knots in a list.

use fmpd::table::{Axis, Cell, EvenAxis, Outside, ScaledAxis, Values};
use fmpd::{Error, Table};

use super::table::{Knots, below_one, is_valid, measure, random_axes, random_query, same};
use super::{Float, Source, assert_same, integer, joined};

#[derive(Debug)]
pub struct Even<T> {
    pub first: T,
    pub step: T,
    pub count: usize,
    /// A periodic axis has one knot more than its `count`.
    pub listed: Knots<T>,
}

fn rules(source: &mut Source) -> [Outside; 2] {
    [(); 2].map(|()| [Outside::Clamp, Outside::Extend, Outside::Wrap][source.below(3)])
}

impl<T: Float> Even<T> {
    /// Some steps are close to the least that is accepted.
    pub fn new(source: &mut Source, most: usize) -> Self {
        let (first, count, periodic) =
            (source.number::<T>(), 1 + source.below(most), source.below(4) == 0);
        let tiny = first * T::epsilon() * T::of(source.below(256) as f64 - 100.0);
        let step = [tiny, T::of(source.below(100) as f64), source.number()][source.below(4).min(2)];
        let knots =
            (0..count + usize::from(periodic)).map(|i| first + T::of(i as f64) * step).collect();
        Self {
            first,
            step,
            count,
            listed: Knots(knots, if periodic { [Outside::Wrap; 2] } else { rules(source) }),
        }
    }

    pub fn axis(&self) -> Result<EvenAxis<T>, Error> {
        let Self { first, step, count, listed: Knots(ref knots, [below, above]) } = *self;
        if knots.len() > count {
            EvenAxis::periodic(first, step, count)
        } else {
            EvenAxis::new(first, step, count, below, above)
        }
    }

    /// Often on a knot, or the number next to it.
    pub fn query(&self, source: &mut Source) -> T {
        let query = random_query(source, &self.listed.0);
        T::from_raw(query.bits().wrapping_add_signed([0, 0, -1, 1][source.below(4)]))
    }
}

/// An even axis differs from a list only in that each cell's width is taken to be the step. Returns whether it was valid.
pub fn even_axes_keep_their_promises<T: Float>(source: &mut Source) -> bool {
    let even = Even::<T>::new(source, 256);
    let (knots, step) = (&even.listed.0, even.step);
    let Ok(axis) = even.axis() else {
        let size = knots[0].abs().max(knots[knots.len() - 1].abs());
        let is_ordinary = step.is_normal() && (T::of(1024.0) * (size + step.abs())).is_finite();
        assert!(
            !is_ordinary || knots[0].is_nan() || step.abs() < T::of(33.0) * T::epsilon() * size,
            "{even:?} is refused"
        );
        return false;
    };
    let values = source.numbers::<T>(even.count);
    for query in [(); 16].map(|()| even.query(source)) {
        let (found, (near, far, distance), what) =
            (axis.locate(query), measure(&even.listed, query), (&even, query));
        let cell = Cell::at([found], &values).unwrap();
        if distance.is_nan() {
            assert!(cell.value().is_nan() && cell.gradient().1[0].is_nan(), "{what:?}");
            continue;
        }
        let slope = if near == far { T::zero() } else { T::of(far as f64 - near as f64) / step };
        let [a, b] = [near, far].map(|knot| values[knot % even.count]);
        assert_eq!(found.indices(), [near, far].map(|knot| knot % even.count), "{what:?}");
        same(&found.weights()[1..], &[(distance * slope).min(below_one())], &what);
        if distance == T::zero() {
            same(&[cell.value()], &[a], &what);
        }
        if ((b - a) * slope).is_finite() {
            same(&cell.gradient().1, &[(b - a) * slope], &what);
        }
    }
    true
}

/// A table on a scaled axis and a list, against one on two lists. Returns whether they were valid.
pub fn scaled_axes_have_the_bits_of_lists<T: Float>(source: &mut Source) -> bool {
    let stored = integer::random_table::<i16, i16>(source, 1).0.remove(0).0;
    let (scale, offset, [below, above]) =
        (source.number::<T>(), source.number::<T>(), rules(source));
    let listed = Knots(
        stored.iter().map(|&knot| scale * T::of(knot.into()) + offset).collect(),
        [below, above],
    );
    let scaled = ScaledAxis::new(&stored, scale, offset, below, above);
    assert_eq!(scaled.is_ok(), is_valid(&listed, false), "{listed:?}");
    let other = random_axes::<T>(source, 2).remove(0);
    let axes =
        [&listed, &other].map(|Knots(knots, [below, above])| Axis::new(knots, *below, *above));
    let (Ok(scaled), [Ok(first), Ok(second)]) = (scaled, axes) else { return false };

    let values = source.numbers::<T>(stored.len() * other.0.len());
    let results = |cell: Cell<T, 2>| {
        joined(cell.value(), &cell.gradient().1, cell.hessian().2.as_flattened())
    };
    for at in [(); 6].map(|()| [&listed, &other].map(|axis| random_query(source, &axis.0))) {
        let expected = Table::on([first, second], &values).unwrap().cell(&at);
        let locations = [scaled.locate(at[0]), second.locate(at[1])];
        let pairs = [
            (Values::new(&values).cell_at(locations), expected),
            (Cell::at(locations, &values), expected.with_values(&values).unwrap()),
        ];
        for (found, expected) in pairs {
            assert_same(&results(found.unwrap()), &results(expected), &(&listed, at));
        }
    }
    true
}
