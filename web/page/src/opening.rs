//! Getting things onto the board: files, pasted text, random cities and weights.

use leptos::prelude::*;
use magic_tsp_board::{Advice, names_in};
use magic_tsp_core::Shape;
use magic_tsp_formats::{self as formats, Document, Part, ReadOptions};
use magic_tsp_solver::Method;
use magic_tsp_worker::{Reply, Task, WeightFile};
use web_sys::{File, Url};

use crate::browser;
use crate::engine::{OwnWeights, unpack};
use crate::examples::random_cities;
use crate::state::{App, Board, Cities, Doubt, Lookup, Source};

const MAX_FILE_MEGABYTES: f64 = 64.0;
/// For an unknown name, so many towns are offered that start with its first few letters.
const MOST_SIMILAR: usize = 8;
const SHARED_LETTERS: usize = 4;

impl App {
    /// Opens cities, a tour of the present cities, or a network's weights.
    pub fn open_file(self, file: File) {
        self.start_opening(async move {
            let name = file.name();
            if file.size() > MAX_FILE_MEGABYTES * 1024.0 * 1024.0 {
                return Err(format!(
                    "{name} is larger than this page's limit of {MAX_FILE_MEGABYTES} MB. The \
                     magic-tsp command line reads larger files."
                ));
            }
            let bytes = browser::bytes_of(file.array_buffer()).await;
            let bytes = bytes.map_err(|_| format!("{name} could not be read. Is it a folder?"))?;
            match name.rsplit('.').next().map(str::to_ascii_lowercase).as_deref() {
                Some("safetensors") => self.use_weights(name, bytes).await,
                Some("tour" | "sol" | "cyc") => {
                    let parts = unpack(&name, &bytes).await?;
                    untrack(|| self.use_tour(&name, parts.first().unwrap_or(&"".into())))
                }
                _ => {
                    self.read_cities(Source { name, bytes: bytes.into() }, ReadOptions::default())
                        .await
                }
            }
        });
    }

    /// Opens pasted cities in place of the present ones, and offers to add them instead.
    pub fn paste(self, text: &str) {
        let source = Source { name: "Pasted text".into(), bytes: text.as_bytes().into() };
        let before = self.board.get();
        self.start_opening(async move {
            self.read_cities(source, ReadOptions::default()).await?;
            let now = self.board.get_untracked();
            let is_addable = before.cities.as_ref().is_some_and(|cities| cities.is_editable());
            if is_addable && now.cities != before.cities && now.metric() == before.metric() {
                self.before_paste.set(Some(before));
            }
            Ok(())
        });
    }

    /// Adds the cities that were just pasted to those that they replaced.
    pub fn add_pasted(self) {
        if let (Some(before), Some(pasted)) = (self.before_paste.get(), self.cities.get()) {
            self.undo();
            self.add_cities(&before, pasted.document.clone());
        }
    }

    pub fn open_cities(self, source: Source, options: ReadOptions) {
        self.start_opening(self.read_cities(source, options));
    }

    pub fn generate(self, shape: Shape, count: usize, seed: u64) {
        match random_cities(shape, count, seed) {
            Ok(cities) => self.replace(Board::of(cities)),
            Err(reason) => self.notices.error(reason),
        }
    }

    /// Loads the file that `?weights=` names, if the page's address has that.
    pub fn open_linked_weights(self) {
        let Some(path) = browser::query("weights") else { return };
        self.start_opening(async move {
            let address = Url::new_with_base(&path, &location().href().unwrap_or_default()).ok();
            let address = address.filter(|address| Ok(address.origin()) == location().origin());
            let address = address.ok_or("A link can only name a weight file on this same site.")?;
            let bytes = browser::fetch(&address.href()).await.map_err(|_| {
                format!(
                    "The weight file {path} could not be loaded, so the built-in networks are used."
                )
            })?;
            self.use_weights(path, bytes).await
        });
    }

    fn start_opening(self, work: impl Future<Output = Result<(), String>> + 'static) {
        self.opening.start(async move {
            if let Err(reason) = work.await {
                self.notices.error(reason);
            }
        });
    }

    async fn read_cities(self, source: Source, options: ReadOptions) -> Result<(), String> {
        let Source { name, bytes } = &source;
        if let Some(names) = str::from_utf8(bytes).ok().and_then(names_in)
            && self.look_up(&names).await?
        {
            return Ok(());
        }
        let parts = unpack(name, bytes).await?;
        let read = formats::read_parts(name, &parts, &options);
        let Advice { text, is_question, offers } = Advice::new(&match &read {
            Ok(document) => document.warnings().join("; "),
            Err(error) => error.to_string(),
        });
        self.notices.clear();
        self.doubt.set(None);
        match read {
            Ok(document) => {
                untrack(|| self.use_cities(name, document))?;
                if !text.is_empty() {
                    self.notices.inform(format!("{name}: {text}"));
                }
            }
            Err(_) => self.notices.error(text),
        }
        if is_question {
            let rows = parts.iter().map(formats::first_rows).find(|rows| !rows.is_empty());
            let (source, rows) = (source.clone(), rows.unwrap_or_default());
            self.doubt.set(Some(Doubt { source, options, rows, offers }));
        }
        Ok(())
    }

    /// Asks what `names` mean, if any of them is a town's.
    async fn look_up(self, names: &[&str]) -> Result<bool, String> {
        let gazetteer = self.atlas.gazetteer().await?;
        let look_up = |&name: &&str| {
            let called = gazetteer.called(name);
            let is_known = !called.is_empty();
            let start = String::from_iter(name.chars().take(SHARED_LETTERS));
            let towns = if is_known {
                called
            } else {
                [name, &start].map(|it| gazetteer.suggest(it, MOST_SIMILAR)).concat()
            };
            Lookup {
                name: name.into(),
                towns: towns
                    .into_iter()
                    .take(if is_known { usize::MAX } else { MOST_SIMILAR })
                    .cloned()
                    .collect(),
                is_known,
            }
        };
        let lookups = Vec::from_iter(names.iter().map(look_up));
        let are_towns = lookups.iter().any(|lookup| lookup.is_known);
        self.notices.clear();
        self.doubt.set(None);
        self.lookups.set(if are_towns { lookups } else { Vec::new() });
        Ok(are_towns)
    }

    fn use_cities(self, name: &str, document: Document) -> Result<(), String> {
        let has_points = document.instance().points().is_some();
        self.replace(Board::of(Cities::new(document, name)?));
        if !has_points {
            self.notices
                .inform("There are no coordinates, so the cities are placed by their distances.");
        }
        Ok(())
    }

    fn use_tour(self, name: &str, part: &Part) -> Result<(), String> {
        let board = self.board.get();
        let cities = board.cities.clone().ok_or("Open the cities first, and then their tour.")?;
        let order = formats::read_tour_in(name, part, &cities.document);
        self.replace(board.with_order(&order.map_err(|error| error.to_string())?)?);
        Ok(())
    }

    async fn use_weights(self, file_name: String, bytes: Vec<u8>) -> Result<(), String> {
        let file = WeightFile::from(bytes);
        let reply = self.engine.run(Task::Identify(file.clone()), |_, _| {}).await;
        let (Reply::Identified(network), _) = reply.map_err(|why| format!("{file_name}: {why}"))?
        else {
            unreachable!("identifying ends with the network");
        };
        self.notices.inform(format!("Using {file_name} as the {}.", network.about().label));
        self.use_network(OwnWeights { network, file_name, file });
        Ok(())
    }

    /// Makes `weights` the network that Solve and Watch run.
    pub fn use_network(self, weights: OwnWeights) {
        self.settings.write().construct = Some(weights.network);
        self.engine.weights.adopt(weights);
    }
}
