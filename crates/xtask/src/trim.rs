//! Making the site's scripts and styles smaller, without changing a line that does anything.

/// What `index.html` has around the name of each style sheet.
const LINK: [&str; 2] = [r#"<link rel="stylesheet" href="__RELEASE__/"#, r#"" />"#];

/// `text` without indentation, blank lines, and comments that have their lines to themselves.
pub fn without_comments(text: &str) -> String {
    let (mut kept, mut is_in_comment) = (String::new(), false);
    for line in text.lines().map(str::trim) {
        if is_in_comment || line.starts_with("/*") {
            match line.split_once("*/") {
                None => is_in_comment = true,
                Some((_, rest)) => {
                    is_in_comment = false;
                    kept += rest.trim_start();
                    kept += if rest.is_empty() { "" } else { "\n" };
                }
            }
        } else if line.is_empty() || line.starts_with("//") {
            continue;
        } else if line.matches('`').count() % 2 == 1 {
            // A string goes on over several lines, and their spaces may matter.
            return text.to_owned();
        } else {
            kept += line;
            kept += "\n";
        }
    }
    kept
}

/// `page` with one link to the sheet `joined` in place of all its others, and their names in order.
pub fn join_styles<'a>(page: &'a str, joined: &str) -> (String, Vec<&'a str>) {
    let (mut kept, mut sheets) = (String::new(), Vec::new());
    for line in page.split_inclusive('\n') {
        let [before, after] = LINK;
        match line.trim().strip_prefix(before).and_then(|rest| rest.strip_suffix(after)) {
            Some(sheet) => {
                if sheets.is_empty() {
                    kept += &line.replace(sheet, joined);
                }
                sheets.push(sheet);
            }
            None => kept += line,
        }
    }
    (kept, sheets)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_comments_and_spaces_go() {
        let script = "// Why.\n\n/**\n * `a\n */\nf(\n  /** @type {T} */ (a), // b\n  * 2,\n);\n";
        assert_eq!(without_comments(script), "f(\n(a), // b\n* 2,\n);\n");
        let string = "f(`a\n  // b\n`);\n";
        assert_eq!(without_comments(string), string);
    }

    #[test]
    fn style_sheets_are_joined_in_their_order() {
        let link = |name: &str| format!("  {}{name}{}\n", LINK[0], LINK[1]);
        let page = format!("<head>\n{}{}</head>\n", link("b.css"), link("a.css"));
        let expected = format!("<head>\n{}</head>\n", link("all.css"));
        assert_eq!(join_styles(&page, "all.css"), (expected, vec!["b.css", "a.css"]));
    }
}
