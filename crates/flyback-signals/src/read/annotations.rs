//! WFDB annotation files, in MIT format: PhysioNet's annot(5).

use super::File;
use super::text::{decode, leading_number};
use crate::prelude::*;
use crate::{Annotation, limits};

/// The mnemonic of each code from 1, or a blank where there is none.
const MNEMONICS: &[u8; 41] = b"NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";
const HIGHEST_CODE: u8 = 49;
const NOTE: u8 = 22;
const SKIP: u8 = 59;
const AUX: u8 = 63;
/// The names of PhysioNet's usual annotators.
const ANNOTATORS: [&str; 12] =
    ["atr", "qrs", "ann", "ari", "apn", "man", "gqrs", "sqrs", "wqrs", "xqrs", "qrsc", "pu"];

/// The format has no signature. A file is known by its annotator's name, or as a binary one that ends as
/// annotations do, or that has the name of a record that it `is_beside`.
pub fn recognises(File { name, bytes }: &File, is_beside: bool) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension).to_ascii_lowercase();
    let is_binary = bytes.iter().take(512).any(|&byte| byte < 9);
    let states_resolution = bytes.get(4..).is_some_and(|rest| rest.starts_with(b"## time resolution"));
    let has_format = || super::has_signature(bytes) || extension == "dat";
    states_resolution || (is_binary && (is_beside || ANNOTATORS.contains(&&*extension)) && !has_format())
}

/// Reads as far as the file is sound. Times count in the record's frames, unless the file says otherwise.
pub fn read(bytes: &[u8], frame_rate: Option<f64>, warnings: &mut Vec<String>) -> Vec<Annotation> {
    let (mut found, mut ticks, mut at) = (Vec::<(u8, Annotation)>::new(), 0_i64, 0);
    let problem = loop {
        let Some(&[low, high]) = bytes.get(at..at + 2) else { break Some("is cut off") };
        let (code, field) = (high >> 2, usize::from(high & 3) << 8 | usize::from(low));
        let length = match code {
            SKIP => 4,
            AUX => field.next_multiple_of(2),
            _ => 0,
        };
        let Some(data) = bytes.get(at + 2..at + 2 + length) else { break Some("is cut off") };
        match code {
            0 if field == 0 => {
                break bytes[at..].iter().any(|&byte| byte != 0).then_some("goes on after its end mark");
            }
            // Code 0 only lets time pass.
            0 => ticks += field as i64,
            1..=HIGHEST_CODE if found.len() == limits::ANNOTATIONS => {
                break Some("has more annotations than the limit");
            }
            1..=HIGHEST_CODE => {
                ticks += field as i64;
                found.push((code, Annotation::new(ticks as f64, 0.0, String::new())));
            }
            SKIP => ticks += i64::from(i32::from_le_bytes([data[2], data[3], data[0], data[1]])),
            AUX => {
                let text = data[..field].split(|&byte| byte == 0).next().unwrap_or_default();
                found.last_mut().into_iter().for_each(|(_, last)| last.note = decode(text));
            }
            // NUM, SUB and CHN qualify the last annotation, and take no time.
            60..=62 => {}
            _ => break Some("has a code that means nothing"),
        }
        at += 2 + length;
    };

    // Notes at time 0 are about the file. They may state the time resolution, and give codes their mnemonics.
    let (mut rate, mut defined, mut is_defining) = (frame_rate, Vec::new(), false);
    found.retain(|(code, Annotation { time, note, .. })| {
        let is_setting = *code == NOTE && *time == 0.0 && (is_defining || note.starts_with("## "));
        if let Some(stated) = note.strip_prefix("## time resolution:").filter(|_| is_setting) {
            rate = leading_number(stated.trim()).filter(|&rate| rate > 1e-9);
        } else if is_setting && note.starts_with("## ") {
            is_defining = note.contains("annotation type definitions");
        } else if is_setting && let [code, mnemonic, ..] = note.split(' ').collect::<Vec<_>>()[..] {
            defined.extend(code.parse::<u8>().ok().map(|code| (code, mnemonic.to_string())));
        }
        *code != NOTE || *time != 0.0
    });
    let count = found.len();
    warnings.extend(
        problem
            .map(|problem| format!("At byte {at} it {problem}; {count} annotations were read before that.")),
    );
    let Some(rate) = rate else {
        warnings.push(
            "It states no time resolution and has no WFDB header beside it, so it was left out.".into(),
        );
        return Vec::new();
    };
    warnings.extend((count == 0 && problem.is_none()).then(|| "It holds no annotations.".into()));
    let label = |code: u8| match (
        defined.iter().find(|(known, _)| *known == code),
        MNEMONICS.get(usize::from(code) - 1),
    ) {
        (Some((_, mnemonic)), _) => mnemonic.clone(),
        (_, Some(&mnemonic)) if mnemonic != b' ' => char::from(mnemonic).into(),
        _ => format!("[{code}]"),
    };
    found
        .into_iter()
        .map(|(code, found)| Annotation { time: found.time / rate, label: label(code), ..found })
        .collect()
}
