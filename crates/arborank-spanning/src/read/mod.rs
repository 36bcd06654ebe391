//! Reading a graph from a file.

mod edge_list;
mod error;
mod fields;

use std::io::Read;

use arborank_core::Error;
use arborank_methods::graph6;
use arborank_text::Decoder;
use arborank_work::memory;

pub use self::error::{ReadError, ReadErrorKind, Warning, WarningKind};
use crate::graph::check_size;
use crate::{Graph, MAX_SIZE};

const MAX_BYTES: u64 = 1 << 30;

/// A graph takes up to this many bytes for each byte of a list, and for each node or edge of a line.
const BYTES_PER_BYTE: u64 = 24;
const BYTES_PER_PART: u64 = 64;

impl Graph {
    /// Reads an edge list, or one line of graph6 or sparse6, with what was guessed or left out.
    ///
    /// A list has an edge a line, as two names with spaces, a tab, a comma or a semicolon between them. It may have a
    /// header, comments after `#` or `%`, quotes as CSV has them, and further columns, which are ignored.
    ///
    /// ```
    /// use arborank_spanning::Graph;
    ///
    /// let (graph, warnings) = Graph::read(&b"source,target,weight\nOslo,New York,7\n"[..])?;
    /// assert_eq!(graph.to_string(), "Oslo-'New York'");
    /// assert_eq!(warnings.len(), 1);
    /// # Ok::<(), arborank_spanning::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a line is no edge, the file is in another format or longer than 2^30 bytes, or the graph is past [`MAX_SIZE`].
    pub fn read(mut input: impl Read) -> Result<(Self, Vec<Warning>), ReadError> {
        let text = decode(&mut input)?;
        let mut lines = lines(&text);
        let (number, first) =
            lines.next().ok_or_else(|| ReadError::new(1, ReadErrorKind::NoEdges))?;
        if !is_graph6(first) {
            return edge_list::read(&text);
        }
        match (of_graph6(first), lines.next()) {
            (Ok(graph), None) => Ok((graph, Vec::new())),
            (Ok(_), Some((second, _))) => Err(ReadError::new(second, ReadErrorKind::SecondGraph)),
            (Err(error), None) => Err(ReadError::new(number, ReadErrorKind::Graph(error))),
            // A lone word above other lines is more likely a title, or an edge that lacks an end.
            (Err(_), Some(_)) => edge_list::read(&text),
        }
    }
}

fn decode(input: &mut dyn Read) -> Result<String, ReadError> {
    let mut bytes = Vec::new();
    let read = Decoder::new(input).take(MAX_BYTES + 1).read_to_end(&mut bytes);
    let at_end = |bytes: &[u8], kind| {
        ReadError::new(bytes.split(|&byte| byte == b'\n').count() as u64, kind)
    };
    read.map_err(|error| at_end(&bytes, ReadErrorKind::Io(error)))?;
    let room =
        arborank_core::engine::within("the bytes of the file", bytes.len() as u128, MAX_BYTES)
            .and_then(|()| Ok(memory::check_room_for_up_to(BYTES_PER_BYTE * bytes.len() as u64)?));
    room.map_err(|error| at_end(&bytes, ReadErrorKind::Graph(error)))?;
    String::from_utf8(bytes).map_err(|error| {
        at_end(&error.as_bytes()[..error.utf8_error().valid_up_to()], ReadErrorKind::NotUtf8)
    })
}

/// The lines that are neither blank nor comments, with their numbers. Matrix Market's first line only looks like one.
fn lines(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    let is_remark = |line: &str| {
        // A spreadsheet saves an empty row as its separators.
        line.trim_end().chars().all(|own| matches!(own, ',' | ';'))
            || (line.starts_with(['#', '%']) && !line.starts_with("%%MatrixMarket"))
    };
    (1..).zip(text.split('\n')).filter(move |(_, line)| !is_remark(line.trim_start()))
}

/// No edge is written with only these characters.
fn is_graph6(line: &str) -> bool {
    let line = line.trim();
    line.starts_with(">>")
        || line
            .strip_prefix([':', '&'])
            .unwrap_or(line)
            .bytes()
            .all(|byte| byte >= b'?' && byte.is_ascii())
}

fn of_graph6(line: &str) -> Result<Graph, Error> {
    let (nodes, edges) = graph6::read(line, |nodes| {
        check_size(nodes.try_into().unwrap_or(usize::MAX))?;
        memory::check_room_for_up_to(BYTES_PER_PART * (nodes + 6 * line.len() as u64))?;
        Ok(MAX_SIZE + 1)
    })?;
    Graph::new(nodes as usize, edges.into_iter().map(<[u32; 2]>::from))
}
