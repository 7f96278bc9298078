use crate::support::*;

#[test]
fn a_device_works_or_is_refused_in_one_sentence() {
    let folder = Folder::with_inputs();
    for device in ["auto", "cpu", "wgpu", "cuda"] {
        let output =
            folder.run(&format!("solve plain.csv --construct magic --json --device {device}"));
        let message = String::from_utf8(output.stderr).unwrap();
        if output.status.success() {
            let solution: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
            let used = solution["method"]["device"].as_str().unwrap();
            assert!(
                if device == "auto" {
                    !used.contains("llvmpipe")
                } else {
                    used.starts_with(device)
                },
                "{used}"
            );
        } else {
            assert!(
                ["wgpu", "cuda"].contains(&device) && output.status.code() == Some(1),
                "{message}"
            );
            assert!(message.lines().count() == 1 && message.contains("--device cpu"), "{message}");
        }
    }
}

#[cfg(feature = "wgpu")]
#[test]
fn training_on_wgpu_agrees_with_the_cpu() {
    use magic_tsp_model::{Weights, training};

    for model in [
        "--model magic",
        "--model pooled-magic --batch 65",
        "--preset edge --min-cities 8",
        "--model attention --optimizer adam",
        "--model gpn --optimizer adam",
    ] {
        let folder = Folder::new();
        let [untrained, cpu, wgpu] =
            [("cpu", 0), ("cpu", 4), ("wgpu", 4)].map(|(device, steps)| {
                let mut settings = TINY.replace("cpu", device);
                if model.contains("--batch") {
                    settings = settings.replace("--batch 4", "");
                }
                folder.succeed(&format!(
                    "train --out run --overwrite --steps {steps} {settings} {model}"
                ));
                training::values(
                    &mut Weights::from_bytes(&folder.bytes("run/model.safetensors")).unwrap(),
                )
                .to_vec()
            });
        let apart = |other: &[f32]| cpu.iter().zip(other).map(|(a, b)| (a - b).abs()).sum::<f32>();
        assert!(
            apart(&wgpu) < 0.01 * apart(&untrained),
            "{model}: {} of {}",
            apart(&wgpu),
            apart(&untrained)
        );
    }
}

#[cfg(feature = "wgpu")]
#[test]
fn the_stepwise_networks_walk_on_wgpu_as_on_the_cpu() {
    use strum::VariantArray;

    let folder = Folder::new();
    folder.succeed("generate 30 -o cities.csv");
    for network in magic_tsp_model::Stepwise::VARIANTS {
        let [cpu, wgpu] = ["cpu", "wgpu"].map(|device| {
            let line = format!("replay cities.csv --construct {network} --device {device}");
            serde_json::from_str::<serde_json::Value>(&folder.succeed(&line)).unwrap()["walk"]
                .take()
        });
        assert_eq!(cpu["tour"], wgpu["tour"], "{network}");
        for step in 0..29 {
            let [expected, found] = [&cpu, &wgpu].map(|walk| number(&walk["choices"][step][0][1]));
            assert!((found - expected).abs() < 1e-3, "{network}, step {step}");
        }
    }
}

#[test]
fn devices_lists_each_and_holds_those_that_work_against_the_cpu() {
    let listing = Folder::new().succeed("devices");
    assert!(listing.starts_with("cpu: usable\n  A step of the paper preset"), "{listing}");
    assert!(listing.contains("\ncuda") && listing.contains("\nwgpu"), "{listing}");
    assert_eq!(listing.contains("It agrees with the CPU"), cfg!(feature = "wgpu"), "{listing}");
}
