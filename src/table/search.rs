//! Finds a query among the knots of one axis.
//!
//! Every result is measured from a knot towards a neighbour, and on a knot from that knot, so that
//! its offset is exactly zero. Bad knots or a NaN may give a wrong number, but never a bad index.
#![allow(unsafe_code)]

use core::hint::{cold_path, select_unpredictable};
use core::num::NonZeroU32;

use crate::lanes::{Integer, Real, keep_rolled, widened};

/// What a lookup does with a query beyond the knots on one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outside {
    /// Holds the value at the outer knot, with slope zero.
    Clamp = 0,
    /// Continues the outer cell in a straight line. Beyond a step, or a single knot, it holds.
    Extend = 1,
    /// Brings the query back by whole periods, as for an angle. The period is the distance between
    /// the outer knots, so those two should have the same values. The remainder is exact at any
    /// distance, and an infinite query gives NaN.
    Wrap = 3,
}

/// The cell of a query, on an axis of `len` knots.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The knot that the query is measured from, which is below `len`.
    pub index: usize,
    /// From there to the neighbour, which is below `len` too: 1, −1, or 0 where the value is held.
    pub step: isize,
    /// The knots on the axis.
    pub len: usize,
}

/// Where a query is, on an axis of floats.
#[derive(Clone, Copy, Debug)]
pub struct Position<T> {
    /// Its cell.
    pub place: Place,
    /// The distance in cells. It is below 1, which keeps a value between its corners.
    pub offset: T,
    /// The derivative of `offset` by the query.
    pub slope: T,
    /// The distance in the axis's units. It is zero only on the knot, where `offset` may also underflow.
    pub distance: T,
}

impl<T: Real> Position<T> {
    /// Fills an array until its axes are searched.
    pub const ZERO: Self =
        Self { place: Fraction::ZERO.place, offset: T::ZERO, slope: T::ZERO, distance: T::ZERO };
}

/// Where a query is, on an axis of integers.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    /// Its cell.
    pub place: Place,
    /// From the first knot of the cell to the query. It is at most `width`.
    pub distance: u32,
    /// From there to the other knot, or 1 where the value is held. It has 16 bits.
    pub width: NonZeroU32,
}

impl Fraction {
    /// Fills an array until its axes are searched.
    pub const ZERO: Self =
        Self { place: Place { index: 0, step: 0, len: 0 }, distance: 0, width: NonZeroU32::MIN };
}

/// The first knot of the last cell that starts at or below `query`, in steps that do not branch on it. If the
/// query is from the first knot to just short of the last, it is inside that cell, even if the knots are unordered.
///
/// # Safety
///
/// There is a knot at `near`, and one after each of `cells` steps from there.
#[inline(always)]
unsafe fn bisect<T: Copy + PartialOrd>(
    mut near: *const T,
    step: isize,
    mut cells: usize,
    query: T,
) -> *const T {
    let mut half = cells / 2;
    loop {
        keep_rolled();
        let middle = near.wrapping_offset(step * half as isize);
        // SAFETY: it is among the cells that are left.
        near = select_unpredictable(unsafe { *middle } <= query, middle, near);
        cells -= half;
        half = cells / 2;
        if half == 0 {
            return near;
        }
    }
}

/// A list of at least one knot.
#[derive(Clone, Copy, Debug)]
pub struct Knots<'a, T>(&'a [T]);

impl<'a, T> Knots<'a, T> {
    #[inline(always)]
    pub const fn new(knots: &'a [T]) -> Option<Self> {
        if knots.is_empty() { None } else { Some(Self(knots)) }
    }

    #[inline(always)]
    pub const fn as_slice(&self) -> &'a [T] {
        // SAFETY: `new` checked it.
        unsafe { core::hint::assert_unchecked(!self.0.is_empty()) };
        self.0
    }

    /// The first knot and the last. An index would link a panic in a build for size.
    #[inline(always)]
    pub fn ends(&self) -> [&'a T; 2] {
        // SAFETY: `new` checked that there is one.
        unsafe { [self.0.get_unchecked(0), self.0.get_unchecked(self.0.len() - 1)] }
    }
}

impl<T: PartialEq> Knots<'_, T> {
    /// Whether a search among `others` holds for these too.
    #[inline(always)]
    pub fn are(&self, others: &[T]) -> bool {
        core::ptr::eq(others, self.as_slice()) || others == self.as_slice()
    }
}

impl<T: Real> Knots<'_, T> {
    /// Finds `query`. `rules` has the codes of the [`Outside`] below and above the knots. `wrap` takes the
    /// query and the outer knots. Unless it is `CAREFUL`, a NaN may reach only the offset, and −0 may be taken as
    /// below a step at 0 that is the whole axis.
    ///
    /// It walks by pointers, as a checked index would add a comparison and a branch to each step. It is one
    /// block with few exits, since each costs flash once for every axis.
    #[inline(always)]
    pub fn locate<const CAREFUL: bool>(
        &self,
        falling: bool,
        mut query: T,
        rules: &[u8; 2],
        wrap: fn(T, T, T) -> T,
    ) -> Position<T> {
        let (first, len) = (self.as_slice().as_ptr(), self.0.len());
        let last = first.wrapping_add(len - 1);
        let (least, greatest, step) = if falling { (last, first, -1) } else { (first, last, 1) };
        // SAFETY: each pointer is one of the ends, or at most `len` − 1 steps from one towards the other.
        let read = inlined!(|knot: *const T| unsafe { *knot });

        let mut near = least;
        let (step, offset, slope, distance) = 'found: {
            let mut step = step;
            'cell: {
                'inside: {
                    if (query >= read(least)) & (query < read(greatest)) {
                        break 'inside;
                    }
                    cold_path();
                    // The query is on the greatest knot, or outside. As an integer, the side is not compared again
                    // at each use.
                    let distance = query - read(least) + if CAREFUL { T::ZERO } else { -T::ZERO };
                    let above = distance.sign_bit() ^ 1;
                    near = least.wrapping_offset(step * (above * (len - 1)) as isize);
                    // Constant rules fold away only in the first form, and the second is shorter.
                    let rule = inlined!(|| match CAREFUL {
                        true => select_unpredictable(above == 1, rules[1], rules[0]),
                        false => rules[above],
                    });
                    if CAREFUL && query.is_infinite() && rule() == Outside::Wrap as u8 {
                        break 'found (0, T::nan(), T::nan(), T::nan());
                    }
                    'held: {
                        if len == 1 {
                            break 'held;
                        }
                        if query != read(near) {
                            if rule() == Outside::Clamp as u8 || (CAREFUL && query.is_nan()) {
                                break 'held;
                            }
                            if rule() == Outside::Wrap as u8 {
                                near = least;
                                query = wrap(query, read(least), read(greatest));
                                break 'inside;
                            }
                        }
                        step *= 1 - 2 * above as isize;
                        if read(near.wrapping_offset(step)) != read(near) {
                            break 'cell;
                        }
                    }
                    // A NaN query is not held.
                    let offset = select_unpredictable(distance.is_nan(), distance, T::ZERO);
                    break 'found (0, offset, offset, offset);
                }
                // SAFETY: it starts from the least knot.
                near = unsafe { bisect(near, step, len - 1, query) };
            }
            let slope = T::ONE / (read(near.wrapping_offset(step)) - read(near));
            let distance = query - read(near);
            let offset = distance * slope;
            (step, if offset >= T::ONE { T::BELOW_ONE } else { offset }, slope, distance)
        };
        // SAFETY: as above, it is among the knots.
        let index = unsafe { near.offset_from_unsigned(first) };
        Position { place: Place { index, step, len }, offset, slope, distance }
    }

    /// What [`Self::locate`] gives, if the query is well inside `cell` of rising knots.
    #[inline(always)]
    pub fn locate_in(&self, cell: usize, query: T) -> Option<Position<T>> {
        let (near, far) = (*self.0.get(cell)?, *self.0.get(1..)?.get(cell)?);
        let slope = T::ONE / (far - near);
        let distance = query - near;
        let offset = distance * slope;
        offset.is_from_zero_to(T::ONE - T::from_f64(4.0) * T::epsilon()).then_some(Position {
            place: Place { index: cell, step: 1, len: self.0.len() },
            offset,
            slope,
            distance,
        })
    }
}

impl<K: Integer> Knots<'_, K> {
    /// Finds `query` among rising integers. A rule other than [`Outside::Wrap`] clamps.
    #[inline(always)]
    pub fn locate_exactly(&self, mut query: K, rules: &[u8; 2]) -> Fraction {
        let (first, len) = (self.as_slice().as_ptr(), self.0.len());
        let [&least, &greatest] = self.ends();
        let between = inlined!(|from: K, to: K| (widened(to) - widened(from)) as u32);
        if query < least || query >= greatest {
            cold_path();
            let index = if query < least { 0 } else { len - 1 };
            let held = Fraction { place: Place { index, step: 0, len }, ..Fraction::ZERO };
            if query == greatest {
                let before = self.0.get(index.wrapping_sub(1)).filter(|&&knot| knot < greatest);
                let Some(width) = before.and_then(|&knot| NonZeroU32::new(between(knot, greatest)))
                else {
                    return held;
                };
                return Fraction {
                    place: Place { index: index - 1, step: 1, len },
                    distance: width.get(),
                    width,
                };
            }
            let wraps =
                rules[usize::from(query >= least)] == Outside::Wrap as u8 && least < greatest;
            let Some(period) = NonZeroU32::new(between(least, greatest)).filter(|_| wraps) else {
                return held;
            };
            // 2^16 periods more make the distance positive.
            let inside = between(least, query).wrapping_add(period.get() << 16) % period;
            query = K::narrowed(widened(least) + inside as i32);
        }
        // SAFETY: the query is from the first knot to just short of the last, and so is inside a cell.
        unsafe {
            let near = bisect(first, 1, len - 1, query);
            let place = Place { index: near.offset_from_unsigned(first), step: 1, len };
            let width = NonZeroU32::new_unchecked(between(*near, *near.add(1)));
            Fraction { place, distance: between(*near, query), width }
        }
    }
}
