//! Many lookups in one call. Whole groups go through the lanes, and what those cannot take is looked up singly.

use super::cell::Element;
use super::cell::queries::{GROUP_LEN, MAX_AXES_IN_LANES, RisingTable};
use super::lookup::Table;
use crate::Error;
use crate::kernels::assert_sizes;
use crate::lanes::{LaneType, Real, Vector, with_lanes_for};
use crate::size::check_len;

impl<T: Real, const N: usize, V: Element<T>> Table<'_, T, N, V> {
    /// [`value`](Self::value) for each query.
    ///
    /// # Errors
    ///
    /// `values` is not as long as `at`.
    pub fn values(&self, at: &[[T; N]], values: &mut [T]) -> Result<(), Error> {
        check_len("values", values.len(), at.len())?;
        with_lanes_for!(T, 1, |lanes| assert_sizes(self.many::<_, 0>(lanes, at, values, &mut [])));
        Ok(())
    }

    /// [`gradient`](Self::gradient) for each query.
    ///
    /// # Errors
    ///
    /// `values` or `gradients` is not as long as `at`.
    pub fn gradients(
        &self,
        at: &[[T; N]],
        values: &mut [T],
        gradients: &mut [[T; N]],
    ) -> Result<(), Error> {
        check_len("values", values.len(), at.len())?;
        check_len("gradients", gradients.len(), at.len())?;
        with_lanes_for!(T, 1, |lanes| assert_sizes(
            self.many::<_, 1>(lanes, at, values, gradients)
        ));
        Ok(())
    }

    /// `gradients` is empty for order 0.
    #[inline(always)]
    fn many<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        lanes: LaneType<L>,
        mut at: &[[T; N]],
        mut values: &mut [T],
        mut gradients: &mut [[T; N]],
    ) -> Option<()> {
        let singly =
            inlined!(|item: usize, at: &[[T; N]], values: &mut [T], gradients: &mut [[T; N]]| {
                let (value, gradient, _) = self.cell(at.get(item)?).up_to::<_, ORDER>(lanes);
                *values.get_mut(item)? = value;
                gradients.get_mut(item).map(|slopes| *slopes = gradient).or(Some(()))
            });
        if const { L::WIDTH > 1 && N <= MAX_AXES_IN_LANES }
            && let Some(table) = RisingTable::new(
                inlined!(|axis: usize| self.axes[axis].if_rising()),
                self.values,
                self.scaling,
            )
        {
            while let Some(queries) = at.split_off(..GROUP_LEN) {
                let values = values.split_off_mut(..GROUP_LEN)?;
                let gradients = gradients.split_off_mut(..ORDER * GROUP_LEN)?;
                let mut left = table.look_up::<L, ORDER>(
                    lanes,
                    queries.as_array()?,
                    values.as_mut_array()?,
                    gradients,
                )?;
                while left != 0 {
                    singly(left.trailing_zeros() as usize, queries, values, gradients)?;
                    left &= left - 1;
                }
            }
        }
        for item in 0..at.len() {
            singly(item, at, values, gradients)?;
        }
        Some(())
    }
}
