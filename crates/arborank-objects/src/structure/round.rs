//! The fast path for text of only dots and round brackets.
//!
//! The text is turned into bit masks, 64 characters at a time. Dots then cost nothing, and the
//! opening brackets of a word are their own stack, so there is no branch on each character.

const LOW_BITS: u64 = 0x0101_0101_0101_0101;

/// The pair table, or `None` if the text has another character or does not balance.
#[inline]
pub(super) fn pair_table(text: &[u8]) -> Option<Vec<u32>> {
    let (words, rest) = text.as_chunks();
    let mut last = [b'.'; 64];
    last[..rest.len()].copy_from_slice(rest);
    let mut table = Vec::with_capacity(text.len().next_multiple_of(64));
    // The brackets left open by earlier words are linked through their own entries of the table.
    let mut innermost = 0;
    for word in words.iter().chain((!rest.is_empty()).then_some(&last)) {
        let (mut opening, mut closing) = masks(word)?;
        let first = table.len() as u32 + 1;
        table.extend_from_slice(&[0; 64]);
        let (earlier, here) = table.split_last_chunk_mut::<64>()?;
        while closing != 0 {
            let close = closing.trailing_zeros();
            closing &= closing - 1;
            let before = opening & (u64::MAX << (63 - close));
            if before != 0 {
                let open = 63 - before.trailing_zeros();
                opening ^= before & before.wrapping_neg();
                (here[open as usize], here[close as usize]) = (first + close, first + open);
            } else {
                let partner = earlier.get_mut((innermost as usize).wrapping_sub(1))?;
                here[close as usize] = innermost;
                innermost = std::mem::replace(partner, first + close);
            }
        }
        let (outer, mut link) = (innermost, &mut innermost);
        while opening != 0 {
            let open = 63 - opening.trailing_zeros();
            opening &= opening - 1;
            *link = first + open;
            link = &mut here[open as usize];
        }
        *link = outer;
    }
    table.truncate(text.len());
    (innermost == 0).then_some(table)
}

/// The places of `(` from the highest bit down, so that the nearest one before a place is a lowest
/// bit, and the places of `)` from the lowest bit up.
#[inline]
fn masks(word: &[u8; 64]) -> Option<(u64, u64)> {
    let is_round = |byte: u8| (byte == b'.') | (byte | 1 == b')');
    if !word.iter().fold(true, |round, &byte| round & is_round(byte)) {
        return None;
    }
    let (mut opening, mut closing) = (0, 0);
    for &bytes in word.as_chunks().0 {
        // Of the three characters, only `.` has bit 1, and only `)` has bit 0. A product gathers
        // one bit of each byte in its top byte.
        let bytes = u64::from_le_bytes(bytes);
        let (opens, closes) = (!(bytes | bytes >> 1) & LOW_BITS, bytes & LOW_BITS);
        opening = opening << 8 | opens.wrapping_mul(0x8040_2010_0804_0201) >> 56;
        closing = closing >> 8 | closes.wrapping_mul(0x0102_0408_1020_4080) & 0xff << 56;
    }
    Some((opening, closing))
}
