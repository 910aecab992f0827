//! Lines from a serial port, live and saved.

use flyback_signals::read::{Listener, Rows};

use crate::{assert_timing, assert_warns, listing, read};

/// Each channel as `name [unit] samples`, when the text arrives in pieces of this size.
fn heard(text: &str, size: usize) -> Vec<String> {
    let (mut listener, mut all) = (Listener::default(), Vec::<Vec<f32>>::new());
    let mut keep = |rows: Rows| {
        all.resize(rows.samples.len(), vec![f32::NAN; all.first().map_or(0, Vec::len)]);
        all.iter_mut().zip(rows.samples).for_each(|(all, new)| all.extend(new));
        rows.headings
    };
    text.as_bytes().chunks(size).for_each(|piece| drop(keep(listener.hear(piece))));
    let headings = keep(listener.finish());
    headings.iter().zip(all).map(|((name, unit), samples)| format!("{name} [{unit}] {samples:?}")).collect()
}

#[test]
fn labelled_values_are_the_same_live_and_from_a_file() {
    let forms = [
        ("temp:{a},hum:{b}\n", "temp []", "hum []"),
        ("temp:{a} hum:{b}\r\n", "temp []", "hum []"),
        ("Temp = {a} °C\tRel hum = {b}%\r", "Temp [°C]", "Rel hum [%]"),
        ("Temp: {a} *C  Pressure: {b} hPa\n", "Temp [°C]", "Pressure [hPa]"),
        ("x={a}; y={b}\n", "x []", "y []"),
        ("Temp: {a}\nHum: {b}\n\n", "Temp []", "Hum []"),
        (">volts (V):{a}\n>rpm:{b}\n", "volts [V]", "rpm []"),
        ("\x1b[0;32mA0: {a}, A1: {b}\x1b[0m\n", "A0 []", "A1 []"),
        ("{\"t1\": {a}, \"t2\": {b}}\n", "t1 []", "t2 []"),
    ];
    for (form, first, second) in forms {
        let line = |(a, b): (&str, &str)| form.replace("{a}", a).replace("{b}", b);
        let lines = [("21.5", "40"), ("-3", "nan"), ("1e3", "42"), ("4", "43")].map(line);
        let text = format!(
            "mp:9\nBooting v1.2.3\nrst:0x1 (POWERON_RESET)\n{}{}WiFi: 192.168.0.7\nError: 5\n{}{}",
            lines[0], lines[1], lines[2], lines[3]
        );
        let wanted =
            [format!("{first} [21.5, -3.0, 1000.0, 4.0]"), format!("{second} [40.0, NaN, 42.0, 43.0]")];
        for size in [1, 2, 7, 1000] {
            assert_eq!(heard(&text, size), wanted, "{form:?} in pieces of {size}");
        }
        assert_eq!(listing(&read(&text)), wanted, "{form:?}");
        assert_warns(&read(&text), "Booting");
    }
}

#[test]
fn bare_numbers_keep_their_columns_through_a_broken_line_and_chatter() {
    for separator in [",", ", ", "\t", " ", ";"] {
        let text = format!("7\n1_2\n3_4\nready in 5 s\n9\n{}\n5_6", "8".repeat(9000)).replace('_', separator);
        assert_eq!(heard(&text, 3), [" [] [1.0, 3.0, 5.0]", " [] [2.0, 4.0, 6.0]"]);
    }
    assert_eq!(heard("42\n", 9), [" [] [42.0]"]);
}

#[test]
fn a_slower_label_keeps_its_last_value_while_live() {
    let text = format!("{0}slow:7\n{0}slow:8\n{0}", "fast:1\n".repeat(6));
    assert!(heard(&text, 5)[1].ends_with("8.0, 8.0, 8.0]"));
}

#[test]
fn a_monitors_stamps_give_the_times() {
    for form in [
        "10:59:59.{ms} -> 629,76",
        "[10:59:59.{ms}] a=629 b=76",
        "10:59:59.{ms} > 629 76",
        "2024-03-14 10:59:59.{ms} a:629,b:76",
    ] {
        let recording = read(
            (0..20).map(|row| form.replace("{ms}", &format!("{:03}", 50 * row)) + "\n").collect::<String>(),
        );
        assert_timing(&recording, if form.starts_with("2024") { 0.0 } else { 39_599.0 }, 0.05);
        assert_eq!(
            recording.channels.iter().map(|channel| channel.samples()[19]).collect::<Vec<_>>(),
            [629.0, 76.0]
        );
        assert!(recording.warnings.is_empty(), "{form}: {:?}", recording.warnings);
    }
    let recording = read("millis=1000,v=1\nmillis=1020,v=2\nmillis=1040,v=3\n");
    assert_timing(&recording, 1.0, 0.02);
    assert_eq!(listing(&recording), ["v [] [1.0, 2.0, 3.0]"]);
}
