//! Calls every public operation on arguments that the optimiser cannot see. The panic handler
//! needs a symbol that does not exist, so `link.sh` fails if any of them can reach it.
#![cfg_attr(panic = "abort", no_std)]

use core::hint::black_box;

use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::{Axis, Cell, VectorTable, integer};
use fmpd::transfer::{self, Sweep};
use fmpd::{Complex, Real, Rounding, Scalar, Table, Transfer};
use fmpd::{batch, complex, const_ok, corners, counts, paper, reference, slice, up_to};

#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: it is never linked, let alone called.
    unsafe extern "C" {
        safe fn an_operation_of_fmpd_can_panic() -> !;
    }
    an_operation_of_fmpd_can_panic()
}

/// A value that could be anything.
fn any<T>() -> T {
    // SAFETY: the program is linked, but never run.
    unsafe { black_box(core::ptr::dangling::<T>()).read() }
}

/// Keeps each call, in a function of its own.
macro_rules! keep {
    ($($call:expr;)*) => {$(
        black_box::<&dyn Fn()>(&|| {
            black_box(&$call);
        });
    )*};
}

fn arrays<T: Real, const LEN: usize, const N: usize>() {
    keep! {
        fmpd::value::<T, LEN, N>(any(), any());
        fmpd::gradient::<T, LEN, N>(any(), any());
        fmpd::hessian::<T, LEN, N>(any(), any());
        fmpd::derivatives::<T, LEN, N>(any(), any(), any());
        fmpd::derivatives_in_place::<T, LEN, N>(any(), any());
        fmpd::error_bounds::<T, LEN, N>(any(), any(), any());
        fmpd::from_corners::<T, LEN>(any());
        fmpd::to_corners::<T, LEN>(any());
        fmpd::from_fn::<T, LEN, N>(|_| any());
        fmpd::from_terms::<T, LEN>(any());
        corners::value::<T, LEN, N>(any(), any());
        corners::gradient::<T, LEN, N>(any(), any());
        corners::hessian::<T, LEN, N>(any(), any());
        corners::derivatives::<T, LEN, N>(any(), any(), any());
        corners::weights::<T, LEN, N>(any());
        corners::vector::<T, LEN, N, 3>(any(), any());
        corners::vector::<T, LEN, N, 30>(any(), any());
        corners::from_fn::<T, LEN, N>(|_| any());
        corners::from_cut_sets::<T, LEN>(any());
        paper::get_products::<T, LEN, N>(any(), any());
        paper::multiply::<T, LEN>(any(), any(), any());
        paper::get_partial_sums::<T, LEN>(any());
        paper::invert_partial_sums::<T, LEN>(any());
        paper::divide::<T, LEN>(any(), any(), any());
        paper::derivatives::<T, LEN, N>(any(), any(), any(), any());
        complex::value::<T, T, LEN, N>(any(), any());
        complex::gradient::<T, Complex<T>, LEN, N>(any(), any());
        complex::hessian::<T, T, LEN, N>(any(), any());
        complex::derivatives::<T, Complex<T>, LEN, N>(any(), any(), any());
        batch::values::<T, LEN, N>(any(), any(), any());
        batch::gradients::<T, LEN, N>(any(), any(), any(), any());
        batch::jacobian::<T, LEN, N>(any(), any(), any(), any());
    }
}

fn slices<T: Real>() {
    keep! {
        slice::value::<T>(any(), any());
        slice::gradient::<T>(any(), any(), any(), any());
        slice::hessian::<T>(any(), any(), any(), any(), any());
        slice::derivatives::<T>(any(), any(), any());
        slice::derivatives_in_place::<T>(any(), any());
        slice::error_bounds::<T>(any(), any(), any());
        slice::from_corners::<T>(any());
        slice::to_corners::<T>(any());
        slice::from_fn::<T>(|_| any(), any());
        slice::from_terms::<T>(any(), any());
        slice::partial_sums::<T>(any());
        slice::invert_partial_sums::<T>(any());
        up_to::derivatives::<T>(any(), any(), any(), any(), any());
        reference::derivatives::<T>(any(), any(), any::<Rounding>());
        reference::complex_derivatives::<T, Complex<T>>(any(), any(), any::<Rounding>());
        reference::from_corners::<T>(any());
        reference::to_corners::<T>(any());
    }
}

fn corner_slices<T: Real>() {
    keep! {
        corners::slice::value::<T>(any(), any());
        corners::slice::gradient::<T>(any(), any(), any(), any());
        corners::slice::hessian::<T>(any(), any(), any(), any(), any());
        corners::slice::derivatives::<T>(any(), any(), any());
        corners::slice::from_fn::<T>(|_| any(), any());
        corners::slice::from_cut_sets::<T>(any(), any());
        reference::corners::<T>(any(), any(), any::<Rounding>());
        reference::corners_weights::<T>(any(), any());
        reference::corners_vector::<T>(any(), any(), any(), any::<Rounding>());
    }
}

fn transfers<T: Real, C: Scalar<Real = T>, const LEN: usize, const N: usize>() {
    keep! {
        Transfer::<C, LEN>::new(any(), any());
        Transfer::<C, LEN>::response::<N>(any(), any(), any::<T>());
        Transfer::<C, LEN>::gradient::<N>(any(), any(), any::<T>());
        Transfer::<C, LEN>::hessian::<N>(any(), any(), any::<Complex<T>>());
        Transfer::<C, LEN>::sensitivities::<N>(any(), any(), any::<T>());
        Transfer::<C, LEN>::bode::<N>(any(), any(), any::<T>());
        Transfer::<C, LEN>::sweep::<N>(any(), any(), any());
        transfer::scale::<T, C>(any(), any(), any(), any());
        Sweep::<T>::new::<C>(any(), any(), any(), any(), any());
        Sweep::<T>::response(any(), any::<T>());
        Sweep::<T>::gradient(any(), any::<T>(), any());
        Sweep::<T>::hessian(any(), any::<T>(), any(), any());
        Sweep::<T>::sensitivities(any(), any::<T>(), any());
        Transfer::<C, LEN>::group_delay::<N>(any(), any(), any());
        Sweep::<T>::sensitivities_over(any(), any(), any(), any());
        Sweep::<T>::group_delay(any(), any());
        Sweep::<T>::unwrapped_phases(any(), any::<&[T]>(), any());
        Sweep::<T>::bode(any(), any::<T>(), any());
    }
}

fn tables<T: Real, const N: usize>() {
    keep! {
        Table::<T, N>::new(any(), any()).map(Table::extended);
        Table::<T, N>::value(any(), any());
        Table::<T, N>::gradient(any(), any());
        Table::<T, N>::hessian(any(), any());
        Table::<T, N>::values(any(), any(), any());
        Table::<T, N>::gradients(any(), any(), any(), any());
        Table::<T, N>::cell_inside(any(), any()).and_then(|cell| cell.with_values(any()));
        Table::<T, N>::on(any(), any());
        Table::<T, N>::cell_at(any(), any());
        Table::<T, N>::axes(any());
        Table::<T, N, i16>::scaled(any(), any(), any(), any());
        Table::<T, 1>::inverse(any());
        Table::<T, N>::solve::<1>(any(), any(), any());
        Table::<T, N>::solve_first::<1>(any(), any(), any());
        fmpd::table::locate::<T>(any(), any(), |_| any(), any(), any());
        fmpd::table::gather::<T, 2>(any(), |_| any()).hessian();
        (Axis::<T>::even(any(), any(), any(), any(), any()), Axis::<T>::periodic(any(), any(), any()));
        Axis::<T>::scaled::<i16>(any(), any(), any(), any(), any());
        Axis::<T>::solve(any(), any(), |_| any());
        Axis::<T>::new(any(), any(), any());
        (Axis::<T>::locate(any(), any()).weights(), Axis::<T>::contains(any(), any()));
        Cell::<T, N>::weights(any()).last();
        Cell::<T, 2, u8>::gradient(any());
        Cell::<T, N>::value(any());
        Cell::<T, N>::gradient(any());
        Cell::<T, N>::hessian(any());
    }
}

fn other_tables() {
    keep! {
        VectorTable::<f32, 2, 5>::on(any(), any());
        VectorTable::<f32, 2, 5>::value(any(), any());
        VectorTable::<f64, 4, 2>::jacobian(any(), any());
        integer::Axis::<i8>::new(any(), any(), any());
        integer::Axis::<u16>::locate(any(), any());
        (integer::EvenAxis::new(any(), any(), any(), any(), any()), integer::EvenAxis::periodic(any(), any(), any()));
        integer::ScaledAxis::<i8>::new(any(), any(), any(), any());
        (integer::EvenAxis::locate::<u16>(any(), any()), integer::ScaledAxis::<u8>::locate::<i16>(any(), any()).weights());
        integer::Cell::<2, u8>::at::<u16>(any(), any());
        integer::Table::<u16, 3>::on(any(), any());
        integer::Table::<i16, 1>::value(any(), any());
        integer::Table::<u16, 3>::gradient(any(), any());
        integer::Table::<u8, 2, i16>::cell_at(any(), any()).map(|cell| cell.gradient());
    }
}

/// A controller's maps, whose rules the optimiser does see.
fn static_tables() {
    static SPEED: Axis<f32> = const_ok!(Axis::new(&[0.0, 1.0, 4.0], Clamp, Extend));
    static ANGLE: Axis<f32> = const_ok!(Axis::new(&[0.0, 180.0, 360.0], Wrap, Wrap));
    static TORQUE: Table<f32, 2> = const_ok!(Table::on([SPEED, ANGLE], &[1.0; 9]));
    static FUEL: Table<f32, 2> = const_ok!(Table::on([ANGLE, SPEED], &[2.0; 9]));
    static ADVANCE: Table<f32, 1, u8> = const_ok!(Table::scaled([SPEED], &[1, 2, 3], 0.5, 0.0));
    keep! {
        TORQUE.cell_at([SPEED.locate(any()), ANGLE.locate(any())]).map(|cell| cell.gradient());
        (TORQUE.value(any()), FUEL.value(any()), FUEL.hessian(any()), ADVANCE.gradient(any()));
    }
}

/// The entry point. The sizes take each path of the kernels: less than a row, one leaf, and many.
#[unsafe(no_mangle)]
extern "C" fn every_operation() {
    arrays::<f32, 1, 0>();
    arrays::<f64, 4, 2>();
    arrays::<f32, 64, 6>();
    arrays::<f32, 4096, 12>();
    // The C library's own check covers most of these in both types.
    slices::<f32>();
    corner_slices::<f32>();
    transfers::<f32, f32, 1024, 10>();
    transfers::<f64, Complex<f64>, 8, 3>();
    tables::<f64, 2>();
    tables::<f32, 8>();
    other_tables();
    static_tables();
    keep! {
        fmpd::backend();
        (slice::work_len(any(), any()), transfer::work_len(any(), any(), any()));
        (up_to::len(any(), any()), up_to::position(any(), any()));
        (counts::step_1(any()), counts::step_3(any()), counts::fmpd(any()), counts::naive(any()));
        (counts::fmpd_up_to(any(), any()), counts::naive_up_to(any(), any()));
        reference::silo_order(any()).last();
    }
}
