use crate::support::*;

fn mean_at_50(method: &str) -> f64 {
    number(
        &Folder::new().json(&format!("eval --random 50 --count 400 --device cpu {method}"))["mean_length"],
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
    assert!(number(&Folder::new().json("eval --random 50 --count 40")["proved_optimal"]) >= 36.0);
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
