//! Bytes to text, however an editor or a spreadsheet saved them.

use std::io::{self, Read};

use crate::error::{Error, Result};
use crate::limits::MAX_FILE_BYTES;

/// Reads a spec's bytes, stopping just past the limit on a file's size so that an endless input is
/// refused like any other that is too large.
///
/// # Errors
/// If `source` fails.
pub fn read(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes: Vec<u8> = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and gives line ends, spaces and minus signs their
/// ASCII form.
pub(crate) fn decode(file: &str, bytes: &[u8]) -> Result<String> {
    let refuse = |message: String| Error::new(message).in_file(file, "");
    if bytes.len() > MAX_FILE_BYTES {
        return Err(refuse(format!(
            "the file is larger than the limit of {MAX_FILE_BYTES} bytes; is it the right file?"
        )));
    }
    let text: Option<String> = if is_legacy(bytes) { Some(legacy(bytes)) } else { unicode(bytes) };
    let text: String = text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        refuse("the file is not UTF-8 or UTF-16 text; save it as plain text in UTF-8".to_owned())
    })?;
    Ok(uncoloured(&text).replace("\r\n", "\n").chars().filter_map(plain).collect())
}

/// Drops the codes, such as `ESC[1;32m`, that colour text saved from a terminal.
fn uncoloured(text: &str) -> String {
    let mut pieces = text.split('\u{1b}');
    let mut kept: String = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_parameter = |c: char| c.is_ascii_digit() || c == ';';
        let code: Option<&str> = piece.strip_prefix('[');
        match code.and_then(|code| code.trim_start_matches(is_parameter).strip_prefix('m')) {
            Some(rest) => kept += rest,
            None => kept.extend(["\u{1b}", piece]),
        }
    }
    kept
}

/// Whether the bytes are text, but not Unicode. Any bytes are Windows-1252, so only their shape can
/// tell: text has lines, and no zeros.
pub(crate) fn is_legacy(bytes: &[u8]) -> bool {
    let has_lines: bool = bytes.iter().any(|byte| b"\r\n".contains(byte));
    has_lines && !bytes.contains(&0) && std::str::from_utf8(bytes).is_err()
}

/// Keeps what is UTF-8, since one line from an old editor may stand in a file that is otherwise so.
fn legacy(bytes: &[u8]) -> String {
    /// Bytes 0x80 to 0x9f, where Windows-1252 parts from Latin-1.
    const WINDOWS: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";
    let character = |&byte: &u8| -> char {
        WINDOWS.chars().nth(usize::from(byte.wrapping_sub(0x80))).unwrap_or(char::from(byte))
    };
    (bytes.utf8_chunks())
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(character)))
        .collect()
}

/// Without a byte-order mark, the zero half of an ASCII character gives the encoding away.
fn unicode(bytes: &[u8]) -> Option<String> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    char::decode_utf16(code_units(bytes, unit)?).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    code_units(bytes, unit)?.into_iter().map(char::from_u32).collect()
}

/// `None` if the last one is cut short.
fn code_units<const N: usize, U>(bytes: &[u8], unit: fn([u8; N]) -> U) -> Option<Vec<U>> {
    bytes.chunks(N).map(|chunk| chunk.try_into().ok().map(unit)).collect()
}

fn plain(c: char) -> Option<char> {
    match c {
        // Byte-order marks, zero-width characters and the DOS end-of-file mark.
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}' => None,
        '\r' => Some('\n'),
        '\u{2212}' | '\u{2010}'..='\u{2014}' => Some('-'),
        _ if c.is_whitespace() && !c.is_ascii() => Some(' '),
        _ => Some(c),
    }
}
