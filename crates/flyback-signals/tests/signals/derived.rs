use flyback_signals::{Channel, Operation};

use crate::{ALL, assert_close, sampled, sampled_unevenly};

fn in_unit(mut channel: Channel, unit: &str) -> Channel {
    channel.unit = unit.into();
    channel
}

#[test]
fn channels_of_different_time_bases_and_prefixes_are_combined_where_both_are() {
    let a = in_unit(sampled(11, 1.0, |time| 2.0 * time), "V");
    for b in [sampled(101, 0.1, |time| 500.0 * time), sampled_unevenly(120, 0.1, |time| 500.0 * time)] {
        let difference =
            Operation::Subtract.derive([(&a, 0.0), (&in_unit(b.clone(), "mV"), 3.0)], ALL).unwrap();
        assert_eq!((difference.unit.as_str(), difference.start), ("V", 3.0));
        assert_close(difference.end(), 10.0, 1e-9);
        assert_close(difference.value_at(7.25).into(), 14.5 - 0.5 * 4.25, 1e-6);
        let power = Operation::Multiply.derive([(&a, 0.0), (&in_unit(b, "mA"), 0.0)], ALL).unwrap();
        assert_eq!(power.unit, "mW");
        assert_close(power.value_at(4.0).into(), 8.0 * 2000.0, 1e-6);
    }
    assert!(Operation::Add.derive([(&a, 0.0), (&a, 11.0)], ALL).unwrap_err().0.contains("no time in common"));
}
