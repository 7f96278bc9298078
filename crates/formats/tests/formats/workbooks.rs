//! Sheets, formulas, times and dates in xlsx files.

use magic_tsp_formats::Unit;
use quick_xml::escape::escape;

use crate::archives::zipped;
use crate::*;

pub struct Sheet {
    name: String,
    rows: String,
    is_hidden: bool,
}

impl Sheet {
    /// A cell that starts with `=` is a formula without a value; `@0.5` is a time and `@@45000` a date.
    pub fn of(name: &str, rows: &[Vec<String>]) -> Self {
        let row = |(number, cells): (usize, &Vec<String>)| {
            let cells = cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty());
            let cells = String::from_iter(cells.map(|(column, text)| cell(number, column, text)));
            format!(r#"<row r="{number}">{cells}</row>"#)
        };
        Self { name: name.into(), rows: (1..).zip(rows).map(row).collect(), is_hidden: false }
    }

    pub fn from_csv(name: &str, text: &str) -> Self {
        let row = |line: &str| line.split(',').map(String::from).collect();
        Self::of(name, &Vec::from_iter(text.lines().map(row)))
    }
}

fn cell(row: usize, column: usize, text: &str) -> String {
    let letter = |index: usize| char::from(b'A' + index as u8).to_string();
    let first = (column / 26).checked_sub(1).map(letter).unwrap_or_default();
    let place = format!("{first}{}{row}", letter(column % 26));
    let value = text.trim_start_matches('@');
    match text.strip_prefix('=') {
        Some(formula) => format!(r#"<c r="{place}"><f>{formula}</f><v/></c>"#),
        None if value.parse::<f64>().is_ok() => {
            format!(r#"<c r="{place}" s="{}"><v>{value}</v></c>"#, text.len() - value.len())
        }
        None => format!(r#"<c r="{place}" t="inlineStr"><is><t>{}</t></is></c>"#, escape(text)),
    }
}

pub fn xlsx(sheets: &[Sheet]) -> Vec<u8> {
    const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut listed, mut relations, mut files) = (String::new(), String::new(), Vec::new());
    for (id, Sheet { name, rows, is_hidden }) in (1..).zip(sheets) {
        let state = if *is_hidden { "hidden" } else { "visible" };
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" state="{state}" r:id="r{id}"/>"#);
        relations += &format!(
            r#"<Relationship Id="r{id}" Type="{RELATION}/worksheet" Target="worksheets/{id}.xml"/>"#
        );
        files.push((
            format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let root = format!(
        r#"<Relationship Id="r" Type="{RELATION}/officeDocument" Target="xl/workbook.xml"/>"#
    );
    // Excel's own formats: general, `h:mm` and a date.
    let formats = r#"<xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="14"/>"#;
    files.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{RELATION}"><sheets>{listed}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{relations}</Relationships>"),
        ),
        ("xl/styles.xml".into(), format!("<styleSheet><cellXfs>{formats}</cellXfs></styleSheet>")),
    ]);
    zipped(&Vec::from_iter(files.iter().map(|(name, text)| (name.as_str(), text.as_bytes()))))
}

fn one_sheet(text: &str) -> Vec<u8> {
    xlsx(&[Sheet::from_csv("Data", text)])
}

fn from_sheet(workbook: &[u8], sheet: &str) -> Result<Document, ReadError> {
    read("test", workbook, &ReadOptions::default().with_sheet(Some(sheet.into())))
}

#[test]
fn a_hidden_sheet_is_passed_over_but_can_be_asked_for() {
    let old = Sheet { is_hidden: true, ..Sheet::from_csv("Old", "x,y\n9,9") };
    let workbook =
        xlsx(&[old, Sheet::from_csv("May", "x,y\n1,2"), Sheet::from_csv("June", "x,y\n3,4")]);
    let document = parse(&workbook);
    assert_eq!(coordinates(&document), [(1.0, 2.0)]);
    assert_eq!(
        document.warnings(),
        ["only `May` was read, not `June`; --sheet June chooses another"]
    );
    assert!(document.reading().unwrap().ends_with("left out: hidden sheet `Old`"));
    for (sheet, place) in [("old", (9.0, 9.0)), ("June", (3.0, 4.0)), ("3", (3.0, 4.0))] {
        let document = from_sheet(&workbook, sheet).unwrap();
        assert_eq!((coordinates(&document), document.warnings().len()), (vec![place], 0));
    }
    let unknown = from_sheet(&workbook, "July").unwrap_err().to_string();
    assert!(unknown.ends_with("give --sheet one of `Old`, `May`, `June`"), "{unknown}");
    assert_warns(&from_sheet(b"x,y\n1,2", "May").unwrap(), "--sheet was ignored");
}

#[test]
fn a_sheet_with_headers_of_places_beats_two_columns_of_other_numbers() {
    let orders = || Sheet::from_csv("Orders", "boxes,kilos\n4,10\n7,30");
    let places = |last: &str| Sheet::from_csv("Places", &format!("x,y\n1,2\n{last}"));
    assert_eq!(coordinates(&parse(xlsx(&[orders(), places("3,4")]))), [(1.0, 2.0), (3.0, 4.0)]);
    assert_refused(xlsx(&[orders(), places("3,four")]), "`Places`, line 3");
}

#[test]
fn a_formula_without_a_value_is_an_error_where_it_is_needed() {
    for text in [
        "0,7,9,4\n7,0,=B3,8\n9,5,0,6\n4,8,6,0",
        "0,7,9,4\n7,0,5,8\n9,5,0,6\n=D1,=D2,=D3,0",
        "from,to,km\nA,B,=1\nB,C,=2\nC,A,=3",
        "name,x,y\nA,1,2\nB,3,4\n\nC,=B3,=C3",
    ] {
        assert_refused(one_sheet(text), "no stored value");
    }
    assert_refused(one_sheet("0,7,9,4\n7,0,=B3,8\n9,5,0,6\n4,8,6,0"), "formulas in C2 have");
    let beside = parse(one_sheet("x,y,price\n1,2,=A2\n3,4,=A3"));
    assert_eq!(coordinates(&beside), [(1.0, 2.0), (3.0, 4.0)]);
    assert_warns(&beside, "C2, C3 have no stored value, and play no part");
}

#[test]
fn times_and_dates_are_not_counted_in_days() {
    let times = parse(one_sheet("@0,@0.0625,@1.25\n@0.0625,@0,@0.5\n@1.25,@0.5,@0"));
    assert_eq!(
        (&rows(&times)[0][..], times.unit()),
        (&[0.0, 90.0, 1800.0][..], Some(Unit::Minutes))
    );
    let stops = parse(one_sheet("x,y,day,opens\n1,2,@@46085,@0.375\n3,4,@@46085.5,@0.5"));
    let table = written(OutputFormat::Csv, &stops, true);
    assert!(
        table.contains(",2026-03-04,9:00:00,") && table.contains(",2026-03-04T12:00:00,"),
        "{table}"
    );
}

#[test]
fn a_tour_saved_as_a_workbook_reads_back_and_has_no_formula() {
    let document = parse(
        "name,lat,lon,kg,code\n=1+1,47.25,8.5,3,007\n'=B & <C>,46.9,7.4,4.5,\nKöln,50.9,6.9,1,x",
    );
    let solution = Solution::new(document.instance(), vec![0, 1, 2], true);
    let workbook = write(OutputFormat::Xlsx, &document, &solution).unwrap();
    let back = parse(&workbook);
    assert_eq!((back.instance(), labels(&back)), (document.instance(), labels(&document)));
    assert_eq!(
        written(OutputFormat::Csv, &back, true),
        written(OutputFormat::Csv, &document, true)
    );
    let xml = String::from_utf8_lossy(&workbook);
    assert!(xml.contains("<v>4.5</v>") && xml.contains("<t>007</t>") && !xml.contains("<f>"));
}

#[test]
fn notes_beside_and_below_are_skipped_with_a_warning() {
    for (text, cities) in [
        ("name,x,y\nA,1,2,,call first\nB,3,4\n,,,,and later", 2),
        ("name,x,y\nA,1,2\nB,3,4\n\nChecked\nSpeed,30", 2),
        ("Ask Sam,,A,1,2\n,,B,3,4\n,,C,5,9\n,,D,7,3", 4),
        (",A,B,C,,Speed,30\nA,0,7,9,,Stay,5\nB,7,0,5\nC,9,5,0", 3),
        (",A,B,C\nA,0,7,9,by ferry\nB,7,0,5\nC,9,5,0", 3),
        ("from,to,km\nA,B,1,,toll\nB,C,2\nC,A,3\n\nAll by road", 3),
    ] {
        let document = parse(one_sheet(text));
        assert_eq!(document.instance().cities(), cities, "{text}");
        assert_warns(&document, "skipped");
    }
}
