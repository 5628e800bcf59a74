// Even axes and solving in C, against Rust, for one float type, `Real`.

fn check_even(source: &mut Source) {
    let n = 1 + source.below(4);
    let given = Vec::from_iter((0..n).map(|_| kinds::Even::<Real>::new(source, [256, 12, 5, 4][n - 1])));
    let axes = Vec::from_iter(given.iter().map(|&kinds::Even { first, step, count, listed: Knots(ref knots, [below, above]) }| {
        fmpd_even_axis { first, step, count, cells: knots.len() - 1, below: below as u8, above: above as u8 }
    }));
    let at = Vec::from_iter(given.iter().map(|axis| axis.query(source)));
    let mut locations = vec![];
    for ((given, axis), &query) in given.iter().zip(&axes).zip(&at) {
        let found = unsafe { c!(locate_even)(axis, query) };
        assert!(found.index < axis.count && found.neighbour < axis.count, "{given:?} at {query}");
        let in_rust = given.axis().ok();
        assert_eq!(unsafe { c!(lookup_even_check)(axis, 1, std::ptr::null(), axis.count, null_mut()) } == 0, in_rust.is_some());
        if let Some(in_rust) = in_rust {
            let expected = in_rust.locate(query);
            assert_same(&[found.weight], &expected.weights()[1..], &(given, query));
            assert_eq!([found.index, found.neighbour], expected.indices(), "{given:?} at {query}");
        }
        locations.push(found);
    }
    let values = source.numbers::<Real>(axes.iter().map(|axis| axis.count).product());
    let axes = axes.as_ptr();
    let values = values.as_ptr();
    let query = at.as_ptr();
    let mut slopes = at.clone();
    let mut expected = at.clone();
    macro_rules! with {
        ($size:ident) => {
            unsafe {
                [
                    c!(lookup_even $size)(axes, values, query),
                    c!(lookup_even_gradient $size)(axes, values, query, slopes.as_mut_ptr()),
                    c!(interpolate_gradient $size)(locations.as_ptr(), values, expected.as_mut_ptr()),
                ]
            }
        };
    }
    let [alone, value, located] = match n {
        1 => with!(n1),
        2 => with!(n2),
        3 => with!(n3),
        _ => with!(n4),
    };
    assert_same(&joined(alone, &[value], &slopes), &joined(located, &[located], &expected), &(&given, &at));
}

fn check_solving(source: &mut Source) {
    let problem = solve::Problem::<Real>::new(source);
    solve::answers_give_the_target(&problem);
    let axes = Vec::from_iter(problem.axes.iter().map(axis));
    let values = &problem.values;
    let mut at = problem.at;
    let first = source.below(2) == 0;
    let solve = if first { c!(solve_first n3) } else { c!(solve n3) };
    // An unfit table must not make it fault.
    let reached = unsafe { solve(axes.as_ptr(), values.as_ptr(), problem.axis, problem.target, at.as_mut_ptr()) };
    let fit = unsafe { c!(lookup_check)(axes.as_ptr(), 3, values.as_ptr(), values.len(), null_mut()) } == 0;
    // An extension may overflow.
    let is_not_extended = |k: usize| {
        let Knots(knots, rules) = &problem.axes[k];
        k == problem.axis || !rules.contains(&fmpd::table::Outside::Extend) || (knots[0]..=knots[knots.len() - 1]).contains(&at[k])
    };
    if fit && (0..3).all(is_not_extended) {
        let answer = problem.in_rust(first).unwrap();
        let mut expected = problem.at;
        expected[problem.axis] = answer.unwrap_or_else(|end| end);
        assert_same(&at, &expected, &problem);
        assert_eq!(reached, answer.is_ok());
    }
}
