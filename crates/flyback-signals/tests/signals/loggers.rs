//! The habits of loggers and spreadsheets, and what a user may decide about them.

use flyback_signals::read::{Choices, File, Loader};

use crate::{assert_timing, assert_warns, listing, read};

fn table(head: &str, rows: usize, row: impl Fn(usize) -> String) -> String {
    (0..rows).fold(head.into(), |text: String, at| text + &row(at) + "\n")
}

/// Each channel's name, unit and length.
fn shape(text: &str) -> Vec<String> {
    read(text)
        .channels
        .iter()
        .map(|channel| format!("{} [{}] {}", channel.name, channel.unit, channel.samples().len()))
        .collect()
}

#[test]
fn rare_spellings_of_numbers() {
    for (cells, wanted) in [
        (["(1.5)", "2.5-", "3"], "x [] [-1.5, -2.5, 3.0]"),
        (["10u", "2.5m", "1.5k"], "x [] [1e-5, 0.0025, 1500.0]"),
        (["1.5m", "2 m", "3m"], "x [m] [1.5, 2.0, 3.0]"),
        (["21.5C", "22.0C", "NaN"], "x [C] [21.5, 22.0, NaN]"),
        (["1.5 mV", "\"2\"", "n/a"], "x [V] [0.0015, 2.0, NaN]"),
    ] {
        let recording = read(table("t (s),x\n", 3, |at| format!("{at},{}", cells[at])));
        assert_eq!((listing(&recording), recording.warnings.len()), (vec![wanted.into()], 0));
    }
}

#[test]
fn rare_spellings_of_times() {
    for (head, times, step) in [
        ("When", ["20240314125950", "20240314130000", "20240314130010"], 10.0),
        ("When", ["20240314T235959", "20240315T000000", "20240315T000001"], 1.0),
        ("Date", ["20240228", "20240229", "20240301"], 86_400.0),
        ("Time", ["12:30:05:900", "12:30:06:0", "12:30:06:100"], 0.1),
        ("Time", ["12:30:05:5", "12:30:05:55", "12:30:05:105"], 0.05),
        ("Time", ["2024/03/14 10:59:59::950", "2024/03/14 11:00:00::000", "2024/03/14 11:00:00::050"], 0.05),
        ("Time", ["59:58.0", "59:59.0", "00:00.0"], 1.0),
        ("Time", ["12:59:58", "12:59:59", "01:00:00"], 1.0),
        (
            "时间",
            ["2024年3月14日 上午11:00:00", "2024年3月14日 下午12:00:00", "2024年3月14日 13时00分00秒"],
            3600.0,
        ),
        ("Timestamp", ["45361.3333333333", "45361.3368055556", "45361.3402777778"], 300.0),
        ("Year,Month,Day,Hour", ["2024,12,31,23", "2025,1,1,0", "2025,1,1,1"], 3600.0),
        ("Tag,Monat,Jahr,Zeit", ["31,1,24,23:59:59", "1,2,24,00:00:00", "1,2,24,00:00:01"], 1.0),
        ("Year,DOY", ["2024,365", "2024,366", "2025,1"], 86_400.0),
    ] {
        let recording =
            read(table(&format!("{head},x\n"), 3, |at| format!("{},{}", times[at], [5, 3, 4][at])));
        assert_eq!(listing(&recording), ["x [] [5.0, 3.0, 4.0]"], "{times:?}");
        crate::assert_close(recording.channels[0].timebase.interval().unwrap_or(0.0), step, 1e-6);
    }
}

#[test]
fn rates_names_and_units_may_stand_in_comments() {
    for head in [
        "; Channels (2/8): a, b\n; Samplerate: 2 kHz\nV DC,V DC\n",
        "# {\"device\": {\"fs\": 2000, \"columns\": [\"a\", \"b\"], \"units\": [\"V\", \"V\"]}}\n",
        "% Fréquence d'échantillonnage : 2000 Hz\n% columns = a b\n% units = V\n",
        "Näytteenottotaajuus,2000 hertz\na(V),b(V)\n",
    ] {
        let text = table(head, 20, |at| format!("{}.5,{}.25", at % 3, at % 4));
        assert_eq!(shape(&text), ["a [V] 20", "b [V] 20"], "{head}");
        assert_timing(&read(text), 0.0, 5e-4);
    }
    let ecg = read("Messrate,512 Hertz\n\nAbleitung,Ableitung I\nEinheit,µV\n\n272,5\n-12,25\n40,75\n");
    assert_eq!(listing(&ecg), ["Ableitung I [µV] [272.5, -12.25, 40.75]"]);
}

#[test]
fn headings_that_do_not_fit_their_rows() {
    let rows = |head| table(head, 20, |at| format!("{},{},{}", at as f64 / 8.0, at % 3, at % 4));
    assert_eq!(shape(&rows("Speed(km/h),Fan(1/min)\n")), ["Speed [km/h] 20", "Fan [1/min] 20"]);
    assert_eq!(shape(&rows("Time,a\n")), ["a [] 20", " [] 20"]);
    assert_eq!(shape(&rows("Time,\"a\n(V)\",\"b\n(A)\"\n")), ["a [V] 20", "b [A] 20"]);
    assert_timing(&read(table("", 20, |at| format!("{},{}", at % 3, at as f64 / 8.0))), 0.0, 0.125);
    assert_eq!(
        shape(&table(&table("", 1990, |at| format!("Setting {at},5")), 3000, |at| format!(
            "{at}.5,{},1",
            at % 3
        )))
        .len(),
        2
    );
}

#[test]
fn each_block_has_its_own_unit() {
    let side = |at: usize| [["Vertical Units,V,V", "Vertical Units,A,"], [",,", ",,"]][at.min(1)];
    let text = table("", 30, |at| {
        format!("{},{at}e-3,{},{},,{},{at}e-3,1", side(at)[0], at % 3, at % 4, side(at)[1])
    });
    assert_eq!(shape(&text), [" [V] 30", " [V] 30", " [A] 30"]);
}

#[test]
fn a_counter_that_wraps_is_not_time() {
    assert_timing(
        &read(table("millis,x\n", 20, |at| format!("{},1", (65_500 + 10 * at) % 65_536))),
        65.5,
        0.01,
    );
    for period in [4, 16, 100, 256] {
        let text = table("# rate: 50 Hz\n", 900, |at| format!("{},{}", at % period, at % 7 * 3));
        assert_eq!(shape(&text), [" [] 900"], "{period}");
        assert_timing(&read(text), 0.0, 0.02);
    }
}

#[test]
fn packets_are_spread_at_the_stated_rate_or_their_own() {
    // Packets of 25 rows at 100 Hz, of which the first is only an end, with a pause before the ninth.
    let stamps = |head: &str, creep: f64, pause: f64| {
        let arrival = |at: usize| {
            (at / 25) as f64 / 4.0 + (at % 25) as f64 * creep + if at >= 200 { pause } else { 0.0 }
        };
        read(table(&format!("{head}Time (s),x\n"), 390, |at| {
            format!("{:.6},{}", 1.7e9 + arrival(at + 10), at % 7)
        }))
    };
    for (head, creep) in
        [("", 0.0), ("", 2e-5), ("# Sample rate: 100 Hz\n", 0.0), ("# Sample rate: 100 Hz\n", 2e-5)]
    {
        let recording = stamps(head, creep, 0.0);
        crate::assert_close(recording.channels[0].timebase.interval().unwrap(), 0.01, 1e-6);
        assert_eq!(recording.warnings.is_empty(), !head.is_empty());
    }
    let paused = &stamps("", 0.0, 60.0).channels[0].timebase;
    assert_eq!([1, 189, 190, 191].map(|at| (paused.time(at) * 100.0).round()), [1.0, 189.0, 6200.0, 6201.0]);
}

#[test]
fn sources_that_write_their_own_rows_are_unbroken() {
    let in_turn = table("t (s),a,b\n", 40, |at| format!("{at},{}", ["1,", ",2"][at % 2]));
    let labelled = table("t (s),sensor,value\n", 40, |at| format!("{at},{}", ["a,1", "b,2"][at % 2]));
    for text in [in_turn, labelled] {
        assert_eq!(shape(&text), ["a [] 20", "b [] 20"]);
        assert_timing(&read(text), 0.0, 2.0);
    }
    assert_eq!(
        shape(&table("t (s),a,b\n", 40, |at| format!("{at},{}", if at % 10 < 9 { "1," } else { ",2" }))),
        ["a [] 36", "b [] 4"]
    );
    assert_eq!(
        shape(&table("t (s),a,b\n", 40, |at| format!("{at},1,{}", if at % 10 == 0 { "2" } else { "" }))),
        ["a [] 40", "b [] 4"]
    );
    // Readings that were merely lost stay gaps.
    assert_eq!(
        shape(&table("t (s),a,b\n", 40, |at| format!("{at},1,{}", if at % 10 == 5 { "" } else { "2" }))),
        ["a [] 40", "b [] 40"]
    );
}

#[test]
fn many_steps_back_do_not_make_thousands_of_channels() {
    let scrambled =
        read(table("t (s),x\n", 20_000, |at| format!("{},{}", at * 781 % 20_000, at * 781 % 20_000)));
    assert!(scrambled.channels.len() == 1 && scrambled.channels[0].samples().is_sorted());
    assert_warns(
        &read(table("t (s),x\n", 20_000, |at| format!("0.{},1", at % 10))),
        "2000 runs are shown end to end",
    );
}

#[test]
fn the_user_may_choose_the_separator_the_mark_and_the_time() {
    let chosen = |text: &str, separator, decimal_mark, time_column| {
        let mut choices = Choices::default();
        (choices.separator, choices.decimal_mark, choices.time_column) =
            (separator, decimal_mark, time_column);
        Loader::begin_with(vec![File { name: "t".into(), bytes: text.as_bytes().into() }], choices)?.finish()
    };
    let (pairs, thousands) = ("7,25\n3,50\n5,75\n", "a;b\n1,250;4\n1,500;2\n");
    assert_eq!(listing(&read(pairs)), [" [] [7.25, 3.5, 5.75]"]);
    assert_eq!(
        listing(&chosen(pairs, Some(b','), None, None).unwrap()),
        [" [] [7.0, 3.0, 5.0]", " [] [25.0, 50.0, 75.0]"]
    );
    assert_timing(&chosen(pairs, Some(b','), None, Some(2)).unwrap(), 25.0, 25.0);
    assert_eq!(listing(&chosen(thousands, None, Some(b'.'), Some(0)).unwrap())[0], "a [] [1250.0, 1500.0]");
    assert!(chosen(pairs, None, None, Some(4)).unwrap_err().message.contains("column 4 cannot be the time"));
}
