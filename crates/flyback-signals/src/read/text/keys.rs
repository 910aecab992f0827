//! The keys under which instruments state their settings.

use super::units::among;
use crate::prelude::*;

pub const INTERVAL: &str = "interval increment xincrement xincr xinc tinc dt deltat deltax timeinterval timeincrement \
    timestep sampleinterval samplinginterval sampleperiod samplingperiod sampletime horizinterval hresolution \
    abtastintervall intervall";
pub const RATE: &str = "rate fs sfreq srate samplerate samplingrate samplefrequency samplingfrequency samplefreq \
    samplingfreq sampleratehz samplingratehz fshz abtastrate abtastfrequenz messrate fréquencedéchantillonnage \
    tauxdéchantillonnage frecuenciademuestreo frequenzadicampionamento taxadeamostragem frequênciadeamostragem \
    bemonsteringsfrequentie samplefrequentie samplingsfrekvens częstotliwośćpróbkowania частотадискретизации \
    采样率 采样频率 采样速率 取樣率 サンプルレート サンプリングレート サンプリング周波数";
pub const START: &str = "t0 x0 xzero xstart xorg xorigin hoffset horizoffset";
pub const TIME_UNIT: &str = "horizontalunits horizontalunit xunit xunits hunit timeunit timeunits";
pub const VALUE_UNIT: &str = "verticalunits verticalunit yunit yunits yunitlabel vunit unit units \
    einheit einheiten unité unités unidad unidades unità unidade eenheid enhet jednostka единица 单位 單位 単位";
pub const NAME: &str = "source tracename channelname lead ableitung dérivation derivación derivazione \
    derivação afleiding avledning 导联 誘導";
/// These are followed by a name for each channel or column.
pub const NAMES: &str =
    "channels channelnames chnames columns columnnames column labels names fields signals kanäle";

/// A key's letters and digits in lower case, without any unit in brackets.
pub fn normalised(key: &str) -> String {
    key.chars()
        .take_while(|letter| !matches!(letter, '(' | '['))
        .filter(|letter| letter.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Whether `text` names a setting, and so cannot head a column of numbers.
pub fn is_key(text: &str) -> bool {
    let key = normalised(text);
    [INTERVAL, RATE, START, VALUE_UNIT, "start recordlength samples points lead ableitung mode"]
        .iter()
        .any(|keys| among(&key, keys))
}
