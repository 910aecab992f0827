//! Checks of the scope's bulk path that run on the host, and again with WebAssembly's vectors.

use flyback_core::random::hash;
use flyback_core::scope::{Clip, Colour, Column, Format, Mode, Pair, Raster, Word};
use flyback_kernels::strips::{Area, Glass, Painter, Plane, Rules};

struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 += 1;
        (hash(self.0) % limit as u64) as usize
    }

    fn format(&mut self) -> Format {
        let (start, counts, gap) =
            (self.below(30), 2 + [self.below(150), 2100][self.below(20) / 19], self.below(14));
        Format { height: start + counts + gap + self.below(20), start, counts: counts as u16, gap }
    }

    fn column(&mut self, format: &Format) -> Column {
        let counts = usize::from(format.counts);
        let pairs = std::array::from_fn(|_| {
            let [one, reach] = [self.below(counts + 4), [3, 3, counts][self.below(3)]];
            let [a, b] = [one, (one + self.below(reach)).saturating_sub(1)].map(|count| {
                Word::new(count as u16).with(if self.below(6) == 0 { self.below(1 << 16) as u16 } else { 0 })
            });
            Pair { a, b, colour: Colour::new(self.below(8) as u8) }
        });
        Column {
            pairs,
            clip: Clip { c: (self.below(counts) * (self.below(4) / 3)) as u16, all: self.below(12) == 0 },
        }
    }

    fn area(&mut self, width: usize, height: usize) -> Area {
        let (x, y) = (self.below(width), self.below(height));
        Area { columns: x..x + self.below(width - x + 1), rows: y..y + self.below(height - y + 1) }
    }
}

/// Changes the memories at random between runs of any length. After each, the painted pixels must be
/// those that clocking alone gives, and none may have changed outside the area that is reported.
pub fn painted_pixels_equal_the_clocked_path(seed: u64) {
    let mut dice = Dice(seed << 32);
    let (format, width) = (dice.format(), 1 + dice.below(70));
    let (height, colours) =
        (format.height, std::array::from_fn(|code| 0xff00_0000 | (0x0a_0b0c * code as u32)));
    let (mut glass, mut painter, mut pixels) =
        (Glass::new(width, height), Painter::default(), vec![0; width * height]);
    let (mut bulk, mut clocked, mut codes) =
        (Raster::new(format), Raster::new(format), vec![0; width * height]);
    let (mut vrs, mut plane, mut rules) =
        (vec![Column::EMPTY; width], Plane::new(width, height), Rules::default());
    for _ in 0..6 {
        dice.area(width, height).columns.for_each(|x| vrs[x] = dice.column(&format));
        let Area { columns, rows } = dice.area(width, height);
        plane.fill(columns, rows.start..rows.end.min(rows.start + 20), dice.below(8) as u8);
        if dice.below(2) == 0 {
            let [columns, rows] =
                [width, height].map(|length| (0..length).map(|_| [0, 0, 0, 9, 12][dice.below(5)]).collect());
            rules = Rules { area: dice.area(width, height), columns, rows };
        }
        let (mode, bit_map) =
            ([Mode::Whole, Mode::Split][dice.below(2)], (dice.below(4) > 0).then_some(&plane));
        let clocks = dice.below(2 * width) * format.clocks_per_column() + dice.below(2) * dice.below(height);
        for _ in 0..clocks {
            let graphics = |x, y| bit_map.map_or(0, |plane| plane.get(x, height - 1 - y));
            if let Some((x, y, colour)) = clocked.tick_with(&vrs, mode, graphics) {
                codes[(height - 1 - y) * width + x] = colour.code();
            }
        }
        glass.run(&mut bulk, clocks as u64, &vrs, mode, bit_map);
        assert_eq!(bulk, clocked, "seed {seed}");

        let before = pixels.clone();
        let changed = painter.paint(&glass, &rules, &colours, &mut pixels);
        for (at, &code) in codes.iter().enumerate() {
            let (x, y) = (at % width, at / width);
            let holds = |area: &Area| area.columns.contains(&x) && area.rows.contains(&y);
            let shown =
                if code == 0 && holds(&rules.area) { rules.columns[x].max(rules.rows[y]) } else { code };
            assert_eq!(
                (glass.code(x, y), pixels[at]),
                (code, colours[usize::from(shown)]),
                "seed {seed} at {x}, {y}"
            );
            assert!(holds(&changed) || pixels[at] == before[at], "seed {seed} at {x}, {y}");
        }
    }
}
