//! The last three silos, which work inside a row.

use super::order::Order;
use super::silo::{Silo, Silos};
use crate::lanes::{Lanes, Number, ROW_LEN, ROW_VARIABLES, Row};

/// A row in registers. Only the first `V::COLUMNS` vectors are used.
pub type Columns<V> = [V; ROW_LEN];

/// A row whose vector at each offset is `load(offset)`.
#[inline(always)]
pub fn gather<V: Lanes>(load: impl Fn(usize) -> V) -> Columns<V> {
    let mut columns: Columns<V> = [load(0); ROW_LEN];
    for column in 1..V::COLUMNS {
        columns[column] = load(column * V::WIDTH);
    }
    columns
}

/// Hands `store` each vector of a row, with its offset.
#[inline(always)]
pub fn scatter<V: Lanes>(columns: &Columns<V>, mut store: impl FnMut(usize, V)) {
    for column in 0..V::COLUMNS {
        store(column * V::WIDTH, columns[column]);
    }
}

#[inline(always)]
pub fn load_row<V: Lanes>(row: &Row<V::Elem>) -> Columns<V> {
    gather(inlined!(|offset| V::load(&row[offset..])))
}

#[inline(always)]
pub fn store_row<V: Lanes>(columns: &Columns<V>, row: &mut Row<V::Elem>) {
    scatter(columns, inlined!(|offset, vector: V| vector.store(&mut row[offset..])));
}

/// A silo between the matching vectors of two rows.
#[derive(Clone, Copy)]
pub struct BetweenRows<S>(pub S);

impl<V: Lanes, S: Silo<V>> Silo<Columns<V>> for BetweenRows<S> {
    #[inline(always)]
    fn butterfly(self, mut lower: Columns<V>, mut upper: Columns<V>) -> (Columns<V>, Columns<V>) {
        for column in 0..V::COLUMNS {
            (lower[column], upper[column]) = self.0.butterfly(lower[column], upper[column]);
        }
        (lower, upper)
    }
}

/// Fewer entries than a row, each from its index under `reflection`, filled up with zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn padded<E: Number>(entries: &[E], reflection: usize) -> Row<E> {
    let mut row: Row<E> = [E::ZERO; ROW_LEN];
    for index in 0..ROW_LEN / 2 {
        if index < entries.len() {
            row[index] = entries.get(index ^ reflection).copied().unwrap_or(E::ZERO);
        }
    }
    row
}

/// Copies as much of half a row as both sides have, without a call to `memcpy`.
#[inline(always)]
pub fn copy_short<E: Copy>(source: &[E], target: &mut [E]) {
    for index in 0..ROW_LEN / 2 {
        if let (Some(from), Some(to)) = (source.get(index), target.get_mut(index)) {
            *to = *from;
        }
    }
}

/// The silos of `x[2]`, `x[1]` and `x[0]`, or those of them that the polynomial has.
pub struct RowSilos<V: Lanes, S: Silos<V>> {
    silos: [S::Silo; ROW_VARIABLES],
    all: S,
    variables: usize,
    reflection: usize,
}

impl<V: Lanes, S: Silos<V>> RowSilos<V, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(silos: S, variables: usize, reflection: usize) -> Self {
        Self {
            silos: [Self::fetch::<0>(silos), Self::fetch::<1>(silos), Self::fetch::<2>(silos)],
            all: silos,
            variables,
            reflection,
        }
    }

    #[inline(always)]
    fn fetch<const K: usize>(silos: S) -> S::Silo {
        if const { K < V::LOG_WIDTH } { silos.silo_within_vector::<K>() } else { silos.silo(K) }
    }

    /// Finishes the entries of at most `O::MAX` set bits. The others hold partial sums.
    /// `first` is the index of the row's first derivative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<O: Order>(&self, first: usize, columns: &mut Columns<V>) {
        self.silo::<2, O>(columns);
        self.silo::<1, O>(columns);
        self.silo::<0, O>(columns);
        if const { S::FINISHES } {
            for column in 0..V::COLUMNS {
                columns[column] = self.all.finished(
                    first | (column * V::WIDTH),
                    self.reflection,
                    columns[column],
                );
            }
        }
    }

    /// [`Self::run`] on a row in memory.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish<O: Order>(&self, first: usize, row: &Row<V::Elem>) -> Row<V::Elem> {
        let mut columns: Columns<V> = load_row(row);
        self.run::<O>(first, &mut columns);
        let mut finished: Row<V::Elem> = [V::Elem::ZERO; ROW_LEN];
        store_row(&columns, &mut finished);
        finished
    }

    #[inline(always)]
    fn silo<const K: usize, O: Order>(&self, columns: &mut Columns<V>) {
        if K >= self.variables {
            return;
        }
        for column in 0..V::COLUMNS {
            let index: usize = column * V::WIDTH;
            let order_so_far: usize = (index >> (K + 1)).count_ones() as usize;
            if order_so_far > O::MAX || index >> self.variables.min(ROW_VARIABLES) != 0 {
                continue;
            }
            if const { K < V::LOG_WIDTH } {
                columns[column] = S::within_vector::<K>(self.silos[K], columns[column]);
            } else if index & (1 << K) == 0 {
                let partner: usize = (index | 1 << K) / V::WIDTH;
                (columns[column], columns[partner]) =
                    self.silos[K].butterfly(columns[column], columns[partner]);
            }
        }
    }
}
