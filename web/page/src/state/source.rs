use std::sync::Arc;

/// A file, or pasted text.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub bytes: Arc<[u8]>,
}
