//! From the flags, a settings file and a preset to all that decides how a run goes.

use std::path::{self, PathBuf};

use anyhow::{Context, Result, bail};
use magic_tsp_learn::{Model, Overrides, Preset, Settings, Subject};
use magic_tsp_model::{Architecture, Walker};

use super::settings_file;
use crate::files;
use crate::flags::{Common, UsageError};

#[derive(clap::Args)]
pub struct RecipeFlags {
    /// The settings to start from [default: quick, or for a stepwise network its own]
    #[arg(long)]
    pub preset: Option<Preset>,
    /// A TOML file of settings, with the flags below as its keys; flags win over it
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    overrides: Overrides,
}

impl RecipeFlags {
    /// The preset or else what is `stored`, under the file, under the flags. The run will go on from
    /// weights of the `given` architecture, if any.
    pub fn resolve(
        &self,
        stored: Option<(Settings, Subject)>,
        given: Option<Architecture>,
        common: &Common,
    ) -> Result<(Settings, Subject)> {
        let file = self.config.as_deref().map(files::read).transpose()?;
        let from_file =
            file.map(|file| settings_file::read(&file.bytes).context(file.name)).transpose()?;
        let layers = || from_file.iter().chain([&self.overrides]);
        let over = |mut settings: Settings| {
            layers().for_each(|overrides| settings.apply(overrides));
            settings
        };

        let (stored, mut subject) = stored.map_or_else(Default::default, |it| (Some(it.0), it.1));
        let mut usual = Settings::default();
        if let Some(Architecture::Stepwise { network, .. }) = given {
            subject.stepwise = Some(network);
        }
        layers().for_each(|overrides| subject.apply(overrides));
        if subject.stepwise.is_some() {
            usual = Settings::stepwise();
        }
        if let Some(Architecture::Stepwise { hidden, layers, .. }) = given {
            usual = Settings { hidden, layers, ..usual };
        }
        // So that the run can be resumed from any folder.
        for path in subject.data.iter_mut().chain(&mut subject.validation) {
            *path =
                path::absolute(&path).with_context(|| format!("cannot read {}", path.display()))?;
        }

        let mut settings = over(self.preset.map(Preset::settings).or(stored).unwrap_or(usual));
        // `--preset edge` once named the first edge network, and still does in a command about one.
        let is_first_edge =
            settings.model == Model::Edge || matches!(given, Some(Architecture::Edge { .. }));
        if is_first_edge && matches!(self.preset, Some(Preset::Edge)) {
            settings = over(Preset::FirstEdge.settings());
        }
        settings.seed = common.seed.unwrap_or(settings.seed);
        match settings.fault().map(str::to_owned).or_else(|| fault(&settings, &subject)) {
            Some(fault) if self.config.is_some() => bail!(fault),
            Some(fault) => Err(UsageError(fault).into()),
            None => Ok((settings, subject)),
        }
    }
}

fn fault(settings: &Settings, subject: &Subject) -> Option<String> {
    /// At this many logits in a step, training holds about 8 GB.
    const MOST_LOGITS: usize = 200_000_000;
    let Settings { batch, rollouts, max_cities, validation_cities, .. } = *settings;
    if subject.shape.is_some() && !subject.data.is_empty() && !subject.validation.is_empty() {
        return Some("with both data and validation nothing is generated; drop shape".into());
    }
    let network = subject.stepwise?;
    if settings.model != Model::Magic {
        Some(format!("this preset is for the edge network; drop it to train {network}"))
    } else if validation_cities > Walker::MOST_CITIES {
        Some(format!("for {network}, validation_cities must be at most {}", Walker::MOST_CITIES))
    } else if batch * rollouts * max_cities * max_cities > MOST_LOGITS {
        Some(format!(
            "for {network}, batch × rollouts × max_cities² must be at most {MOST_LOGITS}, to fit in memory"
        ))
    } else {
        None
    }
}
