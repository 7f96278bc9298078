//! Training on one's own instances.

use crate::support::*;

const EDGE: &str = "--preset edge --min-cities 8 --examples 30";

/// Instances of several sizes in `mine`, with two that no network can use, and others in `held`.
fn with_data() -> Folder {
    let folder = Folder::new();
    folder.write("mine/three.csv", "0,0\n1,1\n2,0\n");
    folder.write("mine/one-way.txt", "0 1 9 9\n9 0 1 9\n9 9 0 1\n1 9 9 0\n");
    folder.write("held/.keep", "");
    for (seed, file) in
        ["6 -o mine/a", "11 -o mine/b", "40 -o mine/c", "9 -o held/d", "14 -o held/e"]
            .iter()
            .enumerate()
    {
        folder.succeed(&format!("generate --shape clustered --seed {seed} {file}.tsp"));
    }
    folder
}

fn last_weights(folder: &Folder, run: &str) -> Vec<u8> {
    let model = folder.bytes(&format!("{run}/model.safetensors"));
    model[model.len() - 128..].to_vec()
}

#[test]
fn every_kind_of_network_learns_from_the_data_or_the_shape_that_it_is_given() {
    let folder = with_data();
    for model in ["--model magic", "--model gpn", "--preset first-edge --min-cities 8", EDGE] {
        let mut seen = Vec::new();
        for source in ["", "--shape grid", "--data mine", "--data held"] {
            folder
                .succeed(&format!("train --out run --overwrite --steps 4 {TINY} {model} {source}"));
            assert!(!seen.contains(&last_weights(&folder, "run")), "{model} {source}");
            seen.push(last_weights(&folder, "run"));
        }
    }
}

#[test]
fn what_is_left_out_or_cut_is_said_and_validation_is_evals() {
    let folder = with_data();
    let messages =
        folder.messages(&format!("train --out run --steps 5 {TINY} --data mine --validation held"));
    for words in [
        "Learning from 3 instances of 6 to 40 cities",
        "left out three: it has fewer than 4",
        "left out one-way: the networks do not serve",
        "cuts a patch",
    ] {
        assert!(messages.contains(words), "{messages}");
    }
    let report = folder.json("eval held --reference solve --weights run --improve combined");
    let gaps = ["mean_initial_gap_percent", "mean_gap_percent"].map(|it| number(&report[it]));
    assert!(folder.text("run/metrics.csv").ends_with(&format!("{:?},{:?}\n", gaps[0], gaps[1])));
    let weights = String::from_utf8_lossy(&folder.bytes("run/model.safetensors")).into_owned();
    assert!(weights.contains("data_fingerprint") && !weights.contains("mine"));

    let same = folder.messages("train --out same --steps 0 --data held --validation held");
    assert!(same.contains("2 of the validation instances are in --data too"), "{same}");
    folder.fail(
        "train --out none --data mine/three.csv",
        1,
        "no instance that this network can use",
    );
    folder.fail("train --out none --data missing", 1, "cannot read");
    assert!(!folder.path("none").exists());
}

#[test]
fn a_run_on_data_resumes_exactly_unless_the_data_have_changed() {
    for model in ["--model attention", EDGE] {
        let folder = with_data();
        let flags = format!("{TINY} {model} --data mine --validation held");
        folder.succeed(&format!("train --out whole --steps 15 {flags}"));
        folder.succeed(&format!("train --out broken --steps 5 {flags}"));
        folder.succeed("train --out broken --resume --steps 10");
        std::fs::rename(folder.path("mine"), folder.path("moved")).unwrap();
        folder.fail("train --out broken --resume --steps 15", 1, "cannot read");
        folder.succeed("train --out broken --resume --steps 15 --data moved");
        assert!(
            folder.bytes("broken/model.safetensors") == folder.bytes("whole/model.safetensors")
        );

        folder.fail("train --out broken --resume --shape grid", 2, "drop shape");
        folder.succeed("generate 9 -o held/d.tsp");
        folder.fail("train --out broken --resume --steps 20", 1, "--validation have changed");
        folder.succeed("generate 11 -o moved/b.tsp");
        folder.fail("train --out broken --resume --steps 20", 1, "--data have changed");
    }
}
