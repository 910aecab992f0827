use flyback_core::plasma::*;

use crate::{DRIVES, bursts, cursors, operation};

/// Four by four cells on the clocked path. Pictures are written row after row.
struct Panel(Driver, [Watched; 16]);

impl Panel {
    /// Rows 1 and 2 are half on, and so are columns 1 and 2.
    fn new() -> Self {
        let mut panel = Self(Driver::default(), Default::default());
        panel.run(&operation(Schedule::write(true), 0b0011, 0b0011), 1);
        panel.run(&operation(Schedule::write(true), 0b1100, 0b1100), 1);
        panel
    }

    fn run(&mut self, operation: &Operation, times: usize) -> &mut Self {
        assert!(self.0.begin(operation));
        (0..times * operation.schedule.clocks()).for_each(|_| self.0.tick(&mut self.1, 4));
        self
    }

    fn map(&self, value: impl Fn(&Watched) -> u8) -> String {
        let row = |row: &[Watched]| row.iter().map(|cell| format!("{:x}", value(cell))).collect::<String>();
        self.1.chunks(4).map(row).collect::<Vec<_>>().join(" ")
    }

    fn stored(&self) -> String {
        self.map(|state| state.cell.is_on(self.0.operation().sustain).into())
    }
}

const PICTURE: &str = "1100 1100 0011 0011";

#[test]
fn the_cursor_pulse_needs_all_three_of_its_steps() {
    let outcome = |steps: &[i16]| {
        [0, 100].map(|wall| {
            let mut cell = Cell { wall };
            (steps.iter().filter(|&&step| cell.apply(100 * step)).count(), cell.is_on(SUSTAIN))
        })
    };
    assert_eq!(outcome(&[1, 2, 0, -1]), [(2, false), (2, true)]);
    assert_eq!(outcome(&[2, 0, -1]).map(|(_, on)| on), [false, false]);
    assert_eq!(outcome(&[1, 2, -1]).map(|(_, on)| on), [true, true]);
}

#[test]
fn writing_and_erasing_leave_half_selected_cells_alone() {
    assert_eq!(Panel::new().stored(), PICTURE);
    assert_eq!(
        Panel::new().run(&operation(Schedule::write(true), 0b0010, 0b0100), 1).stored(),
        "1100 1110 0011 0011"
    );
    assert_eq!(
        Panel::new().run(&operation(Schedule::write(false), 0b0010, 0b0010), 1).stored(),
        "1100 1000 0011 0011"
    );
    assert_eq!(
        Panel::new().run(&operation(Schedule::write(false), 0xff, 0xff), 1).stored(),
        "0000 0000 0000 0000"
    );
}

#[test]
fn every_cursor_gives_the_patents_pulse_counts_and_keeps_the_picture() {
    for cursor in cursors() {
        let shown = |rows, columns| {
            let mut panel = Panel::new();
            panel.run(&operation(Schedule::cursor(cursor), rows, columns), 3);
            assert_eq!(panel.stored(), PICTURE, "{cursor:?}");
            // F stands for a pulse in every half cycle.
            panel.map(
                |state| if usize::from(state.glow()) == 2 * cursor.cycles.max(3) { 15 } else { state.glow() },
            )
        };
        match (cursor.drive, cursor.cycles) {
            (Drive::Coincidence, 1) => assert_eq!(shown(0b0010, 0b0110), "ff00 fff0 00ff 00ff"),
            (Drive::Coincidence, _) => assert_eq!(shown(0b0010, 0b0110), "ff00 ff20 00ff 00ff"),
            _ => {
                assert_eq!(shown(0b0010, 0b0010), "f200 2222 02ff 02ff", "{cursor:?}");
                assert_eq!(shown(0b0010, 0b0100), "ff20 2202 002f 002f", "{cursor:?}");
            }
        }
    }
}

#[test]
fn only_direct_and_one_axis_need_toggles_and_the_buses_never_cross() {
    for cursor in cursors() {
        let (mut driver, mut toggled) = (Driver::default(), false);
        driver.begin(&operation(Schedule::cursor(cursor), 1, 1));
        for clock in 0..driver.clocks_left() {
            driver.tick(&mut [], 1);
            let [rows, columns] = driver.axes;
            assert!(rows.upper >= rows.lower && columns.upper >= columns.lower);
            assert_eq!(
                rows.line(0) - columns.line(1),
                100 * Schedule::cursor(cursor).across(clock, [true, false])
            );
            toggled |= rows.toggle || columns.toggle;
            if cursor.drive == Drive::OneAxis {
                assert!(driver.axes[usize::from(!cursor.negative)].upper <= 100);
            }
        }
        assert_eq!(toggled, matches!(cursor.drive, Drive::Direct | Drive::OneAxis), "{cursor:?}");
    }
}

#[test]
fn a_step_left_out_erases_or_writes_a_trail() {
    for cursor in cursors() {
        let spoilt = |fault| {
            Panel::new()
                .run(&operation(Schedule::cursor(Cursor { fault: Some(fault), ..cursor }), 0b0010, 0b0110), 3)
                .run(&Operation::default(), 1)
                .stored()
        };
        let expected = match cursor.drive == DRIVES[0] {
            true => ["1100 1000 0011 0011", "1100 1110 0011 0011"],
            false => ["1000 0100 0001 0001", "1110 1101 0111 0111"],
        };
        assert_eq!([Fault::NoSustainStep, Fault::NoZeroStep].map(spoilt), expected, "{cursor:?}");
    }
}

#[test]
fn there_is_memory_only_between_half_the_firing_voltage_and_the_whole() {
    let light =
        |sustain| Panel::new().run(&Operation { sustain, ..Operation::default() }, 2).map(Watched::pulses);
    assert_eq!(
        [70, 71, 140, 141].map(light),
        ["0000 0000 0000 0000", "6600 6600 0066 0066", "6600 6600 0066 0066", "6666 6666 6666 6666"]
    );
}

#[test]
fn an_operation_under_way_is_not_cut_short() {
    let mut driver = Driver::default();
    driver.tick(&mut [], 1);
    assert!(
        !driver.begin(&operation(Schedule::write(true), 1, 1)) && *driver.operation() == Operation::default()
    );
}

fn plain(drive: Drive) -> Cursor {
    Cursor { drive, timing: Timing::Half, negative: false, cycles: 1, fault: None }
}

#[test]
fn fig_2s_dashed_variant_has_the_pulse_in_both_half_cycles() {
    let schedule = Schedule::burst(plain(Drive::Coincidence), Burst { half_cycles: None, both: true });
    assert_eq!([0, 2, 4, 6, 8, 10].map(|clock| schedule.across(clock, [true; 2])), [1, 2, 0, -1, -2, 0]);
    // In three cycles an on cell fires on each step at Vs, and an off cell on each at 2 Vs and at zero.
    let mut panel = Panel::new();
    panel.run(&operation(schedule, 0b0010, 0b0110), 3);
    assert_eq!(
        (panel.map(Watched::pulses).as_str(), panel.stored().as_str()),
        ("6600 66c0 0066 0066", PICTURE)
    );
}

#[test]
fn the_waveform_lasts_any_number_of_half_cycles() {
    for (drive, half_cycles) in
        DRIVES.into_iter().flat_map(|drive| (1..=16_usize).map(move |count| (drive, count)))
    {
        for (both, pulses) in [(true, half_cycles), (false, half_cycles.div_ceil(2))] {
            let burst = Burst { half_cycles: Some(half_cycles), both };
            let mut panel = Panel::new();
            panel.run(&operation(Schedule::burst(plain(drive), burst), 0b0010, 0b0010), 3);
            // Off cells that the cursor covers: on a crosshair's row and its column, or under a mark.
            let mut mark = Panel::new();
            mark.run(&operation(Schedule::burst(plain(drive), burst), 0b0010, 0b0100), 3);
            let off = if drive == Drive::Coincidence { [mark.1[6]; 2] } else { [panel.1[6], panel.1[9]] };
            assert_eq!(off.map(|cell| usize::from(cell.glow())), [2 * pulses; 2], "{drive:?} {burst:?}");
        }
    }
}

#[test]
fn no_variant_of_the_cursor_costs_a_stored_cell_whatever_follows_it() {
    let mut schedules = vec![Schedule::sustain()];
    for cursor in cursors() {
        schedules.extend([Schedule::cursor(cursor), Schedule::dashed(cursor)]);
        schedules.extend(bursts().into_iter().map(|burst| Schedule::burst(cursor, burst)));
    }
    let mut panel = Panel::new();
    for draw in (0..20_000).map(flyback_core::random::hash) {
        let schedule = schedules[(draw >> 16) as usize % schedules.len()];
        assert_eq!(
            panel.run(&operation(schedule, draw as u8, (draw >> 8) as u8), 1).stored(),
            PICTURE,
            "{schedule:?}"
        );
    }
}

#[test]
fn fig_6s_dashed_pulses_are_longer_and_give_the_same_cursor() {
    let [solid, dashed] = [Schedule::cursor, Schedule::dashed].map(|figure| figure(plain(Drive::Direct)));
    let levels = |schedule: &Schedule| schedule.from(0).as_flattened().as_flattened().to_vec();
    assert!(
        solid != dashed && levels(&solid).iter().zip(levels(&dashed)).all(|(solid, dashed)| *solid <= dashed)
    );
    let light = |schedule| Panel::new().run(&operation(schedule, 0b0010, 0b0010), 3).map(Watched::pulses);
    assert_eq!(light(dashed), "6200 2222 0266 0266");
}

#[test]
fn the_direct_drive_flips_its_latches_only_by_toggles_with_both_buses_at_zero() {
    for cursor in cursors().into_iter().filter(|cursor| cursor.drive == Drive::Direct) {
        let (mut driver, mut flips) = (Driver::default(), 0);
        let operation = operation(Schedule::cursor(cursor), 1, 1);
        driver.begin(&operation);
        (0..operation.schedule.clocks()).for_each(|_| driver.tick(&mut [], 1));
        for _ in 0..operation.schedule.clocks() {
            let before = driver.axes;
            driver.begin(&operation);
            driver.tick(&mut [], 1);
            for (axis, before) in driver.axes.iter().zip(before) {
                assert_eq!(axis.latches != before.latches, axis.toggle, "{cursor:?}");
                assert!(!axis.toggle || (axis.upper, axis.lower) == (0, 0), "{cursor:?}");
                flips += usize::from(axis.toggle);
            }
        }
        // Fig. 3 has four in a period, and the columns need the same.
        assert_eq!(flips, 2 * 4, "{cursor:?}");
    }
}
