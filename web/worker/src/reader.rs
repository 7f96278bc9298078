//! The worker that reads files and pasted text. It is a program of its own, because a first solve does
//! not need it, and so that a large file does not hold the page up.

use magic_tsp_formats::read_scores_in;
use magic_tsp_worker::{Reply, Task, listen, report_panics, send};

fn main() {
    report_panics();
    listen(|request| {
        send(&match request.task {
            Task::Read(attempt) => Reply::Read(attempt.run().into()),
            Task::ReadScores(name, part, cities) => match read_scores_in(&name, &part, cities) {
                Ok(heat_map) => Reply::Scores(heat_map),
                Err(error) => Reply::Refused(error.to_string()),
            },
            _ => unreachable!("it is sent nothing else"),
        });
    });
    send(&Reply::Ready);
}
