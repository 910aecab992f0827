//! Hogenson's board against the article.

use flyback_core::dots::*;

fn cleared() -> Board {
    let mut board = Board::power_on(1);
    [TSF].into_iter().chain([ZFI; DOTS]).for_each(|word| board.write(word));
    board
}

fn after(words: &[u8]) -> Board {
    let mut board = cleared();
    words.iter().for_each(|&word| board.write(word));
    board
}

fn bright(board: &Board) -> Vec<(usize, usize)> {
    (0..DOTS)
        .filter(|&address| board.is_bright(address))
        .map(|address| (address % 64, address / 64))
        .collect()
}

#[test]
fn power_up_is_random() {
    let boards: Vec<_> = (0..16).map(Board::power_on).collect();
    assert!(boards.iter().all(|board| (1800..2300).contains(&bright(board).len())));
    assert!(
        boards.iter().any(Board::scanning) && !boards.iter().all(Board::scanning) && boards[0] != boards[1]
    );
}

#[test]
fn every_word_does_what_fig_2_says() {
    for word in 0..=255_u8 {
        let board = after(&[0o005, 0o111, word]);
        let (data, lit) = (usize::from(word & 63), vec![(5, 9)]);
        let expected = match (word >> 6, word & 7) {
            (0, _) => ((data, 9), vec![], false),
            (1, _) => ((5, data), vec![], false),
            (2, 0) => ((5, 8), vec![], false),
            (2, 2) => ((5, 9), lit, false),
            (2, 4) => ((6, 9), lit, false),
            (2, 5) => ((6, 9), vec![], false),
            (2, 6) => ((5, 9), vec![], true),
            (2, 7) => ((4, 9), vec![], false),
            _ => ((5, 9), vec![], false),
        };
        assert_eq!((board.place(), bright(&board), board.scanning()), expected, "word {word:03o}");
    }
    assert_eq!(bright(&after(&[ZON, ZOF])), []);
}

#[test]
fn x_carries_into_y_and_both_wrap() {
    assert_eq!(after(&[STX | 63, STY | 63, ZFI]).place(), (0, 0));
    assert_eq!(after(&[STX, STY, DCX]).place(), (63, 63));
    assert_eq!(after(&[STX | 7, STY, DCY]).place(), (7, 63));
}

#[test]
fn the_scan_moves_the_counter_under_a_write() {
    for (scan, place) in [(TSF, (0, 0)), (TSN, (36, 1))] {
        let mut board = after(&[STX, STY, scan]);
        (0..100).for_each(|_| board.tick());
        board.write(ZON);
        assert_eq!(bright(&board), [place]);
    }
}

#[test]
fn lines_use_fig_10s_words() {
    let next = STY | 21;
    for (right, down, words) in [
        (1, 0, &[ZNI][..]),
        (1, 1, &[ZNI, next]),
        (0, 1, &[ZON, next]),
        (-1, 1, &[ZON, DCX, next]),
        (-1, 0, &[ZON, DCX]),
        (-1, -1, &[ZON, DCX, DCY]),
        (0, -1, &[ZON, DCY]),
        (1, -1, &[ZNI, DCY]),
    ] {
        assert_eq!(segment(right, down, 20, true).collect::<Vec<_>>(), words);
    }
}

#[test]
fn the_articles_faults() {
    let ramp = |dac: Dac| (0..64).map(|code| dac.output(code)).collect::<Vec<_>>();
    assert_eq!(ramp(Dac::default()), (0..64_u8).map(f32::from).collect::<Vec<_>>());
    assert_eq!(ramp(Dac { reversed: true, ..Dac::default() })[..4], [0.0, 32.0, 16.0, 48.0]);
    let uneven = ramp(Dac { nonlinearity: 1.0, ..Dac::default() });
    assert!(uneven[32] - uneven[31] > 1.4 && uneven[16] - uneven[15] < 0.6);
    let mut z_axis = ZAxis::default();
    assert_eq!(
        [true, false, true, true].map(|bright| z_axis.tick(bright, 0.25, 1.0)),
        [1.0, 0.25, 0.25, 1.0]
    );
}

#[test]
fn z_is_the_memorys_output_and_the_555() {
    let table = [(true, true), (true, false), (false, true), (false, false)];
    assert_eq!(table.map(|(bright, timer_high)| blanking(bright, timer_high)), [false, false, true, false]);
}

#[test]
fn any_two_inputs_can_be_reversed() {
    for (first, second) in (1..=6).flat_map(|first| (1..=6).map(move |second| (first, second))) {
        let deflection = Deflection { swapped: Some([first, second]), ..Deflection::default() };
        for code in 0..64 {
            let mut inputs = format!("{code:06b}").into_bytes();
            inputs.swap(usize::from(first) - 1, usize::from(second) - 1);
            let seen = u8::from_str_radix(str::from_utf8(&inputs).unwrap(), 2).unwrap();
            assert_eq!(deflection.output(code), f32::from(seen));
        }
    }
}

#[test]
fn too_high_a_reference_crowds_the_last_dots_and_the_trimmer_cures_it() {
    let steps = |reference| {
        let deflection = Deflection { reference, ..Deflection::default() };
        [1, 63].map(|code| deflection.output(code) - deflection.output(code - 1))
    };
    assert_eq!([steps(0.5), steps(1.0)], [[0.5; 2], [1.0; 2]]);
    assert!(steps(1.25)[0] == 1.25 && steps(1.25)[1] < 0.1);
}
