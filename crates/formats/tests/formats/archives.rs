//! Workbooks and KMZ.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::*;

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn ods(sheets: &[(&str, String)]) -> Vec<u8> {
    let tables =
        String::from_iter(sheets.iter().map(|(name, rows)| {
            format!(r#"<table:table table:name="{name}">{rows}</table:table>"#)
        }));
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest></manifest:manifest>"),
        ("content.xml", format!("<office:document-content><office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>").as_bytes()),
    ])
}

fn row(cells: &str) -> String {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{cell}"/>"#),
        Err(_) => format!(
            r#"<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>"#
        ),
    };
    format!("<table:table-row>{}</table:table-row>", String::from_iter(cells.split(',').map(cell)))
}

#[test]
fn the_first_sheet_with_cities_is_read_and_its_rows_keep_their_numbers() {
    let blank = r#"<table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;
    let stops = |last: &str| {
        [blank.into(), row("name,x,y"), row("A,1.234,2"), row(last), blank.replace('2', "1000000")]
            .concat()
    };
    let document = parse(ods(&[("Notes", row("See the next sheet")), ("Stops", stops("B,3,4"))]));
    assert_eq!(
        (coordinates(&document), labels(&document)),
        (vec![(1.234, 2.0), (3.0, 4.0)], vec!["A".into(), "B".into()])
    );
    assert_warns(&document, "only `Stops` was read, not `Notes`");
    assert_refused(ods(&[("Stops", stops("B,3,four"))]), "line 5: y `four`");
}

#[test]
fn an_archive_that_unpacks_to_too_much_is_refused() {
    let bomb = zipped(&[("doc.kml", &vec![b' '; (256 << 20) + 1])]);
    let mut lying = bomb.clone();
    let directory = lying.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    lying[directory + 24..][..4].copy_from_slice(&100_u32.to_le_bytes());
    let repeated = row("1")
        .replace("<table:table-row", r#"<table:table-row table:number-rows-repeated="1000000""#)
        .replace("/>", r#" table:number-columns-repeated="90"/>"#);
    for archive in [bomb, ods(&[("Sheet", repeated)])] {
        assert_refused(archive, "unpacks to more than the limit");
    }
    assert_refused(lying, "archive");
    assert_refused(zipped(&[("photo.txt", b"1,2")]), "not an xlsx or ods workbook");
}
