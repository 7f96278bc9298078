//! Where records are kept in the browser's storage, so that nothing overwrites a visitor's work.
//!
//! Each tab has a *slot* of its own, and a new tab starts from the last record that any has saved.
//! Work that is replaced, and a record that cannot be read, get slots too, named after their text.
//! This works out what to read and write; the page does it.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use crate::record::{RecordError, decode, encode};
use crate::{Work, text};

/// So many different records are kept, the latest first.
pub const MOST_KEPT: usize = 50;
/// A tab that has changed nothing holds a copy of some other slot. Only the latest tabs keep those.
const MOST_COPIES: usize = 20;
const EARLIER: &str = "earlier ";
const UNREAD: &str = "unread ";

/// Where a value is stored. The page's `storage.js` has each one's key in the browser.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// The last record that any tab has saved. Every release looks there.
    Last,
    /// The tab that saved it.
    Writer,
    /// A slot's record.
    Text(String),
    /// A slot's [`About`], as JSON.
    About(String),
}

/// Values to store, all together or not at all.
pub type Writes = Vec<(Key, String)>;

/// What the list of earlier work knows of a slot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct About {
    /// The slot's name.
    #[serde(rename = "tab")]
    pub slot: String,
    /// Empty for what is not worth listing.
    pub title: String,
    /// When it was saved, in milliseconds since 1970.
    pub time: f64,
    /// The same for slots with the same record. Older releases did not note it.
    #[serde(default)]
    digest: Option<String>,
}

/// The shelf, as one tab sees it.
#[derive(Clone, Debug)]
pub struct Shelf {
    tab: String,
}

impl Shelf {
    /// For the tab of this name, which outlives a reload.
    pub fn new(tab: &str) -> Self {
        Self { tab: tab.into() }
    }

    /// What to read when the page starts, for [`resume`](Self::resume).
    pub fn keys_to_resume(&self) -> [Key; 3] {
        [Key::Last, Key::Writer, Key::Text(self.tab.clone())]
    }

    /// The text to go on with, given the values at those keys.
    pub fn resume(&self, [last, writer, own]: [Option<String>; 3]) -> Option<String> {
        if writer.as_ref() == Some(&self.tab) { last } else { own.or(last) }
    }

    /// The work in that text, or why it cannot be read; and what to write before anything else.
    pub fn resume_work(
        &self,
        values: [Option<String>; 3],
        time: f64,
    ) -> (Option<Work>, Option<RecordError>, Writes) {
        let has_slot = values[2].is_some();
        let Some(record) = self.resume(values) else { return (None, None, Vec::new()) };
        match decode(&record) {
            Ok(work) if has_slot => (Some(work), None, Vec::new()),
            // Without a copy of its own, a reload would find whatever another tab has saved since.
            Ok(work) => {
                let copy = self.save(&title(&work), record, time);
                (Some(work), None, copy)
            }
            Err(error) => (None, Some(error), Self::set_aside_unread(record, time)),
        }
    }

    /// Saves `record` as this tab's, and as the one that new tabs start from.
    pub fn save(&self, title: &str, record: String, time: f64) -> Writes {
        let mut writes = slot(&self.tab, title, record.clone(), time);
        writes.push((Key::Last, record));
        writes.push((Key::Writer, self.tab.clone()));
        writes
    }

    /// Saves `work` in that way.
    pub fn save_work(&self, work: &Work, time: f64) -> Writes {
        self.save(&title(work), encode(work), time)
    }

    /// Puts `work` in the list of earlier work.
    pub fn set_aside(work: &Work, time: f64) -> Writes {
        let record = encode(work);
        slot(&format!("{EARLIER}{}", digest(&record)), &title(work), record, time)
    }

    /// Keeps a `record` that cannot be read, for good: a later release may be able to.
    pub fn set_aside_unread(record: String, time: f64) -> Writes {
        let title = "Saved work that could not be read";
        slot(&format!("{UNREAD}{}", digest(&record)), title, record, time)
    }

    /// What to offer of `all` the slots: each record once, the latest first.
    pub fn list(&self, all: Vec<About>) -> Vec<About> {
        let mut others = latest_first(all);
        others.retain(|about| about.slot != self.tab && !about.title.is_empty());
        let mut seen = HashSet::new();
        others.retain(|about| seen.insert(about.identity().to_owned()));
        others
    }

    /// The keys to delete, given `all` the slots.
    pub fn surplus(&self, all: Vec<About>) -> Vec<Key> {
        let mut records = HashSet::new();
        let mut tabs = 0;
        let mut keys = Vec::new();
        for about in latest_first(all) {
            let is_tab = !about.slot.starts_with(EARLIER) && !about.slot.starts_with(UNREAD);
            tabs += usize::from(is_tab);
            let is_recent_tab = is_tab && tabs <= MOST_COPIES;
            let is_listed = !about.title.is_empty() && records.len() < MOST_KEPT;
            let is_only_copy = is_listed && records.insert(about.identity().to_owned());
            let is_set_aside = is_listed && !is_tab;
            let is_pinned = about.slot == self.tab || about.slot.starts_with(UNREAD);
            if !(is_recent_tab || is_only_copy || is_set_aside || is_pinned) {
                keys.extend([Key::Text(about.slot.clone()), Key::About(about.slot)]);
            }
        }
        keys
    }
}

impl About {
    fn identity(&self) -> &str {
        self.digest.as_ref().unwrap_or(&self.slot)
    }
}

/// What the list calls `work`.
fn title(work: &Work) -> String {
    match work.board.cities() {
        Some(cities) => format!("{}, {}", cities.title(), text::cities(cities.count())),
        None => String::new(),
    }
}

fn slot(name: &str, title: &str, record: String, time: f64) -> Writes {
    let about =
        About { slot: name.into(), title: title.into(), time, digest: Some(digest(&record)) };
    let about = serde_json::to_string(&about).expect("it is plain data");
    vec![(Key::Text(name.into()), record), (Key::About(name.into()), about)]
}

fn latest_first(mut all: Vec<About>) -> Vec<About> {
    magic_tsp_core::sort_by_value(&mut all, |about| -about.time);
    all
}

/// FNV-1a, which unlike the standard library's hash is the same in every release.
fn digest(record: &str) -> String {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in record.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    format!("{hash:016x}")
}
