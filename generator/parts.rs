//! The loops over a cube that is too large for one straight line. Each turn runs some silos on one part of it.

use crate::body::{Body, Done, Load};
use crate::sets::{ALL, in_columns, position, set_of, size, subsets};

/// A part with more results than this cannot have both its halves in registers.
const CROWDED: usize = 16;

/// The lines in the data cache of an STM32F4.
const CACHED_LINES: usize = 8;

/// Prepares a turn of [`Parts::pass`] over `entries`.
pub const SELECT_PART: &str = "let part = entries.part(base, bits);";

/// Adjacent bits of an index, which a loop counts through.
#[derive(Clone, Copy)]
struct Counter {
    shift: u32,
    count: usize,
}

impl Counter {
    fn new(bits: usize) -> Self {
        Self { shift: bits.trailing_zeros() % usize::BITS, count: 1 << size(bits) }
    }

    fn number(self, index: usize) -> usize {
        (index >> self.shift) % self.count
    }
}

/// Where the lower half of a [`CROWDED`] part waits.
struct Spill<'a> {
    /// The variable that the stores go through.
    memory: &'a str,
    /// The statement that stores the entry at an index.
    store: &'a dyn Fn(usize) -> String,
    load: Load<'a>,
    loads_at_once: usize,
}

/// A cube, cut into parts that each span the variables of `silos`.
pub struct Parts<'a> {
    silos: &'a [usize],
    /// The variables that tell the parts apart. One loop counts those between rows, and another those inside.
    others: &'a [usize],
    blocks: Counter,
    /// `None` for every column of a row, however wide the lanes are.
    columns: Option<Counter>,
    /// The adjacent columns in each part. Their silos are among the `others`.
    adjacent: usize,
}

impl<'a> Parts<'a> {
    pub fn new(silos: &'a [usize], others: &'a [usize]) -> Self {
        Self::side_by_side(silos, others, 1)
    }

    /// Each part also spans some `adjacent` columns, and so uses more of each line of flash that it reads.
    pub fn side_by_side(silos: &'a [usize], others: &'a [usize], adjacent: usize) -> Self {
        let columns = Some(Counter::new(set_of(others) & 7 & !(adjacent - 1)));
        Self { columns, adjacent, ..Self::of_rows(silos, others) }
    }

    /// For a cube of whole rows, with no silo inside them.
    pub fn of_rows(silos: &'a [usize], others: &'a [usize]) -> Self {
        Self {
            silos,
            others,
            blocks: Counter::new(set_of(others) & !7),
            columns: None,
            adjacent: 1,
        }
    }

    /// The bits of an index that one part spans.
    fn bits(&self) -> usize {
        set_of(self.silos) | (self.adjacent - 1)
    }

    /// The results of one part, up to `order`.
    fn results(&self, order: usize) -> Vec<usize> {
        let mut sets = subsets(self.silos, order);
        if self.adjacent > 1 {
            // `merge_in_loop` steps through the sets of one size.
            sets.sort_by_key(|&set| size(set));
        }
        in_columns(&sets, self.adjacent)
    }

    fn columns(&self) -> String {
        self.columns.map_or("S::Lanes::COLUMNS".into(), |columns| columns.count.to_string())
    }

    /// Starts a turn of the loops: `base` is the first index of the part, and `bits` are those that it spans.
    fn start(&self, body: &mut Body) {
        let step = self.columns.map_or("S::Lanes::WIDTH".into(), |at| (1 << at.shift).to_string());
        let shift = self.blocks.shift;
        let bits = self.bits();
        body.line(format!("let (base, bits) = ((block << {shift}) + column * {step}, {bits:#b});"));
    }

    /// Every butterfly of the silos, on each part. The line `select` prepares for `load` and `done`.
    pub fn pass(&self, body: &mut Body, select: &str, load: Load, done: Done) {
        for (name, count) in [("block", self.blocks.count.to_string()), ("column", self.columns())]
        {
            body.line(format!("repeat!(S::Lanes, {name} < const {count} => {{"));
        }
        self.start(body);
        body.line(select);
        if 1 << self.silos.len() > CROWDED {
            assert_eq!(select, SELECT_PART, "only a part of the target has room for a spill");
            let spill = Spill {
                memory: "part",
                store: &|index| format!("part.store({index}, e{index});"),
                load: &|index| format!("part.written().source.load({index})"),
                loads_at_once: 1,
            };
            self.fold_by_halves(body, ALL, load, done, &spill);
        } else {
            body.fold(self.silos, 0, ALL, load, done);
        }
        body.line("});});");
    }

    /// The silos up to `order` on each part, which each push a list of their derivatives on `stack`. The expression
    /// `blocks` counts the parts in each column.
    pub fn push(&self, body: &mut Body, blocks: &str, order: usize, select: &str, load: Load) {
        let sets = self.results(order);
        let columns = self.columns();
        let store = |set| format!("list.store({}, e{set});", position(&sets, set));
        let keep = &mut |body: &mut Body, set| body.line(store(set));
        body.line(format!(
            "stack.push({blocks}, {}, {columns}, #[inline(always)] |block, column, list| {{",
            sets.len()
        ));
        self.start(body);
        body.line(select);
        if sets.len() > CROWDED && self.adjacent == 1 {
            let spill = Spill {
                memory: "list",
                store: &store,
                load: &|set| format!("list.load({})?", position(&sets, set)),
                loads_at_once: CROWDED / 2,
            };
            self.fold_by_halves(body, order, load, keep, &spill);
        } else if 1 << self.silos.len() <= CACHED_LINES {
            // The lines of flash are still in the cache for the next column, so one at a time saves registers.
            for column in 0..self.adjacent {
                body.fold(self.silos, column, order, load, keep);
            }
        } else {
            body.columns = self.adjacent;
            body.fold(self.silos, 0, order, load, keep);
            body.columns = 1;
        }
        body.line("Some(()) })?;");
    }

    /// The silos up to `order` on a part that is [`CROWDED`]. Its lower half waits in memory while the upper is folded.
    fn fold_by_halves(
        &self,
        body: &mut Body,
        order: usize,
        load: Load,
        done: Done,
        spill: &Spill<'_>,
    ) {
        let (&last, earlier) = self.silos.split_last().expect("a crowded part has silos");
        let barrier = format!("{}.through_memory();", spill.memory);
        body.fold(earlier, 0, order, load, &mut |body, set| body.line((spill.store)(set)));
        body.line(&barrier);
        body.fold(earlier, 1 << last, order, load, &mut |_, _| {});
        body.line(&barrier);
        for sets in subsets(earlier, order).chunks(spill.loads_at_once) {
            for &set in sets {
                body.line(format!("let e{set} = {};", (spill.load)(set)));
            }
            body.join(last, sets, 0, order, done);
        }
    }

    /// [`Self::push`] on a stack of its own, which leaves the `lists` that [`Self::merge`] reads.
    pub fn fold(&self, body: &mut Body, order: usize, select: &str, load: Load) {
        self.lists(body, order, |body| {
            self.push(body, &self.blocks.count.to_string(), order, select, load)
        });
    }

    /// The same, where `push` fills that stack.
    pub fn lists(&self, body: &mut Body, order: usize, push: impl FnOnce(&mut Body)) {
        let rows = self.blocks.count * self.results(order).len();
        let (room, all) = match self.columns {
            Some(columns) => (format!("[S::Lanes; {}]", rows * columns.count), None),
            None => (format!("[Row<Entry<S>>; {rows}]"), Some(rows)),
        };
        body.line(format!("let mut memory = Memory::<S::Lanes, {room}>::new();"));
        body.line("let mut lists = memory.stack(); { let stack = &mut lists;");
        push(body);
        body.line("}");
        body.line(match all {
            Some(rows) => {
                format!("let lists = lists.vectors().get(..{rows} * S::Lanes::COLUMNS)?;")
            }
            None => format!("let lists: &mut {room} = lists.vectors().first_chunk_mut()?;"),
        });
    }

    /// The row of the lists in which [`Self::fold`] left the entry at `index`.
    fn row(&self, order: usize, index: usize) -> usize {
        let results = self.results(order);
        self.blocks.number(index) * results.len() + position(&results, index & self.bits())
    }

    /// The expression for that entry. For whole rows, it is in the `column` of a loop.
    fn place(&self, order: usize, index: usize) -> String {
        let row = self.row(order, index);
        match self.columns {
            Some(columns) => format!("lists[{}]", row * columns.count + columns.number(index)),
            None => format!("column_of(lists, {row}, column)"),
        }
    }

    /// Runs the silos of the other variables between the lists, one derivative at a time.
    pub fn merge(&self, body: &mut Body, order: usize, done: Done) {
        let load = |index| self.place(order, index);
        for own_order in (0..=order).rev() {
            let mut sets = subsets(self.silos, order);
            sets.retain(|&set| size(set) == own_order);
            // With one block, a merge is too short to pay for a loop.
            if self.adjacent > 1 && self.blocks.count > 1 && sets.len() > 1 {
                self.merge_in_loop(body, &sets, order, done);
            } else {
                sets.iter()
                    .for_each(|&set| body.fold(self.others, set, order - own_order, &load, done));
            }
        }
    }

    /// Merges some `sets` of one size by the same instructions, which then come from flash only once. Their results wait in
    /// the lists.
    fn merge_in_loop(&self, body: &mut Body, sets: &[usize], order: usize, done: Done) {
        let other_order = order - size(sets[0]);
        let step = format!("{} * {}", self.adjacent, self.columns());
        let place = |index| self.place(order, index).replace('[', "[offset + ");
        body.line(format!("let turns = hidden({});", sets.len()));
        body.line(format!(
            "let mut turn = 0; loop {{ keep_rolled(); let offset = turn % {} * {step};",
            sets.len()
        ));
        let keep = &mut |body: &mut Body, index| body.line(format!("{} = e{index};", place(index)));
        body.fold(self.others, sets[0], other_order, &place, keep);
        body.line("turn += 1; if turn == turns { break; } }");
        for set in sets {
            for index in subsets(self.others, other_order).iter().map(|other| set | other) {
                body.line(format!("let e{index} = {};", self.place(order, index)));
                done(body, index);
            }
        }
    }
}
