//! The worker that trains a MAGIC network, by the command line's own code. It is a program of its
//! own, so that only those who press Train download the gradients.

mod validation;

use std::error::Error;

use magic_tsp_learn::{Checkpoint, Device, Kernels, Preset, Run};
use magic_tsp_solver::{Construct, Cpu, Observer, Solver};
use magic_tsp_worker::{
    Learned, Lesson, Reply, Request, Stopwatch, Task, listen, report_panics, send,
};

use self::validation::validate;

fn main() {
    report_panics();
    listen(|request| {
        wasm_bindgen_futures::spawn_local(async move {
            send(&answer(request).await.unwrap_or_else(|error| Reply::Refused(error.to_string())));
        });
    });
    send(&Reply::Ready);
}

async fn answer(Request { weights, task }: Request) -> Result<Reply, Box<dyn Error>> {
    let mut solver = Solver::<Cpu>::lean(Default::default(), "CPU");
    for file in weights {
        solver.load_weights(&file)?;
    }
    Ok(match task {
        Task::Learn(lesson) => Reply::Learned(learn(solver, lesson).await?),
        Task::Validate(construct) => Reply::Validated(validate(&solver, construct).await?.gap),
        _ => unreachable!("it is sent nothing else"),
    })
}

async fn learn(mut solver: Solver<Cpu>, lesson: Lesson) -> Result<Learned, Box<dyn Error>> {
    let mut run = match lesson {
        Lesson::First(changes) => {
            let mut settings = Preset::Demo.settings();
            settings.apply(&serde_json::from_str(&changes)?);
            Run::new(Checkpoint::untrained(settings)?)
        }
        Lesson::After(checkpoint) => {
            let mut run = Run::new(Checkpoint::from_bytes(&checkpoint)?);
            while !(run.needs_validation() || run.is_finished()) {
                let stopwatch = Stopwatch::start();
                run.step(&Device::cpu(Kernels::Fused), || stopwatch.seconds())?;
            }
            run
        }
    };
    let model = run.checkpoint().model();
    solver.load_weights(&model)?;
    let validated = validate(&solver, Construct::Magic).await?;
    if run.needs_validation() {
        run.finish_epoch(validated.lengths);
    }
    Ok(Learned {
        checkpoint: run.checkpoint().to_bytes().into(),
        model: model.into(),
        step: run.checkpoint().state.step,
        is_finished: run.is_finished(),
        gap: validated.gap,
    })
}
