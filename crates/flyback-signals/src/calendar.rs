//! Times as dates.

/// What a channel's times are, on a clock.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Calendar {
    /// They only count seconds.
    #[default]
    Elapsed,
    /// They count from a midnight.
    Clock,
    /// Time 0 is this many seconds after the start of 1970.
    Date(f64),
}

/// The year, the month from 0 and the day from 1, by Howard Hinnant's algorithm.
pub fn civil(days_since_1970: i64) -> (i64, usize, i64) {
    let days = days_since_1970 + 719_468;
    let of_era = days.rem_euclid(146_097);
    let year = (of_era - of_era / 1460 + of_era / 36_524 - of_era / 146_096) / 365;
    let of_year = of_era - (365 * year + year / 4 - year / 100);
    let from_march = (5 * of_year + 2) / 153;
    let day = of_year - (153 * from_march + 2) / 5 + 1;
    (year + days.div_euclid(146_097) * 400 + i64::from(from_march >= 10), (from_march as usize + 2) % 12, day)
}
