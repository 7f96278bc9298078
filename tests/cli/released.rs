//! What users stored with a release must go on working. The samples are never regenerated.

use crate::support::*;

const MODELS: [&str; 5] = ["magic", "edge", "relaxed-edge", "attention", "gpn"];

fn samples(model: &str) -> Folder {
    Folder::with_copy_of(&repository().join("tests/cli/samples/version-1").join(model))
}

#[test]
fn version_1_weights_give_the_tours_that_they_gave() {
    for model in MODELS {
        let folder = samples(model);
        let solution =
            folder.json("solve cities.csv --weights model.safetensors --improve none --device cpu");
        assert_eq!(
            tour(&solution),
            tour(&serde_json::from_str(&folder.text("solution.json")).unwrap()),
            "{model}"
        );
    }
}

#[test]
fn version_1_checkpoints_resume_with_their_history() {
    for model in MODELS {
        let folder = samples(model);
        let history = folder.text("metrics.csv");
        folder.succeed("train --out . --resume --steps 105 --device cpu");
        let added = folder
            .text("metrics.csv")
            .strip_prefix(&history)
            .map(|rest| rest.starts_with("3,105,"));
        assert_eq!(added, Some(true), "{model}");
    }
}

#[test]
fn version_1_settings_are_read_whole() {
    for model in MODELS {
        let folder = samples(model);
        folder.succeed("train --out run --config settings.toml --steps 0");
        let saved = folder.text("run/settings.toml");
        for line in folder
            .text("settings.toml")
            .lines()
            .filter(|line| !line.starts_with("steps =") && !line.starts_with("format_version"))
        {
            assert!(saved.lines().any(|saved| saved == line), "{model}: {line}");
        }
    }
}

#[test]
fn the_edge_preset_still_serves_commands_about_the_first_edge_network() {
    let folder = samples("edge");
    let size = "--hidden 6 --layers 1 --max-cities 16 --validation-instances 1 --device cpu";
    for flags in [
        "--out run --weights model.safetensors --steps 1",
        "--out run --resume --steps 2",
        "--out other --model edge --steps 0",
    ] {
        folder.succeed(&format!("train --preset edge {size} {flags}"));
    }
    for settings in ["run/settings.toml", "other/settings.toml"].map(|file| folder.text(file)) {
        assert!(
            settings.contains("model = \"edge\"") && settings.contains("decay = 0.9\n"),
            "{settings}"
        );
    }
}
