//! Sorts files into recordings and their annotations, and joins what comes of them.

use alloc::rc::Rc;

use super::{Choices, File, Reader, Table, annotations, edf, in_file, open, wfdb};
use crate::prelude::*;
use crate::{Annotation, LocatedError, Recording, Result, error, limits};

/// One recording, and the files that it is read from.
pub struct Part<'a> {
    name: String,
    files: Vec<File<'a>>,
    reader: Box<dyn Reader>,
    /// For a WFDB record: the frames in a second, in which its annotations count.
    frame_rate: Option<f64>,
    /// For EDF: when it began, in seconds since 1970.
    began: Option<f64>,
    annotations: Vec<Annotation>,
    warnings: Vec<String>,
}

impl<'a> Part<'a> {
    fn new(name: String, files: Vec<File<'a>>, reader: Box<dyn Reader>) -> Self {
        Self {
            name,
            files,
            reader,
            frame_rate: None,
            began: None,
            annotations: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn table(&self) -> Option<&Table> {
        self.reader.table()
    }

    pub fn advance(&mut self) -> Result<f64, LocatedError> {
        let share = self.reader.advance(&self.files).map_err(|cause| in_file(&self.name, cause))?;
        if share >= 1.0 {
            self.files.clear();
        }
        Ok(share)
    }
}

/// A name without its folders and its extension.
fn stem(name: &str) -> &str {
    let name = wfdb::base_name(name);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The recordings, and the files that are none.
pub fn sort(files: Vec<File>, choices: Choices) -> Result<(Vec<Part>, Vec<File>), LocatedError> {
    let headers: Vec<_> = files.iter().map(|file| wfdb::Header::parse(&file.bytes)).collect();
    let records: Vec<String> = files
        .iter()
        .zip(&headers)
        .filter(|(_, header)| header.is_some())
        .map(|(file, _)| stem(&file.name).into())
        .collect();
    let (mut files, mut parts, mut others): (Vec<_>, _, _) =
        (files.into_iter().map(Some).collect(), Vec::new(), Vec::new());
    for (at, header) in wfdb::outermost_first(&headers) {
        let Some(File { name, .. }) = files[at].take() else { continue };
        let own = wfdb::take_files(header, &mut files);
        let reader = wfdb::open(header, &own).map_err(|cause| in_file(&name, cause))?;
        parts.push((at, Part { frame_rate: header.rate(), ..Part::new(name, own, reader) }));
    }
    for (at, mut file) in files.into_iter().enumerate().filter_map(|(at, file)| Some((at, file?))) {
        let is_beside = records.iter().any(|record| record == stem(&file.name));
        if annotations::recognises(&file, is_beside) || edf::holds_only_annotations(&file.bytes) {
            others.push(file);
            continue;
        }
        match (open(&mut file, choices).map_err(|cause| in_file(&file.name, cause)), parts.first_mut()) {
            (Ok(reader), _) => {
                let (mut part, bytes) = (Part::new(file.name.clone(), Vec::new(), reader), &file.bytes);
                if edf::recognises(bytes) {
                    (part.annotations, part.began) =
                        (edf::annotations(bytes, &mut part.warnings), edf::began(bytes));
                }
                part.files.push(file);
                parts.push((at, part));
            }
            // A record's folder has other things in it.
            (Err(cause), Some((_, record))) if !records.is_empty() => {
                record.warnings.push(format!("Left out {cause}."))
            }
            (Err(cause), _) => return Err(cause),
        }
    }
    let mut ordered = Vec::new();
    while let Some(first) = (0..parts.len()).min_by_key(|&index| parts[index].0) {
        ordered.push(parts.swap_remove(first).1);
    }
    Ok((ordered, others))
}

/// Gives the annotations of one file to the recording of the same name, or else to the first.
fn annotate(parts: &mut [Part], file: &File) -> Result<(), LocatedError> {
    let likeness = |part: &Part| {
        stem(&part.name).bytes().zip(stem(&file.name).bytes()).take_while(|(one, other)| one == other).count()
    };
    let Some(part) = parts.iter_mut().rev().max_by_key(|part| likeness(part)) else {
        let record = stem(&file.name);
        return Err(error!(
            "{}: these are annotations; open them together with {record}.hea and its signal file",
            file.name
        )
        .into());
    };
    let mut warnings = Vec::new();
    if edf::recognises(&file.bytes) {
        let later = edf::began(&file.bytes).zip(part.began).map_or(0.0, |(own, signal)| own - signal);
        // Files that were made anonymous apart may differ by years.
        let later = if later.abs() < 86_400.0 { later } else { 0.0 };
        let found = edf::annotations(&file.bytes, &mut warnings);
        part.annotations
            .extend(found.into_iter().map(|found| Annotation { time: found.time + later, ..found }));
    } else {
        part.annotations.extend(annotations::read(&file.bytes, part.frame_rate, &mut warnings));
    }
    part.warnings.extend(warnings.iter().map(|warning| format!("{}: {warning}", file.name)));
    Ok(())
}

pub fn join(mut parts: Vec<Part>, others: &[File]) -> Result<(Recording, Rc<[Annotation]>), LocatedError> {
    let (mut all, mut annotations) = (Recording::default(), Vec::new());
    for file in others {
        if parts.is_empty() && edf::recognises(&file.bytes) {
            annotations.extend(edf::annotations(&file.bytes, &mut all.warnings));
        } else {
            annotate(&mut parts, file)?;
        }
    }
    let are_several = parts.len() > 1;
    for Part { name, reader, annotations: mut own, warnings, .. } in parts {
        let mut recording = reader.finish().map_err(|cause| in_file(&name, cause))?;
        let end = recording.whole().end();
        let late = own.iter().filter(|annotation| annotation.time > end + 1.0).count();
        recording.warnings.extend(warnings);
        recording
            .warnings
            .extend((late > 0).then(|| format!("{late} annotations lie after the end of the signal.")));
        for channel in recording.channels.iter_mut().filter(|_| are_several) {
            channel.file.clone_from(&name);
        }
        let named = |warning: String| if are_several { format!("{name}: {warning}") } else { warning };
        all.warnings.extend(recording.warnings.into_iter().map(named));
        all.append(recording.channels);
        annotations.append(&mut own);
    }
    limits::check_size(
        all.channels.len(),
        all.channels.iter().map(|channel| channel.samples().len() as u64).sum(),
    )?;
    annotations.sort_by(|one, other| one.time.total_cmp(&other.time));
    let annotations: Rc<[_]> = annotations.into();
    all.channels.iter_mut().for_each(|channel| channel.annotations = Rc::clone(&annotations));
    Ok((all, annotations))
}
