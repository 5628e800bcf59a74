//! Even and scaled axes as types of their own. [`Axis`] does all that they do.

use core::marker::PhantomData;

use super::axis::Axis;
use super::kinds::find_even;
use super::location::Location;
use super::search::Outside;
use crate::Error;
use crate::error::const_try;
use crate::lanes::{Integer, Real};

/// [`Axis::even`] or [`Axis::periodic`], which a [`Table`](super::Table) can also hold.
#[derive(Clone, Copy, Debug)]
pub struct EvenAxis<T>(Axis<'static, T>);

/// [`Axis::scaled`], which a [`Table`](super::Table) can also hold.
#[derive(Clone, Copy, Debug)]
pub struct ScaledAxis<'a, T, S>(Axis<'a, T>, PhantomData<S>);

#[allow(clippy::missing_errors_doc, reason = "they are those of `Axis`")]
impl<T: Real> EvenAxis<T> {
    /// See [`Axis::even`].
    pub const fn new(
        first: T,
        step: T,
        count: usize,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        Ok(Self(const_try!(Axis::even(first, step, count, below, above))))
    }

    /// See [`Axis::periodic`].
    pub const fn periodic(first: T, step: T, count: usize) -> Result<Self, Error> {
        Ok(Self(const_try!(Axis::periodic(first, step, count))))
    }

    /// See [`Axis::locate`].
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate(&self, query: T) -> Location<'static, T> {
        self.0.location(query, find_even(&self.0, query))
    }

    /// See [`Axis::solve`].
    pub fn solve(
        &self,
        target: T,
        value_at: impl FnMut(Location<'static, T>) -> T,
    ) -> Result<T, T> {
        self.0.solve(target, value_at)
    }
}

#[allow(clippy::missing_errors_doc, reason = "they are those of `Axis`")]
impl<'a, T: Real, S: Integer> ScaledAxis<'a, T, S> {
    /// See [`Axis::scaled`].
    pub const fn new(
        list: &'a [S],
        scale: T,
        offset: T,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        Ok(Self(const_try!(Axis::scaled(list, scale, offset, below, above)), PhantomData))
    }

    /// See [`Axis::locate`].
    #[must_use]
    #[inline]
    pub fn locate(&self, query: T) -> Location<'static, T> {
        self.0.locate(query).unlisted()
    }

    /// See [`Axis::solve`].
    pub fn solve(
        &self,
        target: T,
        mut value_at: impl FnMut(Location<'static, T>) -> T,
    ) -> Result<T, T> {
        self.0.solve(target, |location| value_at(location.unlisted()))
    }
}
