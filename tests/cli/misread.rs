//! Files that are easy to misread, and what `solve` says and writes about its input.

use serde_json::json;

use crate::reported::{check_expected_table, samples};
use crate::support::*;

#[test]
fn every_row_of_the_expected_table_holds() {
    check_expected_table(&samples("misread"));
}

#[test]
fn the_summary_says_what_was_read_and_in_which_unit() {
    let folder = samples("misread");
    let summary = folder.succeed("solve edges-units.csv");
    let read = "Read     8 cities from edges in `from`, `to` and `distance_m`, in metres; left out: `duration_s`\n";
    assert!(summary.contains("Length   20500 m\n") && summary.contains(read), "{summary}");
    assert_eq!(folder.json("solve clock-cells.xlsx")["unit"], "min");
}

#[test]
fn rules_that_are_not_kept_are_among_the_notes() {
    let folder = samples("misread");
    for file in ["time-windows.csv", "depot-column.csv", "solomon.txt", "matrix-then-windows.txt"] {
        let notes = folder.json(&format!("solve {file}"))["notes"].to_string();
        assert!(notes.contains("magic-tsp schedule"), "{file}: {notes}");
    }
    let from_depot = folder.json("solve depot-column.csv --from Dunhollow");
    assert_eq!((&from_depot["notes"], tour(&from_depot)[0]), (&json!([]), 3));
}

#[test]
fn a_sheet_can_be_chosen_and_advice_adds_to_what_was_said() {
    let folder = samples("misread");
    let solve = "solve fault-on-second-sheet.xlsx";
    assert_eq!(folder.json(&format!("{solve} --columns skip=11"))["cities"], 7);
    let orders = format!("{solve} --sheet orders --columns x=boxes,y=kilos --columns skip=2-3");
    assert_eq!(folder.json(&orders)["cities"], 10);
    folder.fail(&format!("{solve} --sheet Towns"), 1, "one of `Orders`, `Places`");
}

#[test]
fn an_input_is_replaced_only_by_a_result_that_holds_all_of_it() {
    let folder = samples("misread");
    folder.write("titled.csv", "For May\nx,y\n1,2\n3,4\n9,1\n");
    for file in ["corner-zero.csv", "edges-units.csv", "titled.csv", "depot-apart.json"] {
        let before = folder.bytes(file);
        folder.fail(&format!("solve {file} -o ./{file}"), 1, "it is the input");
        assert_eq!(folder.bytes(file), before);
    }
    for _ in 0..2 {
        folder.succeed("solve time-windows.csv -o time-windows.csv");
        assert!(folder.text("time-windows.csv").contains(",Glimmer,51.24534,6.74772,14:00,15:00,"));
    }
}

#[cfg(unix)]
#[test]
fn nor_is_it_replaced_through_a_link() {
    let folder = samples("misread");
    std::os::unix::fs::symlink(folder.path("road-atlas.csv"), folder.path("soft.csv")).unwrap();
    std::fs::hard_link(folder.path("road-atlas.csv"), folder.path("hard.csv")).unwrap();
    for line in
        ["road-atlas.csv -o soft.csv", "soft.csv -o road-atlas.csv", "road-atlas.csv -o hard.csv"]
    {
        folder.fail(&format!("solve {line}"), 1, "it is the input");
    }
}

#[cfg(unix)]
#[test]
fn no_name_steers_the_terminal() {
    let folder = Folder::new();
    let file = "a\x1B[2J\u{202E}.csv";
    folder.write(file, "name,x,y,z\u{9B}\nA\x1B[31m\u{202E},1,2,1\nDepot,3,4,1\nC\u{2066},9,1,1\n");
    for flags in ["", "--json", "--from \x07nobody", "-o \x1B/no.csv", "--initial \x1B.tour"] {
        let output = folder.run(&format!("solve {file} {flags}"));
        let shown = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(shown.len() > 20, "{flags}: {shown}");
        assert!(shown.chars().all(|c| c.is_ascii_graphic() || " \n".contains(c)), "{shown:?}");
    }
}

#[test]
fn a_drawing_for_plotters_is_chosen_by_its_extension() {
    let folder = samples("misread");
    folder.succeed("solve points-with-units.csv -o board.v2.plotter.svg");
    folder.succeed("solve points-with-units.csv -o board.v2.svg");
    assert_eq!(folder.text("board.v2.plotter.svg").matches('<').count(), 3);
    assert!(folder.text("board.v2.svg").contains("<circle"));
}
