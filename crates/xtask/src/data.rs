//! The page's map and place files, which are committed so that the site needs only Rust.

use anyhow::Result;

use crate::process::{Run, command};
use crate::{install, places};

/// Makes `web/data/files` again.
pub fn derive() -> Result<()> {
    let (node, folder) = (install::node()?, places::root().join("web/data"));
    command("npm")
        .args(["ci", "--no-audit", "--no-fund", "--include=dev"])
        .current_dir(&folder)
        .run()?;
    command(node).arg("derive.js").current_dir(folder).run()
}
