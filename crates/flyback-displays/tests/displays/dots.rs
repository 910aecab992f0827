use flyback_displays::{Display, Input, Phase, Unit};

use crate::{Drive, colour, display, glowing, run_example, run_program};

fn after_example(name: &str) -> Display {
    let mut dots = display("dots");
    run_example(&mut dots, name);
    dots.advance(4000.0).unwrap();
    dots
}

fn bright(dots: &Display) -> Vec<(usize, usize)> {
    let data = dots.picture().data;
    (0..4096).filter(|&at| data[at] == 1).map(|at| (at % 64, at / 64)).collect()
}

fn send(dots: &mut Display, words: &[u8]) {
    words.iter().for_each(|&word| _ = dots.input(Input::Out(8, word)).unwrap());
}

fn dot(dots: &mut Display, x: usize, y: usize) -> [u8; 3] {
    colour(dots, 36 + 8 * x, 36 + 8 * y)
}

#[test]
fn clear_and_the_test_pattern_draw_what_they_say() {
    let clear = after_example("Clear");
    assert_eq!(
        (bright(&clear), clear.probe("writes"), clear.probe("halted"), clear.probe("scan")),
        (vec![], 4098.0, 1.0, 1.0)
    );
    let from_edge = |x: usize, y: usize| x.min(63 - x).min(y).min(63 - y);
    let squares: Vec<_> =
        (0..4096).map(|at| (at % 64, at / 64)).filter(|&(x, y)| from_edge(x, y) & 2 == 0).collect();
    assert_eq!(bright(&after_example("Test pattern")), squares);
}

#[test]
fn the_spiral_is_one_unbroken_line() {
    let lit = bright(&after_example("Lines"));
    let neighbours = |&(x, y): &(usize, usize)| {
        lit.iter().filter(|other| other.0.abs_diff(x).max(other.1.abs_diff(y)) == 1).count()
    };
    assert!(lit.len() > 400 && lit.iter().all(|dot| neighbours(dot) > 0));
    assert_eq!(lit.iter().filter(|dot| neighbours(dot) == 1).count(), 2);
}

#[test]
fn the_flower_keeps_moving_and_its_eraser_keeps_up() {
    let mut dots = display("dots");
    let mut last = Vec::new();
    for _ in 0..5 {
        dots.advance(6000.0).unwrap();
        let lit = bright(&dots);
        assert!((150..=469).contains(&lit.len()) && lit != last, "{}", lit.len());
        last = lit;
    }
}

#[test]
fn the_555_sets_the_refresh_rate_and_the_processor_keeps_its_own_time() {
    let mut dots = display("dots").with("clock=50000");
    run_program(&mut dots, "TSN\nloop: JMP loop");
    dots.advance(1.0).unwrap();
    let (counter, states) = (dots.probe("counter"), dots.probe("states"));
    dots.step(Unit::Line, 2.0).unwrap();
    assert_eq!(
        ((dots.probe("counter") - counter).rem_euclid(4096.0), dots.probe("states") - states),
        (128.0, 640.0)
    );
    dots.advance(100.0).unwrap();
    assert_eq!(dots.reading("Refresh"), "12.2 Hz");
}

#[test]
fn a_bad_program_leaves_the_running_one_and_a_bad_opcode_is_reported() {
    let mut dots = display("dots");
    let refusal = dots.input(Input::Program("HLT\nLAI 300".into(), None)).unwrap_err();
    assert_eq!(refusal.0, "line 2: a byte must be from -128 to 255, not 300");
    assert_eq!(&*dots.program().unwrap().text, dots.examples()[0].text);
    run_program(&mut dots, "ORG 01/000\nLAA\nDB 042");
    dots.advance(1.0).unwrap();
    assert_eq!(dots.reading("8008"), "stopped by undefined opcode 042 at 01/001");
}

#[test]
fn dragging_sends_fig_10s_words() {
    let mut dots = after_example("Clear");
    dots.point(Phase::Down, 36.0 + 80.0, 36.0 + 80.0);
    dots.point(Phase::Move, 36.0 + 64.0, 36.0 + 96.0);
    assert_eq!(bright(&dots), [(10, 10), (9, 11), (8, 12)]);
    assert_eq!(
        dots.reading("Sent by hand").replace('\u{a0}', " "),
        "TSF, STX 10, STY 10, ZON, DCX, STY 11, ZON, DCX, STY 12, ZON, TSN"
    );
}

#[test]
fn the_picture_is_steady_unless_flicker_is_asked_for() {
    let mut dots = after_example("Test pattern");
    let swing = |dots: &mut Display| {
        let levels: Vec<_> = (0..20).map(|_| (dots.advance(17.0), dot(dots, 9, 9)[1]).1).collect();
        levels.iter().max().unwrap() - levels.iter().min().unwrap()
    };
    assert!(swing(&mut dots) == 0 && dots.is_still());
    assert!(swing(&mut dots.with("flicker=true")) > 20);
}

#[test]
fn off_dots_are_dim_and_a_parked_beam_is_one_bright_spot() {
    let mut dots = after_example("Test pattern").with("glow=0");
    dots.advance(500.0).unwrap();
    let (on, off, between) =
        (dot(&mut dots, 9, 9)[1], dot(&mut dots, 10, 10)[1], colour(&mut dots, 120, 120)[1]);
    assert!(on > 200 && off > between + 10 && off < on / 3, "{on} {off} {between}");
    send(&mut dots, &[0o201, 9, 0o111]);
    dots.advance(1000.0).unwrap();
    assert!(dot(&mut dots, 9, 9).iter().all(|&primary| primary > 190) && glowing(&mut dots) < 200);
}

#[test]
fn p7_flashes_blue_and_glows_yellow_long_after_p31_is_dark() {
    let afterwards = |phosphor: &str| {
        let mut dots = after_example("Test pattern").with(phosphor);
        dots.advance(5000.0).unwrap();
        let lit = dot(&mut dots, 9, 9);
        send(&mut dots, &[0o201, 63, 0o177]);
        dots.advance(700.0).unwrap();
        (lit, dot(&mut dots, 9, 9))
    };
    let ([red, _, blue], [_, green, faded_blue]) = afterwards("phosphor=P7");
    assert!(blue > red && green > 80 && green > faded_blue + 30);
    assert!(afterwards("phosphor=P31").1[1] < 30);
}

#[test]
fn faults_change_the_light_but_not_the_memory() {
    let mut sound = after_example("Test pattern");
    for fault in ["nonlinearity=true", "reversed-bits=y", "swapped-inputs=x", "blanking-carry=true"] {
        let mut faulty = after_example("Test pattern").with(fault);
        faulty.advance(500.0).unwrap();
        assert!(
            faulty.picture() == sound.picture() && faulty.frame().rgba() != sound.frame().rgba(),
            "{fault}"
        );
    }
}

#[test]
fn an_off_dot_is_blanked_only_while_the_555_is_high() {
    let mut dots = after_example("Clear").with("dim=0.25");
    let blanked = (0..1000).filter(|_| {
        // A tenth of a microsecond is a hundredth of the 555's cycle.
        dots.advance(1e-4).unwrap();
        assert_eq!((dots.probe("blank"), dots.probe("z")), (1.0, dots.probe("timer")));
        dots.probe("z") == 1.0
    });
    assert_eq!(blanked.count(), 750);
}

#[test]
fn carried_blanking_reaches_further_the_faster_the_clock() {
    let second_and_third = |settings: &str| {
        let mut dots = after_example("Clear").with("glow=0 dim=0 intensity=0.3").with(settings);
        send(&mut dots, &[0o201, 9, 0o111, 0o204, 0o204, 0o204, 0o204, 0o206]);
        dots.advance(2000.0).unwrap();
        [9, 10].map(|x| dot(&mut dots, x, 9)[1])
    };
    let sound = second_and_third("clock=200000");
    let [slow, usual, fast] = [20_000, 100_000, 200_000]
        .map(|clock| second_and_third(&format!("blanking-carry=true clock={clock}")));
    assert!(
        sound[0] > slow[0] && slow[0] > usual[0] && usual[0] > fast[0],
        "{sound:?} {slow:?} {usual:?} {fast:?}"
    );
    assert!(usual[1] > fast[1] + 50, "{usual:?} {fast:?}");
}

#[test]
fn r5_and_r6_set_the_rasters_width_and_height() {
    let mut dots = after_example("Clear").with("glow=0 dim=0 graticule=0 x-reference=0.5 y-reference=0.75");
    send(&mut dots, &[0o201, 40, 0o100 + 40, 0o202, 0o206]);
    dots.advance(1000.0).unwrap();
    assert!(dot(&mut dots, 20, 30)[1] > 200 && dot(&mut dots, 40, 40)[1] < 40);
}

#[test]
fn the_board_can_be_on_any_port_and_writes_to_others_are_reported() {
    let mut dots = after_example("Clear");
    run_program(&mut dots, "LAI 0201\nOUT 12\nHLT");
    dots.advance(1.0).unwrap();
    assert_eq!(
        dots.reading("Unconnected"),
        "Writes to port 12 (octal 14) reach nothing. The board is on port 8 (octal 10)."
    );
    assert_eq!(dots.probe("scan"), 1.0);
    dots.change("port=12");
    dots.act("reset").unwrap();
    dots.advance(1.0).unwrap();
    assert_eq!(dots.probe("scan"), 0.0);
}
