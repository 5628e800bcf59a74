//! Bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Result, error};

pub const MAX_BYTES: usize = 1 << 20;

/// Its lines end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_BYTES {
        return Err(error!("the netlist is longer than the limit of 1 MiB"));
    }
    // LTspice writes UTF-16 with no byte-order mark. Half the bytes of its ASCII characters are zero.
    let zeros =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding: &Encoding = match bytes.len() / 4 {
        half if zeros(1) > half => UTF_16LE,
        half if zeros(0) > half => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess.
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
