use std::path::PathBuf;

use anyhow::Result;
use magic_tsp_solver::Construct;

use crate::flags::Common;
use crate::method::Method;
use crate::{files, reading};

#[derive(clap::Args)]
pub struct Replay {
    file: PathBuf,
    #[command(flatten)]
    method: Method,
}

impl Replay {
    pub fn run(self, common: &Common) -> Result<()> {
        let (options, solver) = self.method.prepare(common)?;
        let document = reading::read(&self.file, &Default::default())?;
        let replay = solver.replay(
            document.instance(),
            options.construct.unwrap_or(Construct::Magic),
            options.seed,
        )?;
        files::print(&serde_json::to_vec(&replay)?)
    }
}
