//! The paper's comparison of FMPD with adding up each partial sum by itself.

mod output;

use std::process::ExitCode;

use fmpd::{Error, counts};

fn row(n: usize) -> Result<String, Error> {
    let mut line: String = format!("{n:2} {:7} {:7}", counts::step_1(n)?, counts::step_3(n)?);
    for (fast, naive) in [
        (counts::fmpd(n)?, counts::naive(n)?),
        (counts::fmpd_up_to(n, 2)?, counts::naive_up_to(n, 2)?),
    ] {
        line += &format!(" | {fast:6} {naive:7} {:6.2}", naive as f64 / fast as f64);
    }
    Ok(line)
}

fn table() -> Result<String, Error> {
    let mut text: String =
        "    step 1  step 3 | additions, all orders | additions, to order 2\n".into();
    text += " n   mults    divs |   FMPD   naive  ratio | FMPD_2 naive_2  ratio\n";
    (2..=10).try_fold(text, |text, n| Ok(text + &row(n)? + "\n"))
}

fn main() -> ExitCode {
    output::finish(table().map_err(Into::into))
}

#[test]
fn the_row_that_the_paper_quotes() {
    assert_eq!(
        row(8).unwrap(),
        " 8     502     254 |   1024    6305   6.16 |    721    3035   4.21"
    );
}
