//! Axes: their rules, steps and checks, and the tables that share them.

use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::{Axis, Outside};
use fmpd::{Error, Table, const_ok};

use crate::refusals::message;

fn curve<'a>(knots: &'a [f32], rules: [Outside; 2], values: &'a [f32]) -> Table<'a, f32, 1> {
    Table::on([Axis::new(knots, rules[0], rules[1]).unwrap()], values).unwrap()
}

fn along<const COUNT: usize>(curve: Table<f32, 1>, at: [f32; COUNT]) -> [(f32, f32); COUNT] {
    at.map(|at| curve.gradient(&[at])).map(|(value, [slope])| (value, slope))
}

#[test]
fn each_side_has_its_own_rule() {
    for (knots, values) in [([0.0, 2.0], [1.0, 5.0]), ([2.0, 0.0], [5.0, 1.0])] {
        let found = |rules| along(curve(&knots, rules, &values), [-0.5, 2.5]);
        assert_eq!(found([Clamp, Extend]), [(1.0, 0.0), (6.0, 2.0)]);
        assert_eq!(found([Extend, Wrap]), [(0.0, 2.0), (2.0, 2.0)]);
        assert_eq!(found([Wrap, Clamp]), [(4.0, 2.0), (5.0, 0.0)]);
    }
}

#[test]
fn whole_turns_change_nothing() {
    let wave = curve(&[-180.0, -52.0, 76.0, 180.0], [Wrap; 2], &[0.0, 128.0, -128.0, 0.0]);
    for degrees in -179..180 {
        let turned = [-1000, -2, -1, 1, 3, 1000].map(|turns| (degrees + 360 * turns) as f32);
        assert_eq!(along(wave, turned), along(wave, [degrees as f32; 6]), "{degrees}");
    }
    assert_eq!(along(wave, [-540.0, 900.0]), [(0.0, 1.0); 2]);
    assert!(wave.value(&[f32::INFINITY]).is_nan());
}

#[test]
fn a_period_whose_multiples_overflow_is_refused() {
    let is_refused =
        |period: f32| matches!(Axis::new(&[0.0, period], Wrap, Wrap), Err(Error::NoPeriod { .. }));
    assert_eq!([1.3e31, 1.4e31, f32::MAX / 7.75].map(is_refused), [false, true, true]);
}

#[test]
fn wrapping_is_near_or_else_nan() {
    let triangle = curve(&[0.0, 180.0, 360.0], [Wrap; 2], &[0.0, 180.0, 0.0]);
    assert_eq!(triangle.value(&[1e7]).round(), 80.0);
    assert!([1e9, -1e9, 1e30].iter().all(|&at| triangle.value(&[at]).is_nan()));
    let seconds = Axis::new(&[0.0, 0.25, 0.5], Wrap, Wrap).unwrap();
    assert_eq!(Table::on([seconds], &[0.0, 1.0, 0.0]).unwrap().value(&[1_800_000_000.25]), 1.0);

    let mut random = fastrand::Rng::with_seed(21);
    for _ in 0..2000 {
        let least = random.i128(-2000..2000);
        let period = random.i128(1..1000);
        let query = random.i128(-1 << 19..1 << 19) >> random.u32(..19);
        let knots = Vec::from_iter((least..=least + period).map(|knot| knot as f32));
        let found = Axis::new(&knots, Wrap, Wrap).unwrap().locate(query as f32);
        let expected =
            if query == least + period { period } else { (query - least).rem_euclid(period) };
        assert_eq!((found.indices()[0], found.weights()[0]), (expected as usize, 1.0), "{query}");
    }
}

#[test]
fn a_query_just_below_the_seam_stays_below_it() {
    let sawtooth = curve(&[0.0, 360.0, 360.0], [Wrap; 2], &[0.0, 1.0, 0.0]);
    assert!(along(sawtooth, [-1e-5, -1e-30, 719.99994]).iter().all(|each| each.0 > 0.9999));
    assert_eq!(sawtooth.value(&[-360.0]), 0.0);
    let triangle = curve(&[0.0, 128.0, 256.0], [Wrap; 2], &[0.0, 128.0, 0.0]);
    assert_eq!(triangle.gradient(&[-1e-9]).1, [-1.0]);
    let shifted = curve(&[300.0, 660.0, 660.0], [Wrap; 2], &[0.0, 1.0, 0.0]);
    assert!(shifted.value(&[-60.0001]) > 0.9999);
}

#[test]
fn a_location_takes_the_rules_of_the_table() {
    let rules = [Clamp, Extend, Wrap];
    let pairs = Vec::from_iter(rules.iter().flat_map(|&below| rules.map(|above| [below, above])));
    for (ours, theirs) in pairs.iter().flat_map(|&a| pairs.iter().map(move |&b| (a, b))) {
        let [table, other] = [ours, theirs].map(|rules| curve(&[0.0, 1.0], rules, &[0.0, 10.0]));
        for (query, rule, [clamped, extended, wrapped]) in
            [(-0.25, ours[0], [0.0, -2.5, 7.5]), (5.5, ours[1], [10.0, 55.0, 5.0])]
        {
            let cell = table.cell_at([other.axes()[0].locate(query)]).unwrap();
            let expected = match rule {
                Clamp => (clamped, [0.0]),
                Extend => (extended, [10.0]),
                _ => (wrapped, [10.0]),
            };
            assert_eq!(cell.gradient(), expected, "{ours:?} and {theirs:?}");
        }
    }
}

#[test]
fn extension_replaces_wrapping_and_stops_at_a_padded_knot() {
    assert_eq!(curve(&[0.0, 1.0], [Wrap; 2], &[0.0, 10.0]).extended().value(&[2.5]), 25.0);
    assert_eq!(curve(&[0.0, 1.0, 1.0], [Extend; 2], &[0.0, 10.0, 10.0]).value(&[2.5]), 10.0);
    // Until it is extended, this table needs no code for infinities.
    assert_eq!(curve(&[0.0, 1.0], [Clamp; 2], &[3.0; 2]).extended().value(&[f32::INFINITY]), 3.0);
}

#[test]
fn other_values_must_fill_the_same_grid() {
    let cell = TORQUE.cell(&[12.0, 1.0]);
    for found in [0, 5, 7] {
        let wrong = Error::WrongLength { buffer: "values", expected: 6, found };
        assert_eq!(cell.with_values(&vec![0.0; found]).err(), Some(wrong));
    }
}

#[test]
fn a_step_takes_the_value_on_its_greater_side() {
    let at = [-1.0, 0.0, 0.5, 1.0, 1.5, 2.0, 3.0];
    let expected =
        [(9.0, 0.0), (0.0, 2.0), (1.0, 2.0), (5.0, 1.0), (5.5, 1.0), (7.0, 0.0), (7.0, 0.0)];
    let mut knots = [0.0, 0.0, 1.0, 1.0, 2.0, 2.0];
    let mut values = [9.0, 0.0, 2.0, 5.0, 6.0, 7.0];
    for _ in 0..2 {
        assert_eq!(along(curve(&knots, [Extend; 2], &values), at), expected);
        knots.reverse();
        values.reverse();
    }
    let relay = curve(&[0.0, 0.0], [Clamp; 2], &[1.0, 2.0]);
    assert_eq!(along(relay, [-1e-30, -0.0, 0.0]).map(|each| each.0), [1.0, 2.0, 2.0]);
}

#[test]
fn an_axis_of_one_knot_has_no_effect() {
    for rule in [Clamp, Extend, Wrap] {
        assert_eq!(along(curve(&[3.0], [rule; 2], &[8.0]), [-9.0, 3.0, 1e9]), [(8.0, 0.0); 3]);
        assert!(curve(&[3.0], [rule; 2], &[8.0]).value(&[f32::NAN]).is_nan());
        assert_eq!(curve(&[3.0], [rule; 2], &[8.0]).value(&[f32::INFINITY]), 8.0);
    }
}

static SPEED: Axis<f32> = const_ok!(Axis::new(&[0.0, 4.0, 12.0], Clamp, Clamp));
static LOAD: Axis<f32> = const_ok!(Axis::new(&[0.0, 1.0], Clamp, Extend));
static TORQUE: Table<f32, 2> =
    const_ok!(Table::on([SPEED, LOAD], &[0.0, 0.0, 0.0, 4.0, 0.0, 12.0]));

#[test]
fn one_search_serves_every_table_on_the_axis() {
    static IDLE: Table<f32, 1> = const_ok!(Table::on([SPEED], &[1.0, 2.0, 6.0]));
    let speed = SPEED.locate(6.0);
    let load = LOAD.locate(1.5);
    assert_eq!((speed.indices(), speed.weights()), ([1, 2], [0.75, 0.25]));
    assert_eq!((load.indices(), load.weights()), ([1, 0], [1.5, -0.5]));
    assert_eq!(IDLE.cell_at([speed]).unwrap().value(), 3.0);
    let cell = TORQUE.cell_at([speed, load]).unwrap();
    assert_eq!(cell.gradient(), (9.0, [1.5, 6.0]));
    assert_eq!(Vec::from_iter(cell.weights()), [(3, 1.125), (5, 0.375), (2, -0.375), (4, -0.125)]);

    let elsewhere = Axis::new(&[0.0, 4.0, 13.0], Clamp, Clamp).unwrap().locate(6.0);
    assert_eq!(IDLE.cell_at([elsewhere]).err(), Some(Error::OtherAxis { axis: 0 }));
    assert_eq!(
        message(TORQUE.cell_at([speed, speed])),
        "location 1 is from an axis with other knots than the table's"
    );
    let copy = SPEED.knots().to_vec();
    assert!(IDLE.cell_at([Axis::new(&copy, Clamp, Clamp).unwrap().locate(1.0)]).is_ok());
}

#[test]
fn integers_are_scaled_and_offset() {
    macro_rules! check {
        ($($integer:ident)*) => {$({
            let low = $integer::MIN;
            let high = $integer::MAX;
            let values = [low, low, low, high, low, high];
            let table = Table::scaled([SPEED, LOAD], &values, -0.5, 3.0).unwrap();
            let low = f32::from(low);
            let span = f32::from(high) - low;
            let expected = (3.0 - 0.5 * (low + span / 8.0), [-span / 32.0, -span / 4.0]);
            assert_eq!(table.gradient(&[2.0, 0.25]), expected);
            let mut batched = [0.0; 33];
            let mut slopes = [[0.0; 2]; 33];
            table.gradients(&[[2.0, 0.25]; 33], &mut batched, &mut slopes).unwrap();
            assert_eq!((batched, slopes), ([expected.0; 33], [expected.1; 33]));
            assert_eq!(table.hessian(&[2.0, 0.25]).2[0][1], -span / 8.0);
        })*};
    }
    check!(i8 u8 i16 u16);
    assert_eq!(
        message(Table::scaled([LOAD], &[0_u8; 2], f32::NAN, 0.0)),
        "entry 0 of `scale` is infinite or NaN"
    );
}

#[test]
fn the_inverse_undoes_a_monotonic_table() {
    let falling = curve(&[0.0, 2.0, 3.0, 7.0], [Extend, Clamp], &[8.0, 4.0, 4.0, 2.0]);
    let found = along(falling.inverse().unwrap(), [10.0, 6.0, 4.0, 3.0, 0.0]);
    assert_eq!(found, [(-1.0, -0.5), (1.0, -0.5), (2.0, -0.5), (5.0, -2.0), (7.0, 0.0)]);
    let peak = curve(&[0.0, 1.0, 2.0], [Clamp; 2], &[0.0, 1.0, 0.0]);
    assert_eq!(message(peak.inverse()), "value 2 turns back, so the table has no inverse");
    let refused = |values| curve(&[0.0, 1.0], [Clamp; 2], values).inverse().err();
    assert_eq!(refused(&[0.0, f32::NAN]), Some(Error::NotFinite { buffer: "values", index: 1 }));
    assert_eq!(refused(&[0.0, 1e-40]), Some(Error::ValueSpacing { position: 1 }));
}

#[test]
fn bad_axes_are_refused() {
    let new = |knots: &'static [f32]| Axis::new(knots, Clamp, Wrap).map(drop);
    assert_eq!(message(new(&[])), "the first or only axis has no knots");
    assert_eq!(new(&[1.0, 1.0, 2.0, 1.5]), Err(Error::KnotOutOfOrder { axis: 0, position: 3 }));
    assert_eq!(new(&[f32::INFINITY]), Err(Error::KnotNotFinite { axis: 0, position: 0 }));
    let wide = &[-2e38, -1.2e38, -4e37, 4e37, 1.2e38, 2e38];
    assert_eq!(new(wide), Err(Error::NoPeriod { axis: 0, position: 5 }));
    assert_eq!(
        message(new(&[2.0, 2.0])),
        "the first or only axis wraps, but its period is zero or too long"
    );
    assert_eq!(
        message(Table::on([SPEED, LOAD], &[0.0; 5])),
        "`values` has 5 entries, but 6 are needed"
    );
}
