//! Links, which hold a record in their fragment. Browsers never send that to a server.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use magic_tsp_formats::StoredDocument;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::{RecordError, damaged, header, record, split, work};
use crate::{Work, text};

/// What stands between the page's address and a packed record.
pub const LINK_PREFIX: &str = "#tsp=";
const MAX_LINK_CITIES: usize = 2_000;
/// Matrices and long names can be too much for a link even with few cities.
const MAX_LINK_CHARACTERS: usize = 64_000;
const MAX_RECORD_BYTES: usize = 16 << 20;

/// The packed record of `work`, with the tour that is `shown` in place of its own if there is one;
/// or why there cannot be a link.
pub fn encode_link(work: &Work, shown: Option<Vec<usize>>) -> Result<String, String> {
    let cities = work.board.cities().ok_or("There are no cities to share yet.")?;
    let too_large = || {
        format!(
            "A link holds up to {} in {} characters, and these need more. Share a download instead.",
            text::cities(MAX_LINK_CITIES),
            text::count(MAX_LINK_CHARACTERS),
        )
    };
    if cities.count() > MAX_LINK_CITIES {
        return Err(too_large());
    }
    let mut header = header(work).for_link();
    header.tour = shown.or(header.tour);
    // A table's other columns may be private.
    let bare = StoredDocument::from(&cities.document().bare());
    let record = record(&header, &serde_json::to_string(&bare).expect("a document is plain data"));
    let packed = BASE64.encode(compress_to_vec_zlib(record.as_bytes(), 9));
    if packed.len() > MAX_LINK_CHARACTERS || record.len() > MAX_RECORD_BYTES {
        return Err(too_large());
    }
    Ok(packed)
}

/// The work in a `packed` record of any format.
pub fn decode_link(packed: &str) -> Result<Work, RecordError> {
    let compressed = BASE64.decode(packed).map_err(damaged)?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&compressed, MAX_RECORD_BYTES).map_err(damaged)?;
    let (header, cities) = split(str::from_utf8(&bytes).map_err(damaged)?)?;
    work(header.for_link(), cities)
}
