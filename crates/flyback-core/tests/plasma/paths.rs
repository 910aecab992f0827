use flyback_core::plasma::*;
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{bursts, cursors, operation};

fn any_operation() -> impl Strategy<Value = Operation> {
    let fault = select(vec![None, None, Some(Fault::NoSustainStep), Some(Fault::NoZeroStep)]);
    let cursor =
        (select(cursors()), fault, select(bursts()), 0..3).prop_map(|(cursor, fault, burst, variant)| {
            let cursor = Cursor { fault, ..cursor };
            [Schedule::cursor(cursor), Schedule::dashed(cursor), Schedule::burst(cursor, burst)]
                [variant as usize]
        });
    let schedule = prop_oneof![Just(Schedule::sustain()), any::<bool>().prop_map(Schedule::write), cursor];
    (schedule, any::<[u8; 2]>(), prop_oneof![Just(SUSTAIN), any::<u8>()]).prop_map(
        |(schedule, [rows, columns], sustain)| Operation { sustain, ..operation(schedule, rows, columns) },
    )
}

proptest! {
    #![proptest_config(crate::support::seeded(120))]

    #[test]
    fn the_bulk_path_equals_the_clocked_path_with_wrong_voltages_too(runs in vec((any_operation(), 0..400_u64, any::<bool>()), 1..40)) {
        let (mut clocked, mut cells) = (Driver::default(), [Watched::default(); 49]);
        let (mut bulk, mut groups, mut numbers) = (Driver::default(), Groups::new(7), [0; 49]);
        for (operation, clocks, to_boundary) in runs {
            prop_assert_eq!(groups.begin(&mut bulk, &mut numbers, &operation), clocked.begin(&operation));
            let length = clocked.operation().schedule.clocks() as u64;
            let clocks = if to_boundary { clocked.clocks_left() as u64 + clocks / length * length } else { clocks };
            (0..clocks).for_each(|_| clocked.tick(&mut cells, 7));
            if clocks % 5 == 0 {
                let mut apart = numbers.map(|number| *groups.get(number));
                (0..clocks).for_each(|_| bulk.tick(&mut apart, 7));
                groups.regroup(&mut numbers, &apart);
            } else {
                groups.run(&mut bulk, clocks);
            }
            prop_assert_eq!(numbers.map(|number| *groups.get(number)), cells);
            prop_assert_eq!(&bulk, &clocked);
        }
    }
}
