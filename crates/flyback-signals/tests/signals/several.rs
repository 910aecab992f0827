use crate::{assert_warns, listing, read_all};

const HEADER: &[u8] = b"r 1 250 2\nr.dat 16 100/mV 16 0 0 0 0 II\n";

#[test]
fn files_give_their_channels_in_order_each_with_its_own_times() {
    let files: [(_, &[u8]); 4] = [
        ("r.dat", &[100, 0, 200, 0]),
        ("a.csv", b"t (ms),A (V)\n5,1\n6,2\n"),
        ("r.hea", HEADER),
        ("b.csv", b"3.5\n4.5\n"),
    ];
    let recording = read_all(&files).unwrap();
    assert_eq!(listing(&recording), ["A [V] [1.0, 2.0]", "II [mV] [1.0, 2.0]", " [] [3.5, 4.5]"]);
    let times: Vec<_> = recording
        .channels
        .iter()
        .map(|channel| (&*channel.file, channel.start, channel.timebase.mean_interval()))
        .collect();
    assert_eq!(times, [("a.csv", 0.005, 0.001), ("r.hea", 0.0, 0.004), ("b.csv", 0.0, 1.0)]);
    assert_warns(&recording, "b.csv: The file gives no time base");
}

#[test]
fn dated_files_line_up_by_the_clock() {
    let log = |hour: u8| format!("Time,T\n2024-03-01 {hour}:00:00,1\n2024-03-01 {hour}:30:00,2\n");
    let recording = read_all(&[("a", log(12).as_bytes()), ("b", log(10).as_bytes())]).unwrap();
    assert_eq!(recording.channels[1].start, -7200.0);
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let letter = ("letter.txt", &b"Dear Sir,\n"[..]);
    assert!(read_all(&[("a.csv", b"1\n2\n"), letter]).unwrap_err().0.starts_with("letter.txt: no table"));
    assert_warns(&read_all(&[letter, ("r.hea", HEADER), ("r.dat", &[0; 4])]).unwrap(), "Left out letter.txt");
}
