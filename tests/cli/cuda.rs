//! CUDA without a GPU: NVIDIA's real compiler and assembler, and a pretended driver.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::Command;

use magic_tsp_model::Stepwise;
use strum::VariantArray;

use crate::support::*;

/// Turing is the oldest that the toolkit compiles for; Blackwell has TF32 and all later features.
const OLD_CARD: &str = "75";
const NEW_CARD: &str = "120";
const ON_CUDA: &str = "--device cuda --trust-device";

fn toolkit() -> PathBuf {
    std::env::var_os("CUDA_TOOLKIT").expect("`cargo xtask test-release` sets CUDA_TOOLKIT").into()
}

/// A folder in which the binary finds the toolkit, and a card of this compute capability.
fn machine(card: &str) -> Folder {
    let mut folder = Folder::with_inputs();
    install_driver(&folder, &[]);
    let libraries = std::env::join_paths([folder.path(""), toolkit().join("lib")]).unwrap();
    folder.set("LD_LIBRARY_PATH", libraries);
    folder.set("XDG_CACHE_HOME", folder.path("cache"));
    folder.set("CUDA_PATH", toolkit());
    folder.set("PRETENDED_CARD", card);
    folder
}

fn install_driver(folder: &Folder, flags: &[&str]) {
    let mut compile = Command::new("cc");
    compile.args(["-shared", "-fPIC", "-Wall", "-Werror", "-I"]).arg(toolkit().join("include"));
    compile.args(flags).arg(repository().join("tests/cli/pretended_driver.c"));
    assert!(compile.arg("-o").arg(folder.path("libcuda.so")).status().unwrap().success());
}

fn train(folder: &Folder, steps: usize, flags: &str) {
    folder.succeed(&format!(
        "train --out run --overwrite --steps {steps} --validation-instances 1 {ON_CUDA} {flags}"
    ));
}

fn check_kernels(card: &str, architecture: &str) {
    let folder = machine(card);
    folder.succeed("generate 300 -o cities.csv");
    let stepwise = Vec::from_iter(Stepwise::VARIANTS.iter().map(Stepwise::to_string));
    for network in &stepwise {
        let line =
            format!("eval --random 50 --count 1 --construct {network} --improve none {ON_CUDA}");
        assert_eq!(folder.json(&line)["method"]["device"], "cuda");
        train(&folder, 1, &format!("--model {network} --iterations 0 --curriculum none"));
    }
    for network in ["magic", "edge"] {
        let line = format!("solve cities.csv --construct {network} --improve none {ON_CUDA}");
        assert_eq!(folder.json(&line)["method"]["device"], "cuda");
    }
    for flags in ["--preset paper --curriculum none", "--model pooled-magic", "--preset edge"] {
        train(&folder, 1, &format!("{flags} --iterations 0 --max-cities 50"));
    }
    let files = folder.path("").read_dir().unwrap().map(|file| file.unwrap().path());
    let mut entries = String::new();
    for kernel in files.filter(|file| file.extension().is_some_and(|it| it == "ptx")) {
        let mut assemble = Command::new(toolkit().join("bin/ptxas"));
        assemble.args(["--gpu-name", architecture, "-o"]).arg(folder.path("kernel.cubin"));
        assert!(assemble.arg(&kernel).status().unwrap().success(), "{}", kernel.display());
        let code = std::fs::read_to_string(kernel).unwrap();
        entries.extend(code.lines().filter(|line| line.contains(".entry")));
    }
    for name in ["score", "differentiate", "sum_groups", "copy_parts", "matmul", "reduce"] {
        assert!(entries.contains(name), "no {name} among {entries}");
    }
    println!("{} kernels for {architecture}", entries.matches(".entry").count());
}

#[test]
fn every_kernel_compiles_for_an_old_card() {
    check_kernels(OLD_CARD, "sm_75");
}

#[test]
fn every_kernel_compiles_for_a_new_card() {
    check_kernels(NEW_CARD, "sm_120a");
}

#[test]
fn each_fault_of_a_set_up_is_named_and_auto_falls_back() {
    type Spoil = fn(&mut Folder);
    let faults: [(Spoil, &str); 5] = [
        (|it| it.set("LD_LIBRARY_PATH", it.path("")), "install the CUDA toolkit"),
        (|it| it.set("CUDA_PATH", it.path("")), "set CUDA_PATH"),
        (|it| it.set("PRETENDED_CARD", "61"), "compute capability 6.1"),
        (|it| it.set("PRETENDED_OLD_DRIVER", "1"), "update the driver"),
        // Every launch succeeds, and computes nothing.
        (|_| {}, "its results are wrong"),
    ];
    for (spoil, words) in faults {
        let mut folder = machine(OLD_CARD);
        spoil(&mut folder);
        let output = folder.run("solve plain.csv --device cuda");
        let message = String::from_utf8(output.stderr).unwrap();
        // This machine may have a toolkit of its own where libraries are looked for.
        if words.contains("toolkit") && message.contains("its results are wrong") {
            continue;
        }
        assert!(message.contains(words) && message.lines().count() == 1, "{message}");
        assert!(output.status.code() == Some(1) && message.contains("--device cpu"));
        assert!(folder.succeed("devices --device cuda").contains(words));

        let mut run = folder.spawn("train --out run");
        let lines = BufReader::new(run.stderr.take().unwrap()).lines().map(Result::unwrap);
        let notes = Vec::from_iter(lines.take_while(|line| !line.starts_with("Training")));
        run.kill().and_then(|()| run.wait()).unwrap();
        assert!(notes[0].starts_with("note: not using cuda") && notes[0].contains(words));
    }
}

#[test]
fn devices_catches_wrong_results_and_a_late_fault_ends_the_process() {
    let folder = machine(OLD_CARD);
    let output = folder.run(&format!("devices {ON_CUDA}"));
    assert!(String::from_utf8(output.stdout).unwrap().contains("DISAGREES"));
    assert_eq!(output.status.code(), Some(1));

    // At a function that the driver lacks, CubeCL panics on a thread of its own, and carries on.
    install_driver(&folder, &["-DcuFuncSetAttribute=withdrawn"]);
    folder.fail("solve plain.csv --device cuda", 1, "failed a trial computation");
    let output = folder.run(&format!("solve plain.csv --construct magic {ON_CUDA}"));
    assert!(output.status.code() == Some(1) && output.stdout.is_empty());
    assert!(String::from_utf8_lossy(&output.stderr).contains("the GPU failed"));
}

#[test]
fn auto_leaves_the_gpu_alone_for_a_solve_and_for_a_short_run() {
    let folder = machine(OLD_CARD);
    let solution = folder.json("solve plain.csv --construct magic --trust-device");
    assert_eq!(solution["method"]["device"], "cpu");
    folder.succeed("train --out run --steps 1 --validation-instances 1 --trust-device");
    assert!(!folder.path("calls.log").exists());

    let mut run = folder.spawn("train --out long --trust-device");
    let line = BufReader::new(run.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    run.kill().and_then(|()| run.wait()).unwrap();
    assert!(line.starts_with("Training magic on cuda"), "{line}");
}

#[test]
fn a_step_sends_its_weights_once_and_keeps_the_gpu_ahead_of_the_host() {
    let folder = machine(OLD_CARD);
    let calls = |steps| {
        folder.write("calls.log", "");
        train(&folder, steps, "--preset paper --curriculum none --iterations 0");
        folder.text("calls.log")
    };
    let (one, two) = (calls(1), calls(2));
    let in_a_step = |call| two.matches(call).count() - one.matches(call).count();
    let [launches, uploads, downloads] = ["launch", "upload", "download"].map(in_a_step);
    assert_eq!([launches, uploads, downloads], [194, 29, 4], "docs/training.md has these");
    // Both halves are on their way before the host waits for the first.
    let transfers = one.lines().filter(|&call| call == "download" || call == "wait");
    assert_eq!(Vec::from_iter(transfers.take(3)), ["download", "download", "wait"]);
}

#[test]
fn kernels_are_compiled_once_for_each_card() {
    let mut folder = machine(OLD_CARD);
    let kept_after_a_solve = |folder: &Folder| {
        folder.succeed(&format!("solve plain.csv --construct magic {ON_CUDA}"));
        let size = Command::new("du").arg("-sb").arg(folder.path("cache")).output().unwrap().stdout;
        String::from_utf8(size).unwrap().split('\t').next().unwrap().parse::<u64>().unwrap()
    };
    let first = kept_after_a_solve(&folder);
    assert!(first > 100_000 && kept_after_a_solve(&folder) == first);
    folder.set("PRETENDED_CARD", "86");
    assert!(kept_after_a_solve(&folder) > first + 100_000);
}

#[test]
fn without_room_for_kernels_none_are_kept() {
    let folder = machine(OLD_CARD);
    folder.write("quota.sh", r#"trap "" XFSZ; ulimit -f 16; exec "$@""#);
    let solve = format!("solve plain.csv --construct magic {ON_CUDA}");
    let output = folder.spawn_under("sh quota.sh", &solve).wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(folder.path("cache/magic-tsp/kernels").read_dir().unwrap().count(), 0);
}
