//! Keeping work across reloads, and sharing it in links.

mod link;
mod saver;
mod storage;

use js_sys::Date;
use magic_tsp_board::shelf::About;
use magic_tsp_board::{Work, record};

pub use self::link::packed_record_in;
use self::saver::Saver;
pub use self::storage::{Saved, Storage, describe_time};
use crate::browser;
use crate::examples::Example;
use crate::notices::Subject;
use crate::services::Site;
use crate::state::App;

impl App {
    /// Starts with the `saved` work or else the example, and saves every change from now on.
    pub fn resume(saved: Saved, site: Site) -> Self {
        let (work, error, first_writes) = Storage::shelf().resume_work(saved, Date::now());
        let example = || Work { board: Example::Europe.board(), ..Work::default() };
        let app = Self::new(work.unwrap_or_else(example), site);
        if let Some(error) = error {
            let message = format!("Your saved work {error}. It is kept, and New lists it.");
            app.notices.about(Subject::Lasting).error(message);
        }
        Saver::start(app, first_writes);
        storage::on_second_tab(browser::callback(move || {
            app.notices.inform(
                "Another tab has saved work too. Each keeps its own, and New lists the others'.",
            );
        }));
        app
    }

    /// Opens earlier work, or another tab's. The list keeps its copy.
    pub fn open_earlier(self, about: About) {
        self.start_opening(async move {
            let text = Storage::BOARD.text_of(about.slot).await;
            let text = text.ok_or("That work is no longer in this browser's storage.")?;
            match record::decode(&text) {
                Ok(work) => self.open_work(work),
                Err(error) => {
                    _ = browser::download_bytes("saved-work.txt", "text/plain", text.as_bytes());
                    return Err(format!("That work {error}. Its text is in your downloads."));
                }
            }
            Ok(())
        });
    }
}
