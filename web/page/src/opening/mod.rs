//! Getting things onto the board: files, pasted text, random cities and weights.

mod doubts;
mod scores;
mod towns;
mod weights;

use std::sync::Arc;

use leptos::prelude::*;
use magic_tsp_board::places::NameList;
use magic_tsp_board::{Advice, Board, Cities, carry_renames};
use magic_tsp_core::{Route, Shape};
use magic_tsp_formats::{self as formats, Attempt, Document, Part, ReadOptions};
use web_sys::File;

pub use self::doubts::{Doubt, Paste};
use self::doubts::{Reading, Source};
use self::towns::Lookups;
pub use self::towns::Search;
use crate::engine::{self, Job, unpack};
use crate::examples::random_cities;
use crate::notices::Subject;
use crate::state::App;
use crate::{browser, saving};

const MAX_FILE_MEGABYTES: f64 = 64.0;

/// What is being opened, and what the visitor is being asked about it.
#[derive(Clone, Copy, Default)]
pub struct Opening {
    job: Job,
    pub doubt: RwSignal<Option<Doubt>>,
    pub lookups: Lookups,
    pub paste: RwSignal<Option<Paste>>,
}

impl Opening {
    pub fn is_running(self) -> bool {
        self.job.is_running()
    }

    pub fn forget_paste(self) {
        self.paste.set(None);
    }
}

impl App {
    /// Opens the first of `files`: cities, a tour or scores for the present cities, or a network's weights.
    pub fn open_files(self, files: Vec<File>) {
        self.start_opening(async move {
            let Some((first, others)) = files.split_first() else { return Ok(()) };
            let outcome = self.open_file(first).await;
            if !others.is_empty() {
                let names = Vec::from_iter(others.iter().map(File::name)).join(", ");
                self.notices.inform(format!("Files open one at a time, so this left out {names}."));
            }
            outcome
        });
    }

    /// Opens a pasted link, or pasted cities in place of the present ones.
    pub fn paste(self, text: &str) {
        if let Some(packed) = saving::packed_record_in(text) {
            self.open_link(packed);
            return;
        }
        // The offer about the last paste must not be taken for one about this.
        self.opening.forget_paste();
        let source =
            Source { name: "Pasted text".into(), bytes: text.as_bytes().into(), is_pasted: true };
        self.start_opening(self.read_cities(source, ReadOptions::default(), None));
    }

    /// Adds the cities that were just pasted to those that were there before.
    pub fn add_pasted(self) {
        match (self.opening.paste.get(), self.cities.get()) {
            (Some(Paste::Unused(document)), _) => self.add_cities(Document::clone(&document)),
            (Some(Paste::Replaced(before)), Some(pasted)) => {
                // The pasted cities may have been solved or renamed since.
                while !self.board.read_untracked().is_akin_to(&before) && self.can_undo() {
                    self.undo();
                }
                self.add_cities(pasted.document().clone());
            }
            _ => {}
        }
    }

    /// Reads the table in `doubt` again, with what the visitor has now said about it.
    pub fn read_again(self, doubt: Doubt, options: ReadOptions) {
        self.start_opening(self.read_cities(doubt.source, options, doubt.reading));
    }

    pub fn generate(self, shape: Shape, count: usize, seed: u64) {
        match random_cities(shape, count, seed) {
            Ok(board) => self.replace(board),
            Err(reason) => self.notices.error(reason),
        }
    }

    /// Starts `work` in place of any other opening, and shows its error.
    pub fn start_opening(self, work: impl Future<Output = Result<(), String>> + 'static) {
        self.opening.job.start(async move {
            if let Err(reason) = work.await {
                self.notices.error(reason);
            }
        });
    }

    async fn open_file(self, file: &File) -> Result<(), String> {
        let name = formats::printable(&file.name()).into_owned();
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
                self.use_tour(&name, parts.first().unwrap_or(&"".into()))
            }
            _ => {
                let source = Source { name, bytes: bytes.into(), is_pasted: false };
                self.read_cities(source, ReadOptions::default(), None).await
            }
        }
    }

    /// `reading` is what the same source was last read as, if that went on the board.
    async fn read_cities(
        self,
        source: Source,
        options: ReadOptions,
        mut reading: Option<Arc<Reading>>,
    ) -> Result<(), String> {
        let Source { name, bytes, .. } = &source;
        let list = str::from_utf8(bytes)
            .ok()
            .and_then(NameList::of)
            .filter(|_| options == ReadOptions::default());
        let (names, maybe_names) = match list {
            Some(list) if list.is_surely_names() => (Some(list), None),
            list => (None, list),
        };
        if let Some(list) = names
            && self.look_up(&list, list.looks_like_addresses()).await?
        {
            return Ok(());
        }
        let mut parts = unpack(name, bytes).await?;
        if let Some(part) = parts.pop_if(|part| part.name().is_empty() && formats::is_scores(part))
        {
            return self.use_scores(name, part.into_owned()).await;
        }
        let has_sheets = parts.len() > 1;
        let sheets = parts.iter().filter(|_| has_sheets);
        let sheets = sheets.map(|part| (part.name().to_owned(), part.is_hidden())).collect();
        let outcome = engine::read(name, Attempt::new(name, parts, options.clone())).await?;
        let (sheet, rows) = (outcome.part, outcome.rows.clone());
        let read = outcome.into_document();
        if let Some((list, refusal)) = maybe_names.zip(read.as_ref().err()) {
            let are_addresses = refusal.contains("look like addresses");
            let is_a_list = are_addresses || !list.may_have_coordinates();
            if is_a_list
                && self.look_up(&list, are_addresses || list.looks_like_addresses()).await?
            {
                return Ok(());
            }
        }
        let Advice { text, is_question, offers } = Advice::new(&match &read {
            // The picker of sheets is closed by dismissing its message, so it needs one.
            Ok(document) if has_sheets && document.warnings().is_empty() => {
                document.reading().unwrap_or_default()
            }
            Ok(document) => document.warnings().join("; "),
            Err(error) => error.clone(),
        });
        let is_question = is_question || has_sheets;
        self.notices.end(Subject::Cities);
        self.opening.doubt.set(None);
        self.opening.forget_paste();

        match read {
            Ok(document) => {
                let as_read = is_question.then(|| document.clone());
                let cities = self.use_cities(&source, document, reading.as_deref())?;
                reading = as_read
                    .zip(cities)
                    .map(|(document, cities)| Reading { document, cities }.into());
                if !text.is_empty() {
                    self.notices.inform(format!("{name}: {text}"));
                }
            }
            Err(_) => self.notices.error(text),
        }
        if is_question {
            let source = source.clone();
            let doubt = Doubt { source, options, rows, offers, sheets, sheet, reading };
            self.opening.doubt.set(Some(doubt));
        }
        Ok(())
    }

    /// Returns the cities, if they went on the board.
    fn use_cities(
        self,
        source: &Source,
        mut document: Document,
        earlier: Option<&Reading>,
    ) -> Result<Option<Arc<Cities>>, String> {
        let before = self.board.get_untracked();
        let name = &source.name;
        let is_bare_pair = document.instance().cities() == 1 && !document.instance().is_on_globe();
        if source.is_pasted && is_bare_pair && before.cities().is_some() {
            self.opening.paste.set(Some(Paste::Unused(document.into())));
            return Ok(None);
        }
        let mut keeps_edits = true;
        if let (Some(reading), Some(edited)) = (earlier, before.cities())
            && edited.are_akin_to(&reading.cities)
        {
            keeps_edits = carry_renames(&reading.document, edited.document(), &mut document);
        }

        let has_points = document.instance().points().is_some();
        let board = Board::new(Cities::new(document, name)?, Route::default());
        let board = board.map_err(|error| format!("{name}: {error}"))?;
        let is_addable = before.cities().is_some_and(|cities| cities.is_editable());
        let is_first_paste = source.is_pasted && earlier.is_none();
        let could_be_added = is_first_paste && is_addable && board.metric() == before.metric();
        self.replace(board.with_roads_of(&before));
        if could_be_added {
            self.opening.paste.set(Some(Paste::Replaced(before)));
        } else if is_first_paste && before.is_own_work() {
            self.notices.inform("The pasted cities have replaced yours. Undo brings those back.");
        }
        if !has_points {
            self.notices
                .inform("There are no coordinates, so the cities are placed by their distances.");
        }
        if !keeps_edits {
            self.notices
                .inform("Not all your edits could be made to this reading. Undo brings them back.");
        }
        Ok(self.cities.get_untracked())
    }

    fn use_tour(self, name: &str, part: &Part) -> Result<(), String> {
        let cities = self.cities.get_untracked();
        let cities = cities.ok_or("Open the cities first, and then their tour.")?;
        let file = formats::read_tour_in(name, part, cities.document());
        let remarks = self.open_tour(file.map_err(|error| error.to_string())?);
        let remarks = remarks.map_err(|why| format!("{name} was not opened. {why}"))?;
        if !remarks.is_empty() {
            self.notices.about(Subject::Attempt).inform(format!("{name}: {}", remarks.join(" ")));
        }
        Ok(())
    }
}
