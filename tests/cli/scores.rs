use crate::support::*;

#[test]
fn saved_scores_give_the_networks_own_tour() {
    let folder = Folder::new();
    folder.succeed("generate 200 --shape clustered -o cities.csv");
    let own = folder.json("solve cities.csv --improve none --save-scores scores.csv");
    assert!(folder.text("scores.csv").starts_with("from,to,probability\n"));
    let again = folder.json("solve cities.csv --improve none --scores scores.csv");
    assert_eq!(tour(&again), tour(&own));
    assert!(again["method"]["construct"] == "scores" && again["method"]["device"].is_null());
}

#[test]
fn a_tour_decodes_to_itself_from_rows_or_from_a_numpy_matrix() {
    let folder = Folder::new();
    folder.succeed("generate 5 -o cities.csv");
    folder.write("rows.csv", "from,to,probability\n0,2,1\n2,4,1\n4,1,1\n1,3,1\n3,0,1\n");
    let matrix =
        Vec::from_iter((0..25).map(|at| if at % 5 == (at / 5 + 2) % 5 { 1.0 } else { 0.01 }));
    folder.write("matrix.npy", npy("1, 5, 5", false, &matrix));
    for file in ["rows.csv", "matrix.npy"] {
        let solution = folder.json(&format!("solve cities.csv --improve none --scores {file}"));
        assert!(
            [[0, 2, 4, 1, 3], [0, 3, 1, 4, 2]].map(Vec::from).contains(&tour(&solution)),
            "{file}"
        );
    }
}

#[test]
fn bad_uses_of_scores_are_refused_and_nothing_is_lost() {
    let folder = Folder::new();
    folder.succeed("generate 5 -o cities.csv");
    folder.write("from-one.csv", "from,to,probability\n1,5,0.5\n");
    folder.write("fine.csv", "from,to,probability\n1,4,0.5\n");
    folder.write("logits.npy", npy("5, 5", false, &[-3.0; 25]));
    folder.write("small.npy", npy("4, 4", false, &[0.5; 16]));
    for (flags, code, words) in [
        ("--scores from-one.csv", 1, "from-one.csv, line 2: there is no city 5"),
        ("--scores logits.npy", 1, "logits.npy[0, 1]: -3 is not a probability"),
        ("--scores small.npy", 1, "5 × 5"),
        ("--construct scores", 2, "give some"),
        ("--scores fine.csv --construct greedy --improve none", 2, "neither"),
        ("--construct magic --save-scores out.csv", 2, "--construct edge"),
        ("--save-scores cities.csv", 1, "name another file"),
        ("--save-scores out.csv -o out.csv", 1, "name another file"),
        ("--scores fine.csv -o fine.csv", 1, "name another file"),
    ] {
        folder.fail(&format!("solve cities.csv {flags}"), code, words);
    }
    assert!(!folder.path("out.csv").exists() && folder.text("fine.csv").ends_with("0.5\n"));
}
