use std::io::Write;

use serde_json::{Value, json};

use crate::support::*;

fn mean_at_50(method: &str) -> f64 {
    number(
        &Folder::new()
            .json(&format!("eval --random 50 --count 400 --device cpu --no-control {method}"))["mean_length"],
    )
}

#[test]
fn the_shipped_magic_network_has_learned() {
    assert!(mean_at_50("--construct magic --improve none") <= 6.55);
    assert!(mean_at_50("--construct magic --improve combined") <= 5.95);
}

#[test]
fn the_shipped_edge_network_beats_the_untrained_starts() {
    let [edge, greedy, nearest] = ["edge", "greedy", "nearest-neighbor"]
        .map(|start| mean_at_50(&format!("--construct {start} --improve combined")));
    assert!(edge < 0.98 * greedy.min(nearest), "{edge} against {greedy} and {nearest}");
}

#[test]
fn nine_in_ten_instances_of_50_cities_are_proved_optimal() {
    assert!(
        number(&Folder::new().json("eval --random 50 --count 40 --no-control")["proved_optimal"])
            >= 36.0
    );
}

#[test]
fn a_file_of_instances_is_measured_against_its_own_tours() {
    let folder = Folder::new();
    folder.write("two.txt", "0 0 1 1 1 0 0 1 output 1 3 2 4 1\n0 0 3 0 3 4 output 1 2 3 1\n");
    let report = folder.json("eval two.txt --tours tours.txt");
    assert_eq!(
        ["instances", "mean_length", "mean_reference_length", "standard_error"]
            .map(|field| number(&report[field])),
        [2.0, 8.0, 8.0, 4.0]
    );
    assert!(["0 2 1 3", "0 3 1 2"].contains(&folder.text("tours.txt").lines().next().unwrap()));
    folder.write("odd.txt", "0 0 1 1 1\n");
    folder.fail("eval odd.txt", 1, "odd.txt, line 1");
    folder.fail("eval --random 10", 2, "--count");
}

#[test]
fn results_follow_the_seed_and_not_the_threads() {
    let lengths = |flags: &str| {
        Folder::new().json(&format!(
            "eval --random 30 --count 9 --construct magic --improve combined {flags}"
        ))["lengths"]
            .take()
    };
    assert_eq!(lengths("--seed 4 --threads 1"), lengths("--seed 4 --threads 3"));
    assert_ne!(lengths("--seed 4"), lengths("--seed 5"));
}

#[test]
fn the_rivals_meet_the_papers_figures() {
    let folder = Folder::new();
    let gaps = |cities: usize, network: &str| {
        let report = folder.json(&format!(
            "eval --random {cities} --count 150 --reference solve --construct {network} --improve combined --no-control"
        ));
        ["mean_initial_gap_percent", "mean_gap_percent"].map(|field| number(&report[field]))
    };
    assert!(gaps(20, "attention")[1] <= 1.09 && gaps(50, "attention")[1] <= 3.0);
    assert!(gaps(20, "gpn")[0] <= 6.35 && gaps(50, "gpn")[0] <= 6.47);
}

/// A 3 by 4 rectangle, a 6 by 8 one with a crossed tour, and the first again as a matrix.
fn rectangles() -> Folder {
    let folder = Folder::new();
    folder.write("set/small.csv", "x,y\n0,0\n3,4\n3,0\n0,4\n");
    folder.write("set/large.txt", "0 0\n6 8\n6 0\n0 8\n");
    folder.write("set/large.opt.tour", "TOUR_SECTION\n1\n2\n3\n4\n-1\n");
    folder.write("set/matrix.txt", "0 5 3 4\n5 0 4 3\n3 4 0 5\n4 3 5 0\n");
    folder.write("set/optima.tsv", "name\tlength\nsmall\t14\nlarge.txt\t28\nmatrix\t14\n");
    folder
}

fn column(report: &Value, field: &str) -> Value {
    report["rows"].as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

#[test]
fn gaps_before_and_after_the_search_are_told_apart() {
    let folder = rectangles();
    folder.succeed(&format!("train --out raw --steps 0 {TINY}"));
    let report = folder.json("eval --random 30 --count 6 --reference prove raw");
    assert!(number(&report["mean_initial_gap_percent"]) > 50.0);
    assert!(number(&report["mean_gap_percent"]).abs() < 1e-9);
    assert_eq!(column(&report, "role"), json!(["method", "control"]));
    assert_eq!(column(&report, "method"), json!(["magic", "greedy"]));
    assert_eq!(column(&report, "weights"), json!(["raw", null]));
    assert_eq!(column(&report, "reference"), json!(["proved optima", "proved optima"]));
}

#[test]
fn a_rows_figures_are_those_of_its_instances_under_each_seed() {
    let folder = Folder::new();
    let line =
        "eval --random 12 --count 4 --seed 3 --reference prove --construct random --improve none";
    let gaps = ["3,3", "8,8"].map(|seeds| {
        let report = folder.json(&format!("{line} --seeds {seeds}"));
        let gap = |it: usize| {
            100.0
                * (number(&report["lengths"][it]) / number(&report["reference_lengths"][it]) - 1.0)
        };
        [0, 1, 2, 3].map(gap)
    });
    let mut each = [0, 1, 2, 3].map(|it| (gaps[0][it] + gaps[1][it]) / 2.0);
    each.sort_by(f64::total_cmp);
    let mean = each.iter().sum::<f64>() / 4.0;
    let variance = each.iter().map(|gap| (gap - mean).powi(2)).sum::<f64>() / 3.0;
    let [first, second] = gaps.map(|gaps| gaps.iter().sum::<f64>() / 4.0);
    let row = &folder.json(&format!("{line} --seeds 3,8"))["rows"][0];
    for (field, expected) in [
        ("mean_gap_percent", mean),
        ("median_gap_percent", (each[1] + each[2]) / 2.0),
        ("worst_gap_percent", each[3]),
        ("gap_standard_error", (variance / 4.0).sqrt()),
        ("gap_seed_deviation", (first - second).abs() / 2.0_f64.sqrt()),
    ] {
        assert!(expected > 0.1 && (number(&row[field]) - expected).abs() < 1e-9, "{field}: {row}");
    }
    assert_eq!(folder.json(&format!("{line} --seeds 2"))["seeds"], json!([3, 4]));
    folder.fail(&format!("{line} --seeds 0"), 2, "a count");
}

#[test]
fn an_instance_on_which_the_network_did_not_run_has_a_row_of_its_own() {
    let folder = rectangles();
    let line = "eval set --optima set/optima.tsv --weights magic --weights edge --improve none";
    let report = folder.json(line);
    assert_eq!(
        column(&report, "method"),
        json!(["magic", "greedy", "one-tree", "edge", "one-tree"])
    );
    assert_eq!(
        column(&report, "role"),
        json!(["method", "control", "substitute", "method", "control"])
    );
    assert_eq!(column(&report, "instances"), json!([2, 2, 1, 3, 3]));
    assert_eq!(report["substituted"], json!(["matrix"]));
    assert_eq!(report["reference_lengths"], json!([28.0, 14.0, 14.0]));
    assert!(folder.succeed(line).contains("* magic did not run on matrix."));
}

#[test]
fn the_table_says_what_its_gaps_are_to() {
    let folder = rectangles();
    let own = folder.run("eval set --construct one-tree");
    let [table, messages] = [own.stdout, own.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(
        table.contains("1 of 3") && table.contains("Gaps are to the files' own tours"),
        "{table}"
    );
    assert!(messages.contains("shorter than the reference, which is then no optimum, for large"));
    assert!(messages.contains("not read as instances: optima.tsv"), "{messages}");
    assert!(folder.succeed("eval set/small.csv").contains("For gaps, give --optima"));

    folder.write("in-order.txt", "28\n14\n7\n");
    let messages = folder.messages("eval set --optima in-order.txt");
    assert!(
        messages.contains("small: no tour is shorter than") && messages.contains("of 7"),
        "{messages}"
    );
    folder.fail("eval set/small.csv --optima in-order.txt", 1, "3 lengths for 1 instances");
    folder.fail("eval --random 5 --count 1 --optima set/optima.tsv", 1, "`uniform5:1`");
}

#[cfg(target_os = "linux")]
#[test]
fn references_are_cached_as_tours_that_are_measured_again() {
    let folder = rectangles();
    let reference =
        || number(&folder.json("eval set/small.csv --reference solve")["mean_reference_length"]);
    assert_eq!(reference(), 14.0);
    let cache = ".cache/magic-tsp/references-1/4.txt";
    let fingerprint = folder.text(cache)[..16].to_owned();
    folder.write(cache, format!("{fingerprint} solved 0 1 2 3\n"));
    assert_eq!(reference(), 18.0);
    folder.write(cache, format!("{fingerprint} proved 0 1 1 0\n{fingerprint} prov"));
    assert_eq!(reference(), 14.0);
}

#[test]
fn one_table_comes_in_every_format_and_replaces_no_input() {
    let folder = rectangles();
    let line =
        "eval set --optima set/optima.tsv --construct one-tree,greedy --max-cities 4 --count 2";
    let markdown = folder.succeed(&format!("{line} --markdown -o table.csv"));
    assert!(markdown.contains("\n| set | one-tree | 2 | 0.000 |"), "{markdown}");
    let rows = folder.text("table.csv");
    assert!(rows.lines().nth(2).unwrap().starts_with("set,greedy,method,,,lk,2,2,listed optima,"));
    assert_eq!(
        column(&folder.json(&format!("{line} --each")), "set"),
        json!(["large", "large", "matrix", "matrix"])
    );
    folder.fail("solve table.csv", 1, "a result of `eval`");
    folder.fail("eval set/small.csv -o set/small.csv", 1, "it is an input");
    folder.fail("eval set -o set/small.csv", 1, "it is an input");
    folder.fail("eval set -o table.xlsx", 2, ".md");
    folder.fail("eval set --max-cities 3", 1, "raise --max-cities");
    folder.fail("eval set --control magic", 2, "untrained");
    folder.fail("eval", 2, "--random");
}

#[test]
fn numpy_arrays_are_read_in_either_order_with_their_tours() {
    let folder = Folder::new();
    let two = [0., 0., 3., 4., 3., 0., 0., 4., 0., 0., 6., 8., 6., 0., 0., 8.];
    let fortran = Vec::from_iter((0..16).map(|at| two[at % 2 * 8 + at / 2 % 4 * 2 + at / 8]));
    let square = [0., 5., 3., 4., 5., 0., 4., 3., 3., 4., 0., 5., 4., 3., 5., 0.];
    folder.write("c.npy", npy("2, 4, 2", false, &two));
    folder.write("f.npy", npy("2, 4, 2", true, &fortran));
    folder.write("m.npy", npy("4, 4", false, &square));
    assert_eq!(
        folder.json("eval c.npy f.npy m.npy")["lengths"],
        json!([14.0, 28.0, 14.0, 28.0, 14.0])
    );
    assert_eq!(folder.json("solve m.npy")["length"], 14.0);

    let zip = |name: &str, arrays: &[(&str, Vec<u8>)]| {
        let mut archive = zip::ZipWriter::new(std::fs::File::create(folder.path(name)).unwrap());
        for (name, bytes) in arrays {
            archive
                .start_file(format!("{name}.npy"), zip::write::SimpleFileOptions::default())
                .unwrap();
            archive.write_all(bytes).unwrap();
        }
        archive.finish().unwrap();
    };
    let tours = npy("2, 5", false, &[1., 3., 2., 4., 1., 1., 2., 3., 4., 1.]);
    zip(
        "a.npz",
        &[("tours", tours), ("locs", folder.bytes("c.npy")), ("seed", npy("", false, &[1.]))],
    );
    assert_eq!(folder.json("eval a.npz")["reference_lengths"], json!([14.0, 36.0]));
    assert!(
        folder
            .messages("eval a.npz")
            .contains("`locs` (2 × 4 × 2) as coordinates, `tours` (2 × 5) as tours, not `seed`")
    );
    zip("b.npz", &[("locs", folder.bytes("c.npy")), ("other", folder.bytes("m.npy"))]);
    folder.fail("eval b.npz", 1, "--sheet locs");
    assert_eq!(folder.json("eval b.npz --sheet locs")["instances"], 2);

    folder.write("flat.npy", npy("2, 8", false, &two));
    folder.write("cut.npy", npy("2, 4, 2", false, &two[..15]));
    folder.write("huge.npy", npy("99999999999, 4, 2", false, &two));
    folder.write("nan.npy", npy("2, 2", false, &[1., f32::NAN, 2., 3.]));
    folder.fail("eval flat.npy", 1, "K × N × 2");
    folder.fail("eval cut.npy", 1, "cut short");
    folder.fail("eval huge.npy", 1, "cut short");
    folder.fail("eval nan.npy", 1, "instance 1");
    folder.fail("solve c.npy", 1, "`eval` solves them all");
}
