use crate::{assert_timing, assert_warns, listing, read, refusal};

const ROWS: [[f64; 3]; 3] = [[0.0, 1.0, -1.0], [1.0, 2.0, -2.0], [4.0, 3.0, -3.0]];
const READ: [&str; 2] = ["V(out) [V] [1.0, 2.0, 3.0]", "I(R1) [A] [-1.0, -2.0, -3.0]"];

fn header(flags: &str, points: usize, command: &str, kind: &str) -> String {
    format!(
        "Title: rc\nPlotname: Transient Analysis\nFlags: real {flags}\nNo. Variables: 3\nNo. Points: {points}\nCommand: {command}\n\
         Variables:\n\t0\ttime\ttime\n\t1\tV(out)\tvoltage\n\t2\tI(R1)\tdevice_current\n{kind}:\n"
    )
}

fn wide(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

pub fn text() -> String {
    let rows = ROWS
        .iter()
        .enumerate()
        .map(|(row, [time, volts, amps])| format!("{row}\t{time:e}\n\t{volts:e}\n\t{amps:e}\n\n"));
    header("", 3, "ngspice", "Values") + &rows.collect::<String>()
}

pub fn ltspice(runs: usize) -> Vec<u8> {
    let row = |&[time, volts, amps]: &[f64; 3]| {
        [&(-time).to_le_bytes()[..], &(volts as f32).to_le_bytes(), &(amps as f32).to_le_bytes()].concat()
    };
    [
        wide(&header("stepped", 3 * runs, "LTspice", "Binary")),
        ROWS.iter().flat_map(row).collect::<Vec<_>>().repeat(runs),
    ]
    .concat()
}

#[test]
fn every_way_of_storing_a_transient_reads_alike() {
    let doubles = |bytes: fn(f64) -> [u8; 8]| {
        [header("", 3, "", "Binary").into_bytes(), ROWS.concat().into_iter().flat_map(bytes).collect()]
            .concat()
    };
    let by_columns = [
        wide(&header("fastaccess", 3, "LTspice", "Binary")),
        ROWS.iter().flat_map(|row| row[0].to_le_bytes()).collect(),
        [1, 2]
            .iter()
            .flat_map(|&column| ROWS.map(|row| row[column] as f32))
            .flat_map(f32::to_le_bytes)
            .collect(),
    ];
    let windows = text().replace('\n', "\r\n");
    for bytes in [
        text().into_bytes(),
        wide(&windows),
        ltspice(1),
        doubles(f64::to_le_bytes),
        doubles(f64::to_be_bytes),
        by_columns.concat(),
    ] {
        let recording = read(bytes);
        assert_eq!((listing(&recording), recording.warnings.len()), (READ.map(String::from).to_vec(), 0));
        assert_eq!([1, 2].map(|at| recording.channels[1].timebase.time(at)), [1.0, 4.0]);
    }
}

#[test]
fn steps_and_further_plots_are_runs() {
    for recording in [read(ltspice(2)), read(text().repeat(2))] {
        assert_eq!(listing(&recording)[2], "V(out) (run 2) [V] [1.0, 2.0, 3.0]");
    }
    assert_warns(&read(ltspice(600)), "first 512 of the 600 runs");
}

#[test]
fn other_analyses_are_named_and_a_short_file_gives_what_it_has() {
    let sweep = text().replace("Transient", "AC").replace("time", "frequency");
    assert!(refusal(&sweep).contains("only “AC Analysis”"));
    assert_warns(&read(sweep + &text()), "not “AC Analysis”");
    for bytes in [text().into_bytes(), ltspice(1)] {
        let short = read(&bytes[..bytes.len() - 9]);
        assert_warns(&short, "2 of its 3 points");
        assert_timing(&short, 0.0, 1.0);
    }
    assert_warns(&read(text().replace("Points: 3", "Points: 99999999999")), "3 of its 99999999999");
}
