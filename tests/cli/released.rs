//! What users stored with a release must go on working. The samples are never regenerated.

use crate::support::*;

fn samples(model: &str) -> Folder {
    Folder::with_copy_of(&repository().join("tests/cli/samples/version-1").join(model))
}

#[test]
fn version_1_weights_give_the_tours_that_they_gave() {
    for model in ["magic", "edge"] {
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
    for model in ["magic", "edge"] {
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
    for model in ["magic", "edge"] {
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
