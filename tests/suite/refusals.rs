//! Bad input gets an error that names its cause, and writes nothing.

use fmpd::{Error, slice};

use crate::seeded;
use support::lengths;

pub fn message<R>(result: Result<R, Error>) -> String {
    let error: Box<dyn core::error::Error> = Box::new(result.err().expect("the call should fail"));
    error.to_string()
}

#[test]
fn just_the_wrong_lengths_are_refused() {
    seeded(1500, lengths::refuse_just_the_wrong_ones::<f32>);
    seeded(1500, lengths::refuse_just_the_wrong_ones::<f64>);
}

#[test]
fn messages_name_both_sizes() {
    let r = [1.0; 8];
    let x = [1.0; 3];
    assert_eq!(message(slice::value(&r[..7], &x)), "`r` has 7 entries, but 8 are needed");
    assert_eq!(
        message(slice::derivatives(&r, &x, &mut [0.0; 9])),
        "`out` has 9 entries, but 8 are needed"
    );
    assert_eq!(
        message(slice::gradient(&r, &x, &mut [0.0; 3], &mut [0.0; 2])),
        "`work` has 2 entries, but at least 16 are needed"
    );
    assert_eq!(
        message(slice::value(&r, &[1.0; 64])),
        "64 variables were given, but the limit is 26"
    );
    assert_eq!(
        message(slice::from_corners(&mut [0.0; 6])),
        "the table has 6 entries, which is not a power of two"
    );
}

#[test]
fn bad_terms_are_refused() {
    let table = fmpd::from_terms::<f64, 4>;
    assert_eq!(message(table(&[(1.0, &[2])])), "x[2] is named, but there are only 2 variables");
    assert_eq!(message(table(&[(1.0, &[1, 1])])), "x[1] is named twice, which is not multilinear");
    assert_eq!(table(&[(0.0, &[0, 1]), (2.0, &[1, 0])]), Err(Error::RepeatedTerm { term: 1 }));
}

#[test]
fn a_work_buffer_serves_all_smaller_jobs() {
    for n in 1..=slice::MAX_VARIABLES {
        for order in 1..=n {
            let len = slice::work_len(n, order);
            assert!(len >= slice::work_len(n - 1, order) && len >= slice::work_len(n, order - 1));
        }
    }
    assert_eq!(slice::work_len(usize::MAX, usize::MAX), 0);
}
