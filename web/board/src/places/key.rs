//! The one spelling of all the ways to type a name.

/// Parts each letter from its accents, as Unicode's normal form D does. Browsers have the tables.
pub type Decompose = fn(&str) -> String;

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

/// Lower case, without accents or punctuation, and with the usual short forms.
pub fn key(text: &str, decompose: Decompose) -> String {
    let decomposed = if text.is_ascii() { text.into() } else { decompose(text) };
    let mut letters = String::new();
    for letter in decomposed.to_lowercase().chars() {
        match SPELLINGS.iter().find(|it| it.0 == letter) {
            Some((_, spelling)) => letters.push_str(spelling),
            None if matches!(letter, '\u{300}'..='\u{36f}' | '\'' | '’' | '‘' | 'ʻ') => {}
            None => letters.push(if letter.is_alphanumeric() { letter } else { ' ' }),
        }
    }
    let mut key = String::new();
    let mut follows_initial = false;
    for word in letters.split_whitespace() {
        // `D.C.` is `DC`.
        let is_initial = word.len() == 1;
        let is_joined = is_initial && follows_initial;
        if !key.is_empty() && !is_joined {
            key.push(' ');
        }
        follows_initial = is_initial;
        key.push_str(match word {
            "saint" | "sankt" => "st",
            "sainte" => "ste",
            "fort" => "ft",
            "mount" => "mt",
            word => word,
        });
    }
    key
}

/// Which letters `key` has, as bits. A slip changes at most two of them.
pub fn letters(key: &str) -> u32 {
    key.chars().fold(0, |bits, letter| bits | 1 << (letter as u32 % 32))
}
