//! Many points, and many polynomials.

use crate::seeded;
use support::batch::match_reference;

#[test]
fn every_count_matches_single_calls() {
    for n in 0..=7 {
        for count in (0..=18).chain([33]) {
            seeded(8, |source| {
                match_reference::<f32>(source, n, count);
                match_reference::<f64>(source, n, count);
            });
        }
    }
}
