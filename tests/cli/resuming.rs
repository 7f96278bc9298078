use std::io::{BufRead, BufReader};
use std::process::Child;

use crate::support::*;

/// Stops an endless run with `stop` after its second epoch, resumes it, and holds the result
/// against a run that was never stopped.
fn check_resumed(settings: &str, stop: impl FnOnce(&Folder, &mut Child)) {
    let folder = Folder::new();
    let mut child = folder.spawn(&format!("train --out broken --steps 1000000 {settings}"));
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(messages.any(|line| line.unwrap().starts_with("epoch 2")));
    stop(&folder, &mut child);
    assert!(!child.wait().unwrap().success());

    let steps = 5 * (folder.text("broken/metrics.csv").lines().count() + 3);
    folder.succeed(&format!("train --out broken --resume --device cpu --steps {steps}"));
    folder.succeed(&format!("train --out whole --steps {steps} {settings}"));
    for file in ["model.safetensors", "best.safetensors", "curve.svg"] {
        assert!(
            folder.bytes(&format!("broken/{file}")) == folder.bytes(&format!("whole/{file}")),
            "{file}"
        );
    }
}

#[test]
fn a_killed_run_resumes_to_the_same_weights() {
    check_resumed(TINY, |folder, child| {
        folder.fail("train --out broken --resume", 1, "another magic-tsp");
        child.kill().unwrap();
    });
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_resumes_to_the_same_weights() {
    check_resumed(TINY, |_, child| press_ctrl_c(child));
    check_resumed(&format!("{TINY} --model attention"), |_, child| press_ctrl_c(child));
    check_resumed(&format!("{TINY} --preset edge --min-cities 8 --examples 30"), |_, child| {
        press_ctrl_c(child)
    });
}

#[test]
fn a_run_is_never_overwritten_or_changed_unasked() {
    let folder = Folder::new();
    folder.succeed(&format!("train --out run --steps 2 {TINY}"));
    let model = folder.bytes("run/model.safetensors");
    folder.fail("train --out run --steps 1", 1, "--resume");
    folder.fail("train --out run --resume --seed 9 --batch 5", 1, "batch, seed");
    folder.succeed("train --out run --resume");
    assert!(folder.bytes("run/model.safetensors") == model);

    let checkpoint = folder.bytes("run/checkpoint.safetensors");
    folder.write("run/checkpoint.safetensors", &checkpoint[..checkpoint.len() - 1]);
    folder.fail("train --out run --resume", 1, "checkpoint.safetensors");
    assert!(folder.bytes("run/model.safetensors") == model);
}
