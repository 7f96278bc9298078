/// `text` as the content of an element. XML has no way to write most control characters.
pub fn escape(text: &str) -> String {
    let is_forbidden = |c| matches!(c, '\0'..='\x08' | '\x0B'..='\x1F' | '\u{FFFE}' | '\u{FFFF}');
    quick_xml::escape::escape(text.replace(is_forbidden, " ")).into_owned()
}
