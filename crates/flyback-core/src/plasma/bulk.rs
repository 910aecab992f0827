//! The bulk path. Cells that are in the same state and see the same voltages stay alike, so each
//! cell holds only the number of a group, and the rule is applied once to each group.

use super::schedule::MOST_CYCLES;
use super::{CLOCKS_PER_CYCLE, Class, Driver, Lines, Operation, SIDE, Watched};

/// Wall voltages are 0, or once or twice some sustain voltage of either sign: fewer than 768
/// values, in four classes. Room for all of them is kept, so that memory is always exact.
const RESERVED: usize = 4 * 768;
const CAPACITY: usize = 4096;
/// Groups that have become alike are merged when there are this many more than after the last time.
const SLACK: usize = 64;
const UNKNOWN: u16 = u16::MAX;

#[derive(Clone, Copy, Debug, Default)]
struct Group {
    class: Class,
    state: Watched,
}

/// The groups of a panel. Their numbers, one for each cell in rows from the top, are the caller's
/// to keep, and start at 0.
#[derive(Clone, Debug)]
pub struct Groups {
    groups: [Group; CAPACITY],
    used: usize,
    merge_at: usize,
    side: usize,
    selected: [Lines; 2],
    /// The last schedule was run whole and left every group as it found it.
    steady: bool,
}

impl Groups {
    /// A dark panel of `side` by `side` cells.
    pub fn new(side: usize) -> Self {
        Self {
            groups: [Group::default(); CAPACITY],
            used: 1,
            merge_at: SLACK,
            side,
            selected: [Lines::NONE; 2],
            steady: false,
        }
    }

    /// The state of the cells that have a number.
    pub fn get(&self, number: u16) -> &Watched {
        &self.groups[usize::from(number) % CAPACITY].state
    }

    /// The states, in order of their numbers.
    pub fn states(&self) -> impl Iterator<Item = &Watched> {
        self.groups[..self.used].iter().map(|group| &group.state)
    }

    /// Whether repeating the present operation changes nothing.
    pub fn is_steady(&self) -> bool {
        self.steady
    }

    /// Like [`Driver::begin`].
    pub fn begin(&mut self, driver: &mut Driver, numbers: &mut [u16], operation: &Operation) -> bool {
        if driver.clock() == 0 && operation != driver.operation() {
            self.steady = false;
            driver.begin(operation);
            (0..2).for_each(|axis| self.select(numbers, axis, operation.selected[axis]));
        }
        driver.clock() == 0
    }

    /// The same as `clocks` of [`Driver::tick`].
    pub fn run(&mut self, driver: &mut Driver, mut clocks: u64) {
        while clocks > 0 {
            let (left, whole) = (driver.clocks_left() as u64, driver.clock() == 0);
            if whole && self.steady && clocks >= left {
                clocks %= left;
                continue;
            }
            let mut voltages = [[[0; 2]; 2]; MOST_CYCLES * CLOCKS_PER_CYCLE];
            let voltages = &mut voltages[..clocks.min(left) as usize];
            for across in voltages.iter_mut() {
                driver.drive();
                *across = [false, true].map(|row| [false, true].map(|column| driver.across([row, column])));
            }
            let mut changed = false;
            for Group { class: [row, column], state } in &mut self.groups[..self.used] {
                let before = *state;
                voltages
                    .iter()
                    .for_each(|across| state.tick(across[usize::from(*row)][usize::from(*column)]));
                if driver.clock() == 0 {
                    state.end_schedule(driver.operation().schedule.shows());
                }
                changed |= *state != before;
            }
            self.steady |= whole && driver.clock() == 0 && !changed;
            clocks -= voltages.len() as u64;
        }
    }

    /// Takes the states of cells that have been through [`Driver::tick`] since [`Self::get`] gave them.
    pub fn regroup(&mut self, numbers: &mut [u16], cells: &[Watched]) {
        let mut met = [false; CAPACITY];
        met[self.used..].fill(true);
        for (number, &state) in numbers.iter_mut().zip(cells) {
            let index = usize::from(*number) % CAPACITY;
            if !core::mem::replace(&mut met[index], true) {
                self.groups[index].state = state;
            } else if self.groups[index].state != state {
                *number = self.find_or_add(Group { state, ..self.groups[index] });
                met[usize::from(*number)] = true;
            }
        }
    }

    /// Moves the cells on lines whose selection changes to groups of their new class.
    fn select(&mut self, numbers: &mut [u16], axis: usize, selected: Lines) {
        let (changed, side) = (self.selected[axis] ^ selected, self.side);
        self.selected[axis] = selected;
        if self.used >= self.merge_at {
            self.merge(numbers);
        }
        let mut twins = [UNKNOWN; CAPACITY];
        let mut twin = |number: u16| {
            let twin = &mut twins[usize::from(number) % CAPACITY];
            if *twin == UNKNOWN {
                let mut group = self.groups[usize::from(number) % CAPACITY];
                group.class[axis] ^= true;
                *twin = self.find_or_add(group);
            }
            *twin
        };
        let mut lines = changed.iter().take_while(|&line| line < side);
        if axis == 0 {
            return lines.for_each(|row| renumber(&mut numbers[row * side..][..side], &mut twin));
        }
        // Going down one column at a time would miss the cache at every cell.
        let (mut runs, mut count) = ([[0; 2]; SIDE / 2], 0);
        for column in &mut lines {
            match runs[..count].last_mut() {
                Some([_, end]) if *end == column => *end += 1,
                _ => (runs[count], count) = ([column, column + 1], count + 1),
            }
        }
        for row in numbers.chunks_exact_mut(side).filter(|_| count > 0) {
            runs[..count].iter().for_each(|&[start, end]| renumber(&mut row[start..end], &mut twin));
        }
    }

    fn find_or_add(&mut self, wanted: Group) -> u16 {
        let crowded = self.used >= CAPACITY - RESERVED;
        let alike = |group: &Group| {
            group.class == wanted.class
                && (group.state == wanted.state || (crowded && group.state.cell == wanted.state.cell))
        };
        self.groups[..self.used].iter().position(alike).unwrap_or_else(|| {
            self.groups[self.used] = wanted;
            self.used += 1;
            self.used - 1
        }) as u16
    }

    /// Renumbers the cells, leaving out the groups that are empty or like an earlier one.
    fn merge(&mut self, numbers: &mut [u16]) {
        let mut renumbered = [UNKNOWN; CAPACITY];
        numbers.iter().for_each(|&number| renumbered[usize::from(number) % CAPACITY] = 0);
        for (old, new) in
            renumbered[..core::mem::take(&mut self.used)].iter_mut().enumerate().filter(|(_, new)| **new == 0)
        {
            *new = self.find_or_add(self.groups[old]);
        }
        renumber(numbers, |number| renumbered[usize::from(number) % CAPACITY]);
        self.merge_at = self.used + SLACK;
    }
}

/// Most of a panel is long stretches of one group, which are done eight cells at a time.
#[inline]
fn renumber(numbers: &mut [u16], mut new: impl FnMut(u16) -> u16) {
    let (eights, rest) = numbers.as_chunks_mut::<8>();
    for eight in eights {
        *eight = if *eight == [eight[0]; 8] { [new(eight[0]); 8] } else { eight.map(&mut new) };
    }
    rest.iter_mut().for_each(|number| *number = new(*number));
}
