//! The servers that a site offers its visitors. That is its owner's decision, and stands in
//! `servers.json` beside the page.

use serde::Deserialize;

use crate::{Mode, is_public, nominatim, public_router};

const VERSION: u32 = 1;
const PUBLIC_TILES: &str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
/// The terms of the public servers, by host.
const POLICIES: [(&str, &str); 3] = [
    ("tile.openstreetmap.org", "https://operations.osmfoundation.org/policies/tiles/"),
    ("nominatim.openstreetmap.org", "https://operations.osmfoundation.org/policies/nominatim/"),
    (
        "routing.openstreetmap.de",
        "https://www.fossgis.de/arbeitsgruppen/osm-server/nutzungsbedingungen/",
    ),
];

/// What a server is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Server {
    Tiles,
    Search,
    Router(Mode),
}

/// What `servers.json` says. Whatever it leaves empty is not offered.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SiteSettings {
    format_version: Option<u32>,
    contact: String,
    tiles: String,
    search: String,
    driving: String,
    cycling: String,
    walking: String,
    /// The addresses of the terms of other servers than the public ones, by host.
    policies: serde_json::Map<String, serde_json::Value>,
}

impl Server {
    /// In the order in which a visitor's own are stored.
    pub const ALL: [Self; 5] = [
        Self::Tiles,
        Self::Search,
        Self::Router(Mode::Driving),
        Self::Router(Mode::Cycling),
        Self::Router(Mode::Walking),
    ];

    /// Such as "Driving routes".
    pub fn title(self) -> String {
        match self {
            Self::Tiles => "Street tiles".into(),
            Self::Search => "Address search".into(),
            Self::Router(mode) => format!("{} routes", mode.title()),
        }
    }

    /// What it is told.
    pub fn learns(self) -> &'static str {
        match self {
            Self::Tiles => "which part of the map you look at",
            Self::Search => "what you search for",
            Self::Router(_) => "where your stops are",
        }
    }

    /// Says what is wrong with `address` for such a server.
    pub fn check(self, address: &str) -> Result<(), &'static str> {
        let has_numbers = ["{z}", "{x}", "{y}"].iter().all(|it| address.contains(it));
        if host_of(address).is_none() {
            Err("A server's address starts with https:// or http://, and a host.")
        } else if self == Self::Tiles && !has_numbers {
            Err("The address of tiles needs {z}, {x} and {y} in it.")
        } else if self != Self::Tiles && address.contains(['?', '#']) {
            Err("Give the server's address alone, without ? or #.")
        } else {
            Ok(())
        }
    }

    fn public_address(self) -> String {
        match self {
            Self::Tiles => PUBLIC_TILES.into(),
            Self::Search => nominatim::PUBLIC_SERVER.into(),
            Self::Router(mode) => public_router(mode),
        }
    }
}

impl SiteSettings {
    /// Reads `servers.json`, or says what is wrong with it.
    pub fn parse(file: &[u8]) -> Result<Self, String> {
        let text = str::from_utf8(file).map_err(|_| "it is not UTF-8")?;
        let settings: Self = serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|it| it.to_string())?;
        if let Some(version) = settings.format_version.filter(|&version| version > VERSION) {
            return Err(format!("its format version {version} is too new for this page"));
        } else if !settings.contact.is_empty() && !settings.contact.contains('@') {
            return Err("its contact is not an email address".into());
        }
        for server in Server::ALL {
            let address = settings.named(server);
            if address.is_empty() {
                continue;
            }
            server.check(address).map_err(|reason| format!("{}: {reason}", server.title()))?;
            if is_public(address) && settings.contact.is_empty() {
                return Err(
                    "FOSSGIS's servers require the owner's email address as the contact".into()
                );
            }
        }
        Ok(settings)
    }

    /// The address that visitors are offered for `server`. A page `on_loopback` has only its owner for a
    /// visitor, who may use the public servers.
    pub fn offer(&self, server: Server, on_loopback: bool) -> Option<String> {
        match self.named(server) {
            "" if on_loopback => Some(server.public_address()),
            "" => None,
            address => Some(address.into()),
        }
    }

    /// The owner's email address.
    pub fn contact(&self) -> Option<&str> {
        Some(self.contact.trim()).filter(|contact| !contact.is_empty())
    }

    /// Where the terms of the server at `address` can be read.
    pub fn policy_of(&self, address: &str) -> Option<&str> {
        let host = host_of(address)?;
        let public = POLICIES.iter().find(|(public, _)| public.eq_ignore_ascii_case(host));
        let named = || self.policies.get(host)?.as_str().filter(|link| host_of(link).is_some());
        public.map(|&(_, link)| link).or_else(named)
    }

    fn named(&self, server: Server) -> &str {
        let address = match server {
            Server::Tiles => &self.tiles,
            Server::Search => &self.search,
            Server::Router(Mode::Driving) => &self.driving,
            Server::Router(Mode::Cycling) => &self.cycling,
            Server::Router(Mode::Walking) => &self.walking,
        };
        address.trim().trim_end_matches('/')
    }
}

fn host_of(address: &str) -> Option<&str> {
    let rest = address.strip_prefix("https://").or(address.strip_prefix("http://"))?;
    rest.split('/').next().filter(|host| !host.is_empty() && !host.contains(['{', ' ']))
}

#[cfg(test)]
mod tests {
    use super::*;

    const DRIVING: Server = Server::Router(Mode::Driving);

    #[test]
    fn the_public_servers_are_offered_only_on_loopback_unless_the_owner_names_them() {
        let shipped = SiteSettings::parse(include_bytes!("../../servers.json")).unwrap();
        for server in Server::ALL {
            assert_eq!(shipped.offer(server, false), None);
            assert!(shipped.policy_of(&shipped.offer(server, true).unwrap()).is_some());
        }
    }

    /// Never change this sample: it stands for the files that owners already have.
    #[test]
    fn version_1_names_the_servers_and_the_contact() {
        let file = br#"{"format_version": 1, "contact": "maps@example.org",
            "driving": "https://routing.openstreetmap.de/routed-car/", "search": "https://find.example.org",
            "policies": {"find.example.org": "https://example.org/terms"}}"#;
        let settings = SiteSettings::parse(file).unwrap();
        assert_eq!(settings.offer(DRIVING, false), Some(public_router(Mode::Driving)));
        assert_eq!(settings.offer(Server::Tiles, false), None);
        assert_eq!(settings.contact(), Some("maps@example.org"));
        assert_eq!(
            settings.policy_of("https://find.example.org"),
            Some("https://example.org/terms")
        );
    }

    #[test]
    fn a_faulty_file_says_what_is_wrong() {
        for (file, words) in [
            (r#"{"driving": "https://routing.openstreetmap.de/routed-car"}"#, "email address"),
            (r#"{"drivng": "https://example.org"}"#, "unknown field `drivng`"),
            (r#"{"tiles": "https://example.org/tiles"}"#, "needs {z}"),
            (r#"{"search": "javascript:alert(1)"}"#, "starts with https://"),
            (r#"{"format_version": 2}"#, "too new"),
        ] {
            assert!(SiteSettings::parse(file.as_bytes()).unwrap_err().contains(words), "{file}");
        }
    }
}
