//! A frequency sweep with every sensitivity.

use fmpd::{Complex, Transfer, transfer};

use super::contender;
use crate::data::{Float, array, arrays, assert_close};
use crate::rivals::fold::Work;
use crate::rivals::horner::{self, Response};
use crate::{Contender, Contest};

const FREQUENCIES: usize = 200;
/// The powers of s in the numerator. In the denominator, half the parts are reactive.
const UPPER: usize = 2;

pub fn add(list: &mut Vec<Contest>) {
    macro_rules! enter {
        ($($float:ident $n:literal),*) => {$(
            let make = sweep::<$float, { 1 << $n }, $n, { UPPER + $n / 2 + 1 }>;
            list.push(Contest::new::<$float>("sweep", $n, make));
        )*};
    }
    enter!(f64 8, f64 12, f32 8, f32 12);
}

fn in_lanes<T: Float, const LEN: usize, const N: usize>(
    filter: &Transfer<T, LEN>,
    x: &[T; N],
    omegas: &[T],
    work: &mut [Complex<T>],
    out: &mut [Complex<T>],
) {
    let (responses, sensitivities) = out.split_at_mut(omegas.len());
    assert_eq!(
        filter.sweep(x, work).unwrap().sensitivities_over(omegas, responses, sensitivities),
        Ok(0)
    );
}

fn singly<T: Float, const LEN: usize, const N: usize>(
    filter: &Transfer<T, LEN>,
    x: &[T; N],
    omegas: &[T],
    work: &mut [Complex<T>],
    out: &mut [Response<T, N>],
) {
    let sweep = filter.sweep(x, work).unwrap();
    for (&omega, (response, sensitivities)) in omegas.iter().zip(out) {
        *response = sweep.sensitivities(omega, sensitivities).unwrap();
    }
}

fn parts<T: Float, const N: usize>(responses: &[Response<T, N>]) -> Vec<T> {
    let numbers = responses.iter().flat_map(|each| each.1.into_iter().chain([each.0]));
    numbers.flat_map(|z| [z.re, z.im]).collect()
}

fn sweep<T: Float, const LEN: usize, const N: usize, const ALL: usize>() -> Vec<Contender> {
    let circuit: &[[T; LEN]; ALL] = arrays(1);
    let x: &[T; N] = array(2);
    let filter = Transfer::new(&circuit[..UPPER], &circuit[UPPER..]).unwrap();
    let omegas: &[T] = (0..FREQUENCIES).map(|i| T::of(i as f64 / 300.0)).collect::<Vec<T>>().leak();
    let zero: Complex<T> = T::zero().into();
    let buffers: &mut Work<T, LEN> = arrays(3);
    let mut work: Vec<Complex<T>> = vec![zero; transfer::work_len(N, ALL, 1)];
    let mut ours = vec![(zero, [zero; N]); FREQUENCIES];
    let rival = horner::sweep::<T, LEN, N, UPPER, ALL>;
    let mut theirs = ours.clone();
    singly(&filter, x, omegas, &mut work, &mut ours);
    rival(circuit, x, omegas, buffers, &mut theirs);
    assert_close("Horner", &parts(&theirs), &parts(&ours));
    let mut flat: Vec<Complex<T>> = vec![zero; FREQUENCIES * (1 + N)];
    let mut more_work: Vec<Complex<T>> = work.clone();
    let contenders: [Contender; 3] = [
        contender!("fmpd", in_lanes, (&filter, x, omegas, &mut more_work[..], &mut flat[..])),
        contender!("single calls", singly, (&filter, x, omegas, &mut work[..], &mut ours[..])),
        contender!("fold and Horner", rival, (circuit, x, omegas, &mut *buffers, &mut theirs[..])),
    ];
    contenders.map(|each| each.standing_for(FREQUENCIES as f64)).into()
}
