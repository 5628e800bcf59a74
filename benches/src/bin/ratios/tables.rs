//! The tables: a column for each build of fmpd, and one for each other contender in its best build.

/// One measurement.
pub struct Time<'a> {
    pub job: &'a str,
    pub float: &'a str,
    pub n: &'a str,
    pub contender: &'a str,
    pub build: &'a str,
    pub nanoseconds: f64,
}

impl<'a> Time<'a> {
    /// Reads the fields in their order, with `/` between them.
    pub fn parse(line: &'a str) -> Result<Self, String> {
        if let [job, float, n, contender, build, time] = Vec::from_iter(line.split('/'))[..]
            && let Ok(nanoseconds) = time.parse()
        {
            return Ok(Self { job, float, n, contender, build, nanoseconds });
        }
        Err(format!("the record has the bad line `{line}`"))
    }

    fn column(&self) -> &'a str {
        if self.contender == "fmpd" { self.build } else { self.contender }
    }
}

/// The least of the times that are `wanted`.
pub fn best(times: &[Time], wanted: impl Fn(&Time) -> bool) -> Option<f64> {
    times.iter().filter(|time| wanted(time)).map(|time| time.nanoseconds).reduce(f64::min)
}

pub fn print(times: &[Time]) {
    for job in distinct(times.iter().map(|time| time.job)) {
        let mut own = Vec::from_iter(times.iter().filter(|time| time.job == job));
        own.sort_by_key(|time| time.contender != "fmpd");
        let columns = distinct(own.iter().map(|time| time.column()));
        println!("\n| {job}, ns | {} |", columns.join(" | "));
        println!("|---|{}", "--:|".repeat(columns.len()));
        for (float, n) in distinct(own.iter().map(|time| (time.float, time.n))) {
            let cell = |&column: &&str| {
                let key = (job, float, n, column);
                best(times, |time| (time.job, time.float, time.n, time.column()) == key)
                    .map_or("-".into(), figure)
            };
            println!("| {float}, {n} | {} |", Vec::from_iter(columns.iter().map(cell)).join(" | "));
        }
    }
}

/// Each item once, in the order that they first come.
fn distinct<I: PartialEq>(items: impl Iterator<Item = I>) -> Vec<I> {
    let mut list = Vec::new();
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
    list
}

fn figure(number: f64) -> String {
    format!("{number:.0$}", if number < 10.0 { 2 } else { usize::from(number < 100.0) })
}
