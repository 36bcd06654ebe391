//! Telling continuous data from discrete.

/// Whether a word is a number with a decimal point, or a range of two such as `0.5-1.25`.
pub(crate) fn is_measurement(word: &[u8]) -> bool {
    let is_number = |text: &str| text.parse::<f64>().is_ok();
    let is_range = |text: &str| {
        text.match_indices('-').any(|(at, _)| is_number(&text[..at]) && is_number(&text[at + 1..]))
    };
    // No number is this long, and a row of states may be very long.
    word.len() <= 64
        && word.contains(&b'.')
        && str::from_utf8(word).is_ok_and(|text| is_number(text) || is_range(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_ranges_are_told_from_states() {
        for word in ["0.5", "-1.25", ".5", "1e-3.", "0.5-1", "-2.0--1.5"] {
            assert_eq!(is_measurement(word.as_bytes()), word != "1e-3.", "{word}");
        }
        for word in ["012", "0-1", "..", "1..0", "0.1.0", "A.G"] {
            assert!(!is_measurement(word.as_bytes()), "{word}");
        }
    }
}
