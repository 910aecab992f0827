//! Pictures are written top row first; the last row has count 1, and a dot is the background.

use flyback_core::scope::*;

fn pair(a: u16, b: u16, colour: u8) -> Pair {
    Pair { a: Word::new(a), b: Word::new(b), colour: Colour::new(colour) }
}

struct Bench {
    vrs: Vec<Column>,
    bit_map: Vec<Pixels>,
    mode: Mode,
}

impl Bench {
    fn new(width: usize) -> Self {
        Self { vrs: vec![Column::EMPTY; width], bit_map: vec![[0; HEIGHT]; width], mode: Mode::Whole }
    }

    fn wave(mut self, register: usize, colour: u8, samples: &[u16]) -> Self {
        for (column, ends) in self.vrs.iter_mut().zip(samples.windows(2)) {
            column.pairs[register] = pair(ends[0], ends[1], colour);
        }
        self
    }

    fn acquired(mut self, memory: &[Acquired]) -> Self {
        for (column, pair) in self.vrs.iter_mut().zip(FOUR_LEVELS.pairs(memory, Colour::new(1))) {
            column.pairs[0] = pair;
        }
        self
    }

    fn graphics(mut self, picture: &str) -> Self {
        for (y, row) in picture.split_whitespace().rev().enumerate() {
            for (x, code) in row.chars().enumerate() {
                self.bit_map[x][START + y] = code.to_digit(8).unwrap_or(0) as u8;
            }
        }
        self
    }

    fn clip(mut self, words: &[u16]) -> Self {
        self.vrs.iter_mut().zip(words).for_each(|(column, &c)| column.clip.c = c);
        self
    }

    fn scan(&self) -> Vec<Pixels> {
        let memories = Memories { vrs: &self.vrs, bit_map: &self.bit_map, mode: self.mode };
        let mut screen = vec![[9; HEIGHT]; self.vrs.len()];
        let mut raster = Raster::default();
        (0..self.vrs.len() * CLOCKS_PER_COLUMN).for_each(|_| raster.tick(memories, &mut screen));
        screen
    }

    #[track_caller]
    fn shows(&self, picture: &str) {
        let expected: Vec<_> = picture.split_whitespace().collect();
        let screen = self.scan();
        let row = |y: usize| screen.iter().map(|column| b".1234567"[column[y] as usize] as char).collect();
        let actual: Vec<String> = (START..START + expected.len()).rev().map(row).collect();
        assert!(actual == expected, "expected\n{}\nbut saw\n{}", expected.join("\n"), actual.join("\n"));
    }
}

const FOUR_LEVELS: Digitizer =
    Digitizer { reference: 0.0, reference_count: 0.0, gain: 1.0, lowest: 1, highest: 4 };

fn digitize(inputs: &[f32]) -> Vec<Acquired> {
    inputs.iter().map(|&input| Acquired { code: FOUR_LEVELS.convert(input), age: false }).collect()
}

#[test]
fn claim_1_lights_the_range_whichever_end_comes_first() {
    Bench::new(3).wave(0, 1, &[2, 4, 2, 2]).shows(
        "...
         11.
         11.
         111
         ...",
    );
}

#[test]
fn claim_2_joins_successive_sampling_periods() {
    Bench::new(6).wave(0, 2, &[1, 3, 4, 4, 2, 1, 1]).shows(
        ".222..
         22.2..
         2..22.
         2...22",
    );
}

#[test]
fn claims_3_and_8_give_each_of_eight_waveforms_its_colour() {
    let stack = (0..8).fold(Bench::new(2), |bench, n| bench.wave(n, n as u8 % 7 + 1, &[n as u16 + 1; 3]));
    stack.shows(".. 11 77 66 55 44 33 22 11");
}

#[test]
fn claim_9_selects_the_highest_code_in_any_register_and_never_mixes() {
    for (first, second) in [(0, 7), (7, 0)] {
        Bench::new(3).wave(first, 3, &[1, 2, 3, 4]).wave(second, 5, &[4, 3, 2, 1]).shows(
            "5.3
             553
             355
             3.5",
        );
    }
}

#[test]
fn claims_4_and_10_put_graphics_over_the_waveform() {
    Bench::new(3).wave(0, 6, &[1, 3, 3, 1]).graphics("... 111 ...").shows(
        "666
         111
         6.6",
    );
}

#[test]
fn claims_5_and_11_pass_the_waveform_only_under_code_zero() {
    Bench::new(8).wave(0, 5, &[1; 9]).graphics("01234567").shows("51234567");
}

#[test]
fn claim_12_looks_codes_up_in_a_read_only_memory() {
    let table = ColourTable(*b" rgbcmyw");
    let screen = Bench::new(4).wave(0, 2, &[1, 1, 1]).graphics(".7.3").scan();
    let shown: Vec<_> = screen.iter().map(|column| table.look_up(Colour::new(column[START]))).collect();
    assert_eq!(shown, b"gw b");
}

#[test]
fn claims_6_13_and_14_replace_the_waveform_with_a_window() {
    Bench::new(5).wave(0, 1, &[1, 4, 1, 4, 1, 4]).clip(&[0, 3, 3, 3, 0]).graphics(".777. .7.7. .777.").shows(
        "11111
         17771
         17.71
         17771",
    );
}

#[test]
fn claims_7_15_and_16_combine_a_window_with_superimposed_graphics() {
    Bench::new(4).wave(0, 1, &[1, 4, 1, 4, 1]).clip(&[0, 0, 2, 2]).graphics("2.2. .... ..77 ...7").shows(
        "2121
         1111
         1177
         11.7",
    );
}

#[test]
fn clipall_hides_waveforms_but_not_graphics() {
    let mut bench = Bench::new(3).wave(0, 1, &[1, 2, 1, 2]).graphics(".4. ...");
    bench.vrs[1].clip.all = true;
    bench.shows("141 1.1");
}

#[test]
fn one_end_out_of_range_is_clipped_and_two_are_suppressed() {
    Bench::new(7).acquired(&digitize(&[3.0, 9.0, 9.0, -5.0, -5.0, 2.0, 0.6, 4.4])).shows(
        ".......
         1.1...1
         1.1...1
         ..1.111
         ..1.111",
    );
}

#[test]
fn a_null_sample_blanks_both_its_intervals() {
    Bench::new(4).acquired(&digitize(&[1.0, 1.0, f32::NAN, 1.0, 1.0])).shows("1..1");
}

#[test]
fn a_gap_of_one_column_parts_new_samples_from_old() {
    let mut memory = digitize(&[2.0, 2.0, 2.0, 1.0, 1.0, 1.0]);
    memory[..3].iter_mut().for_each(|sample| sample.age = true);
    Bench::new(5).acquired(&memory).shows("11... ...11");
}

#[test]
fn split_mode_leaves_32_pixels_to_the_bit_map() {
    let lit = |mode| {
        let screen = Bench { mode, ..Bench::new(1).wave(0, 1, &[1, 512]) }.scan();
        (0..HEIGHT).filter(|&y| screen[0][y] == 1).map(|y| HEIGHT - 1 - y).rev().collect::<Vec<_>>()
    };
    assert_eq!(lit(Mode::Whole), (48..=559).collect::<Vec<_>>());
    assert_eq!(lit(Mode::Split), (16..=271).chain(304..=559).collect::<Vec<_>>());
}

#[test]
fn all_256_inhibit_combinations_follow_the_truth_table() {
    // Age, under, over and null of A, then of B.
    let table = ["FXXXTXXX", "TXXXFXXX", "XTXXXTXX", "XXTXXXTX", "XXXTXXXX", "XXXXXXXT"];
    let word = |bits: usize| {
        let flags = [Word::AGE, Word::UNDER, Word::OVER, Word::NULL];
        (0..4).filter(|bit| bits >> bit & 1 == 1).fold(Word::new(1), |word, bit| word.with(flags[bit]))
    };
    let mut bench = Bench::new(256);
    for (bits, column) in bench.vrs.iter_mut().enumerate() {
        column.pairs[0] = Pair { a: word(bits), b: word(bits >> 4), colour: Colour::new(1) };
    }
    let screen = bench.scan();
    for (bits, pixels) in screen.iter().enumerate() {
        let fits = |(bit, want): (usize, char)| want == 'X' || (want == 'T') == (bits >> bit & 1 == 1);
        let inhibited = table.iter().any(|row| row.chars().enumerate().all(fits));
        assert_eq!(pixels[START] == 0, inhibited, "inputs {bits:08b}");
    }
    assert_eq!(screen.iter().filter(|pixels| pixels[START] == 0).count(), 238);
}
