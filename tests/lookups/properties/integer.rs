//! Integer lookups against exact fractions, found by a linear search.

use fmpd::table::Outside::{self, Clamp, Wrap};
use fmpd::table::integer::{Axis, Cell, EvenAxis, Integer, ScaledAxis, Table};

use super::table::Knots;
use crate::Source;

pub trait Whole: Integer + Into<i128> {
    /// The low bits.
    fn wrapping(number: usize) -> Self;
}

macro_rules! whole {
    ($($integer:ty)*) => {$(
        impl Whole for $integer {
            fn wrapping(number: usize) -> Self {
                number as Self
            }
        }
    )*};
}
whole!(i8 u8 i16 u16);

/// The two knots of a query, its distance from the first, and that of the second.
fn locate<K: Copy + Into<i128>>(
    Knots(knots, rules): &Knots<K>,
    query: K,
) -> ([usize; 2], i128, i128) {
    let knots: Vec<i128> = knots.iter().map(|&knot| knot.into()).collect();
    let mut query: i128 = query.into();
    if knots.last() < knots.first() {
        let rising = Knots(Vec::from_iter(knots.iter().rev().copied()), *rules);
        let (cell, distance, width) = locate::<i128>(&rising, query);
        return (cell.map(|index| knots.len() - 1 - index), distance, width);
    }
    let least: i128 = knots[0];
    let greatest: i128 = knots[knots.len() - 1];
    let last = knots.len() - 1;
    if query < least || query > greatest {
        if rules[usize::from(query > greatest)] == Clamp || last == 0 {
            return ([if query < least { 0 } else { last }; 2], 0, 1);
        }
        query = least + (query - least).rem_euclid(greatest - least);
    }
    let near = knots.iter().rposition(|&knot| knot <= query).unwrap();
    let cell = near.min(last.max(1) - 1);
    match knots.get(cell + 1).map_or(0, |far| far - knots[cell]) {
        0 => ([near; 2], 0, 1),
        width => ([cell, cell + 1], query - knots[cell], width),
    }
}

/// The value and the slopes, end to end.
pub fn exact<K: Copy + Into<i128>, V: Whole>(
    axes: &[Knots<K>],
    values: &[V],
    at: &[K],
) -> Vec<i128> {
    let cells = Vec::from_iter(axes.iter().zip(at).map(|(axis, &query)| locate(axis, query)));
    let denominator: i128 = cells.iter().map(|cell| cell.2).product();
    let result = |by: Option<usize>| {
        let term = |corner: usize| {
            let mut index = 0;
            let mut weight = if by.is_some() { 32768 } else { 1 };
            for (k, &(knots, distance, width)) in cells.iter().enumerate() {
                index = index * axes[k].0.len() + knots[corner >> k & 1];
                weight *= if by == Some(k) { [-1, 1] } else { [width - distance, distance] }
                    [corner >> k & 1];
            }
            weight * values[index].into()
        };
        (2 * (0..1 << axes.len()).map(term).sum::<i128>() + denominator).div_euclid(2 * denominator)
    };
    [None].into_iter().chain((0..axes.len()).map(Some)).map(result).collect()
}

/// Half the numbers are near an end of the range, signed or not.
pub fn number<K: Whole>(source: &mut Source) -> K {
    let half = 1 << (8 * size_of::<K>() - 1);
    K::wrapping(match source.below(4) {
        0 | 1 => 256 * source.below(256) + source.below(256),
        end => end * half + source.below(6) - 3,
    })
}

/// Axes, values and a query. Now and then the axes are not valid.
pub fn random_table<K: Whole, V: Whole>(
    source: &mut Source,
    count: usize,
) -> (Vec<Knots<K>>, Vec<V>, Vec<K>) {
    let mut axes = vec![];
    let mut at = vec![];
    for _ in 0..count {
        let most = [2, 3, 12][source.below(3)];
        let mut knots: Vec<K> = (0..=source.below(most)).map(|_| number(source)).collect();
        if source.below(32) < 31 {
            knots.sort();
        }
        if source.below(4) == 3 {
            knots.reverse();
        }
        let near: i128 = knots[source.below(knots.len())].into();
        at.push(
            [number(source), K::wrapping((near + source.below(3) as i128 - 1) as usize)]
                [source.below(2)],
        );
        let mut rule = || {
            if source.below(64) == 63 { Outside::Extend } else { [Clamp, Wrap][source.below(2)] }
        };
        axes.push(Knots(knots, [rule(), rule()]));
    }
    let values =
        (0..axes.iter().map(|axis| axis.0.len()).product()).map(|_| number(source)).collect();
    (axes, values, at)
}

pub fn is_valid<K: Whole>(Knots(knots, rules): &Knots<K>) -> bool {
    let has_period = knots.len() == 1 || knots.first() != knots.last();
    (knots.is_sorted() || knots.iter().rev().is_sorted())
        && !rules.contains(&Outside::Extend)
        && (has_period || !rules.contains(&Wrap))
}

/// Returns whether the axes were valid.
pub fn is_exact<K: Whole, V: Whole, const N: usize>(source: &mut Source) -> bool {
    let (knots, values, at) = random_table::<K, V>(source, N);
    let axes = knots.iter().map(|Knots(knots, [below, above])| Axis::new(knots, *below, *above));
    let axes: Result<Vec<_>, _> = axes.collect();
    assert_eq!(axes.is_ok(), knots.iter().all(is_valid), "{knots:?}");
    let Ok(axes) = axes else { return false };
    let table = Table::<K, N, V>::on(axes.try_into().unwrap(), &values).unwrap();
    let at: [K; N] = at.try_into().unwrap();

    let expected = exact(&knots, &values, &at);
    let clamping = |k: usize| Axis::new(&knots[k].0, Clamp, Clamp).unwrap().locate(at[k]);
    let own = |k: usize| table.axes()[k].locate(at[k]);
    let cells = [std::array::from_fn(own), std::array::from_fn(clamping)]
        .map(|at| table.cell_at(at).unwrap());
    for (value, slopes) in [table.gradient(&at), cells[0].gradient(), cells[1].gradient()] {
        let found = Vec::from_iter([value.into()].into_iter().chain(slopes.map(i128::from)));
        assert_eq!(found, expected, "{knots:?} {values:?} at {at:?}");
    }
    assert_eq!(table.value(&at).into(), expected[0]);
    true
}

/// An even axis and a scaled one, with their values and a query.
#[derive(Debug)]
pub struct Mixed {
    /// The first knot, the step and the count.
    pub even: (i32, u16, usize),
    /// It is `None` for a periodic axis.
    pub even_rules: Option<[Outside; 2]>,
    pub bytes: Knots<u8>,
    pub factor: u16,
    pub values: Vec<i16>,
    pub at: [u16; 2],
}

impl Mixed {
    pub fn new(source: &mut Source) -> Self {
        let (mut bytes, ..) = random_table::<u8, u8>(source, 1);
        let count = 1 + source.below(16);
        let shift = source.below(16);
        let step =
            [1 << shift, number::<u16>(source) >> shift, u16::MAX / count as u16][source.below(3)];
        let first = [0, number::<i16>(source).into()][source.below(2)];
        let rules = [(); 2].map(|()| [Clamp, Wrap][source.below(2)]);
        let bytes = bytes.remove(0);
        let factor = 1 + [256, source.below(256) as u16][source.below(2)];
        let knots = [
            first + i32::from(step) * source.below(count + 1) as i32,
            i32::from(bytes.0[source.below(bytes.0.len())]) * i32::from(factor),
        ];
        let at = knots.map(|knot| {
            [number(source), (knot + source.below(3) as i32 - 1) as u16][source.below(2)]
        });
        let values = (0..count * bytes.0.len()).map(|_| number(source)).collect();
        Self {
            even: (first, step, count),
            even_rules: (source.below(3) > 0).then_some(rules),
            bytes,
            factor,
            values,
            at,
        }
    }

    /// The value and the slopes on the same knots in lists, where a period stores its first row again. It is `None` if
    /// an axis must be refused.
    pub fn exact(&self) -> Option<Vec<i128>> {
        let (first, step, count) = self.even;
        let Knots(bytes, rules) = &self.bytes;
        let len = count + usize::from(self.even_rules.is_none());
        let even = Vec::from_iter((0..len as i32).map(|i| first + i * i32::from(step)));
        let is_valid = step > 0 && even[len - 1] - first <= 1 << 16 && is_valid(&self.bytes);
        let scaled = bytes.iter().map(|&byte| i32::from(byte) * i32::from(self.factor)).collect();
        let axes = [Knots(even, self.even_rules.unwrap_or([Wrap; 2])), Knots(scaled, *rules)];
        is_valid.then(|| exact(&axes, &self.values.repeat(2), &self.at.map(i32::from)))
    }

    pub fn in_rust(&self) -> Result<Vec<i128>, fmpd::Error> {
        let (first, step, count) = self.even;
        let Knots(bytes, [below, above]) = &self.bytes;
        let even = match self.even_rules {
            Some([below, above]) => EvenAxis::new(first, step, count, below, above)?,
            None => EvenAxis::periodic(first, step, count)?,
        };
        let scaled = ScaledAxis::new(bytes, self.factor, *below, *above)?;
        let cell =
            Cell::at([even.locate(self.at[0]), scaled.locate(self.at[1])], &self.values).unwrap();
        let (value, [by_even, by_scaled]) = cell.gradient();
        Ok(vec![value.into(), by_even.into(), by_scaled.into()])
    }
}

/// Returns whether the axes were valid.
pub fn other_kinds_are_exact(source: &mut Source) -> bool {
    let table = Mixed::new(source);
    assert_eq!(table.in_rust().ok(), table.exact(), "{table:?}");
    table.exact().is_some()
}

/// [`is_exact`] for any number of axes, and a choice of types.
pub fn any_is_exact(source: &mut Source) -> bool {
    macro_rules! each_size {
        ($($knot:ident $value:ident),*) => {
            [$([is_exact::<$knot, $value, 1>, is_exact::<$knot, $value, 2>, is_exact::<$knot, $value, 3>]),*]
        };
    }
    let checks: [[fn(&mut Source) -> bool; 3]; 6] =
        each_size!(u16 u16, i16 i16, u8 u8, i8 i8, u16 i8, i8 u16);
    checks[source.below(6)][source.below(3)](source)
}
