//! The npm package's end of the worker's messages. It is a program of its own so that the package
//! can ship the page's full worker as it is, and the page's download does not grow by it.

use js_sys::Uint8Array;
use magic_tsp_call::Call;
use magic_tsp_worker::{Progress, Reply, Request, Task, decode, encode};
use serde_json::json;
use wasm_bindgen::prelude::*;

/// One solve.
#[wasm_bindgen]
pub struct Job {
    call: Call,
    /// Until it has been sent.
    task: Option<Task>,
    tour: Vec<usize>,
    lower_bound: Option<f64>,
}

#[wasm_bindgen]
impl Job {
    /// See [`magic_tsp_formats::read_array`] and [`Call::new`].
    #[wasm_bindgen(constructor)]
    pub fn new(kind: &str, columns: usize, values: &[f64], flags: &str) -> Result<Self, JsError> {
        let document = magic_tsp_formats::read_array(kind.parse()?, columns, values);
        let call =
            document.and_then(|it| Call::new(it, flags)).map_err(|why| JsError::new(&why))?;
        let task = Task::Solve(call.document.instance().clone(), call.options.clone());
        Ok(Self { call, task: Some(task), tour: Vec::new(), lower_bound: None })
    }

    /// The names of the networks whose weights the request needs.
    pub fn networks(&self) -> Vec<String> {
        self.task.iter().flat_map(Task::networks).map(|network| network.to_string()).collect()
    }

    /// What to post to the worker.
    pub fn request(&mut self, weights: Vec<Uint8Array>) -> Uint8Array {
        let weights = weights.iter().map(|file| file.to_vec().into()).collect();
        encode(&Request { weights, task: self.task.take().expect("a job is sent once") })
    }

    /// The JSON of a `progress` or a `solution`, from a message of the worker's.
    pub fn read(&mut self, reply: &Uint8Array) -> Result<String, JsError> {
        match decode(reply) {
            Reply::Progress(progress) => Ok(self.advance(progress)),
            Reply::Solved(mut solution, _) => {
                solution.method.device.iter_mut().for_each(|name| name.make_ascii_lowercase());
                Ok(format!(r#"{{"solution":{}}}"#, self.call.result(solution)))
            }
            Reply::NoTour(why) => Err(JsError::new(&self.call.explain(&why))),
            Reply::Refused(reason) => Err(JsError::new(&reason)),
            _ => unreachable!("a solve has no other replies"),
        }
    }

    fn advance(&mut self, Progress { timeline, tour, bound, .. }: Progress) -> String {
        self.tour = tour.unwrap_or_else(|| std::mem::take(&mut self.tour));
        self.lower_bound = bound.map(|point| point.1).or(self.lower_bound);
        let Call { document, options } = &self.call;
        let progress = json!({
            "tour": self.tour,
            "length": document.instance().length(&self.tour, options.route.is_closed()),
            "lower_bound": self.lower_bound,
            "seconds": timeline.iter().chain(&bound).map(|point| point.0).fold(0.0, f64::max),
        });
        json!({"progress": (!self.tour.is_empty()).then_some(progress)}).to_string()
    }
}

fn main() {}
