use magic_tsp_solver::Construct;
use magic_tsp_worker::{Learned, Lesson, Reply, Request, Task};

use super::weights::Weights;
use super::worker::{Crash, Worker};

/// The worker that trains. Its errors are sentences for the user.
pub struct Learner(Worker);

impl Learner {
    pub fn start() -> Result<Self, String> {
        Worker::running("learner").map(Self).map_err(stopped)
    }

    pub async fn learn(&mut self, lesson: Lesson) -> Result<Learned, String> {
        match self.ask(Request { weights: Vec::new(), task: Task::Learn(lesson) }).await? {
            Reply::Learned(learned) => Ok(learned),
            _ => unreachable!("a lesson ends with what was learned"),
        }
    }

    /// The validation gap of `construct`, as it is shipped.
    pub async fn validate(&mut self, construct: Construct, source: Weights) -> Result<f64, String> {
        let (task, mut weights) = (Task::Validate(construct), Vec::new());
        for network in task.networks() {
            weights.push(source.shipped(network).await?);
        }
        match self.ask(Request { weights, task }).await? {
            Reply::Validated(gap) => Ok(gap),
            _ => unreachable!("validation ends with a gap"),
        }
    }

    async fn ask(&mut self, request: Request) -> Result<Reply, String> {
        match self.0.ask(&request, &mut |_| {}).await.map_err(stopped)? {
            Reply::Refused(reason) => Err(stopped(Crash(reason))),
            reply => Ok(reply),
        }
    }
}

fn stopped(Crash(reason): Crash) -> String {
    format!("Training stopped ({reason}). What it has learned is kept; press Train to go on.")
}
