//! The highest order of derivative wanted, as a type, so that pruning leaves no branches.

/// How many bits may be set in the index of a wanted entry.
pub trait Order {
    const MAX: usize;
    /// What is left for the other bits once one is set. Not used when `MAX` is 0.
    type Less: Order;
}

macro_rules! orders {
    ($($order:ident = $max:expr, $less:ident;)*) => {$(
        pub struct $order;

        impl Order for $order {
            const MAX: usize = $max;
            type Less = $less;
        }
    )*};
}

/// Evaluates `$body` with `$name` as the [`Order`] of `$order`, which is at most 2.
macro_rules! with_order {
    ($order:expr, |$name:ident| $body:expr) => {
        with_order!(@each $order, $name, $body, 0 => Order0, 1 => Order1, _ => Order2)
    };
    (@each $order:expr, $name:ident, $body:expr, $($each:pat => $type:ident),*) => {
        match $order {
            $($each => {
                type $name = $crate::kernels::order::$type;
                $body
            })*
        }
    };
}
pub(crate) use with_order;

orders! {
    Order0 = 0, Order0;
    Order1 = 1, Order0;
    Order2 = 2, Order1;
    Order3 = 3, Order2;
    AllOrders = usize::MAX, AllOrders;
}
