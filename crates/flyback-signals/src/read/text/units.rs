//! The units that instruments write, in their many spellings.

use super::number;
use crate::notation::{shift, split_prefix};

/// Whether `word` is one of the space-separated `words`, in any case.
pub fn among(word: &str, words: &str) -> bool {
    // Splitting text would start a search for each of these short words, which is several times slower.
    !word.is_empty()
        && words
            .as_bytes()
            .split(|&byte| byte == b' ')
            .any(|known| known.eq_ignore_ascii_case(word.as_bytes()))
}

/// The seconds in a unit of time.
pub fn seconds_in(unit: &str) -> Option<f64> {
    const SPELLINGS: [(&str, f64); 9] = [
        ("s sec secs second seconds sek sekunde sekunden seconde secondes segundos secondi с сек 秒 초", 1.0),
        ("ms msec millis millisec millisecond milliseconds millisekunden мс мсек 毫秒 ミリ秒 밀리초", 1e-3),
        ("us µs μs usec µsec micros microsecond microseconds мкс 微秒 マイクロ秒 마이크로초", 1e-6),
        ("ns nsec nanos nanosec nanosecond nanoseconds нс 纳秒 ナノ秒", 1e-9),
        ("ps psec picosecond picoseconds", 1e-12),
        ("fs femtoseconds", 1e-15),
        ("min mins minute minutes minuten мин 分钟 分鐘 분", 60.0),
        ("h hr hrs hour hours stunden ч 小时 小時", 3600.0),
        ("d day days tage", 86_400.0),
    ];
    SPELLINGS.iter().find(|(words, _)| among(unit.trim_end_matches('.'), words)).map(|&(_, seconds)| seconds)
}

/// The symbol for a unit that is known to be one. Letters that also name channels are not.
pub fn symbol(unit: &str) -> Option<&str> {
    const WORDS: [(&str, &str); 8] = [
        ("volt volts voltage(v)", "V"),
        ("millivolt millivolts mv мВ", "mV"),
        ("microvolt microvolts мкВ", "µV"),
        ("amp amps ampere amperes", "A"),
        ("watt watts", "W"),
        ("ohm ohms", "Ω"),
        ("degc celsius", "°C"),
        ("degf fahrenheit", "°F"),
    ];
    const SYMBOLS: &str = "% %RH ° °C °F deg rad dB dBm dBV dBFS mmHg cmH2O bar mbar hPa psi bpm rpm ppm lux lx \
                           mm cm km kg m/s m/s2 m/s^2 m/s² rad/s deg/s Nm Vpp Vrms Arms VDC VAC NU counts km/h mph 1/min mL L/min mg";
    if unit.is_empty() {
        return None;
    }
    let unit = [" DC", " AC", " RMS"].iter().find_map(|kind| unit.strip_suffix(kind)).unwrap_or(unit);
    if split_prefix(unit).is_some() {
        return Some(unit);
    }
    let word = WORDS.iter().find(|(words, _)| among(unit, words)).map(|&(_, symbol)| symbol);
    word.or((among(unit, SYMBOLS) || (unit.len() > 1 || unit == "S") && seconds_in(unit).is_some())
        .then_some(unit))
}

/// Splits `0.40 uS` into its number and the rest.
pub fn quantity(text: &str) -> Option<(f64, &str)> {
    let text = text.trim();
    let readings = [b'.', b','].into_iter().filter_map(|mark| number::leading(text.as_bytes(), mark));
    let (value, length) = readings.max_by_key(|&(_, length)| length)?;
    Some((value, text[length..].trim()))
}

/// A number written with a known unit, as a value in that unit without its prefix.
pub fn measured(text: &str) -> Option<(f64, &str)> {
    let (value, unit) = quantity(text)?;
    if let Some(seconds) = seconds_in(unit).filter(|_| symbol(unit).is_some()) {
        return Some((value * seconds, "s"));
    }
    let unit = symbol(unit)?;
    Some(split_prefix(unit).map_or((value, unit), |(power, base)| (shift(value, power), base)))
}

/// Letters that are units after a number or in brackets, but may be anything elsewhere.
pub fn is_letter_unit(unit: &str) -> bool {
    matches!(unit, "C" | "K" | "N" | "g" | "G" | "m" | "L" | "J")
}

/// The same as `measured`, with what only a cell of a table may have: a letter's unit, or SPICE's prefix without any.
pub fn in_cell(text: &str) -> Option<(f64, &str)> {
    const PREFIXES: [(&str, i32); 9] = [
        ("f", -15),
        ("p", -12),
        ("n", -9),
        ("u", -6),
        ("µ", -6),
        ("m", -3),
        ("k", 3),
        ("Meg", 6),
        ("meg", 6),
    ];
    measured(text).or_else(|| {
        let (value, suffix) = quantity(text)?;
        // "1C" and "2f" may be hexadecimal.
        let is_hexadecimal = text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let prefixed = PREFIXES
            .iter()
            .find(|(prefix, _)| *prefix == suffix)
            .map(|&(_, power)| (shift(value, power), ""));
        prefixed.or(is_letter_unit(suffix).then_some((value, suffix))).filter(|_| !is_hexadecimal)
    })
}
