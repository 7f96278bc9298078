//! The worker that opens workbooks and KMZ. It is a program of its own, so that only those who open
//! one download its libraries.

use magic_tsp_worker::{Reply, Task, listen, report_panics, send};

fn main() {
    report_panics();
    listen(|request| {
        let Task::Unpack(name, bytes) = request.task else {
            unreachable!("it is sent nothing else")
        };
        let parts = magic_tsp_formats::unpack(&name, &bytes);
        send(&parts.map_or_else(|error| Reply::Refused(error.to_string()), Reply::Unpacked));
    });
    send(&Reply::Ready);
}
