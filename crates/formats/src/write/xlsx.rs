//! A table as a workbook of one sheet. The page has this code, and a library for workbooks or archives
//! would be much of its download.

use std::io::{self, Write};

use super::table::Cell;
use super::xml::escape;
use crate::formula::protect;
use crate::sheet::address;

const CRC_32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const TYPES: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

pub fn write(
    out: &mut Vec<u8>,
    name: &str,
    rows: impl IntoIterator<Item = Vec<Cell>>,
) -> io::Result<()> {
    let relations = format!("{SCHEMAS}/officeDocument/2006/relationships");
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships"><Relationship Id="r1" Type="{relations}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let types = format!(
        r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{TYPES}.sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="{TYPES}.worksheet+xml"/></Types>"#
    );
    let workbook = format!(
        r#"<workbook xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{relations}"><sheets><sheet name="{name}" sheetId="1" r:id="r1"/></sheets></workbook>"#
    );
    let files = [
        ("[Content_Types].xml", types),
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", workbook),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", sheet(rows)),
    ];
    write_zip(out, &files)
}

fn sheet(rows: impl IntoIterator<Item = Vec<Cell>>) -> String {
    let mut xml = format!(
        r#"<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>"#
    );
    for (row, cells) in (0..).zip(rows) {
        xml += &format!(r#"<row r="{}">"#, row + 1);
        for (column, Cell { text, is_number }) in
            (0..).zip(cells).filter(|it| !it.1.text.is_empty())
        {
            let at = address(row, column);
            xml += &match is_number {
                true => format!(r#"<c r="{at}"><v>{text}</v></c>"#),
                false => {
                    format!(
                        r#"<c r="{at}" t="inlineStr"><is><t>{}</t></is></c>"#,
                        escape(&protect(&text))
                    )
                }
            };
        }
        xml += "</row>";
    }
    xml + "</sheetData></worksheet>"
}

/// A zip archive whose `files` are stored as they are.
fn write_zip(out: &mut Vec<u8>, files: &[(&str, String)]) -> io::Result<()> {
    let mut directory = Vec::new();
    for (name, contents) in files {
        let size = (contents.len() as u32).to_le_bytes();
        // Version 2.0, no flags, no compression, and midnight on 1 January 1980.
        let mut about = b"\x14\0\0\0\0\0\0\0\x21\0".to_vec();
        about.extend(
            [CRC_32.checksum(contents.as_bytes()).to_le_bytes(), size, size].as_flattened(),
        );
        about.extend([name.len() as u8, 0, 0, 0]);
        let offset = (out.len() as u32).to_le_bytes();
        directory
            .extend([b"PK\x01\x02\x14\0", &about[..], &[0; 10], &offset, name.as_bytes()].concat());
        out.write_all(&[b"PK\x03\x04", &about[..], name.as_bytes(), contents.as_bytes()].concat())?;
    }
    let count = (files.len() as u16).to_le_bytes();
    let [size, offset] = [directory.len(), out.len()].map(|bytes| (bytes as u32).to_le_bytes());
    out.write_all(
        &[&directory[..], b"PK\x05\x06\0\0\0\0", &count, &count, &size, &offset, &[0; 2]].concat(),
    )
}
