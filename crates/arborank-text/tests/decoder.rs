//! The decoder gives the same text however a file was saved and however it arrives.

use std::io::{self, Read};

use arborank_text::Decoder;

/// Hands out `step` bytes at a time, as a slow pipe does.
struct Trickle<'a> {
    bytes: &'a [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let step = self.step.min(buffer.len());
        self.bytes.read(&mut buffer[..step])
    }
}

fn decode(bytes: &[u8], step: usize) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    Decoder::new(Trickle { bytes, step }).read_to_end(&mut text).map(|_| text)
}

#[test]
fn every_encoding_and_line_end_gives_the_clean_text() {
    let clean = ">ℓ \u{1f9ec} \u{ff21}\n\nACGU\n\n\n\nlast";
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        for mark in ["", "\u{feff}"] {
            let saved = format!("{mark}{}", clean.replace('\n', end));
            let little = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [saved.into_bytes(), little, big] {
                for step in [1, 2, 3, 5, usize::MAX] {
                    assert_eq!(decode(&bytes, step).unwrap(), clean.as_bytes(), "{bytes:?}");
                }
            }
        }
    }
}

#[test]
fn joined_files_lose_every_mark() {
    assert_eq!(decode("\u{feff}a\n\u{feff}b\n".as_bytes(), 1).unwrap(), b"a\nb\n");
}

#[test]
fn short_texts_and_legacy_bytes_pass_unchanged() {
    for bytes in [&b""[..], b"a", b"\n", b"na\xefve \xef", b"\xef\xbb"] {
        assert_eq!(decode(bytes, 1).unwrap(), bytes);
    }
}

#[test]
fn damaged_utf16_and_utf32_are_refused() {
    for bytes in [&b"\xff\xfea\0b"[..], b"\xff\xfe\0\xd8a\0", b"\xff\xfe\0\0a\0\0\0", b"\0\0\0a"] {
        assert_eq!(decode(bytes, 1).unwrap_err().kind(), io::ErrorKind::InvalidData);
    }
}
