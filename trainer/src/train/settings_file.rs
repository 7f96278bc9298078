//! Settings as TOML.

use anyhow::{Context, Result, ensure};
use magic_tsp_learn::{Overrides, State};

const FORMAT_VERSION: u32 = 1;

pub fn read(bytes: &[u8]) -> Result<Overrides> {
    // This follows a byte-order mark. Anything but ASCII can only stand in a comment, so another
    // code page does no harm.
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    let overrides: Overrides = toml::from_str(&text).context("these settings cannot be used")?;
    let version = overrides.format_version.unwrap_or(FORMAT_VERSION);
    ensure!(
        version <= FORMAT_VERSION,
        "format version {version} is from a newer magic-tsp; upgrade to use it"
    );
    Ok(overrides)
}

pub fn write(state: &State) -> Result<String> {
    let settings = Overrides::of(&state.settings, &state.subject);
    Ok(format!("format_version = {FORMAT_VERSION}\n{}", toml::to_string(&settings)?))
}
