//! Lists of optima, heat maps, and telling a test set from one instance.

use magic_tsp_core::HeatMap;
use magic_tsp_formats::{read_batch_if_any, read_optima, read_scores, write_scores};

use crate::assert_refused;

#[test]
fn scores_read_back_to_the_last_digit_and_are_not_taken_for_cities() {
    let rows = [(0, Some(1), 0.1 + 0.2), (3, None, 1e-300), (4, Some(2), 1.0 - 1e-15)];
    let heat_map = HeatMap::new(5, rows).unwrap();
    let file = write_scores(&heat_map);
    assert_eq!(read_scores("s.csv", &file, 5).unwrap(), heat_map);
    assert_refused(file, "--scores");
}

#[test]
fn scores_are_read_as_programs_and_spreadsheets_save_them() {
    for text in [
        "from,to,probability\n0,1,0.5\n3,2,0.25\n",
        "\u{feff}Probability;To;From\r\n0,5;1;0\r\n;;\r\n0,25;2;3\r\n",
        ",from,to,probability\n0,0,1,0.5\n1,3,2,0.25\n",
        "# from to probability\n0.0e+00 1.0e+00 5.0e-01\n3.0e+00 2.0e+00 2.5e-01\n",
        "\"from\",\"to\",\"probability\"\n\"0\",\"1\",\"0,5\"\n\"3\",\"2\",\"0,25\"\n",
        "1\t.5\t0\t0\n.1\t1\t0\t0\n0\t0\t1\t0\n0\t0\t.25\t1\n",
    ] {
        let heat_map = read_scores("s.csv", text.as_bytes(), 4).unwrap();
        assert_eq!(heat_map.edges(), [(0, Some(1), 0.5), (2, Some(3), 0.25)], "{text}");
    }
}

#[test]
fn bad_scores_name_their_line_and_the_way_out() {
    for (text, words) in [
        (
            "from,to,probability\n1,4,0.5\n",
            "line 2: there is no city 4, since the 4 cities count from 0",
        ),
        (
            "from,to,probability\n\n1,2,-3.5\n",
            "line 3: -3.5 is not a probability from 0 to 1; if these are logits",
        ),
        ("from,to,probability\n1,2,nan\n", "line 2: NaN is not a probability"),
        ("from,to,probability\n1,2,high\n", "line 2: `high` is not a probability"),
        ("from,to,probability\n-1,2,1\n", "line 2: `-1` is not a city"),
        ("from,to,probability\n1,2\n", "line 2: the line is too short"),
        ("from,to,probability\n1,2,0,5\n", "line 2: the line has more cells"),
        ("from,to,probability\n1,2,0.5\n1,2,0.6\n", "line 3: an earlier row"),
        ("from,to,score\n1,2,0.5\n", "line 1: there is no column `probability`"),
        ("from,to,probability\n1,2,0\n", "no edge has a probability above 0"),
        ("", "no edge has a probability above 0"),
        ("0 1 1 1 1\n", "has 4 rows of 4"),
    ] {
        let message = read_scores("s.csv", text.as_bytes(), 4).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn optima_are_read_in_their_usual_layouts() {
    for text in [
        "a280 : 2579\nset:2 : 6.5 (CEIL_2D)\n",
        "name\tlength\tstatus\na280\t2579\toptimal\nset:2\t6.5\tbest, so far\n",
        "Cities;Optimum;Instance\n280;2579;a280\n9;6,5;set:2\n",
        "a280,2579\nset:2,6.5\n",
        "a280: 2579\nset:2: 6.5\n",
    ] {
        let optima = read_optima("o.txt", text.as_bytes()).unwrap();
        let found =
            Vec::from_iter(optima.iter().map(|it| (it.name.as_deref().unwrap(), it.length)));
        assert_eq!(found, [("a280", 2579.0), ("set:2", 6.5)], "{text}");
    }
    let bare = read_optima("o.txt", b"3.83\n4\n").unwrap();
    assert!(bare[0].name.is_none() && bare[1].length == 4.0);

    for (text, words) in [
        ("a280 280 2579\n", "several numbers"),
        ("a280;2,579\n", "thousands or decimals"),
        ("a280,2579\nb,2,579\n", "line 2: the line has more cells"),
        ("a280,1\nb,-4\n", "line 2: `-4` is not a length"),
        ("a280,1\na280,2\n", "line 2: `a280` has another optimum"),
        ("3,83\n4,5\n", "`3,83` may be"),
        ("name,length\n", "there are no optima"),
    ] {
        let message = read_optima("o.txt", text.as_bytes()).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_test_set_is_told_from_a_list_of_cities_and_from_a_matrix() {
    let count = |text: &str| read_batch_if_any("t", text.as_bytes()).map(|it| it.unwrap().len());
    assert_eq!(count("0 0 1 1 2 0\n0 1 1 1 2 5\n"), Some(2));
    assert_eq!(count("0 0 1 1 output 1 2 1\n"), Some(1));
    assert_eq!(count("0 0\n1 1\n"), None);
    assert_eq!(count("1 2 3 4 5\n1 2 3 4\n1 2 3\n1 2\n1\n"), None);
    let square = |diagonal: fn(usize) -> usize| {
        let cell = |row: usize, column: usize| if row == column { diagonal(row) } else { 7 };
        let line =
            |row: usize| String::from_iter((0..6).map(|it| format!("{} ", cell(row, it)))) + "\n";
        String::from_iter((0..6).map(line))
    };
    assert_eq!((count(&square(|_| 0)), count(&square(|row| row))), (None, Some(6)));
}
