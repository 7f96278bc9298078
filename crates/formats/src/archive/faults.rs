//! How unpacking fails.

use crate::error::Fault;
use crate::size::MAX_FILE_BYTES;

pub fn damaged(cause: impl std::fmt::Display) -> Fault {
    Fault::new(format!(
        "the workbook or archive is damaged or locked ({cause}); save it again, or save the sheet as CSV"
    ))
}

pub fn too_large() -> Fault {
    let limit = MAX_FILE_BYTES >> 20;
    Fault::new(format!(
        "the archive unpacks to more than the limit of {limit} MB; save only the sheet that you need, as CSV"
    ))
}
