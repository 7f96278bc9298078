//! The readers' messages advise flags of the command line. The page offers buttons instead.

/// The flags whose work the page's picker does.
const FLAGS: [&str; 3] = ["--columns", "--read", "--sheet"];
/// Those that the page has other controls for.
const OTHER_FLAGS: [&str; 2] = ["--from", "--initial"];

/// A message about a table, as the page gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// The message, without flags.
    pub text: String,
    /// Whether it had any, and so leaves something for the user to say.
    pub is_question: bool,
    /// The choices of columns that it advised.
    pub offers: Vec<Offer>,
}

/// One press that settles a doubt.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// What the user would be saying.
    pub label: String,
    /// The same, as the value of `--columns`.
    pub columns: String,
}

impl Advice {
    /// From a reader's `message`, whose clauses are parted by semicolons.
    pub fn new(message: &str) -> Self {
        let (mut clauses, mut offers) = (Vec::new(), Vec::new());
        let is_for_page = |clause: &&str| !OTHER_FLAGS.iter().any(|flag| clause.starts_with(flag));
        for clause in message.split("; ").filter(is_for_page) {
            let Some(flag) = FLAGS.iter().filter_map(|flag| clause.find(flag)).min() else {
                clauses.push(clause.to_owned());
                continue;
            };
            let (before, advised) = clause.split_at(flag);
            let is_example = before.ends_with("as in ") || before.ends_with("like ");
            let values = advised.strip_prefix("--columns ").filter(|_| !is_example);
            offers
                .extend(values.into_iter().flat_map(|it| it.split(" or ")).filter_map(Offer::new));
            if clauses.is_empty() {
                clauses.push(
                    FLAGS
                        .iter()
                        .fold(clause.to_owned(), |it, flag| it.replace(flag, "your choice")),
                );
            } else if let Some((condition, _)) =
                before.rsplit_once(", ").filter(|_| before.contains("if "))
            {
                clauses
                    .push(format!("{}, say so below", condition.trim_end_matches(", choose them")));
            }
        }
        let is_question = FLAGS.iter().any(|flag| message.contains(flag));
        Self { text: clauses.join("; "), is_question, offers }
    }
}

impl Offer {
    fn new(advised: &str) -> Option<Self> {
        let columns = match advised.strip_prefix('"') {
            Some(quoted) => quoted.split('"').next()?,
            None => advised.split(' ').next()?,
        };
        let label = match columns.split_once('=').filter(|_| !columns.contains('…'))? {
            ("keep", lines) => format!("Read {} too", name_lines(lines)),
            ("skip", lines) => format!("Leave out {}", name_lines(lines)),
            ("list", keys) => format!("Read {}", keys.replace('+', " and ")),
            ("lat", _) => "These are latitude and longitude".into(),
            ("lon", _) => "These are longitude and latitude".into(),
            ("x", _) => "These are x and y".into(),
            ("z", column) => format!("Count {column} too"),
            ("cost", column) => format!("The cost is column {column}"),
            ("decimal", mark) => format!("The decimal mark is a {mark}"),
            ("direction", direction) => format!("The edges are {direction}"),
            _ => return None,
        };
        Some(Self { label, columns: columns.into() })
    }

    /// The value of `--columns` that adds this to what was `said` before, and overrules that.
    pub fn after(&self, said: &str) -> String {
        fn subject(pair: &str) -> &str {
            match pair.split('=').next().unwrap_or(pair) {
                "y" | "lat" | "lon" => "x",
                other => other,
            }
        }
        let stands = |old: &&str| {
            let adds_up = ["keep", "skip"].contains(&subject(old));
            let is_other = self.columns.split(',').all(|new| subject(new) != subject(old));
            old.contains('=') && (adds_up || is_other)
        };
        Vec::from_iter(said.split(',').filter(stands).chain([self.columns.as_str()])).join(",")
    }
}

/// From the likes of `4`, `4+9-12` and `20-`.
fn name_lines(lines: &str) -> String {
    match lines.strip_suffix('-') {
        Some(first) => format!("line {first} and below"),
        None if lines.contains(['+', '-']) => format!("lines {}", lines.replace('+', ", ")),
        None => format!("line {lines}"),
    }
}

#[cfg(test)]
mod tests {
    use magic_tsp_formats::{ReadOptions, read};

    use super::*;

    fn advice(table: &str, columns: Option<&str>) -> Advice {
        let read = read(
            "t.csv",
            table.as_bytes(),
            &ReadOptions::default().with_columns(columns.map(Into::into)),
        );
        Advice::new(&read.map_or_else(|error| error.to_string(), |it| it.warnings().join("; ")))
    }

    #[test]
    fn the_readers_advice_becomes_a_press_that_settles_the_doubt() {
        for (table, label) in [
            ("X (deg),Y (deg)\n8.5,47.4\n8.3,47.1\n7.4,46.9\n", "These are latitude and longitude"),
            ("x,y,z\n0,0,1\n3,0,5\n3,4,2\n1,1,1\n", "Count z too"),
            ("from,to,km,minutes\nA,B,1,4\nB,C,2,5\nC,A,3,9\n", "The cost is column minutes"),
            ("name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", "Read line 4 too"),
            ("name,x,y\nA,1,2\nB,,\nC,4,6\n", "Leave out line 3"),
            (r#"{"depot": [0, 0], "my stops": [[1, 5], [4, 2]]}"#, "Read my stops"),
        ] {
            let Advice { text, is_question, offers } = advice(table, None);
            assert!(is_question && !text.contains("--"), "{text}");
            assert_eq!(offers[0].label, label);
            assert!(
                advice(table, Some(&offers[0].columns)).offers.iter().all(|it| it.label != label)
            );
        }
    }

    #[test]
    fn an_offer_keeps_what_was_said_of_other_things() {
        let offer = Offer::new("lat=2,lon=3").unwrap();
        assert_eq!(offer.after(""), "lat=2,lon=3");
        assert_eq!(offer.after("x=2,y=3,decimal=comma"), "decimal=comma,lat=2,lon=3");
        assert_eq!(Offer::new("skip=9 leaves it out").unwrap().after("skip=4"), "skip=4,skip=9");
    }

    #[test]
    fn examples_are_not_offered_and_no_flag_is_left() {
        let wide = "5,0,0,7,1\n2,3,0,1,6\n9,3,4,8,2\n";
        for columns in [None, Some("x=2"), Some("x=2,y=2"), Some("x=2,y=3,from=1,to=4")] {
            let Advice { text, is_question, offers } = advice(wide, columns);
            assert!(
                is_question && offers.is_empty() && !text.contains(['=']) && !text.contains("--"),
                "{text}"
            );
        }
    }
}
