//! Tables that announce their format.

use crate::{assert_timing, assert_warns, listing, read};

pub fn labview(labels: &str, heading: &str, segments: &[&str]) -> String {
    let segment = |rows: &&str| {
        format!(
            "\t\nChannels\t2\nSamples\t2\t2\nY_Unit_Label\t{labels}\nX0\t5.0\t5.0\nDelta_X\t0.5\t0.5\n***End_of_Header***\nX_Value\t{heading}\tComment\n{rows}"
        )
    };
    format!(
        "LabVIEW Measurement\t\nWriter_Version\t2\n***End_of_Header***\n{}",
        segments.iter().map(segment).collect::<String>()
    )
}

#[test]
fn labview_has_one_column_of_times_or_none_or_several() {
    let one =
        labview("Volts\t°C", "In (Filtered)\tAir (°C)", &["0.0\t1\t2\tnote\n0.1\t3\t4\n", "0.2\t5\t6\n"]);
    let none = labview("Volts\t°C", "In (Filtered)\tAir", &["\t1\t2\n\t3\t4\n", "\t5\t6\n"]);
    let several = labview(
        "Volts\t\t°C",
        "In (Filtered)\tX_Value\tAir",
        &["0.0\t1\t0\t2\n0.1\t3\t1\t4\n0.2\t5\t2\t6\n"],
    );
    for (text, start, step) in [(&one, 0.0, 0.1), (&none, 5.0, 0.5), (&several, 0.0, 0.1)] {
        for recording in [text.clone(), text.replace('.', ","), text.replace('\t', ",")].map(read) {
            assert_eq!(
                listing(&recording),
                ["In (Filtered) [V] [1.0, 3.0, 5.0]", "Air [°C] [2.0, 4.0, 6.0]"]
            );
            assert_timing(&recording, start, step);
            assert_eq!(recording.warnings, [""; 0]);
        }
    }
    assert_eq!(read(several).channels[1].timebase.interval(), Some(1.0));
    assert_warns(&read(none + "X_Value\tOther\n\t7\n"), "other channels");
}

pub const OPENSIGNALS: &str = "# OpenSignals Text File Format. Version 1
# {\"a\": {\"position\": 1, \"column\": [\"nSeq\", \"A1\"], \"sampling rate\": 100}, \"b\": {\"position\": 0, \"column\": [\"nSeq\", \"I1\", \"A1\"], \"sampling rate\": 100}}
# EndOfHeader
14\t0\t500\t3\t7\t\n15\t1\t510\t4\t8\t\n0\t0\t520\t5\t9\t\n";

#[test]
fn opensignals_takes_its_rate_and_names_from_its_json() {
    let recording = read(OPENSIGNALS);
    assert_eq!(
        listing(&recording),
        ["I1 [] [0.0, 1.0, 0.0]", "A1 [] [500.0, 510.0, 520.0]", "A1 (device 2) [] [7.0, 8.0, 9.0]"]
    );
    assert_timing(&recording, 0.0, 0.01);
    assert_eq!(recording.warnings, [""; 0]);
    let lossy = read(format!("{OPENSIGNALS}3\t0\t530\t8\t9\t\n"));
    assert_warns(&lossy, "Rows were lost before row 4 of the data, so");
}

pub const INSTEK: &str = "Format,1.0B,
Memory Length,4,Memory Length,4,
Source,CH1,Source,CH2,
Vertical Units,V,Vertical Units,A,
Vertical Scale,2.000e+00,Vertical Scale,5.000e-01,
Horizontal Position,1.000e-02,Horizontal Position,1.000e-02,
Sampling Period,1.000e-03,Sampling Period,1.000e-03,
Waveform Data,,Waveform Data,,
25, ,50, ,\n-50, ,0, ,\n0, ,-25, ,\n100, ,25, ,\n";

#[test]
fn instek_has_25_counts_to_a_division_unless_it_writes_volts() {
    let european = INSTEK.replace(',', ";").replace('.', ",");
    let quoted: String = INSTEK.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\""))).collect();
    let hinted = format!("sep=,\n{INSTEK}");
    for recording in [INSTEK, &european, &quoted, &hinted, &INSTEK["Format,1.0B,\n".len()..]].map(read) {
        assert_eq!(listing(&recording), ["CH1 [V] [2.0, -4.0, 0.0, 8.0]", "CH2 [A] [1.0, 0.0, -0.5, 0.5]"]);
        assert_timing(&recording, 0.008, 0.001);
        assert_eq!(recording.warnings, [""; 0]);
    }
    let detail = "Memory Length,3,\nSource,CH1,\nVertical Units,V,\nVertical Scale,2.0,\nSampling Period,1.0,\n\
                  Waveform Data,\n0,1.5,\n1,2.5,\n2,0.5,\n";
    assert_eq!(listing(&read(detail)), ["CH1 [V] [1.5, 2.5, 0.5]"]);
}

pub const OPENBCI: &str = "%OpenBCI Raw EXG Data\n%Number of channels = 1\n%Sample Rate = 200 Hz
Sample Index, EXG Channel 0, Accel Channel 0, Timestamp, Timestamp (Formatted)
200.0, 1.5, 0.5, 1.7E9, 2023-11-14 22:13:20.000\n0.0, 2.5, 1.0, 1.7E9, 2023-11-14 22:13:20.000\n";

#[test]
fn openbci_keeps_its_stated_rate() {
    let recording = read(OPENBCI);
    assert_eq!(listing(&recording), ["EXG Channel 0 [µV] [1.5, 2.5]", "Accel Channel 0 [g] [0.5, 1.0]"]);
    assert_timing(&recording, 0.0, 0.005);
}
