//! Finding towns by name, in the file that `web/data/derive.js` describes.

use magic_tsp_core::Point;

const MOST_NAMES: usize = 500;
const LONGEST_NAME: usize = 80;
/// Letters that are not another with an accent, and how people type them without.
const SPELLINGS: [(char, &str); 10] = [
    ('ß', "ss"),
    ('æ', "ae"),
    ('œ', "oe"),
    ('ø', "o"),
    ('ł', "l"),
    ('đ', "d"),
    ('ð', "d"),
    ('þ', "th"),
    ('ı', "i"),
    ('ħ', "h"),
];

/// Parts each letter from its accents, as Unicode's normal form D does. Browsers have the tables.
type Decompose = fn(&str) -> String;

/// The world's larger towns, the largest first.
pub struct Gazetteer {
    towns: Vec<Town>,
    decompose: Decompose,
}

/// A place with a name.
#[derive(Clone, Debug, PartialEq)]
pub struct Town {
    /// As GeoNames spells it.
    pub name: String,
    /// Its state, if that has a code of letters, and its country.
    pub region: String,
    /// Its longitude and latitude.
    pub place: Point,
    /// How many thousands live there.
    pub thousands: u32,
    key: String,
    /// The keys of its state, its country and that country's code.
    region_keys: [String; 3],
}

impl Gazetteer {
    /// `None` if the file is damaged.
    pub fn parse(file: &str, decompose: Decompose) -> Option<Self> {
        let mut gazetteer = Self { towns: Vec::new(), decompose };
        let mut country = None;
        for line in file.lines() {
            match Vec::from_iter(line.split('\t'))[..] {
                [code, name] => country = Some((name, gazetteer.key(name), gazetteer.key(code))),
                [name, latitude, longitude, thousands, ref state @ ..] => {
                    let (country, country_key, code) = country.clone()?;
                    gazetteer.towns.push(Town {
                        name: name.into(),
                        region: [state, &[country]].concat().join(", "),
                        place: Point::new(longitude.parse().ok()?, latitude.parse().ok()?),
                        thousands: thousands.parse().ok()?,
                        key: gazetteer.key(name),
                        region_keys: [state.concat().to_lowercase(), country_key, code],
                    });
                }
                _ => return None,
            }
        }
        magic_tsp_core::sort_by_value(&mut gazetteer.towns, |town| -f64::from(town.thousands));
        (!gazetteer.towns.is_empty()).then_some(gazetteer)
    }

    /// The towns called exactly so. A state or a country may follow after a comma.
    pub fn called(&self, query: &str) -> Vec<&Town> {
        let (key, regions) = self.parts(query);
        let is_in = |town: &Town| regions.iter().all(|region| town.region_keys.contains(region));
        self.towns.iter().filter(|town| town.key == key && is_in(town)).collect()
    }

    /// The `most` likely towns for what has been typed so far.
    pub fn suggest(&self, query: &str, most: usize) -> Vec<&Town> {
        let (key, regions) = self.parts(query);
        let later_word = format!(" {key}");
        let is_in = |town: &Town| {
            regions.iter().all(|it| town.region_keys.iter().any(|own| own.starts_with(it)))
        };
        let found = self.towns.iter().filter(|town| {
            !key.is_empty()
                && (town.key.starts_with(&key) || town.key.contains(&later_word))
                && is_in(town)
        });
        let (whole, begun): (Vec<_>, Vec<_>) = found.partition(|town| town.key == key);
        whole.into_iter().chain(begun).take(most).collect()
    }

    fn parts(&self, query: &str) -> (String, Vec<String>) {
        let mut keys = query.split([',', '\t']).map(|part| self.key(part));
        (keys.next().unwrap_or_default(), keys.filter(|key| !key.is_empty()).collect())
    }

    /// Lower case, without accents or punctuation, and with the usual short forms written out.
    fn key(&self, text: &str) -> String {
        let decomposed = if text.is_ascii() { text.into() } else { (self.decompose)(text) };
        let mut letters = String::new();
        for letter in decomposed.to_lowercase().chars() {
            match SPELLINGS.iter().find(|it| it.0 == letter) {
                Some((_, spelling)) => letters.push_str(spelling),
                None if matches!(letter, '\u{300}'..='\u{36f}' | '\'' | '’' | '‘' | 'ʻ') => {}
                None => letters.push(if letter.is_alphanumeric() { letter } else { ' ' }),
            }
        }
        let words = letters.split_whitespace().map(|word| match word {
            "saint" => "st",
            "uk" => "gb",
            "usa" => "us",
            word => word,
        });
        Vec::from_iter(words).join(" ")
    }
}

/// The lines of `text`, if they could be the names of towns and cannot be coordinates.
pub fn names_in(text: &str) -> Option<Vec<&str>> {
    let lines = text
        .lines()
        .map(|line| line.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\"•*-".contains(c)));
    let mut names = Vec::from_iter(lines.filter(|line| !line.is_empty()).take(MOST_NAMES + 1));
    // Three or more on one line are a list, and two a town with its country.
    if let [line] = names[..]
        && line.split([',', ';']).count() > 2
    {
        names = line.split([',', ';']).map(str::trim).filter(|name| !name.is_empty()).collect();
    }
    let is_name = |name: &&str| {
        name.len() <= LONGEST_NAME
            && !name.contains(|c: char| c.is_ascii_digit() || "<>{}[]=:".contains(c))
    };
    Some(names).filter(|names| (1..=MOST_NAMES).contains(&names.len()) && names.iter().all(is_name))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gazetteer() -> Gazetteer {
        let decompose = |text: &str| {
            text.replace('ü', "u\u{308}").replace('ó', "o\u{301}").replace('ź', "z\u{301}")
        };
        Gazetteer::parse(include_str!("../../data/files/towns.tsv"), decompose).unwrap()
    }

    fn regions(towns: Vec<&Town>) -> Vec<&str> {
        towns.into_iter().map(|town| &*town.region).collect()
    }

    #[test]
    fn names_are_found_whatever_their_accents_and_case_and_namesakes_are_all_given() {
        let gazetteer = gazetteer();
        assert!(gazetteer.towns.len() > 20_000);
        assert_eq!(gazetteer.called("LODZ")[0].name, "Łódź");
        assert!(gazetteer.called(" zurich ")[0].place.distance(Point::new(8.55, 47.37)) < 0.05);
        assert_eq!(regions(gazetteer.called("Paris")), ["France", "TX, United States"]);
        for query in ["paris, tx", "Paris, USA", "Paris, TX, United States"] {
            assert_eq!(regions(gazetteer.called(query)), ["TX, United States"]);
        }
        assert_eq!(gazetteer.called("St. Petersburg, Russia").len(), 1);
        assert!(gazetteer.called("Pari").is_empty() && gazetteer.suggest(" ,", 5).is_empty());
        assert_eq!(gazetteer.suggest("york", 9)[0].name, "York");
        assert_eq!(gazetteer.suggest("new yo", 1)[0].name, "New York City");
    }

    #[test]
    fn only_text_without_numbers_is_a_list_of_names() {
        assert_eq!(names_in("- Lyon\n\n\"Paris, France\"\r\n").unwrap(), ["Lyon", "Paris, France"]);
        assert_eq!(names_in("Lyon, Nice; Metz").unwrap(), ["Lyon", "Nice", "Metz"]);
        for text in ["", "Lyon, 45.76, 4.84", "<gpx></gpx>"] {
            assert_eq!(names_in(text), None);
        }
        assert!(Gazetteer::parse("<!doctype html>", str::to_owned).is_none());
    }
}
