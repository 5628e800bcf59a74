//! Bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Result, error};

pub const MAX_BYTES: usize = 1 << 20;

/// Its lines end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_BYTES {
        return Err(error!("the netlist is longer than the limit of 1 MiB"));
    }
    // Simulators write UTF-8. LTspice writes Windows-1252, or UTF-16 with no mark that starts with an ASCII character.
    let encoding: &Encoding = match bytes {
        [_, 0, ..] => UTF_16LE,
        [0, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    // A byte-order mark comes first.
    let text = encoding.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    let text: &str = text.trim_end_matches(['\0', '\x1a']);
    if text.contains('\0') {
        return Err(error!("the file is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    if text.starts_with("Version 4") && text.contains("\nSHEET") {
        return Err(error!(
            "this is an LTspice schematic; save its netlist, from View > SPICE Netlist"
        ));
    }
    if ["(export", "\"ExpressPCB"].iter().any(|start| text.starts_with(start)) {
        return Err(error!(
            "this netlist is for laying out a board; export one in the SPICE format"
        ));
    }
    Ok(text.into())
}
