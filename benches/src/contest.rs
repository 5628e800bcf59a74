//! A contest: several ways to do one job on the same data, timed in turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// One way to do a job.
pub struct Contender {
    pub name: &'static str,
    /// Does the job this many times.
    run: Box<dyn FnMut(u64)>,
    /// The jobs that one run stands for.
    jobs_per_run: f64,
}

impl Contender {
    pub fn new(name: &'static str, mut job: impl FnMut() + 'static) -> Self {
        let run = Box::new(move |runs: u64| (0..runs).for_each(|_| job()));
        Self { name, run, jobs_per_run: 1.0 }
    }

    /// The same contender, when one run does more or less than one job.
    pub fn standing_for(self, jobs_per_run: f64) -> Self {
        Self { jobs_per_run: self.jobs_per_run * jobs_per_run, ..self }
    }

    /// The seconds that one job takes, averaged over about `jobs` of them.
    pub fn seconds(&mut self, jobs: u64) -> f64 {
        let runs = (jobs as f64 / self.jobs_per_run).ceil() as u64;
        let start = Instant::now();
        (self.run)(runs);
        start.elapsed().as_secs_f64() / (runs as f64 * self.jobs_per_run)
    }
}

/// One row of a table.
pub struct Contest {
    pub job: &'static str,
    pub float: &'static str,
    pub n: usize,
    /// Makes the data only when the contest is run.
    pub contenders: fn() -> Vec<Contender>,
}

impl Contest {
    pub fn new<T>(job: &'static str, n: usize, contenders: fn() -> Vec<Contender>) -> Self {
        Self { job, float: std::any::type_name::<T>(), n, contenders }
    }

    /// The name that filters match, such as `gradient/f64/8`.
    pub fn id(&self) -> String {
        format!("{}/{}/{}", self.job, self.float, self.n)
    }

    /// Each contender's name and best seconds per job.
    pub fn best_times(&self) -> Vec<(&'static str, f64)> {
        let mut contenders = (self.contenders)();
        let best = best_times(&mut contenders);
        contenders.iter().map(|each| each.name).zip(best).collect()
    }
}

/// The best of many interleaved rounds.
fn best_times(contenders: &mut [Contender]) -> Vec<f64> {
    const TURN_SECONDS: f64 = 100e-6;
    const LEAST_ROUNDS: usize = 7;
    const LEAST_TIME: Duration = Duration::from_millis(250);

    let mut best: Vec<f64> = contenders.iter_mut().map(|each| each.seconds(1)).collect();
    let start: Instant = Instant::now();
    let mut rounds: usize = 0;
    while rounds < LEAST_ROUNDS || start.elapsed() < LEAST_TIME {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            let jobs = (TURN_SECONDS / *best).ceil() as u64;
            *best = best.min(deeper_in_stack(rounds % 8, &mut || contender.seconds(jobs)));
        }
        rounds += 1;
    }
    best
}

/// Runs `job` about `frames` half-kilobytes further down the stack. At some addresses the stack
/// clashes with the data in the cache, which would spoil one contender for a whole run.
#[inline(never)]
fn deeper_in_stack(frames: usize, job: &mut dyn FnMut() -> f64) -> f64 {
    let padding: [u8; 480] = [0; 480];
    black_box(&padding);
    black_box(if frames == 0 { job() } else { deeper_in_stack(frames - 1, job) })
}
