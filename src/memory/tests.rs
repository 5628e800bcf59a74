//! The bounds of each view. No entry point passes a wrong size, so only these tests reach the refusals.

use core::array::from_fn;
use core::mem::MaybeUninit;

use super::{Cube, InOut, List, Matrix, Stack, Strided};
use crate::lanes::{Packed, ROW_LEN, Single, Vector};

type One = Single<f32>;
type Two = <One as Vector>::Paired;

/// Each entry is its index. A view of fewer entries finds other numbers if it strays.
fn indices() -> [f32; 2048] {
    from_fn(|index| index as f32)
}

fn check_cubes<V: Packed<Elem = f32>>() {
    let entries = indices();
    let lanes = V::WIDTH - 1;
    for (len, bits) in (0..18 * 32).map(|case| (case / 32, case % 32)) {
        let cube = Cube::<V>::new(&entries[..len], bits);
        assert_eq!(cube.is_some(), len.is_power_of_two() && len > bits && len > lanes);
        let Some(cube) = cube else { continue };
        let bits = bits & !lanes;
        for (index, other) in (0..32 * 32).map(|case| (case / 32, case % 32)) {
            assert_eq!(cube.load(index).lane(0), (index & bits) as f32);

            let part = cube.part(index, other);
            let kept = bits & other;
            let first = (index % len) & !(kept | lanes);
            assert_eq!(part.load(usize::MAX).lane(lanes), (first + kept + lanes) as f32);
            assert_eq!(part.part(usize::MAX, 0).load(0).lane(0), (first + kept) as f32);
        }
    }
}

#[test]
fn cubes_stay_inside_their_entries() {
    check_cubes::<One>();
    check_cubes::<Two>();
}

#[test]
fn a_cube_is_written_inside_its_target() {
    let source = indices();
    let mut target = [0.0; 16];
    assert!(InOut::new(&source, &mut target[..4]).cube::<One>(7).is_none());
    let cube = InOut::new(&source, &mut target[..8]).cube::<One>(7).unwrap();
    let part = cube.part(4, 3);
    part.store(usize::MAX, part.source.load(2));
    part.store_lane(1, Single(9.0));
    assert_eq!(cube.written().part(4, 3).source.load(1).0, 9.0);
    assert_eq!(
        target,
        from_fn(|index| [0.0, 9.0, 0.0, 6.0][if index / 4 == 1 { index % 4 } else { 0 }])
    );
}

#[test]
fn windows_stay_inside_the_shorter_slice() {
    let source = indices();
    let mut target = [0.0; 8];
    assert_eq!(InOut::new(&source[..3], &mut target).len(), 3);
    let mut view = InOut::new(&source, &mut target);
    for (start, len) in (0..100).map(|case| (case / 10, case % 10)) {
        let expected = source[..8].get(start..start + len);
        assert_eq!(view.window(start, len).as_ref().map(InOut::source), expected);
    }
    assert!(view.reborrow().split_at(9).is_none());
    let (left, right) = view.window(0, 7).unwrap().split_at(5).unwrap();
    assert_eq!((left.source(), right.source()), source[..7].split_at(5));
    right.into_target().fill(1.0);
    assert_eq!(view.into_target(), [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0]);
}

#[test]
fn strided_rows_stay_inside_their_parts() {
    let mut entries = indices();
    let mut parts = Strided::new(InOut::in_place(&mut entries[..96]), 2).unwrap();
    assert_eq!((parts.rows::<Two>(), parts.first_variable()), (3, 3));
    for (index, depth) in [(3, 2), (4, 2), (0, 3)] {
        assert!(parts.row::<Two>(index, depth).is_none());
    }
    let rows = parts.row::<Two>(2, 2).unwrap();
    for index in 0..128 {
        let start = 2 * ROW_LEN + index / ROW_LEN % 4 * 24;
        assert_eq!(rows.load(index).lane(0), (start + index % ROW_LEN / 2 * 2) as f32);
    }
    parts.row(2, 2).unwrap().store(usize::MAX, Single(-1.0));
    #[cfg(feature = "parallel")]
    assert_eq!((parts.len(), parts.halves().unwrap().1.len()), (96, 48));
    assert_eq!(entries[95], -1.0);
}

#[test]
fn the_rows_of_a_matrix_stay_inside_it() {
    let entries = indices();
    assert!(Matrix::new(&entries, 0).is_none());
    let matrix = Matrix::new(&entries[..17], 3).unwrap();
    assert_eq!(matrix.len(), 5);
    for (start, len) in (0..49).map(|case| (case / 7, case % 7)) {
        let columns = matrix.columns(start, len);
        assert_eq!(columns.is_some(), start + len <= 5);
        let Some(columns) = columns else { continue };
        let mut visited = 0;
        columns.for_each_row(&[[0], [5], [10], [15]], |_, row, first| {
            assert_eq!(row, &entries[first + start..][..len]);
            visited += 1;
        });
        columns.for_each_row(&[[0, 5], [10, 15]], |place, row, first| {
            assert_eq!((row, 5 * place), (&entries[first + start..][..len], *first));
            visited += 1;
        });
        assert_eq!(visited, 3 + 2);
    }
}

#[test]
fn a_stack_in_a_buffer_is_aligned_and_inside_it() {
    let mut work = indices();
    for (start, len) in (0..40).map(|case| (case / 10, case % 10)) {
        let work = &mut work[start..start + len];
        let skipped = work.as_ptr().addr() / size_of::<f32>() % 2;
        let mut stack = Stack::<Two>::in_buffer(work);
        let mut pushed = 0;
        let fill = |_, _, list: &mut List<'_, Two>| {
            list.store(0, Two::splat(-1.0));
            Some(())
        };
        while stack.push(1, 1, 1, fill).is_some() {
            pushed += 1;
        }
        assert_eq!(pushed, len.saturating_sub(skipped) / 2);
        assert!(pushed == 0 || stack.vectors().as_ptr().addr().is_multiple_of(size_of::<Two>()));
    }
}

#[test]
fn a_stack_lends_only_what_was_written() {
    let mut memory = [MaybeUninit::new(Single(-1.0)); 200];
    let mut stack = Stack::<One>::new(&mut memory);
    let mut push =
        |blocks: usize, len: usize, columns: usize, rows: &[usize], outcome: Option<()>| {
            stack.push(blocks, len, columns, |block, column, list| {
                for &row in rows {
                    assert!(list.load(row).is_none());
                    list.store(row, Single((100 * block + 10 * row + column) as f32));
                    assert_eq!(list.load(row).is_some(), row < len);
                    assert!(
                        row >= len
                            || list.load(row).unwrap().0
                                == (100 * block + 10 * row + column) as f32
                    );
                }
                assert!(list.load(128).is_none());
                outcome
            })
        };
    // A gap, a row past the end, a refusal, and sizes that do not fit.
    assert_eq!(push(1, 3, 1, &[0, 2], Some(())), None);
    assert_eq!(push(1, 2, 1, &[0, 2], Some(())), None);
    assert_eq!(push(1, 1, 1, &[0], None), None);
    assert_eq!(push(101, 2, 1, &[0, 1], Some(())), None);
    assert_eq!(push(1, 129, 1, &[], Some(())), None);
    // A row past the end goes to the first.
    assert_eq!(push(1, 1, 1, &[1], Some(())), Some(()));
    assert_eq!(push(2, 3, 2, &[2, 0, 1], Some(())), Some(()));
    stack.truncate(99);
    let pushed =
        [10, 0, 1, 10, 11, 20, 21, 100, 101, 110, 111, 120, 121].map(|number| number as f32);
    assert_eq!(One::flatten(stack.vectors()), pushed);
    assert!(stack.push(1, 128, 1, |_, _, list| list.load(128).map(drop)).is_none());
    stack.truncate(2);
    assert_eq!(One::flatten(stack.into_vectors()), &pushed[..2]);
}
