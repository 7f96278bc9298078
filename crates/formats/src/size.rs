//! The limit on the size of a file.

use crate::error::{Fault, ReadError};

/// The size of the largest file that is read.
pub const MAX_FILE_BYTES: u64 = 256 * 1024 * 1024;

/// Refuses a file of more than [`MAX_FILE_BYTES`], so that callers need not load it to find out.
pub fn check_size(file_name: &str, bytes: u64) -> Result<(), ReadError> {
    if bytes <= MAX_FILE_BYTES {
        return Ok(());
    }
    let limit = MAX_FILE_BYTES >> 20;
    let message = format!(
        "the file is larger than the limit of {limit} MB; remove the columns or rows you do not need"
    );
    Err(Fault::new(message).in_file(file_name))
}
