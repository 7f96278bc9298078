//! A worker's life: wait for a request, do it, reply.

use std::error::Error;

use magic_tsp_solver::{Backend, SolveError, Solver};
use wasm_bindgen_futures::spawn_local;

use crate::messages::{Reply, Request, Task};
use crate::observers::{Recorder, Reporter};
use crate::port::{listen, send};

/// Answers the page's requests from now on, each with a `new_solver`.
pub fn serve<B: Backend>(new_solver: impl Fn() -> Solver<B> + 'static) {
    listen(move |request| {
        let solver = new_solver();
        spawn_local(async move {
            let reply = answer(solver, request).await;
            send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
        });
    });
    send(&Reply::Ready);
}

async fn answer<B: Backend>(
    mut solver: Solver<B>,
    Request { weights, task }: Request,
) -> Result<Reply, Box<dyn Error>> {
    for file in weights {
        solver.load_weights(&file)?;
    }
    Ok(match task {
        Task::Solve(instance, options) => {
            let reporter = Reporter::new(instance.cities());
            match solver.solve(&instance, &options, &reporter).await {
                Err(SolveError::NoTour(why)) => Reply::NoTour(why),
                solved => Reply::Solved(solved?, reporter.finish()),
            }
        }
        Task::Trace(instance, options) => {
            let recorder = Recorder::new();
            solver.solve(&instance, &options, &recorder).await?;
            Reply::Traced(recorder.into_trace())
        }
        Task::Tell(instance, options) => Reply::Told(solver.story(&instance, &options).await?),
        Task::Identify(file) => Reply::Identified(solver.load_weights(&file)?),
        Task::Unpack(..)
        | Task::Read(_)
        | Task::ReadScores(..)
        | Task::Plan(_)
        | Task::Learn(_)
        | Task::Validate(_) => {
            unreachable!("other programs do these")
        }
    })
}
