use std::io::Write;

use crate::support::*;

#[test]
fn every_row_of_the_expected_table_holds() {
    let folder = Folder::with_inputs();
    let table = folder.text("expected.tsv");
    assert!(table.lines().count() > 30);
    for row in table.lines().skip(1) {
        let [file, cities, expected, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        if expected == "error" {
            folder.fail(&format!("solve {file}"), 1, file);
            continue;
        }
        let solution = folder.json(&format!("solve {file}"));
        assert_eq!(
            (tour(&solution).len().to_string().as_str(), tour(&solution)[0]),
            (cities, 0),
            "{file}"
        );
        // The unit square's cities are the clean file's, a thousand times smaller.
        let length = if expected == "warn" { 0.346383152 } else { expected.parse().unwrap() };
        assert!((number(&solution["length"]) - length).abs() < 1e-6, "{file}: {solution}");
        assert!(number(&solution["lower_bound"]) <= number(&solution["length"]), "{file}");
        assert!(solution["optimal"] == true || tour(&solution).len() > 30, "{file}");
    }
    assert!(
        String::from_utf8(folder.run("solve unit-square.tsp").stderr)
            .unwrap()
            .starts_with("warning: unit-square.tsp")
    );
}

#[test]
fn the_summary_names_length_quality_and_stops() {
    let text = Folder::with_inputs().succeed("solve places.csv --from Lyon");
    assert!(
        text.contains("10582.807857 km") && text.contains("optimal") && text.contains("Lyon > "),
        "{text}"
    );
}

#[test]
fn routes_are_optimised_as_paths() {
    let folder = Folder::new();
    folder.write("row.csv", "name,x,y\nc,2,0\na,0,0\ne,9,0\nb,1,0\nd,3,0\n");
    for (flags, expected, length) in [
        ("--open --from a", [1, 3, 0, 4, 2], 9.0),
        ("--to a", [2, 4, 0, 3, 1], 9.0),
        ("--open --from b", [3, 1, 0, 4, 2], 10.0),
    ] {
        let solution = folder.json(&format!("solve row.csv {flags}"));
        assert_eq!(
            (tour(&solution), number(&solution["length"])),
            (expected.to_vec(), length),
            "{flags}"
        );
    }
    folder.fail("solve row.csv --from z", 1, "z");
    folder.fail("solve row.csv --open --from a --to a", 1, "same city");
}

#[test]
fn a_saved_tour_measures_the_same() {
    let folder = Folder::new();
    folder.succeed("generate 40 --shape clustered -o cities.tsp");
    for name in ["out.tour", "out.json"] {
        let solved =
            folder.json(&format!("solve cities.tsp --construct random --improve none -o {name}"));
        let measured = folder.json(&format!("solve cities.tsp --initial {name} --improve none"));
        assert_eq!((tour(&measured), &measured["length"]), (tour(&solved), &solved["length"]));
    }
}

#[test]
fn an_open_paths_tour_is_not_closed_without_a_word() {
    let folder = Folder::with_inputs();
    for name in ["path.tour", "path.json"] {
        folder.succeed(&format!("solve plain.csv --open -o {name}"));
        let warnings = |flags: &str| {
            let output = folder.run(&format!("solve plain.csv --initial {name} {flags}"));
            String::from_utf8(output.stderr).unwrap()
        };
        assert!(warnings("").contains("is an open path, but is taken as a round trip; add --open"));
        assert_eq!(warnings("--open"), "");
    }
}

#[test]
fn standard_input_is_read() {
    let folder = Folder::new();
    let mut child = folder.spawn("solve - --json");
    child.stdin.take().unwrap().write_all(b"0 0\n3 0\n3 4\n").unwrap();
    let solution: serde_json::Value =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(solution["length"], 12.0);
    folder.fail("solve -", 1, "no cities");
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = Folder::with_inputs();
    folder.write("old.gpx", "precious");
    folder.fail("solve plain.csv -o old.gpx", 1, "old.gpx");
    folder.fail("solve not-a-number.csv -o old.gpx", 1, "line 5");
    folder.fail("solve plain.csv -o missing/new.csv", 1, "cannot write missing/new.csv");
    assert_eq!(folder.text("old.gpx"), "precious");
    folder.succeed("solve places.csv -o old.gpx");
    assert!(folder.text("old.gpx").contains("Tromsø"));
}

#[test]
fn an_oversized_file_is_refused_unread() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("huge.csv")).unwrap().set_len(1 << 30).unwrap();
    folder.fail("solve huge.csv", 1, "256 MB");
}

#[test]
fn bad_usage_exits_with_2_and_other_failures_with_1() {
    let folder = Folder::with_inputs();
    for (flags, words) in [
        ("--construct guess", "guess"),
        ("--rollouts 0", "rollouts"),
        ("--passes 0", "passes"),
        ("--passes 2 --construct greedy", "edge and one-tree"),
        ("--gamma 2", "gamma"),
        ("--time-limit NaN", "time limit"),
        ("--improve none --candidates learned", "--improve lk"),
        ("-o tour.pdf", ".geojson"),
    ] {
        folder.fail(&format!("solve plain.csv {flags}"), 2, words);
    }
    folder.fail("generate 0", 2, "1..=1000000");
    folder.fail("solve nowhere.csv", 1, "cannot read nowhere.csv");
    folder.fail(
        "solve plain.csv --weights plain.tsp",
        1,
        "plain.tsp: this is not a whole safetensors file",
    );
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_and_saves_the_best_tour_so_far() {
    let folder = Folder::new();
    folder.succeed("generate 2000 -o cities.csv");
    // Bytes that are no UTF-8 draw a warning, which shows that the solve is about to begin.
    let rows: String = folder
        .text("cities.csv")
        .lines()
        .skip(1)
        .map(|row| format!("{row},"))
        .collect::<Vec<_>>()
        .join("\n");
    folder.write("named.csv", [b"x,y,name\n", rows.as_bytes(), b"K\xf6ln\n"].concat());
    let mut child = folder.spawn("solve named.csv --time-limit 3000 --json -o best.json");
    std::io::Read::read_exact(child.stderr.as_mut().unwrap(), &mut [0; 8]).unwrap();
    press_ctrl_c(&child);
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success()
            && String::from_utf8_lossy(&output.stderr).contains("best tour so far")
    );
    assert_eq!(tour(&serde_json::from_slice(&output.stdout).unwrap()).len(), 2000);
    assert_eq!(output.stdout, folder.bytes("best.json"));
}
