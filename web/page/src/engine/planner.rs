//! The page's end of the worker that plans days.

use leptos::prelude::*;
use magic_tsp_day::{Answer, Fault, Job};
use magic_tsp_solver::Construct;
use magic_tsp_worker::{Reply, Request, Task, pack, unpack};

use super::Engine;
use super::worker::{Crash, Worker};

/// Keeps an idle worker for the next job. One that is stopped midway is dropped, and so ends.
#[derive(Clone, Copy)]
pub struct Planner(StoredValue<Option<Worker>, LocalStorage>);

impl Default for Planner {
    fn default() -> Self {
        Self(StoredValue::new_local(None))
    }
}

impl Planner {
    /// The last answer to `job`. Those before it go to `on_progress`.
    pub async fn ask(self, engine: Engine, job: &Job, on_progress: &dyn Fn(Answer)) -> Answer {
        let answer = self.converse(engine, job, on_progress).await;
        answer.unwrap_or_else(|Crash(reason)| {
            leptos::logging::warn!("The planner failed: {reason}");
            Answer::Refused(Fault::new(
                "The planner could not be loaded, or has stopped. Your rules are safe: press Solve while online.",
            ))
        })
    }

    async fn converse(
        self,
        engine: Engine,
        job: &Job,
        on_progress: &dyn Fn(Answer),
    ) -> Result<Answer, Crash> {
        let idle = self.0.write_value().take();
        let mut worker = idle.map_or_else(|| Worker::running("planner"), Ok)?;
        // Where no rule binds, the answer is the plain tour, which the network starts.
        let weights = vec![engine.weights.of(Construct::Edge).await.map_err(Crash)?];
        worker.send(&Request { weights, task: Task::Plan(pack(job)) }).await?;
        loop {
            match worker.receive().await? {
                Reply::Planner(answer) => match unpack(&answer) {
                    progress @ Answer::Progress(_) => on_progress(progress),
                    last => {
                        self.0.set_value(Some(worker));
                        return Ok(last);
                    }
                },
                Reply::Refused(reason) => return Err(Crash(reason)),
                _ => unreachable!("the planner has no other replies"),
            }
        }
    }
}
