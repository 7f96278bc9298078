//! The methods that are compared, the untrained controls beside them, and running them all.

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, ensure};
use magic_tsp_core::Solution;
use magic_tsp_solver::{BlockingSolver, Candidates, Construct, Method, Options};

use crate::batch::{progress_bar, solve_all};
use crate::flags::{Common, UsageError, one_of};
use crate::method::{self, Search};
use crate::sets::Entry;
use crate::{files, weights};

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub struct Contenders {
    /// How to build the first tour; several are compared [default: the best for the instance]
    #[arg(long, value_delimiter = ',', value_parser = one_of::<Construct>())]
    construct: Vec<Construct>,
    /// A model.safetensors from `train`, its run's folder, or a shipped network's name; give it again for each
    #[arg(long, value_name = "FILE")]
    weights: Vec<PathBuf>,
    /// The untrained first tours to show beside each network [default: one-tree for edge, and else greedy]
    #[arg(long, value_delimiter = ',', value_parser = one_of::<Construct>())]
    control: Vec<Construct>,
    /// Run no control
    #[arg(long, conflicts_with = "control")]
    no_control: bool,
    #[command(flatten)]
    search: Search,
}

/// A method that is ready to run.
pub struct Contender {
    /// Whose weights it has, unless they are the shipped ones.
    weights: Option<String>,
    options: Options,
    solver: BlockingSolver,
}

/// A method's results on all the instances.
pub struct Trial {
    pub weights: Option<String>,
    /// The first tour that was asked for, if any was.
    pub asked: Option<Construct>,
    /// For each seed, a solution of each instance.
    pub solutions: Vec<Vec<Solution>>,
    /// For all of those, with the threads side by side.
    pub seconds: f64,
    /// The positions of its controls among the trials.
    pub controls: Vec<usize>,
    /// Whether it was run only as a control.
    pub is_control: bool,
}

impl Contenders {
    /// One for each set of weights, among them `more_weights`, or else for each construction.
    pub fn prepare(&self, more_weights: &[PathBuf], common: &Common) -> Result<Vec<Contender>> {
        let paths = Vec::from_iter(self.weights.iter().chain(more_weights).map(PathBuf::as_path));
        ensure!(
            paths.is_empty() || self.construct.len() <= 1,
            UsageError("beside --weights, name further networks by --weights and other methods by --control".into())
        );
        let is_trained = |it: &Construct| it.uses_network() || it.about().needs.scores;
        ensure!(
            !self.control.iter().any(is_trained),
            UsageError("--control is for untrained methods; give a network as --weights".into())
        );
        let first = self.construct.first().copied();
        let asked: Vec<(Option<Construct>, Option<&Path>)> = match (&paths[..], first) {
            ([], None) => vec![(None, None)],
            ([], Some(_)) => self.construct.iter().map(|&it| (Some(it), None)).collect(),
            _ => paths.iter().map(|&path| (first, Some(path))).collect(),
        };
        let prepare = |(construct, path): (Option<Construct>, Option<&Path>)| {
            let (options, solver) = self.search.prepare(construct, path, common)?;
            method::check(&options)?;
            let own = path.filter(|path| weights::shipped_network(path).is_none());
            Ok(Contender { weights: own.map(files::name_of), options, solver })
        };
        asked.into_iter().map(prepare).collect()
    }

    /// The trials of the `contenders` in their order, and then those of any further controls.
    pub fn try_all(
        &self,
        contenders: Vec<Contender>,
        entries: &[&Entry],
        seeds: &[u64],
    ) -> Result<Vec<Trial>> {
        let mut trials = Vec::new();
        for Contender { weights, options, solver } in &contenders {
            let trial = Trial::run(solver, options, entries, seeds)?;
            trials.push(Trial { weights: weights.clone(), ..trial });
        }
        let mut tried = Vec::from_iter(contenders.iter().map(|it| it.options.clone()));
        for (index, Contender { options, solver, .. }) in contenders.iter().enumerate() {
            let has_network =
                trials[index].solutions.iter().flatten().any(|it| it.method.device.is_some());
            for control in self.controls_of(options).into_iter().filter(|_| has_network) {
                let position = tried.iter().position(|it| *it == control).unwrap_or(tried.len());
                if position == tried.len() {
                    trials.push(Trial {
                        is_control: true,
                        ..Trial::run(solver, &control, entries, seeds)?
                    });
                    tried.push(control);
                }
                trials[index].controls.push(position);
            }
        }
        Ok(trials)
    }

    /// The same search and effort as in `options`, with nothing that was trained.
    fn controls_of(&self, options: &Options) -> Vec<Options> {
        let usual = match options.construct {
            None | Some(Construct::Edge) => Construct::OneTree,
            Some(network) if network.uses_network() => Construct::Greedy,
            // The network only guides the search.
            Some(untrained) => untrained,
        };
        let constructs = match &self.control[..] {
            _ if self.no_control => &[],
            [] => &[usual][..],
            chosen => chosen,
        };
        let control = |&construct: &Construct| {
            let mut control = options.clone();
            control.construct = Some(construct);
            control.candidates = options.candidates.map(|_| Candidates::Classic);
            if !construct.about().has_passes {
                control.passes = 1;
            }
            control
        };
        constructs.iter().map(control).collect()
    }
}

impl Trial {
    fn run(
        solver: &BlockingSolver,
        options: &Options,
        entries: &[&Entry],
        seeds: &[u64],
    ) -> Result<Self> {
        let name = options.construct.map(|it| it.to_string()).unwrap_or_default();
        let bar = progress_bar(entries.len() * seeds.len(), &name)?;
        let start = Instant::now();
        let under_seed = |&seed: &u64| {
            let mut options = options.clone();
            options.seed = seed;
            solve_all(solver, &options, entries, &bar)
        };
        let solutions: Result<_> = seeds.iter().map(under_seed).collect();
        bar.finish_and_clear();
        Ok(Self {
            weights: None,
            asked: options.construct,
            solutions: solutions?,
            seconds: start.elapsed().as_secs_f64(),
            controls: Vec::new(),
            is_control: false,
        })
    }

    /// The tours under the first seed.
    pub fn tour_lines(&self) -> String {
        let line = |solution: &Solution| {
            Vec::from_iter(solution.tour.iter().map(usize::to_string)).join(" ") + "\n"
        };
        self.solutions[0].iter().map(line).collect()
    }
}
