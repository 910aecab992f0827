use crate::{assert_timing, assert_warns, listing, read, refusal};

#[track_caller]
fn reads_as(text: &str, expected: &[&str]) {
    assert_eq!(listing(&read(text)), expected, "{text}");
}

#[test]
fn units_of_time_are_known_in_other_scripts() {
    for (heading, step) in [
        ("Время (с)", 2.0),
        ("Время, мс", 2e-3),
        ("Час (мкс)", 2e-6),
        ("时间(毫秒)", 2e-3),
        ("時間[ミリ秒]", 2e-3),
        ("時間（秒）", 2.0),
        ("시간(밀리초)", 2e-3),
    ] {
        let recording = read(format!("{heading};U (мВ)\n0;5\n2;3\n4;6\n"));
        assert_eq!(listing(&recording), ["U [mV] [5.0, 3.0, 6.0]"], "{heading}");
        crate::assert_timing(&recording, 0.0, step);
        assert_eq!(recording.warnings, [""; 0], "{heading}");
    }
}

#[test]
fn a_rate_is_not_taken_for_a_time() {
    for (heading, channel) in [("Speed m/s", "Speed [m/s]"), ("Скорость, м/с", "Скорость, м/с []")]
    {
        reads_as(
            &format!("Elapsed time/s;{heading}\n0;1\n1;2\n2;3\n"),
            &[&format!("{channel} [1.0, 2.0, 3.0]")],
        );
    }
}

#[test]
fn units_are_found_however_they_are_written() {
    for heading in
        ["U1 (mV)", "U1[mV]", "U1 in mV", "\"U1, mV\"", "U1/mV", "U1_mV", "U1 ( mV )", "\"U1, mV (S/N: 12)\""]
    {
        reads_as(&format!("Time (s),{heading}\n0,1\n1,2\n"), &["U1 [mV] [1.0, 2.0]"]);
    }
    reads_as("x-axis,1,2\nsecond,Volt,Ampere\n0,1,2\n1,3,4\n", &["1 [V] [1.0, 3.0]", "2 [A] [2.0, 4.0]"]);
    reads_as(
        "time,CH1V,V(out),Channel A\n0,1,2,3\n",
        &["CH1 [V] [1.0]", "V(out) [] [2.0]", "Channel A [] [3.0]"],
    );
    reads_as("time,level\n0 ms,250 mV\n1 ms,1.5 V\n", &["level [V] [0.25, 1.5]"]);
}

#[test]
fn a_table_needs_no_headings() {
    let recording = read("0.5,7,1\n1.0,8,2\n1.5,6,3\n");
    assert_eq!(listing(&recording), [" [] [7.0, 8.0, 6.0]", " [] [1.0, 2.0, 3.0]"]);
    assert_timing(&recording, 0.5, 0.5);
    assert_warns(&recording, "Column 1 was taken as the time");
}

#[test]
fn values_without_times_are_all_channels_with_a_warning() {
    reads_as("left,right\n3,1\n1,5\n2,4\n", &["left [] [3.0, 1.0, 2.0]", "right [] [1.0, 5.0, 4.0]"]);
    reads_as("CH1 (V),CH2 (V)\n1,1\n2,5\n3,4\n", &["CH1 [V] [1.0, 2.0, 3.0]", "CH2 [V] [1.0, 5.0, 4.0]"]);
    assert_warns(&read("1.5\n2.5\n"), "no time base");
}

#[test]
fn one_column_with_decimal_commas_is_not_two() {
    reads_as("Spannung\n1,5\n2,25\n", &["Spannung [] [1.5, 2.25]"]);
    reads_as("0,5\n0,25\n-0,75\n", &[" [] [0.5, 0.25, -0.75]"]);
    reads_as("n,count\n1,5\n2,25\n", &["count [] [5.0, 25.0]"]);
}

#[test]
fn settings_may_stand_beside_the_data_in_several_blocks() {
    let text = "Sample Interval,2e-3,s,0.000,1,,Sample Interval,4e-3,s,0.000,5\n\
                Source,Left,,0.002,2,,Source,Right,,0.004,6\n\
                Vertical Units,V,,0.004,3,,Vertical Units,A,,0.008,7\n\
                ,,,0.006,4,,,,,0.012,8\n";
    reads_as(
        &text.replace("0.004,6", "0.002,6").replace("0.008", "0.004").replace("0.012", "0.006"),
        &["Left [V] [1.0, 2.0, 3.0, 4.0]", "Right [A] [5.0, 6.0, 7.0, 8.0]"],
    );
    reads_as(text, &["Left [V] [1.0, 2.0, 3.0, 4.0]", "Right [A] [5.0, 6.0, 7.0, 8.0]"]);
    assert_eq!(read(text).channels[1].timebase.interval(), Some(0.004));
}

#[test]
fn blocks_may_differ_in_length() {
    reads_as(
        "t1 (s),a,t2 (s),b\n0,1,0,5\n1,2,2,6\n2,3,4,7\n3,4,,\n",
        &["a [] [1.0, 2.0, 3.0, 4.0]", "b [] [5.0, 6.0, 7.0]"],
    );
}

#[test]
fn empty_cells_and_marks_are_gaps() {
    let recording = read("Time (s),a,b\n0,,1\n1,NaN,∞\n2,2,9.9E+37\n3,oops,4\n4,5,\n");
    assert_eq!(listing(&recording), ["a [] [NaN, NaN, 2.0, NaN, 5.0]", "b [] [1.0, NaN, NaN, 4.0, NaN]"]);
    assert_warns(&recording, "over-range mark was left as a gap, 2 times, first on line 3");
    assert_warns(&recording, "line 5: “oops”");
}

#[test]
fn a_bad_row_keeps_its_place_where_there_are_no_times() {
    reads_as("level\n1\noops\n\n4\nThe end\n", &["level [] [1.0, NaN, NaN, 4.0]"]);
}

#[test]
fn rarer_numbers_are_read() {
    reads_as(
        "Time (s);a;b;c\n0;0x1F;−2,5;1.234,5\n1;0x00;1,5;2 000,25\n",
        &["a [] [31.0, 0.0]", "b [] [-2.5, 1.5]", "c [] [1234.5, 2000.25]"],
    );
    reads_as("Time (s),a\n0,\"1,234.5\"\n1,999.5\n", &["a [] [1234.5, 999.5]"]);
    assert_warns(&read("Time (s),a\n0,\"1,234\"\n1,\"2,345\"\n"), "decimal marks");
}

#[test]
fn a_column_of_words_is_left_out_and_one_that_starts_late_is_kept() {
    let recording = read(format!(
        "Time (s),state,a,late\n{}3000,ok,1,7\n",
        (0..3000).map(|row| format!("{row},ok,1,\n")).collect::<String>()
    ));
    assert_eq!(recording.channels.iter().map(|channel| &channel.name).collect::<Vec<_>>(), ["a", "late"]);
    assert_eq!(recording.channels[1].samples()[3000], 7.0);
    assert_warns(&recording, "Column 2 (state) holds no numbers");
}

#[test]
fn a_cut_off_row_is_left_out_with_a_warning() {
    let whole: String = (0..20).map(|row| format!("{row}.0,1.250,2.750\n")).collect();
    for cut in [3, 9] {
        let recording = read(format!("Time (s),a,b\n{}", &whole[..whole.len() - cut]));
        assert_eq!(recording.channels[1].samples(), [2.75; 19]);
        assert_warns(&recording, "cut off");
    }
}

#[test]
fn a_damaged_first_row_is_not_taken_for_headings() {
    for value in ["0.000", "0.125"] {
        let recording = read(format!("Time (s),U (V)\nabout 0,{value}\n1,0.5\n2,0.25\n3,0.75\n"));
        assert_eq!([&recording.channels[0].name, &recording.channels[0].unit], ["U", "V"]);
        assert_warns(&recording, "line 2");
    }
}

#[test]
fn a_unit_that_is_given_twice_is_shown_once() {
    let recording = read("Time (s),U (V),I (peak)\ns,V,A\n0,0.5,1\n1,0.25,2\n");
    let headings: Vec<_> = recording.channels.iter().map(|channel| [&channel.name, &channel.unit]).collect();
    assert_eq!(headings, [["U", "V"], ["I (peak)", "A"]]);
}

#[test]
fn errors_name_the_file_the_line_and_the_cause() {
    assert_eq!(refusal("t,U\n"), "test: no table of numbers was found; line 1 is “t,U”");
    assert_eq!(
        refusal("Dear Sir,\nno numbers here.\n"),
        "test: no table of numbers was found in the first 2 lines; line 1 is “Dear Sir,”"
    );
    assert_eq!(refusal(""), "test: the file is empty");
    assert!(refusal(b"PK\x03\x04rest").contains("spreadsheet"));
    assert!(refusal([1, 2, 3, 4, 5, 200, 7]).contains("not text"));
    assert!(
        refusal(format!("{0}\n{0}\n", ["1.5"; 1100].join(",")))
            .contains("channels are over the limit of 1024")
    );
}

#[test]
fn each_channel_gets_its_own_stated_unit() {
    for units in ["Vertical Units,V,A", "Vertical Units,V,,Vertical Units,A", "Vertical Units,CH1:V CH2:A"] {
        reads_as(
            &format!("{units}\n\nTIME,CH1,CH2\n0,1,2\n1,3,4\n"),
            &["CH1 [V] [1.0, 3.0]", "CH2 [A] [2.0, 4.0]"],
        );
    }
    reads_as(
        "TraceName,U,I\nBlockSize,2,2\nVUnit,V,A\nHResolution,1e-3,1e-3\n,1.5,2\n,3.5,4\n",
        &["U [V] [1.5, 3.5]", "I [A] [2.0, 4.0]"],
    );
    reads_as("Time (s),U (mV)\n0,900\n1,1.2 V\n", &["U [mV] [900.0, 1200.0]"]);
}

#[test]
fn the_row_of_names_is_told_from_the_rows_under_it() {
    reads_as("Time,Force\nms,kN\n0,1\n2,3\n", &["Force [kN] [1.0, 3.0]"]);
    reads_as(
        "TIMESTAMP,RECORD,Batt\nTS,RN,Volts\n,,Avg\n2020-03-13 10:00:00,0,9\n2020-03-13 10:00:05,1,7\n",
        &["Batt [V] [9.0, 7.0]"],
    );
    reads_as("Index   time     v(out)\n------------\n0\t0.0\t1.5\n1\t0.5\t2.5\n", &["v(out) [] [1.5, 2.5]"]);
    reads_as("Time (s),a\noops,1.5\n1,2.5\n2,3.5\n", &["a [] [2.5, 3.5]"]);
}

#[test]
fn signals_are_not_mistaken_for_times() {
    reads_as("Time,Min,Max\n10:00:00,1,5\n10:00:01,2,4\n", &["Min [] [1.0, 2.0]", "Max [] [5.0, 4.0]"]);
    reads_as("Time (s),U,Lag (ms)\n0,7,1\n1,5,2\n", &["U [] [7.0, 5.0]", "Lag [ms] [1.0, 2.0]"]);
    reads_as(
        "Sample A,Sample B\n100,1\n103,0\n106,1\n",
        &["Sample A [] [100.0, 103.0, 106.0]", "Sample B [] [1.0, 0.0, 1.0]"],
    );
}

#[test]
fn ambiguous_commas_and_points_are_settled_by_the_other_rows_and_warned_of() {
    reads_as("Time (s);n\n0;1.078\n1;978\n", &["n [] [1078.0, 978.0]"]);
    reads_as("0,1\n1,0\n0,0\n", &[" [] [0.0, 1.0, 0.0]", " [] [1.0, 0.0, 0.0]"]);
    reads_as("Unit,µV\n\n0,389\n-0,5\n", &[" [µV] [0.389, -0.5]"]);
    assert_warns(&read("539,460\n512,471\n"), "one number with a decimal comma");
}

#[test]
fn a_table_that_may_not_mean_what_it_says_is_warned_of() {
    assert_warns(&read("Vertical Units,V\nVertical Scale,0.5\nSampling Period,1e-3\n\n25\n-50\n"), "counts");
    assert_warns(&read(format!("0,1,2\n{}", "0.5,0.25,0.75\n".repeat(5))), "number the columns");
}
