//! Splits the equations into those that the signal passes through, and those of other stages.
//!
//! Once each unknown has an equation of its own, it depends on the other unknowns in that equation. The signal passes
//! through those that depend on the input, and that the output depends on. The matrix is then block triangular, so its
//! determinant is the product of those of the two parts, and H needs only the first.

use std::collections::BTreeSet;

use super::equations::{Difference, Equations, Stamp};

/// The signal's equations, and the rest. It is `None` if some unknown can have no equation.
pub fn split(all: &Equations) -> Option<[Equations; 2]> {
    let mut unknowns = vec![BTreeSet::new(); all.size];
    for stamp in all.fixed.iter().chain(&all.varied).filter(|stamp| stamp.is_present()) {
        stamp
            .rows
            .iter()
            .flatten()
            .for_each(|&row| unknowns[row].extend(stamp.columns.iter().flatten()));
    }
    let mut own_row = vec![None; all.size];
    for row in 0..all.size {
        assign(row, &unknowns, &mut own_row, &mut vec![false; all.size]).then_some(())?;
    }
    let own_row: Vec<usize> = own_row.into_iter().flatten().collect();
    let depends = |unknown: usize, on: usize| unknowns[own_row[unknown]].contains(&on);
    let driven = reached(
        all.size,
        |unknown| all.input.contains(&Some(own_row[unknown])),
        |from, to| depends(to, from),
    );
    let seen = reached(all.size, |unknown| all.output.contains(&Some(unknown)), depends);
    Some([true, false].map(|carries| {
        let columns = Vec::from_iter((0..all.size).filter(|&k| (driven[k] && seen[k]) == carries));
        let rows =
            Vec::from_iter(BTreeSet::from_iter(columns.iter().map(|&column| own_row[column])));
        restricted(all, &rows, &columns)
    }))
}

/// Gives `row` to one of its unknowns, and moves any row that had it to another.
fn assign(
    row: usize,
    unknowns: &[BTreeSet<usize>],
    own_row: &mut [Option<usize>],
    tried: &mut [bool],
) -> bool {
    let free = unknowns[row].iter().find(|&&unknown| {
        !std::mem::replace(&mut tried[unknown], true)
            && own_row[unknown].is_none_or(|other| assign(other, unknowns, own_row, tried))
    });
    free.map(|&unknown| own_row[unknown] = Some(row)).is_some()
}

/// For each of `size` unknowns, whether some steps that `leads` allows go there from a start.
fn reached(
    size: usize,
    is_start: impl Fn(usize) -> bool,
    leads: impl Fn(usize, usize) -> bool,
) -> Vec<bool> {
    let mut reached = vec![false; size];
    let mut waiting = Vec::from_iter((0..size).filter(|&k| is_start(k)));
    while let Some(from) = waiting.pop() {
        if !std::mem::replace(&mut reached[from], true) {
            waiting.extend((0..size).filter(|&to| leads(from, to)));
        }
    }
    reached
}

fn restricted(all: &Equations, rows: &[usize], columns: &[usize]) -> Equations {
    let among =
        |pair: Difference, kept: &[usize]| pair.map(|index| kept.binary_search(&index?).ok());
    let stamp = |stamp: &Stamp| Stamp {
        rows: among(stamp.rows, rows),
        columns: among(stamp.columns, columns),
        value: stamp.value.clone(),
        ..*stamp
    };
    Equations {
        size: rows.len(),
        fixed: all.fixed.iter().map(stamp).filter(Stamp::is_present).collect(),
        varied: all.varied.iter().map(stamp).collect(),
        variables: Vec::new(),
        input: among(all.input, rows),
        output: among(all.output, columns),
    }
}
