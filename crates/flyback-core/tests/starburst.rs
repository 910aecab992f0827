//! SCELBI's character generator against the notes and their table of steps.

use flyback_core::starburst::*;

fn draw(generator: &mut Generator, [a, b]: [u8; 2]) -> Vec<[f32; 4]> {
    generator.write(PORT_A, a);
    generator.write(PORT_B, b);
    finish(generator, 24)
}

fn finish(generator: &mut Generator, states: usize) -> Vec<[f32; 4]> {
    let lit = (0..states).filter_map(|_| generator.tick()).filter(|stroke| stroke.lit);
    lit.map(|Stroke { from: [x0, y0], to: [x1, y1], .. }| [x0, y0, x1, y1]).collect()
}

fn wired(wiring: Wiring) -> Generator {
    let mut generator = Generator::default();
    generator.wiring = wiring;
    generator
}

#[test]
fn each_bit_lights_its_own_segment_in_both_wirings() {
    let segments = [
        "0001",
        "0102",
        "0212 1222",
        "2221",
        "2120",
        "2010 1010",
        "1000",
        "0011",
        "1111",
        "1122",
        "1211 1110",
        "2011",
        "1102",
        "0111",
        "1121",
    ];
    for (bit, expected) in segments.into_iter().enumerate() {
        let word: u16 = 0x8000 | 1 << bit;
        for (wiring, word) in [(Wiring::Notes, word), (Wiring::Board, !word)] {
            let mut generator = wired(wiring);
            let drawn: Vec<_> = draw(&mut generator, word.to_le_bytes())
                .iter()
                .map(|ends| ends.map(|at| at.to_string()).concat())
                .collect();
            assert_eq!((drawn.join(" ").as_str(), generator.beam()), (expected, [3.0, 0.0]));
        }
    }
}

#[test]
fn a_character_takes_24_states_of_which_22_move() {
    let mut generator = Generator::default();
    generator.write(PORT_B, 0x80);
    let states: Vec<_> =
        (0..25).map(|_| (generator.tick().map_or(0, |stroke| stroke.step), generator.is_busy())).collect();
    assert_eq!(
        states,
        (1..=22).map(|step| (step, true)).chain([(0, true), (0, false), (0, false)]).collect::<Vec<_>>()
    );
}

#[test]
fn writing_too_soon_changes_the_character_being_drawn() {
    let mut generator = Generator::default();
    generator.write(PORT_A, 0b0000_0001);
    generator.write(PORT_B, 0x80);
    let mut drawn = finish(&mut generator, 3);
    drawn.extend(draw(&mut generator, [0b0001_0010, 0x80]));
    assert_eq!((drawn, generator.beam()), (vec![[0.0, 0.0, 0.0, 1.0], [2.0, 1.0, 2.0, 0.0]], [3.0, 0.0]));
}

#[test]
fn newline_blanks_resets_and_counts_once_and_home_clears_the_count() {
    for (wiring, all_lit, home) in [(Wiring::Notes, 0xff, 0), (Wiring::Board, 0, 0x80)] {
        let mut generator = wired(wiring);
        for line in 1..=17 {
            assert_eq!(draw(&mut generator, [all_lit; 2]).len(), 18);
            assert!(draw(&mut generator, [0x55, all_lit]).is_empty());
            generator.write(PORT_A, 0x55);
            assert_eq!((generator.line(), generator.beam()), (line % 16, [0.0; 2]));
        }
        generator.write(PORT_B, home);
        assert_eq!(generator.line(), 0);
    }
}

#[test]
fn trimmer_errors_add_up_along_a_line() {
    let mut generator = Generator::default();
    generator.trimmers = Trimmers { left_right: 0.02, up_down: 0.01, ..Trimmers::default() };
    (0..10).for_each(|_| _ = draw(&mut generator, [0, 0x80]));
    // A character has 8 steps right, 5 left, 6 up and 6 down.
    let [x, y] = generator.beam();
    assert!(
        (x - 10.0 * (8.0 * 1.01 - 5.0 * 0.99)).abs() < 1e-3 && (y - 10.0 * 6.0 * 0.01).abs() < 1e-3,
        "{x} {y}"
    );

    let mut generator = Generator::default();
    generator.trimmers = Trimmers { width: 0.5, tilt: 0.25, ..Trimmers::default() };
    assert_eq!(draw(&mut generator, [0b100, 0x80]), [[0.5, 2.0, 1.0, 2.0], [1.0, 2.0, 1.5, 2.0]]);
}

#[test]
fn the_line_dac_gives_16_levels_at_least_a_line_apart() {
    assert_eq!([1, 2, 4].map(line_level), [1.0, 10.0 / 4.7, 10.0 / 2.2]);
    assert!((1..16).all(|line| (0.999..1.5).contains(&(line_level(line) - line_level(line - 1)))));
}

#[test]
fn the_y_integrators_offset_slopes_a_line_and_leaves_its_letters_upright() {
    let mut generator = Generator::default();
    generator.vertical = VerticalTrimmers { height: 0.5, offset: 1.0 / 256.0, ..VerticalTrimmers::default() };
    for character in 0..10_u8 {
        let (x, foot) = (3.0 * f32::from(character), 24.0 / 256.0 * f32::from(character));
        assert_eq!(draw(&mut generator, [1, 0x80]), [[x, foot, x, foot + 0.5 + 1.0 / 256.0]]);
    }
}

#[test]
fn the_latches_answer_only_to_the_ports_that_they_are_plugged_into() {
    let mut generator = Generator::default();
    generator.ports = Ports { a: 14, b: 15 };
    [(14, 1), (15, 0x82), (PORT_A, 3), (PORT_B, 4)]
        .into_iter()
        .for_each(|(port, byte)| generator.write(port, byte));
    assert_eq!(generator.latches(), [1, 0x82]);
}

#[test]
fn glyphs_are_distinct_and_never_a_newline() {
    let glyphs: Vec<_> = (' '..='_').map(font::glyph).chain([font::STAND_IN]).collect();
    for (index, &glyph) in glyphs.iter().enumerate() {
        assert!(!glyphs[..index].contains(&glyph), "{}", (index as u8 + 32) as char);
        assert!([Wiring::Notes, Wiring::Board].iter().all(|wiring| wiring.character(glyph)[0] != NEWLINE));
    }
    assert_eq!(['q', '~', 'é'].map(font::glyph), [font::glyph('Q'), font::STAND_IN, font::STAND_IN]);
}
