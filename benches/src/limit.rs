//! The hardware limit: a job's butterflies at the rate of independent FMAs, in the widest vectors that the processor has.

use std::hint::black_box;

use crate::Contender;

const ROUNDS: usize = 2000;
const CHAINS: usize = 12;

/// Takes as long as `butterflies` lanes of FMA on `T` do, whatever the build's flags.
pub fn limit<T>(butterflies: usize) -> Contender {
    #[cfg(target_arch = "x86_64")]
    let (bytes, job): (usize, fn()) =
        if is_x86_feature_detected!("avx512f") { (64, loop_512) } else { (32, loop_256) };
    #[cfg(not(target_arch = "x86_64"))]
    let (bytes, job): (usize, fn()) = (32, fma_loop);
    let lanes = ROUNDS * CHAINS * bytes / size_of::<T>();
    Contender::new("limit", job).standing_for(lanes as f64 / butterflies as f64)
}

macro_rules! fma_loop {
    ($name:ident, $features:literal, $splat:ident, $fma:ident) => {
        #[cfg(target_arch = "x86_64")]
        fn $name() {
            use std::arch::x86_64::{$fma, $splat};

            #[target_feature(enable = $features)]
            fn enabled() {
                let (factor, addend) = black_box(($splat(0.5), $splat(1.0)));
                let mut chains = black_box([addend; CHAINS]);
                for _ in 0..ROUNDS {
                    for chain in &mut chains {
                        *chain = $fma(*chain, factor, addend);
                    }
                }
                black_box(chains);
            }

            // SAFETY: `limit` asks for AVX-512, and `all_contests` refuses a processor without the others.
            unsafe { enabled() }
        }
    };
}

fma_loop!(loop_256, "avx2,fma", _mm256_set1_pd, _mm256_fmadd_pd);
fma_loop!(loop_512, "avx512f", _mm512_set1_pd, _mm512_fmadd_pd);

#[cfg(not(target_arch = "x86_64"))]
fn fma_loop() {
    let (factor, addend): (wide::f64x2, wide::f64x2) = black_box((0.5.into(), 1.0.into()));
    let mut chains: [wide::f64x2; 2 * CHAINS] = black_box([addend; 2 * CHAINS]);
    for _ in 0..ROUNDS {
        for chain in &mut chains {
            *chain = chain.mul_add(factor, addend);
        }
    }
    black_box(chains);
}
