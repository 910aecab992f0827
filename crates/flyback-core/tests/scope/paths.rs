use embedded_graphics::{prelude::*, primitives::Rectangle};
use flyback_core::scope::*;
use proptest::{collection::vec, prelude::*};

fn magnitude() -> impl Strategy<Value = u16> {
    prop_oneof![0..1024_u16, 0..3_u16, 255..259_u16, 511..515_u16]
}

fn word() -> impl Strategy<Value = Word> {
    (magnitude(), prop_oneof![4 => Just(0), 1 => any::<u16>()]).prop_map(|(m, bits)| Word::new(m).with(bits))
}

fn column() -> impl Strategy<Value = Column> {
    let pair = (word(), word(), 0..8_u8).prop_map(|(a, b, code)| Pair { a, b, colour: Colour::new(code) });
    let clip = (prop_oneof![Just(0), magnitude(), Just(u16::MAX)], prop::bool::weighted(0.1));
    (prop::array::uniform8(pair), clip).prop_map(|(pairs, (c, all))| Column { pairs, clip: Clip { c, all } })
}

proptest! {
    #![proptest_config(crate::support::seeded(300))]

    #[test]
    fn the_column_path_equals_the_clocked_path_wherever_it_takes_over(
        runs in vec((vec(column(), 5), any::<bool>(), 0..9000_u64), 1..4),
        graphics in vec((0..5_usize, 0..HEIGHT, any::<u8>()), 0..200),
    ) {
        let mut bit_map = [[0; HEIGHT]; 5];
        graphics.into_iter().for_each(|(x, y, code)| bit_map[x][y] = code);
        let (mut clocked, mut clocked_screen) = (Raster::default(), [[0; HEIGHT]; 5]);
        let (mut bulk, mut bulk_screen) = (clocked.clone(), clocked_screen);
        for (vrs, split, clocks) in runs {
            let mode = if split { Mode::Split } else { Mode::Whole };
            let memories = Memories { vrs: &vrs, bit_map: &bit_map, mode };
            (0..clocks).for_each(|_| clocked.tick(memories, &mut clocked_screen));
            bulk.run(clocks, memories, &mut bulk_screen);
            prop_assert_eq!(&bulk, &clocked);
            prop_assert!(bulk_screen == clocked_screen);
        }
    }

    #[test]
    fn a_search_sees_every_clock_as_ticking_leaves_it(
        vrs in vec(column(), 3),
        split in any::<bool>(),
        [before, clocks] in [0..900_u64, 0..2000_u64],
    ) {
        let (mode, mut clocked) = (if split { Mode::Split } else { Mode::Whole }, Raster::default());
        let bit_map = |x: usize, y: usize| if y % 37 == x { 5 } else { 0 };
        (0..before).for_each(|_| _ = clocked.tick_with(&vrs, mode, bit_map));
        let agreeing = clocked.clone().search(&vrs, mode, bit_map, clocks, |raster, _, _| {
            clocked.tick_with(&vrs, mode, bit_map);
            *raster != clocked
        });
        prop_assert_eq!(agreeing, clocks);
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(300))]

    #[test]
    fn filling_equals_drawing_each_pixel(x in -9..12, y in -20..720, width in 0..14_u32, height in 0..750_u32) {
        let (area, colour) = (Rectangle::new(Point::new(x, y), Size::new(width, height)), Colour::new(5));
        let (mut filled, mut drawn) = ([[0; HEIGHT]; 8], [[0; HEIGHT]; 8]);
        let Ok(()) = BitMap(&mut filled).fill_solid(&area, colour);
        let Ok(()) = BitMap(&mut drawn).draw_iter(area.points().map(|point| Pixel(point, colour)));
        prop_assert!(filled == drawn);
    }
}
