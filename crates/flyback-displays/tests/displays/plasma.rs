use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{Drawable, Point};
use embedded_graphics::text::{Baseline, Text};
use flyback_core::random::hash;
use flyback_displays::{Display, Input, Key, Phase, Unit, Value};

use crate::{Drive, colour, display};

fn blank() -> Display {
    let mut plasma = display("plasma").with("demo=false cursor-x=100 cursor-y=200");
    plasma.act("erase").unwrap();
    plasma.frames(4);
    plasma
}

fn cells(data: &[u8]) -> Vec<(usize, usize)> {
    (0..data.len()).filter(|&at| data[at] > 0).map(|at| (at % 512, at / 512)).collect()
}

fn lit(plasma: &mut Display) -> Vec<(usize, usize)> {
    plasma.frames(3);
    cells(&plasma.light().unwrap().data)
}

#[test]
fn no_stored_cell_changes_unasked_in_thousands_of_moves_modes_and_writes() {
    let mut plasma = display("plasma").with("demo=false");
    let mut expected = plasma.picture().data;
    let mut draws = (0..).map(hash);
    let mut below = |limit: usize| draws.next().unwrap() as usize % limit;
    for round in 0..6000 {
        // Keeping to one corner of the text makes moves and writes meet.
        let (x, y) = (20 + below(24), 60 + below(24));
        match below(4) {
            0 => plasma.change(&format!("cursor-x={x} cursor-y={y}")),
            1 => {
                let on = below(2);
                plasma.write(x, y, on == 1).unwrap();
                expected[y * 512 + x] = on as u8;
            }
            _ => plasma
                .nudge(
                    [
                        "cursor",
                        "drive",
                        "timing",
                        "polarity",
                        "brightness",
                        "blink",
                        "upright",
                        "half-cycles",
                    ][below(8)],
                    below(2) == 1,
                )
                .unwrap(),
        }
        // A short step visits every cell, so there are only a few.
        plasma.step(Unit::Clock, (below(90) + if round % 100 == 0 { 0 } else { 13 }) as f64).unwrap();
        assert!(round % 100 != 99 || plasma.picture().data == expected, "round {round}");
    }
}

#[test]
fn cursors_have_their_shapes() {
    assert_eq!(lit(&mut blank()).len(), 2 * 511);
    assert_eq!(lit(&mut blank().with("cursor=underline")), (100..107).map(|x| (x, 200)).collect::<Vec<_>>());
    assert_eq!(
        lit(&mut blank().with("cursor=underline upright=true length=400")),
        (200..512).map(|y| (100, y)).collect::<Vec<_>>()
    );
    assert_eq!(
        lit(&mut blank().with("cursor=block block-width=2 block-height=2")),
        [(100, 200), (101, 200), (100, 201), (101, 201)]
    );
    assert_eq!(lit(&mut blank().with("cursor=mark mark=0,5-6x9")), [(100, 209), (105, 209), (106, 209)]);
    assert!(blank().set("mark", Value::Text("1-600 x 2".into())).unwrap_err().0.contains("from 0 to 511"));
}

#[test]
fn brightness_follows_the_rate_of_pulses() {
    let mut plasma = blank();
    plasma.write(300, 300, true).unwrap();
    let mut levels = Vec::new();
    for setting in ["brightness=1/3", "brightness=1/8"] {
        plasma.change(setting);
        plasma.frames(3);
        levels.push(colour(&mut plasma, 600, 400)[0]);
    }
    let ([red, green, blue], dark) = (colour(&mut plasma, 600, 600), colour(&mut plasma, 700, 700)[0]);
    assert!(red > levels[0] && levels[0] > levels[1] && levels[1] > dark && red > green && green > blue);
    assert!(colour(&mut plasma, 602, 600)[0] > dark, "there is no glow");
}

#[test]
fn blinking_is_half_a_second_each_way() {
    let mut plasma = blank().with("blink=true");
    let shown: Vec<_> = (0..8).map(|_| (!lit(&mut plasma).is_empty(), plasma.advance(250.0)).0).collect();
    assert_eq!(shown, [true, true, false, false, true, true, false, false]);
}

#[test]
fn drawing_erasing_and_typing_write_cells() {
    let mut plasma = blank().with("tool=draws");
    let drag = |plasma: &mut Display| {
        plasma.point(Phase::Down, 20.0, 20.0);
        plasma.point(Phase::Up, 60.0, 20.0);
        plasma.advance(5.0).unwrap();
        cells(&plasma.picture().data)
    };
    assert_eq!(drag(&mut plasma), (9..=10).flat_map(|y| (9..=30).map(move |x| (x, y))).collect::<Vec<_>>());
    plasma.change("tool=erases");
    assert_eq!(drag(&mut plasma), []);
    plasma.input(Input::Key(Key::Character('H'))).unwrap();
    plasma.advance(5.0).unwrap();
    let typed = cells(&plasma.picture().data);
    assert!(typed.len() > 20 && typed.iter().all(|&(x, y)| (30..39).contains(&x) && (10..25).contains(&y)));
    assert_eq!(plasma.number("cursor-x"), 39.0);
}

#[test]
fn typed_characters_look_as_the_fonts_own_library_draws_them() {
    let mut plasma = blank();
    for character in "!Az~\u{85}¡°µÿ→".chars() {
        plasma.change("cursor-x=0 cursor-y=0");
        plasma.input(Input::Key(Key::Character(character))).unwrap();
        plasma.advance(5.0).unwrap();
        let (mut drawn, style) = (MockDisplay::new(), MonoTextStyle::new(&FONT_9X15_BOLD, BinaryColor::On));
        Text::with_baseline(&character.to_string(), Point::zero(), style, Baseline::Top)
            .draw(&mut drawn)
            .unwrap();
        let all = (0..15).flat_map(|y| (0..9).map(move |x| (x, y)));
        let expected: Vec<_> =
            all.filter(|&(x, y)| drawn.get_pixel(Point::new(x as i32, y as i32)).is_some()).collect();
        assert_eq!(cells(&plasma.picture().data), expected, "{character}");
    }
}

#[test]
fn the_earlier_cursor_must_rewrite_every_lit_cell_that_it_covered() {
    let mut plasma = display("plasma").with("demo=false cursor-x=200 cursor-y=30");
    let picture = plasma.picture();
    let covered = cells(&picture.data).iter().filter(|&&(x, y)| x == 200 || y == 30).count();
    plasma.change("destructive=true");
    plasma.advance(20.0).unwrap();
    assert!(plasma.picture().data[30 * 512..31 * 512].iter().all(|&on| on == 1));
    plasma.change("destructive=false");
    plasma.advance(20.0).unwrap();
    assert!(plasma.picture() == picture);
    assert_eq!(plasma.probe("rewrites"), covered as f64);
}

#[test]
fn fig_2_shows_two_pulses_in_either_cell_and_different_walls() {
    let plasma = blank();
    for (on, gas_at_firing, last_wall) in [(true, [2.0, -2.0], 1.0), (false, [2.0, -2.0], 0.0)] {
        let samples = plasma.waveform(on).unwrap();
        assert_eq!(
            samples.iter().filter(|sample| sample.light).map(|sample| sample.gas).collect::<Vec<_>>(),
            gas_at_firing
        );
        assert_eq!([0, 3, 6, 9].map(|clock| samples[clock].applied), [1.0, 2.0, 0.0, -1.0]);
        assert_eq!(samples[35].wall, last_wall);
    }
}

#[test]
fn a_cell_off_the_panel_is_refused() {
    assert_eq!(
        blank().write(512, 0, true).unwrap_err().0,
        "a cell's x and y must be from 0 to 511, not 512 and 0"
    );
}

#[test]
fn single_steps_through_the_clocked_driver_give_the_bulk_paths_panel() {
    let [mut slow, mut fast] = [0, 1].map(|_| display("plasma").with("demo=false polarity=both cursor-y=30"));
    for plasma in [&mut slow, &mut fast] {
        plasma.input(Input::Write(300, 400, true)).unwrap();
    }
    (0..80).for_each(|_| slow.step(Unit::Clock, 1.0).unwrap());
    fast.step(Unit::Clock, 80.0).unwrap();
    for _ in 0..2 {
        assert!(
            slow.light() == fast.light()
                && slow.picture() == fast.picture()
                && slow.probes() == fast.probes()
        );
        assert!(slow.frame().rgba() == fast.frame().rgba());
        [&mut slow, &mut fast].into_iter().for_each(|plasma| plasma.advance(1.0).unwrap());
    }
}

#[test]
fn the_duration_sets_how_often_an_off_cell_fires() {
    for (settings, pulses) in
        [("half-cycles=1", 2), ("half-cycles=5", 6), ("half-cycles=5 polarity=both", 10)]
    {
        let samples = blank().with("cursor=block").with(settings).waveform(false).unwrap();
        assert_eq!(samples.iter().filter(|sample| sample.light).count(), pulses, "{settings}");
    }
}
