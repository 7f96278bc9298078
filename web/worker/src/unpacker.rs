//! The worker that opens workbooks, KMZ and text that is not UTF-8. It is a program of its own, so that
//! only those who open one download its libraries.

use magic_tsp_formats::{Part, unpack};
use magic_tsp_worker::{Reply, Task, listen, report_panics, send};

fn main() {
    report_panics();
    listen(|request| {
        let Task::Unpack(name, bytes) = request.task else {
            unreachable!("it is sent nothing else")
        };
        let parts =
            unpack(&name, &bytes).map(|parts| parts.into_iter().map(Part::into_owned).collect());
        send(&parts.map_or_else(|error| Reply::Refused(error.to_string()), Reply::Unpacked));
    });
    send(&Reply::Ready);
}
