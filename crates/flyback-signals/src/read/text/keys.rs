//! The keys under which instruments state their settings.

use super::units::among;
use crate::prelude::*;

pub const INTERVAL: &str = "interval increment xincrement xincr xinc tinc dt deltat deltax timeinterval timeincrement \
    timestep sampleinterval samplinginterval sampleperiod samplingperiod sampletime horizinterval hresolution \
    abtastintervall intervall";
pub const RATE: &str =
    "rate fs samplerate samplingrate samplefrequency samplingfrequency samplefreq abtastrate";
pub const START: &str = "t0 x0 xzero xstart xorg xorigin hoffset horizoffset";
pub const TIME_UNIT: &str = "horizontalunits horizontalunit xunit xunits hunit timeunit timeunits";
pub const VALUE_UNIT: &str = "verticalunits verticalunit yunit yunits yunitlabel vunit unit units";
pub const NAME: &str = "source tracename channelname lead";

/// A key's letters and digits in lower case, without any unit in brackets.
pub fn normalised(key: &str) -> String {
    key.chars()
        .take_while(|letter| !matches!(letter, '(' | '['))
        .filter(char::is_ascii_alphanumeric)
        .map(|letter| letter.to_ascii_lowercase())
        .collect()
}

/// Whether `text` names a setting, and so cannot head a column of numbers.
pub fn is_key(text: &str) -> bool {
    let key = normalised(text);
    [INTERVAL, RATE, START, VALUE_UNIT, "start recordlength samples points lead mode"]
        .iter()
        .any(|keys| among(&key, keys))
}
