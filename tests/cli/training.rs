use magic_tsp_model::Stepwise;
use strum::VariantArray;

use crate::support::*;

/// How long the greedy tours of a run's network are, next to those of the untrained one.
fn length_ratio(settings: &str, steps: usize, cities: usize) -> f64 {
    let folder = Folder::new();
    let [before, after] = [0, steps].map(|steps| {
        folder.succeed(&format!("train --out run{steps} --steps {steps} --device cpu --validation-instances 2 --seed 1 {settings}"));
        number(&folder.json(&format!("eval --random {cities} --count 100 --improve none --weights run{steps}/model.safetensors"))["mean_length"])
    });
    after / before
}

#[test]
fn a_short_run_beats_the_untrained_policy() {
    let ratio = length_ratio(
        "--hidden 32 --batch 8 --curriculum none --max-cities 15 --iterations 2",
        150,
        15,
    );
    assert!(ratio < 0.9, "{ratio}");
}

#[test]
fn the_first_edge_network_learns_by_imitation_and_by_reinforcement() {
    let small = "--preset first-edge --hidden 8 --layers 2 --batch 8 --min-cities 12 --max-cities 16 --validation-cities 15 --learning-rate 0.01";
    for objective in ["imitate --examples 50", "reinforce --iterations 1"] {
        let ratio = length_ratio(&format!("{small} --objective {objective}"), 40, 15);
        assert!(ratio < 0.9, "{objective}: {ratio}");
    }
}

#[test]
fn the_edge_network_learns_by_imitation_and_by_reinforcement() {
    let small = "--preset edge --hidden 16 --layers 2 --batch 8 --min-cities 30 --max-cities 40 --validation-cities 15 --learning-rate 0.02";
    for objective in [
        "imitate --examples 50",
        "reinforce --iterations 1",
        "reinforce-locally --imitation-weight 0 --iterations 1 --rollouts 4",
    ] {
        // Even with random scores the decoder comes within 0.5% of the optimum.
        let ratio = length_ratio(&format!("{small} --objective {objective}"), 40, 80);
        assert!(ratio < 0.999, "{objective}: {ratio}");
    }
}

#[test]
fn a_run_keeps_its_settings_metrics_curve_and_best_weights() {
    let folder = Folder::new();
    folder.succeed(&format!("train --out run --steps 12 --seed 3 {TINY}"));
    let steps: Vec<_> = folder
        .text("run/metrics.csv")
        .lines()
        .map(|row| row.split(',').nth(1).unwrap().to_owned())
        .collect();
    assert_eq!(steps, ["step", "5", "10", "12"]);
    assert_eq!(folder.text("run/curve.svg").matches("<circle").count(), 6);
    assert_eq!(
        folder.json("eval --random 5 --count 1 --weights run/best.safetensors")["method"]["construct"],
        "magic"
    );

    folder.succeed("train --out again --device cpu --threads 1 --config run/settings.toml");
    assert!(folder.bytes("again/model.safetensors") == folder.bytes("run/model.safetensors"));
    folder.fail(
        "eval --random 5 --count 1 --construct edge --weights run/model.safetensors",
        1,
        "--construct magic",
    );
    folder.fail(
        "eval --random 5 --count 1 --weights run/checkpoint.safetensors",
        1,
        "use a model.safetensors",
    );
}

#[test]
fn flags_win_over_the_file_and_the_file_over_the_preset() {
    let folder = Folder::new();
    folder.write("mine.toml", "\u{feff}hidden = 4\r\nsigma = 2\r\nbaseline = \"sum\"\r\n");
    folder.succeed("train --out run --preset paper --config mine.toml --hidden 6 --steps 0");
    let saved = folder.text("run/settings.toml");
    for line in [
        "hidden = 6",
        "sigma = 2.0",
        "baseline = \"sum\"",
        "epochs = 200",
        "steps_per_epoch = 1000",
        "batch = 128",
    ] {
        assert!(saved.lines().any(|saved| saved == line), "{line} in {saved}");
    }
}

#[test]
fn bad_settings_are_refused_before_anything_is_written() {
    let folder = Folder::new();
    folder.write("typo.toml", "epochs = 3\nlerning_rate = 0.1\n");
    folder.write("newer.toml", "format_version = 2\n");
    folder.fail("train --out run --config typo.toml", 1, "lerning_rate");
    folder.fail("train --out run --config newer.toml", 1, "newer");
    folder.fail("train --out run --rollouts 1", 2, "2 rollouts");
    folder.fail("train --out run --min-cities 60", 2, "min_cities");
    folder.fail("train --out run --hidden 0", 1, "features");
    folder.fail("train --out run --resume", 1, "no checkpoint");
    assert!(!folder.path("run").exists());
}

#[test]
fn every_baseline_and_curriculum_trains_to_weights_of_its_own() {
    let folder = Folder::new();
    let variants =
        ["centred-sum", "centred-improved", "centred-raw", "sum", "difference", "self-critic"]
            .map(|baseline| format!("--baseline {baseline}"))
            .into_iter()
            .chain(["--curriculum none".to_owned()]);
    let mut seen = Vec::new();
    for variant in variants {
        folder.succeed(&format!("train --out run --overwrite --steps 3 {TINY} {variant}"));
        let model = folder.bytes("run/model.safetensors");
        let last_weights = model[model.len() - 256..].to_vec();
        assert!(!seen.contains(&last_weights), "{variant}");
        seen.push(last_weights);
    }
}

#[test]
fn a_loss_that_is_not_finite_stops_the_run_and_keeps_the_last_good_weights() {
    let folder = Folder::new();
    folder.fail(
        &format!("train --out run --steps 50 --learning-rate 1e30 {TINY}"),
        1,
        "not finite",
    );
    assert_eq!(
        folder.json("eval --random 5 --count 1 --improve none --weights run/model.safetensors")["instances"],
        1
    );
}

#[test]
fn every_stepwise_network_learns() {
    for network in Stepwise::VARIANTS {
        let small =
            "--hidden 16 --layers 1 --batch 4 --max-cities 10 --learning-rate 0.01 --iterations 1";
        let ratio = length_ratio(&format!("--model {network} {small}"), 40, 10);
        assert!(ratio < 0.9, "{network}: {ratio}");
    }
}

#[test]
fn a_stepwise_run_repeats_from_its_settings_and_goes_on_from_its_weights() {
    let folder = Folder::new();
    folder.succeed(&format!("train --out run --model gpn --baseline self-critic --steps 3 {TINY}"));
    assert!(folder.text("run/settings.toml").contains("model = \"gpn\"\n"));
    folder.succeed("train --out again --device cpu --threads 1 --config run/settings.toml");
    assert!(folder.bytes("again/model.safetensors") == folder.bytes("run/model.safetensors"));
    assert!(folder.messages("train --out next --weights run --steps 0").contains("Training gpn"));
    folder.fail("train --out run --resume --model attention", 1, "other settings for model");
    folder.fail("train --out other --model gpn --objective imitate", 2, "imitate");
    folder.fail("train --out other --model gpn --max-cities 1000 --batch 128", 2, "memory");
    folder.fail("train --out other --model transformer", 2, "attention, gpn");
}

#[test]
fn fine_tuning_starts_from_the_shipped_network() {
    let folder = Folder::new();
    assert!(
        folder
            .messages("train --out run --preset fine-tune --steps 0")
            .contains("the shipped edge")
    );
    let lengths = |weights: &str| {
        folder.json(&format!(
            "eval --random 200 --count 3 --improve none --no-control --weights {weights}"
        ))["lengths"]
            .take()
    };
    assert_eq!(lengths("run"), lengths("edge"));
    let messages = folder.messages("train --out small --preset fine-tune --steps 0 --hidden 8");
    assert!(messages.contains("starts from random weights"), "{messages}");
}

#[test]
fn progress_and_curves_show_the_gaps_of_the_metrics() {
    let folder = Folder::new();
    let messages = folder.messages(&format!("train --out first --steps 10 {TINY}"));
    let metrics = folder.text("first/metrics.csv");
    assert!(
        metrics
            .lines()
            .next()
            .unwrap()
            .ends_with(",validation_gap_percent,validation_improved_gap_percent")
    );
    let gap: f64 = metrics.lines().last().unwrap().rsplit(',').nth(1).unwrap().parse().unwrap();
    assert!(gap > 5.0 && messages.contains(&format!("gap {gap:.2}%")), "{messages}");
    assert!(folder.text("first/curve.svg").contains("Mean gap in %, 10 uniform cities"));

    folder.succeed(&format!("train --out second --steps 15 --shape grid {TINY}"));
    let messages = folder.messages("curves first second -o both.svg");
    assert!(messages.contains("validated on different instances"), "{messages}");
    let picture = folder.text("both.svg");
    assert!(picture.contains("first") && picture.contains("second") && picture.contains("gap, %"));
    folder.write(
        "old.csv",
        std::fs::read(repository().join("tests/cli/samples/version-1/magic/metrics.csv")).unwrap(),
    );
    assert!(folder.succeed("curves first old.csv --seconds").contains("Mean validation length"));
    folder.fail("curves first/settings.toml", 1, "not as `train` wrote it");
    folder.fail("curves first -o both.png", 2, ".svg");
}
