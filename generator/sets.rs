//! Sets of variables, each written as the bits of an index.

/// An order that prunes nothing.
pub const ALL: usize = usize::MAX;

pub fn size(set: usize) -> usize {
    set.count_ones() as usize
}

/// The set that has all of `variables`.
pub fn set_of(variables: &[usize]) -> usize {
    variables.iter().map(|k| 1 << k).sum()
}

/// The sets of at most `order` of `variables`. Those without the last variable come first.
pub fn subsets(variables: &[usize], order: usize) -> Vec<usize> {
    let mut sets = vec![0];
    for k in variables {
        let with_k: Vec<usize> = sets.iter().map(|set| set | 1 << k).collect();
        sets.extend(with_k.into_iter().filter(|&set| size(set) <= order));
    }
    sets
}

/// The variables that index a row or a vector of `width`, whichever is longer.
pub fn inner_variables(width: usize) -> usize {
    (width.ilog2() as usize).max(3)
}

/// The variables in the order of their silos, less those whose two entries share a vector of `width`.
pub fn silos_between_vectors(n: usize, width: usize) -> Vec<usize> {
    (inner_variables(width)..n).chain((width.ilog2() as usize..n.min(3)).rev()).collect()
}

/// Where `set` is in a list that has it.
pub fn position(sets: &[usize], set: usize) -> usize {
    sets.iter().position(|&each| each == set).expect("the set is wanted")
}

/// Each of `indices`, followed by its neighbours in so many adjacent `columns`.
pub fn in_columns(indices: &[usize], columns: usize) -> Vec<usize> {
    indices.iter().flat_map(|&index| index..index + columns).collect()
}
