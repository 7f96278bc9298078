//! What the page and the learner say to each other. The checkpoint goes to and fro, so the learner
//! can be ended at any time.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// What to learn next.
#[derive(Serialize, Deserialize)]
pub enum Lesson {
    /// Draw random weights, for the `demo` preset with these changes, as JSON. No step is taken.
    First(String),
    /// One more epoch from the bytes of this `checkpoint.safetensors`.
    After(ByteBuf),
}

/// What a [`Lesson`] came to.
#[derive(Serialize, Deserialize)]
pub struct Learned {
    /// The bytes of a `checkpoint.safetensors`.
    pub checkpoint: ByteBuf,
    /// Those of a `model.safetensors`.
    pub model: ByteBuf,
    /// The steps taken so far.
    pub step: usize,
    /// Whether those are all.
    pub is_finished: bool,
    /// The mean gap of its greedy tours on the validation set, before any search, in percent.
    pub gap: f64,
}
