//! Structures as records: each is ranked in the space of its own sequence or length, and printed with
//! the sequence and the strands of its space.

use std::io;
use std::sync::Arc;

use arborank_convert::rna;
use arborank_convert::rna::{Format, Reader, Structure, Writer};
use arborank_core::engine::{EachMember, LineFormat};
use arborank_rna::{Mark, NestedStructure, RecordLines};

use super::molecule::{bases, lengths_of, strand_lengths, stranded_sequence};
use super::spaces::{KEEP_APART, Spaces, note_unknown_bases};
use crate::files::{NESTED_ONLY, Reading, as_stream, with_pairs};
use crate::options::Settings;
use crate::plan::{Codec, Files, Notes, Recognition, Subject};
use crate::{Error, Ranked, Record, Result, Spelling, Value, WarningKind};

pub(super) fn codec(settings: &Settings, spaces: Arc<Spaces>) -> Codec<NestedStructure> {
    let chosen = Format::from_name(settings.choice("format"));
    let (format, reading) = (chosen.unwrap_or(Format::DotBracket), Reading::of_family(settings));
    let recognition = match settings.number("n") {
        // The one structure of no bases is a blank line, which is no record.
        Some(0) => Recognition::ByMarks,
        _ => Recognition::Structures(chosen),
    };
    let has_strands = spaces.strands.len() > 1;
    let spelling = match format {
        Format::DotBracket if !has_strands => Spelling::Letters(".()"),
        Format::PairTable => Spelling::Numbers,
        _ => Spelling::Text,
    };
    let [preparer, accepter, printer] = [(); 3].map(|()| spaces.clone());
    let prepare = move |record, notes: &mut Notes| prepare(&preparer, reading, record, notes);
    let codec = Codec::new(spelling)
        .with_subject(move |text| parse(text, format).map(Subject::Record))
        .with_lines_as_records(move |text| parse(text, format).map(Some))
        .with_files(
            Files { reading, recognition, prepare: Box::new(prepare) },
            move |record, notes| accept(&accepter, &record.into_structure()?, notes),
        )
        .with_print_ranked(move |code, ranked, out| {
            print(&printer, code, Some(ranked), format, out)
        });
    if format == Format::DotBracket && !has_strands {
        // A listing keeps the choices that are left at each base.
        return codec.with_more_symbol_bytes(160);
    }
    let listed = spaces.clone();
    let is_one_line = matches!(format, Format::DotBracket | Format::PairTable);
    // A line of CT has six columns, and the record is made once without pairs and once with them.
    (if is_one_line { codec } else { codec.with_several_lines() })
        .with_ids(format == Format::Stockholm)
        .with_more_symbol_bytes(384)
        .with_print(move |code, out| print(&spaces, code, None, format, out))
        .with_line_format(move || Box::new(record_lines(listed.clone(), format)))
}

/// Prints the structures of one space. Their record is made for the first, as it can be refused.
fn record_lines(spaces: Arc<Spaces>, format: Format) -> impl LineFormat<NestedStructure> {
    let prepare = move |bases: usize| -> Result<RecordLines> {
        let mut unpaired = Vec::new();
        let code = NestedStructure::new(vec![Mark::Unpaired; bases])?;
        print(&spaces, &code, None, format, &mut unpaired)?;
        Ok(RecordLines::new(format, unpaired, bases))
    };
    let mut prepared = None;
    EachMember(move |code: &NestedStructure, out: &mut Vec<u8>| {
        let lines = match &mut prepared {
            Some(lines) => lines,
            None => prepared.insert(prepare(code.as_slice().len()).map_err(io::Error::other)?),
        };
        lines.write(code, out)
    })
}

/// Reads a record that stands on one line.
fn parse(text: &str, format: Format) -> Result<Record> {
    if format == Format::DotBracket
        && let Ok(structure) = text.trim().parse()
    {
        return Ok(Record::Structure(rna::Record::new(structure)));
    }
    match Reader::new(as_stream(text.as_bytes())).with_format(format).next() {
        Some(Ok(record)) => Ok(Record::Structure(record)),
        Some(Err(error)) if format != Format::DotBracket => Err(error.into()),
        // The code's own reader gives the column of a fault, and knows the empty structure.
        _ => Ok(Record::Structure(rna::Record::new(Structure::from(
            &text.parse::<NestedStructure>()?,
        )))),
    }
}

/// The record's sequence, with `&` between strands. A file gets N for every base where there was no
/// sequence to write.
fn own_sequence(record: &rna::Record) -> Option<String> {
    stranded_sequence(record).filter(|sequence| bases(sequence).any(|base| base != 'N'))
}

/// The sequence and the strands of a record's space, where the options do not give them.
fn own_sizes(spaces: &Spaces, record: &rna::Record) -> (Option<String>, Vec<usize>) {
    let sequence =
        own_sequence(record).filter(|_| !spaces.any_bases).map(|own| spaces.stored(&own));
    let structure = record.structure();
    (sequence, if spaces.apart { lengths_of(structure) } else { vec![structure.len()] })
}

/// Gives a record the sequence and the strands of the options, and removes the pairs that they say to.
fn prepare(spaces: &Spaces, reading: Reading, record: Record, notes: &mut Notes) -> Result<Record> {
    let mut record = reading.repair(record)?.into_structure()?;
    if let Some(given) = &spaces.molecule {
        match own_sequence(&record) {
            None => record = record.with_sequence(given.sequence.replace('&', ""))?,
            Some(own) if bases(&own).eq(bases(&given.sequence)) => {}
            Some(_) => {
                return Err(Error::invalid_input(
                    "the record has another sequence than the one given",
                ));
            }
        }
    }
    let strands = lengths_of(record.structure());
    if !spaces.strands.is_empty() && strands.len() > 1 && strands != spaces.strands {
        return Err(Error::invalid_input("the record has other strands than the ones given"));
    }
    if reading.removes_forbidden
        && let Ok(whole) = NestedStructure::try_from(record.structure())
    {
        let (sequence, own_strands) = own_sizes(spaces, &record);
        let strands = if spaces.strands.is_empty() { &own_strands } else { &spaces.strands };
        let kept = spaces.of_strands(sequence.as_deref(), strands)?.without_forbidden_pairs(&whole);
        if kept != whole {
            notes.remarks.removed_pairs(whole.pair_count() - kept.pair_count());
            record = with_pairs(&record, Structure::from(&kept).pairs())?;
        }
    }
    Ok(Record::Structure(record))
}

fn accept(spaces: &Spaces, record: &rna::Record, notes: &mut Notes) -> Result<NestedStructure> {
    let structure = record.structure();
    structure.check_nested().map_err(|error| Error::from(error).with_remedy(NESTED_ONLY))?;
    let is_joined = !spaces.apart && structure.strands().count() > 1;
    if is_joined {
        notes.remarks.warn(WarningKind::JoinedStrands, Some(KEEP_APART));
        notes.joined_strands = lengths_of(structure);
    }
    if record.is_circular() {
        notes.remarks.warn(WarningKind::RnaFile(rna::WarningKind::Ring), None);
    }
    let (sequence, strands) = own_sizes(spaces, record);
    match sequence {
        _ if spaces.molecule.is_some() || !spaces.strands.is_empty() => {}
        Some(sequence) => {
            note_unknown_bases(&sequence, &mut notes.remarks);
            notes.shown.set("sequence", sequence);
        }
        None if strands.len() > 1 => notes.shown.set("strand-lengths", strands),
        None => {}
    }
    Ok(structure.try_into()?)
}

/// Prints a structure with the name, sequence and strands of its ranked record, or else of the options.
fn print(
    spaces: &Spaces,
    code: &NestedStructure,
    ranked: Option<&Ranked>,
    format: Format,
    out: &mut Vec<u8>,
) -> Result<()> {
    let (molecule, size) = (spaces.molecule.as_ref(), |name| ranked?.sizes().get(name));
    let sequence = size("sequence").and_then(Value::as_text);
    let strands = match size("strand-lengths").and_then(Value::as_numbers) {
        Some(strands) => strands.to_vec(),
        None => sequence.map_or_else(|| spaces.strands.clone(), strand_lengths),
    };
    let mut structure = Structure::from(code);
    if strands.len() > 1 {
        structure = structure.with_strands(strands)?;
    }
    let name = ranked.and_then(Ranked::name).or(molecule.map(|molecule| &*molecule.name));
    let mut record = rna::Record::new(structure).with_name(name.unwrap_or(""));
    if let Some(sequence) = sequence.or(molecule.map(|molecule| &*molecule.sequence)) {
        record = record.with_sequence(sequence.replace('&', ""))?;
    }
    let mut writer = Writer::new(&mut *out, format);
    writer.write(&record)?;
    for warning in writer.take_warnings() {
        spaces.warn_once(WarningKind::RnaFile(warning.kind().clone()));
    }
    // The verb ends the last line.
    out.pop();
    Ok(())
}
