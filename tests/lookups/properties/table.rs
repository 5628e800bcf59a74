//! Lookup tables against a scalar version with a linear search, and against what they promise.

use fmpd::table::{Axis, Outside};
use fmpd::{Error, Rounding, Table};

use crate::forms::{array, sized};
use crate::{Float, Source, assert_same, joined, low_orders};

const QUERIES: usize = 6;

/// The knots of an axis, and its rules below and above them.
#[derive(Clone, Debug)]
pub struct Knots<T>(pub Vec<T>, pub [Outside; 2]);

/// What each way to look up one query gives: a value, and any derivatives after it.
pub type Answers<T> = Vec<Vec<T>>;

/// Takes axes, values and queries end to end. It gives `None` if it refuses the table.
pub type LookUp<'a, T> = &'a dyn Fn(&[Knots<T>], &[T], &[T]) -> Option<Vec<Answers<T>>>;

/// Every method of `Table`.
pub fn in_rust<T: Float>(knots: &[Knots<T>], values: &[T], at: &[T]) -> Option<Vec<Answers<T>>> {
    let axes: Result<Vec<_>, Error> =
        knots.iter().map(|Knots(knots, [below, above])| Axis::new(knots, *below, *above)).collect();
    let strict = knots.iter().all(|axis| axis.0.len() > 1 && is_valid(axis, true));
    let look_up = sized!(knots.len(), look_up::<T>, [1 2 3 4 5 6 7 8]);
    let rule = knots[0].1[0];
    let uniform = knots.iter().all(|axis| axis.1 == [rule; 2]) && rule != Outside::Wrap;
    let lists: Vec<&[T]> = knots.iter().map(|axis| &axis.0[..]).collect();
    for list in &lists {
        let alone = Knots(list.to_vec(), [Outside::Clamp; 2]);
        assert_eq!(Table::new([list], list).is_ok(), list.len() > 1 && is_valid(&alone, true));
    }
    Some(look_up(&axes.ok()?, (strict && uniform).then_some((&lists, rule)), values, at))
}

/// With `lists`, the table is made by `Table::new`.
fn look_up<T: Float, const CORNERS: usize, const N: usize>(
    axes: &[Axis<T>],
    lists: Option<(&[&[T]], Outside)>,
    values: &[T],
    at: &[T],
) -> Vec<Answers<T>> {
    let table = match lists {
        Some((lists, Outside::Extend)) => {
            Table::<T, N>::new(*array(lists), values).unwrap().extended()
        }
        Some((lists, _)) => Table::new(*array(lists), values).unwrap(),
        None => Table::on(*array(axes), values).unwrap(),
    };
    let at = at.as_chunks::<N>().0;
    // A block that runs in lanes, and some left over.
    let many = Vec::from_iter(at.iter().copied().cycle().take(32 + at.len()));
    let mut alone = vec![T::zero(); many.len()];
    let mut batched = vec![T::zero(); many.len()];
    let mut gradients = many.clone();
    let mut answers = vec![];
    table.values(&many, &mut alone).unwrap();
    table.gradients(&many, &mut batched, &mut gradients).unwrap();
    let results = |i: usize| joined(alone[i], &[batched[i]], &gradients[i]);
    (at.len()..many.len()).for_each(|i| assert_same(&results(i), &results(i % at.len()), &i));
    for i in 0..at.len() {
        let first = table.gradient(&at[i]);
        let second = table.hessian(&at[i]);
        let mut found = vec![
            vec![table.value(&at[i])],
            vec![alone[i]],
            joined(first.0, &first.1, &[]),
            joined(batched[i], &gradients[i], &[]),
        ];
        // A cell's methods have the table's kernels, which take long to compile again for many axes.
        if const { N <= 5 } {
            let mut locations = [axes[0].locate(at[i][0]); N];
            (1..N).for_each(|k| locations[k] = axes[k].locate(at[i][k]));
            let (value, gradient) = table.cell_at(locations).unwrap().gradient();
            found.push(joined(value, &gradient, &[]));
            found.push(vec![table.cell(&at[i]).with_values(values).unwrap().value()]);
        }
        found.push(joined(second.0, &second.1, second.2.as_flattened()));
        answers.push(found);
        assert_eq!(table.cell_inside(&at[i]).is_ok(), is_inside(axes, &at[i]));
    }
    answers
}

fn is_inside<T: Float>(axes: &[Axis<T>], at: &[T]) -> bool {
    axes.iter().zip(at).all(|(axis, query)| {
        axis.knots().iter().any(|knot| knot <= query)
            && axis.knots().iter().any(|knot| knot >= query)
    })
}

pub fn is_valid<T: Float>(Knots(knots, rules): &Knots<T>, strict: bool) -> bool {
    let widths =
        || knots.windows(2).map(|pair| pair[1] - pair[0]).filter(|&w| strict || w != T::zero());
    let span = knots[knots.len() - 1] - knots[0];
    knots.iter().all(|knot| knot.is_finite())
        && widths()
            .all(|width| width.recip().is_normal() && (width > T::zero()) == (span > T::zero()))
        && (((span * T::of(3.0) / T::epsilon()).is_finite()
            && (span != T::zero() || knots.len() == 1))
            || !rules.contains(&Outside::Wrap))
}

fn random_knots<T: Float>(source: &mut Source, most: usize) -> Vec<T> {
    let len = 1 + source.below(most);
    let style = source.below(16);
    let len = if len == 1 && source.below(2) == 0 { 2 } else { len };
    let first = source.number::<T>();
    let step = source.number::<T>();
    let mut knots: Vec<T> = match style {
        0..=4 => (0..len).map(|i| first + step * T::of(i as f64)).collect(),
        5..=7 => (0..len).map(|i| T::of(i as f64 + source.below(100) as f64 / 128.0)).collect(),
        8 => (0..len).map(|_| T::of(source.below(len) as f64)).collect(),
        _ => source.numbers(len),
    };
    if style < 15 {
        knots.sort_by(|a, b| {
            a.is_nan().cmp(&b.is_nan()).then(a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal))
        });
    }
    if source.below(3) == 0 {
        knots.reverse();
    }
    knots
}

pub fn random_axes<T: Float>(source: &mut Source, count: usize) -> Vec<Knots<T>> {
    let rules = [Outside::Clamp, Outside::Extend, Outside::Wrap];
    let shared = rules.get(source.below(4)).copied();
    let mut axis = |_| {
        let knots = random_knots(source, [40, 12, 7, 5, 4, 3, 3, 3][count - 1]);
        Knots(knots, [(); 2].map(|()| shared.unwrap_or_else(|| rules[source.below(3)])))
    };
    (0..count).map(&mut axis).collect()
}

pub fn random_query<T: Float>(source: &mut Source, knots: &[T]) -> T {
    let knot = knots[source.below(knots.len())];
    let span = knots[knots.len() - 1] - knots[0];
    match source.below(8) {
        0 | 1 => source.number(),
        2 | 3 => knot,
        4 => knot - span.abs() * T::epsilon() * T::of(source.below(16) as f64 / 32.0),
        5 => knot + span * T::of(source.below(64) as f64 / 8.0 - 4.0),
        _ => knots[0] + span * T::of(source.below(256) as f64 / 255.0),
    }
}

/// The lookups' division, which is checked here against the language's exact remainder. Too many turns give NaN.
pub fn wrapped<T: Float>(query: T, least: T, greatest: T) -> T {
    let period = greatest - least;
    let turns = (query - least) / period;
    if turns.is_nan() || turns.abs() * T::of(8.0) * T::epsilon() >= T::one() {
        return T::nan();
    }
    let whole = T::of(1.5) / T::epsilon();
    let near = query - (turns + whole - whole) * period;
    let inside = if near < least { near + period } else { near };
    let inside = if inside >= greatest { greatest * below_one() } else { inside };
    let off = ((inside - query) % period).abs();
    let allowed = T::of(4.0) * T::epsilon() * (query.abs() + least.abs() + greatest.abs());
    let is_near =
        off.min(period - off) <= allowed + T::min_positive_value() || !allowed.is_finite();
    assert!(
        is_near && least <= inside && inside < greatest,
        "{query:?} is {inside:?} from {least:?} to {greatest:?}"
    );
    inside
}

/// The knot that a query is measured from, its neighbour, and the distance, which is zero where the axis clamps.
pub fn measure<T: Float>(Knots(knots, rules): &Knots<T>, mut query: T) -> (usize, usize, T) {
    let mut rising: Vec<usize> = (0..knots.len()).collect();
    if knots[knots.len() - 1] < knots[0] {
        rising.reverse();
    }
    let least = knots[rising[0]];
    let greatest = knots[rising[knots.len() - 1]];
    let rule = (query < least || query > greatest).then(|| rules[usize::from(query > greatest)]);
    if rule == Some(Outside::Wrap) && least < greatest {
        query = wrapped(query, least, greatest);
    }
    if query.is_nan() {
        return (0, 0, T::nan());
    }
    let rank = rising.iter().rposition(|&i| knots[i] <= query).unwrap_or(0);
    let near = rising[rank];
    let far = *rising.get(rank + 1).unwrap_or(&rising[rank.max(1) - 1]);
    if rule == Some(Outside::Clamp) || knots[near] == knots[far] {
        return (near, near, T::zero());
    }
    (near, far, query - knots[near])
}

pub fn below_one<T: Float>() -> T {
    T::one() - T::epsilon() / T::of(2.0)
}

/// The two knots, the offset, its slope, and whether the neighbour counts.
fn locate<T: Float>(axis: &Knots<T>, query: T) -> (usize, usize, T, T, bool) {
    let (near, far, distance) = measure(axis, query);
    if near == far {
        return (near, far, distance, distance, distance.is_nan());
    }
    let slope = T::one() / (axis.0[far] - axis.0[near]);
    (near, far, (distance * slope).min(below_one()), slope, distance != T::zero())
}

/// A query's cell.
struct Located<T> {
    corners: Vec<usize>,
    offsets: Vec<T>,
    slopes: Vec<T>,
    /// The set of axes where the value is that of one knot.
    on_knots: usize,
}

impl<T: Float> Located<T> {
    fn new(axes: &[Knots<T>], at: &[T]) -> Self {
        let mut cell = Self { corners: vec![0], offsets: vec![], slopes: vec![], on_knots: 0 };
        for (axis, &query) in axes.iter().zip(at) {
            let (near, far, offset, slope, counts) = locate(axis, query);
            cell.on_knots |= usize::from(!counts) << cell.offsets.len();
            let side = |i: usize| cell.corners.iter().map(move |corner| corner * axis.0.len() + i);
            cell.corners = side(near).chain(side(far)).collect();
            cell.offsets.push(if slope.is_nan() { slope } else { offset });
            cell.slopes.push(slope);
        }
        cell
    }

    /// The indices of the corners whose weight is not zero.
    fn weighted(&self) -> Vec<usize> {
        (0..self.corners.len())
            .filter(|set| set & self.on_knots == 0)
            .map(|set| self.corners[set])
            .collect()
    }

    /// The value, gradient and Hessian by plain butterflies, which are right where they are finite.
    fn results(&self, values: &[T]) -> Vec<T> {
        let mut all: Vec<T> = self.corners.iter().map(|&corner| values[corner]).collect();
        for (axis, &offset) in self.offsets.iter().enumerate() {
            for i in (0..all.len()).filter(|i| i >> axis & 1 == 0) {
                let rise = all[i | 1 << axis] - all[i];
                all[i | 1 << axis] = rise;
                all[i] = match fmpd::backend().rounding {
                    Rounding::Fused => rise.fused(offset, all[i]),
                    Rounding::Twice => rise * offset + all[i],
                };
            }
        }
        for (axis, &slope) in self.slopes.iter().enumerate() {
            (0..all.len()).filter(|i| i >> axis & 1 == 1).for_each(|i| all[i] = all[i] * slope);
        }
        low_orders(&all, T::zero())
    }
}

/// Checks `look_up` on a random table. Returns whether the knots were valid, so that there were
/// lookups to check.
pub fn keeps_its_promises<T: Float>(source: &mut Source, count: usize, look_up: LookUp<T>) -> bool {
    let axes: Vec<Knots<T>> = random_axes(source, count);
    let at: Vec<T> = axes
        .iter()
        .cycle()
        .take(QUERIES * count)
        .map(|axis| random_query(source, &axis.0))
        .collect();
    let values = source.numbers::<T>(axes.iter().map(|axis| axis.0.len()).product());
    let answers = look_up(&axes, &values, &at);
    assert_eq!(answers.is_some(), axes.iter().all(|axis| is_valid(axis, false)), "{axes:?}");
    let Some(answers) = answers else { return false };

    let constant = look_up(&axes, &vec![values[0]; values.len()], &at).unwrap();
    for ((answers, constant), at) in answers.iter().zip(constant).zip(at.chunks(count)) {
        let cell = Located::new(&axes, at);
        let what = (&axes, at);
        check_answers(&cell, &values, answers, &what);
        let is_nan = cell.offsets.iter().any(|offset| offset.is_nan());
        same(&constant[0], &[if is_nan { T::nan() } else { values[0] }], &what);

        let mut holes =
            vec![[T::nan(), T::infinity(), -T::max_value()][source.below(3)]; values.len()];
        cell.weighted().into_iter().for_each(|corner| holes[corner] = values[corner]);
        same(&look_up(&axes, &holes, at).unwrap()[0][0], &answers[0], &what);
    }
    if let [axis] = &axes[..] {
        check_monotonic(axis, &values, &at, look_up);
    }
    true
}

/// The sign of a zero depends on the direction in which an axis is stored.
#[track_caller]
pub fn same<T: Float>(found: &[T], expected: &[T], what: &dyn std::fmt::Debug) {
    let unsigned = |numbers: &[T]| numbers.iter().map(|&x| x + T::zero()).collect::<Vec<T>>();
    assert_same(&unsigned(found), &unsigned(expected), what);
}

fn check_answers<T: Float>(
    cell: &Located<T>,
    values: &[T],
    answers: &Answers<T>,
    what: &dyn std::fmt::Debug,
) {
    let plain = cell.results(values);
    let longest = answers.last().unwrap();
    let is_nan = cell.offsets.iter().any(|offset| offset.is_nan());
    // Where the plain result is not finite, the ways must at least agree with each other.
    let trusted =
        |(&plain, &found): (&T, &T)| if plain.is_finite() || is_nan { plain } else { found };
    let expected: Vec<T> = plain.iter().zip(longest).map(trusted).collect();
    answers.iter().for_each(|found| same(found, &expected[..found.len()], what));

    let value = expected[0];
    let corners = Vec::from_iter(cell.weighted().into_iter().map(|i| values[i]));
    let is_inside =
        |(k, offset): (usize, &T)| cell.on_knots >> k & 1 == 1 || offset.is_sign_positive();
    if !is_nan && cell.offsets.iter().enumerate().all(is_inside) {
        let has = |wanted: T| corners.contains(&wanted);
        let undefined =
            corners.iter().any(|c| c.is_nan()) || (has(T::infinity()) && has(T::neg_infinity()));
        let between = corners.iter().any(|&c| c <= value) && corners.iter().any(|&c| c >= value);
        assert!(
            if undefined { value.is_nan() } else { between },
            "{value:?} for {corners:?}, {what:?}"
        );
        assert!(
            undefined || value.is_finite() == corners.iter().all(|c| c.is_finite()),
            "{what:?}"
        );
    }
}

/// Sorts the values along the knots, and then queries that include each knot and its neighbours.
fn check_monotonic<T: Float>(
    Knots(knots, rules): &Knots<T>,
    values: &[T],
    at: &[T],
    look_up: LookUp<T>,
) {
    let sorted = |numbers: &mut dyn Iterator<Item = T>| {
        let mut numbers: Vec<T> =
            numbers.map(|x| if x.is_finite() { x } else { T::one() }).collect();
        numbers.sort_by(|a, b| a.partial_cmp(b).unwrap());
        numbers
    };
    let mut values = sorted(&mut values.iter().copied());
    if knots[knots.len() - 1] < knots[0] {
        values.reverse();
    }
    let around = |&x: &T| [-1, 0, 1].map(|step| T::from_raw(x.bits().wrapping_add_signed(step)));
    let at = sorted(&mut knots.iter().chain(at).flat_map(around));
    let axis = Knots(
        knots.clone(),
        rules.map(|rule| if rule == Outside::Wrap { Outside::Clamp } else { rule }),
    );
    let found: Vec<T> =
        look_up(&[axis], &values, &at).unwrap().iter().map(|each| each[0][0]).collect();
    assert!(found.is_sorted(), "{knots:?} and {values:?} give {found:?} at {at:?}");
}
