use flyback_signals::read::{File, Loader};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{assert_close, read};

fn encode(text: &str, encoding: &str) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        "utf-8" => text.into(),
        "utf-8 marked" => marked.into(),
        "utf-16le" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf-16le marked" => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf-16be marked" => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.chars().map(|character| character as u8).collect(),
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(1500))]

    #[test]
    fn a_table_reads_the_same_in_every_dialect(
        rows in vec((-99_999..99_999, -99_999..99_999), 3..30),
        separator in select(vec![",", ";", "\t", " ", ", ", "   ", "|"]),
        (comma, quoted, scientific, trailing, last_end) in any::<(bool, bool, bool, bool, bool)>(),
        end in select(vec!["\n", "\r\n", "\r", "\r\r\n", "\n\n"]),
        encoding in select(vec!["utf-8", "utf-8 marked", "utf-16le", "utf-16le marked", "utf-16be marked", "1252"]),
        preamble in select(vec!["", "Bench 3, run 7\n\n", "# made 2020-01-02\n# gain: 10\n", "Model,XY2000\nPoints,1000\n"]),
        footer in select(vec!["", "End of data\n", "\nMean,1.5,2.5\n"]),
    ) {
        let line = |cells: [String; 3]| {
            let quote = if quoted || (comma && separator.contains(',')) { "\"" } else { "" };
            cells.map(|cell| format!("{quote}{cell}{quote}")).join(separator) + if trailing { separator } else { "" } + "\n"
        };
        let number = |thousandths: i32| {
            let value = f64::from(thousandths) / 10_000.0;
            let text = if scientific { format!("{value:.5E}") } else { format!("{value:.4}") };
            if comma { text.replace('.', ",") } else { text }
        };
        let mut text = preamble.to_string() + &line(["Time (ms)", "Outer (°C)", "Probe (µV)"].map(String::from));
        for (index, &(a, b)) in rows.iter().enumerate() {
            text += &line([index as i32 * 2500 - 5000, a, b].map(number));
        }
        text += footer;
        let text = if last_end { &text } else { text.trim_end_matches('\n') };

        let recording = read(encode(&text.replace('\n', end), encoding));
        let [outer, probe] = &recording.channels[..] else { panic!("{text}\n{recording:?}") };
        prop_assert_eq!([&outer.name, &outer.unit, &probe.name, &probe.unit], ["Outer", "°C", "Probe", "µV"], "{}", text);
        let expected = |column: fn(&(i32, i32)) -> i32| rows.iter().map(|row| (f64::from(column(row)) / 10_000.0) as f32).collect::<Vec<_>>();
        prop_assert_eq!(outer.samples(), expected(|row| row.0), "{}", text);
        prop_assert_eq!(probe.samples(), expected(|row| row.1), "{}", text);
        assert_close(outer.start, -0.0005, 1e-9);
        assert_close(outer.timebase.interval().unwrap(), 0.00025, 1e-9);
    }

    #[test]
    fn numbers_agree_with_the_standard_library(text in "[-+]?[0-9]{1,22}(\\.[0-9]{0,22})?([eE][-+]?0?[0-9])?") {
        let sample = read(format!("Time (s),V\n0,{text}\n1,0\n")).channels[0].samples()[0];
        assert_close(sample.into(), text.parse::<f32>().unwrap().into(), 1.2e-7);
    }
}

#[test]
fn a_long_file_in_utf_16_is_converted_in_slices() {
    const ROWS: usize = 200_000;
    let rows: String = (0..ROWS).map(|row| format!("{row};{},5\n", row % 97)).collect();
    let text = format!("t (ms);𝑈 (µV)\n{rows}Ende 𝄞\n");
    for encoding in ["utf-16le marked", "utf-16be marked"] {
        let file = File { name: "long.csv".into(), bytes: encode(&text, encoding).into() };
        let mut loader = Loader::begin(vec![file]).unwrap();
        assert_eq!(loader.table().map(|table| (table.separator, table.decimal_mark)), Some((b';', b',')));
        let shares: Vec<_> = (0..3).map(|_| loader.advance().unwrap()).collect();
        assert!(shares.is_sorted() && shares[0] > 0.0 && shares[2] < 1.0, "{shares:?}");

        let recording = loader.finish().unwrap();
        let channel = &recording.channels[0];
        assert_eq!([&channel.name, &channel.unit], ["𝑈", "µV"]);
        assert!(channel.samples().iter().copied().eq((0..ROWS).map(|row| (row % 97) as f32 + 0.5)));
        let footer = format!("line {}", ROWS + 2);
        let named = |warning: &String| warning.contains(&footer) && warning.contains("Ende 𝄞");
        assert!(recording.warnings.iter().any(named), "{:?}", recording.warnings);
    }
}
