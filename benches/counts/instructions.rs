//! The instructions of every entry point, by iai-callgrind. Names end in the number of variables.

use std::hint::black_box;

use fmpd::transfer::{self, Sweep};
use fmpd::{Complex, Real, Table, Transfer, batch, complex, corners, paper, slice, up_to};
use iai_callgrind::{
    Callgrind, LibraryBenchmarkConfig, library_benchmark, library_benchmark_group, main,
};

type Job = Box<dyn FnMut()>;

fn leak<V>(value: V) -> &'static mut V {
    Box::leak(Box::new(value))
}

/// Numbers that rise from 0.5 towards 1.5.
fn numbers<T: Real + From<f32>, const LEN: usize>() -> &'static mut [T; LEN] {
    leak(std::array::from_fn(|i| (0.5 + i as f32 / LEN as f32).into()))
}

fn doubles<const LEN: usize>() -> &'static mut [f64; LEN] {
    numbers()
}

fn complexes<const LEN: usize>() -> &'static mut [Complex<f64>; LEN] {
    leak(doubles().map(|part| Complex::new(part, 1.0)))
}

fn work() -> &'static mut [f64] {
    doubles::<{ slice::work_len(12, 3) }>()
}

fn filter() -> &'static Transfer<'static, f64, 256> {
    let tables = leak([*doubles(); 3]);
    leak(Transfer::new(&tables[..1], tables).unwrap())
}

fn sweep() -> &'static mut Sweep<'static, f64> {
    let tables = doubles::<768>();
    let work = complexes::<{ transfer::work_len(8, 4, 2) }>();
    leak(Sweep::new(&tables[..256], tables, doubles::<8>(), 2, work).unwrap())
}

fn table() -> &'static Table<'static, f64, 3> {
    leak(Table::new([doubles::<8>().as_slice(); 3], doubles::<512>()).unwrap())
}

/// Whether a call did its work. A refusal would be counted as a very quick success.
fn succeeded(result: &impl std::fmt::Debug) -> bool {
    !format!("{result:?}").starts_with("Err")
}

/// Each line is one benchmark. Its arguments are made, and it is tried, before counting starts.
macro_rules! count {
    ($($name:ident: $function:expr, ($($argument:expr),*);)*) => {
        #[library_benchmark]
        $(#[bench::$name({
            assert!(succeeded(&$function($($argument),*)));
            let mut arguments = Some(($($argument,)*));
            job(move || black_box(arguments.take()).map(|arguments| Apply::apply(arguments, $function)))
        })])*
        fn call(mut job: Job) -> Job {
            job();
            job
        }
    };
}

fn job<R>(mut call: impl FnMut() -> R + 'static) -> Job {
    Box::new(move || {
        black_box(&call());
    })
}

/// Calls a function with the members of a tuple.
trait Apply<F, R> {
    fn apply(self, function: F) -> R;
}

macro_rules! apply {
    ($(($($type:ident $index:tt)*))*) => {$(
        impl<F: FnOnce($($type),*) -> R, R, $($type),*> Apply<F, R> for ($($type,)*) {
            fn apply(self, function: F) -> R {
                function($(self.$index),*)
            }
        }
    )*};
}

apply!((A 0) (A 0 B 1) (A 0 B 1 C 2) (A 0 B 1 C 2 D 3) (A 0 B 1 C 2 D 3 E 4));

fn r<const LEN: usize>() -> &'static [f64; LEN] {
    doubles()
}

fn list<const LEN: usize>() -> &'static [f64] {
    doubles::<LEN>()
}

fn out<const LEN: usize>() -> &'static mut [f64] {
    doubles::<LEN>()
}

fn singles<const LEN: usize>() -> &'static [f32; LEN] {
    numbers()
}

count! {
    value_8: fmpd::value, (r::<256>(), r::<8>());
    value_12: fmpd::value, (r::<4096>(), r::<12>());
    gradient_4: fmpd::gradient, (r::<16>(), r::<4>());
    gradient_8: fmpd::gradient, (r::<256>(), r::<8>());
    gradient_12: fmpd::gradient, (r::<4096>(), r::<12>());
    hessian_8: fmpd::hessian, (r::<256>(), r::<8>());
    hessian_12: fmpd::hessian, (r::<4096>(), r::<12>());
    derivatives_8: fmpd::derivatives, (r::<256>(), r::<8>(), doubles());
    derivatives_12: fmpd::derivatives, (r::<4096>(), r::<12>(), doubles());
    derivatives_in_place_8: fmpd::derivatives_in_place, (doubles::<256>(), r::<8>());
    f32_value_8: fmpd::value, (singles::<256>(), singles::<8>());
    f32_gradient_8: fmpd::gradient, (singles::<256>(), singles::<8>());
    f32_hessian_8: fmpd::hessian, (singles::<256>(), singles::<8>());
    f32_derivatives_8: fmpd::derivatives, (singles::<256>(), singles::<8>(), numbers());
    corners_gradient_8: corners::gradient, (r::<256>(), r::<8>());
    corners_derivatives_8: corners::derivatives, (r::<256>(), r::<8>(), doubles());
    from_corners_8: fmpd::from_corners, (doubles::<256>());
    to_corners_8: fmpd::to_corners, (doubles::<256>());
    from_fn_8: fmpd::from_fn::<f64, 256, 8>, (|x: [f64; 8]| x[0]);
    from_terms_4: fmpd::from_terms::<f64, 16>, (&leak([(1.0, &[0_usize, 3][..])])[..]);
    error_bounds_8: fmpd::error_bounds, (r::<256>(), r::<8>(), doubles());
    slice_value_8: slice::value, (list::<256>(), list::<8>());
    slice_gradient_4: slice::gradient, (list::<16>(), list::<4>(), out::<4>(), work());
    slice_gradient_8: slice::gradient, (list::<256>(), list::<8>(), out::<8>(), work());
    slice_hessian_8: slice::hessian, (list::<256>(), list::<8>(), out::<8>(), out::<64>(), work());
    slice_derivatives_8: slice::derivatives, (list::<256>(), list::<8>(), out::<256>());
    slice_derivatives_in_place_8: slice::derivatives_in_place, (out::<256>(), list::<8>());
    slice_from_corners_8: slice::from_corners, (out::<256>());
    slice_to_corners_8: slice::to_corners, (out::<256>());
    slice_partial_sums_8: slice::partial_sums, (out::<256>());
    slice_invert_partial_sums_8: slice::invert_partial_sums, (out::<256>());
    slice_error_bounds_8: slice::error_bounds, (list::<256>(), list::<8>(), out::<256>());
    up_to_order_3_12: up_to::derivatives, (list::<4096>(), list::<12>(), 3, out::<299>(), work());
    paper_get_products_8: paper::get_products, (r::<8>(), doubles::<256>());
    paper_multiply_8: paper::multiply, (r::<256>(), r(), doubles());
    paper_get_partial_sums_8: paper::get_partial_sums, (doubles::<256>());
    paper_invert_partial_sums_8: paper::invert_partial_sums, (doubles::<256>());
    paper_divide_8: paper::divide, (r::<256>(), r(), doubles());
    paper_derivatives_8: paper::derivatives, (r::<256>(), r::<8>(), doubles(), doubles());
    complex_value_8: complex::value, (&*complexes::<256>(), r::<8>());
    complex_gradient_8: complex::gradient, (&*complexes::<256>(), r::<8>());
    complex_hessian_8: complex::hessian, (&*complexes::<256>(), r::<8>());
    complex_derivatives_8: complex::derivatives, (&*complexes::<256>(), r::<8>(), complexes());
    complex_point_gradient_8: complex::gradient, (&*complexes::<256>(), &*complexes::<8>());
    batch_64_values_4: batch::values, (r::<16>(), [list::<64>(); 4], out::<64>());
    batch_64_gradients_4: batch::gradients, (r::<16>(), [list::<64>(); 4], out::<64>(), [(); 4].map(|()| out::<64>()));
    batch_4_jacobian_4: batch::jacobian, (list::<64>().as_chunks::<16>().0, r::<4>(), out::<4>(), out::<16>().as_chunks_mut().0);
    transfer_response_8: Transfer::response, (filter(), r::<8>(), 0.5);
    transfer_gradient_8: Transfer::gradient, (filter(), r::<8>(), 0.5);
    transfer_hessian_8: Transfer::hessian, (filter(), r::<8>(), 0.5);
    transfer_sensitivities_8: Transfer::sensitivities, (filter(), r::<8>(), 0.5);
    transfer_bode_8: Transfer::bode, (filter(), r::<8>(), 0.5);
    transfer_sweep_8: Transfer::sweep, (filter(), r::<8>(), &mut complexes::<999>()[..]);
    transfer_scale_8: transfer::scale, (out::<256>(), out::<768>(), list::<8>(), 2.0);
    sweep_response_8: Sweep::response, (&*sweep(), 0.5);
    sweep_gradient_8: Sweep::gradient, (&*sweep(), 0.5, &mut complexes::<8>()[..]);
    sweep_hessian_8: Sweep::hessian, (sweep(), 0.5, &mut complexes::<8>()[..], &mut complexes::<64>()[..]);
    sweep_sensitivities_8: Sweep::sensitivities, (&*sweep(), 0.5, &mut complexes::<8>()[..]);
    sweep_8_frequencies_8: Sweep::sensitivities_over, (&*sweep(), list::<8>(), &mut complexes::<8>()[..], &mut complexes::<64>()[..]);
    sweep_bode_8: Sweep::bode, (&*sweep(), 0.5, &mut leak([Default::default(); 8])[..]);
    table_value_3: Table::value, (table(), &[0.7; 3]);
    table_gradient_3: Table::gradient, (table(), &[0.7; 3]);
    table_gradient_clamped_3: Table::gradient, (table(), &[0.7, 0.7, 9.0]);
    table_hessian_3: Table::hessian, (table(), &[0.7; 3]);
    table_32_values_3: Table::values, (table(), &[[0.7; 3]; 32][..], out::<32>());
    table_32_gradients_3: Table::gradients, (table(), &[[0.7; 3]; 32][..], out::<32>(), out::<96>().as_chunks_mut().0);
}

library_benchmark_group!(name = all; benchmarks = call);
main!(
    config = LibraryBenchmarkConfig::default().tool(Callgrind::with_args(["--cache-sim=no"]));
    library_benchmark_groups = all
);
