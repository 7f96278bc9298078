//! What a run meets in the course of a night: signals, locked files and a full disk.

use std::io::{BufRead, BufReader, Lines};
use std::os::unix::fs::symlink;
use std::process::{Child, ChildStderr};

use crate::support::*;

fn messages(child: &mut Child) -> Lines<BufReader<ChildStderr>> {
    BufReader::new(child.stderr.take().unwrap()).lines()
}

fn says(messages: &mut Lines<BufReader<ChildStderr>>, words: &str) -> bool {
    messages.any(|line| line.unwrap().contains(words))
}

#[test]
fn a_hang_up_stops_a_run_with_its_checkpoint_unless_it_is_under_nohup() {
    let folder = Folder::new();
    let short_epochs = TINY.replace("--steps-per-epoch 5", "--steps-per-epoch 1");
    let line = format!("train --out run --overwrite --steps 1000000 {short_epochs}");
    for (wrapper, carries_on) in [("nohup", true), ("env --default-signal=HUP", false)] {
        let mut run = folder.spawn_under(wrapper, &line);
        let mut messages = messages(&mut run);
        assert!(says(&mut messages, "epoch 1:"));
        signal(&run, &["HUP"]);
        let stop = messages.by_ref().take(300).map(Result::unwrap).find(|it| it.contains("saved"));
        assert_eq!(stop.is_none(), carries_on, "{wrapper}");
        if carries_on {
            signal(&run, &["TERM"]);
            assert!(says(&mut messages, "interrupted and saved"));
        }
        run.wait().unwrap();
    }
}

#[test]
fn signals_in_quick_succession_keep_a_solves_tour() {
    let folder = Folder::new();
    folder.succeed("generate 3000 -o cities.csv");
    let mut solve = folder.spawn("solve cities.csv --prove --json");
    let mut messages = messages(&mut solve);
    assert!(says(&mut messages, "Proving"));
    signal(&solve, &["TERM", "INT", "TERM"]);
    let output = solve.wait_with_output().unwrap();
    assert!(output.status.success());
    assert_eq!(tour(&serde_json::from_slice(&output.stdout).unwrap()).len(), 3000);
}

#[test]
fn a_report_that_cannot_be_written_costs_one_warning() {
    let folder = Folder::new();
    folder.succeed(&format!("train --out run --steps 0 {TINY}"));
    std::fs::remove_file(folder.path("run/metrics.csv")).unwrap();
    std::fs::create_dir(folder.path("run/metrics.csv")).unwrap();
    let output = folder.run("train --out run --resume --steps 20");
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && message.matches("metrics.csv").count() == 1, "{message}");

    std::fs::remove_dir(folder.path("run/metrics.csv")).unwrap();
    folder.succeed("train --out run --resume");
    assert_eq!(folder.text("run/metrics.csv").lines().count(), 5);
}

#[test]
fn on_a_full_disk_a_run_goes_on_and_waits_to_save_its_weights() {
    let folder = Folder::new();
    folder.succeed(&format!("train --out whole --steps 20 {TINY}"));
    folder.succeed(&format!("train --out run --steps 0 {TINY}"));
    std::fs::remove_file(folder.path("run/model.safetensors")).unwrap();
    let weights = ["model.safetensors", "best.safetensors"];
    let path = |name| folder.path("run").join(name);
    weights.iter().for_each(|name| symlink("/dev/full", path(name)).unwrap());
    let mut run = folder.spawn("train --out run --resume --steps 20");
    let mut messages = messages(&mut run);
    assert!(says(&mut messages, "No space left") && says(&mut messages, "Waiting"));
    weights.iter().for_each(|name| std::fs::remove_file(path(name)).unwrap());
    assert!(run.wait().unwrap().success());
    for name in weights {
        assert!(folder.bytes(&format!("run/{name}")) == folder.bytes(&format!("whole/{name}")));
    }
}

#[test]
fn a_log_on_a_full_disk_does_not_end_a_run() {
    let folder = Folder::new();
    folder.write("full.sh", r#"exec "$@" 2> /dev/full"#);
    let mut run = folder.spawn_under("sh full.sh", &format!("train --out run --steps 10 {TINY}"));
    assert!(run.wait().unwrap().success());
    assert_eq!(folder.text("run/metrics.csv").lines().count(), 3);
}
