//! The derivatives up to an order, and the threaded calls, against the reference.

use fmpd::{slice, up_to};

use super::kernels::reference_derivatives;
use super::{Float, Guarded, Source, assert_same};

/// The indices of the output, in its documented order.
pub fn listed_sets(n: usize, order: usize) -> Vec<usize> {
    let mut by_order = vec![vec![]; n + 1];
    (0..1_usize << n).for_each(|set| by_order[set.count_ones() as usize].push(set));
    by_order[..=order.min(n)].concat()
}

pub fn match_reference<T: Float>(source: &mut Source, n: usize, orders: &[usize]) {
    let offset = source.below(16);
    let x = source.numbers::<T>(n);
    let r = Guarded::new(&source.numbers::<T>(1 << n), offset);
    let all = reference_derivatives(&r, &x);
    let sets = listed_sets(n, n);
    for &order in orders {
        let listed = sets.iter().take_while(|set| set.count_ones() as usize <= order);
        let expected: Vec<T> = listed.map(|&set| all[set]).collect();
        let mut out = Guarded::blank(up_to::len(n, order), offset);
        let mut work = Guarded::blank(slice::work_len(n, order), offset);
        up_to::derivatives(&r, &x, order, &mut out, &mut work).unwrap();
        assert_same(&out, &expected, &("up to", n, order));
        #[cfg(feature = "parallel")]
        {
            out.fill(T::zero());
            fmpd::parallel::derivatives_up_to(&r, &x, order, &mut out).unwrap();
            assert_same(&out, &expected, &("parallel up to", n, order));
        }
    }
    #[cfg(feature = "parallel")]
    {
        let mut out = Guarded::blank(r.len(), offset);
        let mut entries = Guarded::new(&r, offset);
        fmpd::parallel::derivatives(&r, &x, &mut out).unwrap();
        fmpd::parallel::derivatives_in_place(&mut entries, &x).unwrap();
        assert_same(&out, &all, &("parallel", n));
        assert_same(&entries, &all, &("parallel in place", n));
    }
}
