//! All that has been learned in this tab, in the form in which it is saved.

use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;
use magic_tsp_board::record::{RecordError, check_version, damaged};
use magic_tsp_worker::{Learned, Lesson, WeightFile};
use serde::{Deserialize, Serialize};

use super::recipe::Recipe;

const VERSION: u32 = 1;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Notebook {
    /// The one that Train goes on with.
    pub recipe: Recipe,
    /// One for each recipe that has been tried, so changing it loses nothing.
    pub runs: Vec<TrainingRun>,
    /// The validation gaps of nearest neighbour and of the shipped network.
    pub references: Option<[f64; 2]>,
    /// The weights that Solve runs, if they were learned here.
    pub in_use: Option<Base64>,
    /// The recipes that have been reset since the last save, whose stored runs are to go too.
    #[serde(skip)]
    pub forgotten: Vec<Recipe>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct TrainingRun {
    pub recipe: Recipe,
    /// The step and the validation gap, at the start and after each epoch.
    pub curve: Vec<(f64, f64)>,
    pub is_finished: bool,
    pub model: Base64,
    checkpoint: Base64,
}

/// A file, as text.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Base64(String);

impl Base64 {
    pub fn new(bytes: &[u8]) -> Self {
        Self(BASE64.encode(bytes))
    }

    /// Damage leaves it empty, which the worker then refuses.
    pub fn file(&self) -> WeightFile {
        BASE64.decode(&self.0).unwrap_or_default().into()
    }
}

impl Notebook {
    /// One line of JSON with the format's version, and one with the notebook.
    pub fn encode(&self) -> String {
        let json = serde_json::to_string(self).expect("a notebook is plain data");
        format!("{{\"version\":{VERSION}}}\n{json}")
    }

    pub fn decode(text: &str) -> Result<Self, RecordError> {
        let (header, json) = text.split_once('\n').ok_or(RecordError::Damaged)?;
        check_version(header, VERSION)?;
        serde_json::from_str(json).map_err(damaged)
    }

    /// The run of the present recipe.
    pub fn run(&self) -> Option<&TrainingRun> {
        self.runs.iter().find(|run| run.recipe == self.recipe)
    }

    /// `None` once that run is over.
    pub fn next_lesson(&self) -> Option<Lesson> {
        match self.run() {
            None => Some(Lesson::First(self.recipe.overrides())),
            Some(run) => (!run.is_finished).then(|| Lesson::After(run.checkpoint.file())),
        }
    }

    pub fn note(&mut self, Learned { checkpoint, model, step, is_finished, gap }: Learned) {
        let mut curve = self.run().map(|run| run.curve.clone()).unwrap_or_default();
        curve.push((step as f64, gap));
        let [checkpoint, model] = [checkpoint, model].map(|bytes| Base64::new(&bytes));
        let run =
            TrainingRun { recipe: self.recipe.clone(), curve, is_finished, model, checkpoint };
        match self.runs.iter_mut().find(|other| other.recipe == run.recipe) {
            Some(earlier) => *earlier = run,
            None => self.runs.push(run),
        }
    }

    pub fn forget_run(&mut self) {
        self.runs.retain(|run| run.recipe != self.recipe);
        self.forgotten.push(self.recipe.clone());
    }

    /// Takes each of the `other`'s runs that has come further than its own. A recipe always trains
    /// in the same way, so the shorter of two runs is the beginning of the longer.
    pub fn take_in(&mut self, other: Self) {
        self.references = self.references.or(other.references);
        for run in other.runs {
            if self.forgotten.contains(&run.recipe) {
                continue;
            }
            match self.runs.iter_mut().find(|own| own.recipe == run.recipe) {
                Some(own) if own.curve.len() < run.curve.len() => *own = run,
                Some(_) => {}
                None => self.runs.push(run),
            }
        }
    }
}
