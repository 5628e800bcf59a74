//! The derivatives up to any order, on one thread and on several.

use fmpd::{Error, up_to};

use crate::seeded;
use support::up_to::{listed_sets, match_reference};

#[test]
fn every_order_matches_the_reference() {
    for n in 0..=14 {
        let orders: Vec<usize> = (0..=n + 1).chain([usize::MAX]).collect();
        seeded(4, |source| {
            match_reference::<f32>(source, n, &orders);
            match_reference::<f64>(source, n, &orders);
        });
    }
}

/// With the `parallel` feature, these are the sizes that use threads.
#[test]
fn large_polynomials_match_the_reference() {
    let sizes: &[usize] = match (cfg!(feature = "parallel"), crate::is_slow()) {
        (false, _) => &[16, 17],
        (true, true) => &[17, 20],
        (true, false) => &[16, 17, 18, 19, 20, 21, 22],
    };
    for &n in sizes {
        seeded(1, |source| match n % 2 {
            0 => match_reference::<f64>(source, n, &[0, 1, 2, 3, 5]),
            _ => match_reference::<f32>(source, n, &[0, 1, 2, 3, 4]),
        });
    }
}

#[test]
fn positions_follow_the_documented_order() {
    assert_eq!(listed_sets(3, 3), [0b000, 0b001, 0b010, 0b100, 0b011, 0b101, 0b110, 0b111]);
    for n in 0..=10 {
        for (position, set) in listed_sets(n, n).into_iter().enumerate() {
            let variables: Vec<usize> = (0..n).rev().filter(|k| set >> k & 1 == 1).collect();
            assert_eq!(up_to::position(n, &variables), Ok(position));
        }
    }
    assert_eq!(up_to::position(26, &Vec::from_iter(0..26)), Ok((1 << 26) - 1));
    assert_eq!(up_to::position(3, &[1, 1]), Err(Error::RepeatedVariable { variable: 1 }));
    assert_eq!(up_to::position(3, &[3]), Err(Error::NoSuchVariable { variable: 3, variables: 3 }));
    assert_eq!(up_to::position(99, &[70]), Err(Error::TooManyVariables { found: 99, limit: 26 }));
}
