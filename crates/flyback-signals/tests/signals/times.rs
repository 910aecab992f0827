use crate::{assert_close, assert_timing, assert_warns, listing, read};

fn table(heading: &str, times: impl IntoIterator<Item = impl ToString>) -> String {
    let rows = times.into_iter().enumerate().map(|(row, time)| format!("{};{row}.5\n", time.to_string()));
    format!("{heading};level\n{}", rows.collect::<String>())
}

#[test]
fn a_time_column_may_be_in_any_unit() {
    for (heading, seconds) in
        [("t [ns]", 1e-9), ("time_us", 1e-6), ("Zeit in ms", 1e-3), ("Time (min)", 60.0), ("hours", 3600.0)]
    {
        assert_timing(&read(table(heading, [2, 4, 6])), 2.0 * seconds, 2.0 * seconds);
    }
}

#[test]
fn the_interval_may_be_stated_anywhere() {
    for (text, start) in [
        ("X,CH1,Start,Increment,\nSequence,Volt,-1e-2,2e-3\n2,1,\n3,2,\n", -0.006),
        ("Time interval :,2000.0uS\n\nindex,CH1\n0,1\n1,2\n", 0.0),
        ("'sample interval','II'\n'0.002 sec','mV'\n0,1\n1,2\n", 0.0),
        ("# Sample rate: 0.5 kSa/s\n1.0\n2.0\n", 0.0),
        ("t0 = 5 ms\ndt = 2 ms\nCH1\n1.0\n2.0\n", 0.005),
        ("XStart,0.25\nXIncrement,0.002\nCH1\n1.0\n2.0\n", 0.25),
        ("CH1V,t0 =-2.0e-03, tInc = 2.0e-03\n1.0,,\n2.0,,\n", -0.002),
    ] {
        let recording = read(text);
        assert_eq!(
            (recording.channels.len(), recording.channels[0].samples()),
            (1, &[1.0, 2.0][..]),
            "{text}"
        );
        assert_timing(&recording, start, 0.002);
    }
}

#[test]
fn dates_and_clock_times_are_read_in_their_usual_spellings() {
    for (times, interval) in [
        (["2024-02-28T23:59:59.5Z", "2024-02-29T00:00:00.0Z"], 0.5),
        (["2024-02-28 12:00", "2024-03-01 12:00"], 172_800.0),
        (["2024-03-31T01:30:00+01:00", "2024-03-31T03:30:00+02:00"], 3600.0),
        (["31.12.2023 23:59:59,25", "01.01.2024 00:00:00,5"], 1.25),
        (["12/31/23 11:59:00 PM", "1/1/24 12:01:00 AM"], 120.0),
        (["28-Feb-2023 10:00:00", "01-Mar-2023 10:00:00"], 86_400.0),
        (["Jan 31, 2023", "Feb 2, 2023"], 172_800.0),
        (["23:59:59", "00:00:01"], 2.0),
        (["0:59.750", "1:00.000"], 0.25),
        (["[10:00:00.000 13/01/2020]", "[10:00:00.008 13/01/2020]"], 0.008),
    ] {
        assert_close(read(table("When", times)).channels[0].timebase.mean_interval(), interval, 1e-9);
    }
    assert_timing(&read("Date,Time,a\n2020-01-01,23:00:00,1\n2020-01-02,01:00:00,2\n"), 0.0, 7200.0);
}

#[test]
fn the_order_of_day_and_month_is_proved_or_else_warned_of() {
    let unclear = read(table("Date", ["01/02/2024", "02/02/2024", "03/02/2024"]));
    assert_timing(&unclear, 0.0, 86_400.0);
    assert_warns(&unclear, "day first");
    // The head of this file would do as December 1st; only its last row says January 12th.
    let late_proof = read(table(
        "Date",
        (0..=2880).map(|step| {
            format!(
                "{}/01/2024 {}:{:02}:{:02}",
                12 + step / 2880,
                step / 120 % 24,
                step / 2 % 60,
                step % 2 * 30
            )
        }),
    ));
    assert_timing(&late_proof, 0.0, 30.0);
    assert_eq!((late_proof.channels[0].samples().len(), late_proof.warnings.len()), (2881, 0));
}

#[test]
fn epoch_times_lose_no_digits() {
    assert_timing(
        &read(table("Time (s)", (0..9).map(|row| format!("1700000000.{:09}", row * 25)))),
        1.7e9,
        25e-9,
    );
    assert_timing(
        &read(table("timestamp", (0..9).map(|row| 1_700_000_000_000_000_001_i64 + row * 10))),
        1.7e9,
        1e-8,
    );
}

#[test]
fn rounding_and_jitter_leave_a_step_even() {
    for rate in [360.0, 800.0, 2500.0] {
        let rounded = (0..=rate as u32).map(|row| format!("{:.3}", f64::from(row) / rate));
        assert_timing(&read(table("Time (s)", rounded)), 0.0, 1.0 / rate);
    }
    let jittering = read(table("Time (ms)", (0..=90).map(|row| row * 100 + [0, 9, -7][row as usize % 3])));
    assert_timing(&jittering, 0.0, 0.1);
    assert_warns(&jittering, "even steps of 100 ms");
}

#[test]
fn steps_that_really_vary_are_kept() {
    let with_a_lost_row = (0..40).filter(|&row| row != 20).collect();
    for times in [vec![0, 1, 3, 4], vec![0, 10, 25, 35], vec![0, 1, 2, 40], with_a_lost_row] {
        let timebase = &read(table("Time (s)", &times)).channels[0].timebase;
        assert_eq!(timebase.interval(), None);
        assert!(times.iter().enumerate().all(|(row, &time)| timebase.time(row) == f64::from(time)));
    }
}

#[test]
fn a_lost_row_is_found_wherever_a_long_column_is_divided() {
    for lost in 4095..=4097 {
        let times = (0..9000).filter(|&row| row != lost).map(|row| 500 + row);
        let timebase = &read(table("Time (ms)", times)).channels[0].timebase;
        assert_eq!(timebase.interval(), None);
        assert_eq!(
            [lost - 1, lost, 8998].map(|row| (1e3 * timebase.time(row)).round() as usize),
            [lost - 1, lost + 1, 8999]
        );
    }
}

#[test]
fn rows_are_put_in_order_of_time() {
    let falling = read(table("Time (s)", [6, 4, 2]));
    assert_eq!(listing(&falling), ["level [] [2.5, 1.5, 0.5]"]);
    assert_timing(&falling, 2.0, 2.0);
    let swapped = read(table("Time (s)", [0, 1, 2, 4, 3, 5]));
    assert_eq!(listing(&swapped), ["level [] [0.5, 1.5, 2.5, 4.5, 3.5, 5.5]"]);
    assert_warns(&swapped, "sorted");
}

#[test]
fn sorting_keeps_rows_of_equal_times_in_the_order_of_the_file() {
    for rows in [37, 64, 100, 1001] {
        // Every fifth row comes late, with the time of an earlier one.
        let time = |row: usize| if row % 5 == 4 && row > 9 { row - 7 } else { row };
        let mut expected: Vec<_> = (0..rows).collect();
        expected.sort_by_key(|&row| time(row));
        let recording = read(table("Time (s)", (0..rows).map(time)));
        assert_warns(&recording, "sorted");
        assert!(
            recording.channels[0].samples().iter().copied().eq(expected.iter().map(|&row| row as f32 + 0.5))
        );
    }
}

#[test]
fn a_word_for_time_is_found_among_any_punctuation() {
    // Three rows are too few to be taken for times without such a word.
    for heading in ["Zeit–Achse", "время·1", "「時間」", "Čas×1/time"] {
        assert_timing(&read(table(heading, [2, 4, 6])), 2.0, 2.0);
    }
    assert_eq!(read(table("Timeé", [2, 4, 6])).channels.len(), 2);
}

#[test]
fn repeated_runs_become_channels() {
    let recording = read("time\tV(out)\nRun 1 of 2\n0\t1\n0.5\t2\n1\t3\nRun 2 of 2\n0\t4\n0.5\t5\n1\t6\n");
    assert_eq!(listing(&recording), ["V(out) [] [1.0, 2.0, 3.0]", "V(out) (run 2) [] [4.0, 5.0, 6.0]"]);
}

#[test]
fn a_loggers_event_rows_do_not_spoil_its_step() {
    let recording = read("#,Time (s),a,Event\n1,0,1,\n2,7,,Logged\n3,60,2,\n4,120,3,\n");
    assert_eq!(listing(&recording), ["a [] [1.0, 2.0, 3.0]"]);
    assert_timing(&recording, 0.0, 60.0);
}

#[test]
fn rates_are_read_with_their_units_and_thousands() {
    for (rate, hertz) in [
        ("Sample Rate,2.5,GSa/s", 2.5e9),
        ("Sample Rate: 44,100 Hz", 44_100.0),
        ("Sample Rate,10,000 Hz", 1e4),
        ("Sample Rate,512 hertz", 512.0),
    ] {
        assert_timing(&read(format!("{rate}\nCH1\n1.5\n2.5\n")), 0.0, 1.0 / hertz);
    }
}

#[test]
fn a_time_may_be_spread_over_columns() {
    let rows: String = (0..12).map(|row| format!("10:00:{:02},{},7.5\n", row / 4, row % 4 * 250)).collect();
    let recording = read(format!("Time,ms,U\n{rows}"));
    assert_timing(&recording, 36_000.0, 0.25);
    assert_eq!(recording.channels.len(), 1);
    assert_timing(
        &read(table("Date", ["24-03-13 23:00:00", "24-03-14 00:00:00", "24-03-14 01:00:00"])),
        0.0,
        3600.0,
    );
}

#[test]
fn a_clock_after_a_date_may_be_written_with_points() {
    assert_timing(&read(table("Aika", ["14.3.2024 12.30.55", "14.3.2024 12.31.05"])), 0.0, 10.0);
}

#[test]
fn a_spreadsheet_may_leave_its_dates_as_numbers_of_days() {
    let recording = read(table("Date", [45_365.5, 45_365.75, 45_366.0]));
    assert_timing(&recording, 45_365.5 * 86_400.0, 6.0 * 3600.0);
    assert_warns(&recording, "in days");
}
