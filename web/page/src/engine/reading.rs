//! Files are read in workers, each of which lives for one call.

use magic_tsp_core::HeatMap;
use magic_tsp_formats::{Attempt, Outcome, Part};
use magic_tsp_worker::{Reply, Request, Task};

use super::worker::{Crash, Worker};
use crate::browser;

const READER: &str = "reader";

/// The texts in the file of this `name`. Only UTF-8 takes no worker.
pub async fn unpack<'a>(name: &str, bytes: &'a [u8]) -> Result<Vec<Part<'a>>, String> {
    if let Some(part) = Part::plain(bytes) {
        return Ok(vec![part]);
    }
    match ask("unpacker", Task::Unpack(name.into(), bytes.to_vec().into())).await {
        Ok(Reply::Unpacked(parts)) => Ok(parts),
        Ok(Reply::Refused(reason)) => Err(reason),
        Ok(_) => unreachable!("unpacking ends with the parts"),
        Err(Crash(reason)) => Err(format!(
            "{name} could not be unpacked ({reason}). Try again while online, or save it as CSV in UTF-8."
        )),
    }
}

pub async fn read(name: &str, attempt: Attempt) -> Result<Outcome, String> {
    match ask(READER, Task::Read(attempt)).await {
        Ok(Reply::Read(outcome)) => Ok(*outcome),
        Ok(_) => unreachable!("reading ends with its outcome"),
        Err(crash) => Err(unread(name, crash)),
    }
}

pub async fn read_scores(
    name: &str,
    part: Part<'static>,
    cities: usize,
) -> Result<HeatMap, String> {
    match ask(READER, Task::ReadScores(name.into(), part, cities)).await {
        Ok(Reply::Scores(heat_map)) => Ok(heat_map),
        Ok(Reply::Refused(reason)) => Err(reason),
        Ok(_) => unreachable!("reading ends with the scores"),
        Err(crash) => Err(unread(name, crash)),
    }
}

fn unread(name: &str, Crash(reason): Crash) -> String {
    format!("{name} was not read, because the reader failed ({reason}). Try again while online.")
}

pub fn keep_reader_offline() {
    for file in [format!("{READER}.js"), format!("{READER}_bg.wasm")] {
        browser::keep_offline(&browser::release_file(&file));
    }
}

async fn ask(program: &'static str, task: Task) -> Result<Reply, Crash> {
    let request = Request { weights: Vec::new(), task };
    Worker::running(program)?.ask(&request, &mut |_| {}).await
}
