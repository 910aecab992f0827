use flyback_signals::{Extent, Recording};
use proptest::{collection::vec, prelude::*, sample::Index, sample::select};

use crate::try_read;

fn seeds() -> Vec<Vec<u8>> {
    vec![
        crate::biosignals::edf("EDF+D", &["+0", "+3"]),
        crate::isf::isf("BN_FMT RI;BYT_OR MSB;PT_FMT ENV", &[1; 8]),
        crate::wav::wav("RF64", 1, 3, &[&[1, 2][..]; 9]),
        crate::wav::wav("RIFX", 3, 1, &[&[1, 2, 3, 4][..]; 4]),
        crate::isf::IN_ASCII.into(),
        crate::wav::wav("RIFF", 7, 1, &[&[1][..]; 4]),
        crate::captures::keysight("AG10", &[("1", 1, &[(1, &[1.0, 2.0])]), ("1", 2, &[(1, &[3.0])])]),
        crate::captures::keysight("RG03", &[("1", 0, &[(2, &[1.0]), (3, &[0.0])])]),
        crate::captures::lecroy(false),
        crate::captures::tektronix(3, false, 2),
        crate::spice::text().into(),
        crate::spice::ltspice(2),
        crate::profiles::labview("V\tg", "a\tb", &["0\t1\t2\n1\t3\t4\n", "\t5\t6\n"]).into(),
        crate::profiles::OPENSIGNALS.into(),
        crate::profiles::INSTEK.into(),
        crate::profiles::OPENBCI.into(),
        "10:59:59.050 -> a:1,b=2 V\n10:59:59.100 -> a:2,b=3 V\nok\n10:59:59.150 -> a:1,b=4 V\n".into(),
        "Year,Month,Day,id,v\n2024,1,1,a,1\n2024,1,1,b,2\n2024,1,2,a,3\n2024,1,2,b,\n2024,1,3,a,5\n2024,1,3,b,6\n".into(),
        "X,CH1,Start,Increment,\nSequence,Volt,-1e-2,2e-3\n2,1,\n3,2,\n".into(),
        "Date;Time;T (°C)\n01/02/2020;23:59:00,5;1,5\n02/02/2020;00:01:00,5;2\n".into(),
        "Source,A,,0,1,,Source,B,,0,2\n,,,1,1,,,,,1,2\n,,,0,1,,,,,3,2\n,,,1,1,,,,,4,2".into(),
    ]
}

/// Whatever is read must also be safe to show and to measure.
pub fn exercise(recording: &Recording) {
    let whole = recording.whole();
    assert!(whole.start.is_finite() && whole.span.is_finite() && whole.span > 0.0, "{whole:?}");
    for channel in &recording.channels {
        channel.envelope(whole, None, &mut [Extent::EMPTY; 7]);
        channel.statistics(whole);
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(30_000))]

    #[test]
    fn no_damage_to_a_file_causes_a_panic(
        mut bytes in select(seeds()),
        changes in vec((any::<Index>(), prop_oneof![any::<u8>(), select(b"\0\xff\n,;.-09e \"".to_vec())], any::<bool>()), 0..6),
        length in prop::option::of(any::<Index>()),
    ) {
        for (place, byte, insert) in changes {
            let place = place.index(bytes.len());
            if insert { bytes.insert(place, byte) } else { bytes[place] = byte }
        }
        bytes.truncate(length.map_or(usize::MAX, |length| length.index(bytes.len())));
        match try_read(bytes) {
            Ok(recording) => exercise(&recording),
            Err(error) => prop_assert!(error.0.starts_with("test: ")),
        }
    }

    #[test]
    fn no_damage_to_a_part_of_a_record_causes_a_panic(changes in vec((any::<Index>(), any::<Index>(), select(b"\0\xff\n ~/x:+-0189".to_vec())), 1..5)) {
        let mut files = crate::biosignals::SEGMENTED.map(|(name, bytes)| (name, bytes.to_vec()));
        for (file, place, byte) in changes {
            *place.get_mut(&mut file.get_mut(&mut files).1) = byte;
        }
        crate::read_all(&files.each_ref().map(|(name, bytes)| (*name, &bytes[..]))).iter().for_each(exercise);
    }

    #[test]
    fn no_jumble_of_table_parts_causes_a_panic(parts in vec(select(vec![
        "\n", "\n", "\n", ",", ",", ";", "\t", " ", "0", "1", "2", "-3.5", "1e308", "1e-320", "99999999999999999999", "\"", "#", "time", "(ms)",
        "Increment", "Start", "=", "12:30", "1/2/2020", "13/2/20", "nan", "é", "V", "\r", "index",
    ]), 1..40)) {
        match try_read(parts.concat()) {
            Ok(recording) => exercise(&recording),
            Err(error) => prop_assert!(error.0.starts_with("test: ")),
        }
    }
}
