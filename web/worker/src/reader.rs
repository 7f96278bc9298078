//! The worker that reads files and pasted text. It is a program of its own, because a first solve does
//! not need it, and so that a large file does not hold the page up.

use magic_tsp_worker::{Reply, Task, listen, report_panics, send};

fn main() {
    report_panics();
    listen(|request| {
        let Task::Read(attempt) = request.task else { unreachable!("it is sent nothing else") };
        send(&Reply::Read(attempt.run().into()));
    });
    send(&Reply::Ready);
}
