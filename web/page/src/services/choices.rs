//! The servers that the visitor has chosen and allowed. They belong to the browser, never to saved
//! work or a link, so nobody else can choose or allow one.

use leptos::prelude::*;
use magic_tsp_roads::Server;
use serde::{Deserialize, Serialize};
use web_sys::Url;

const KEY: &str = "magic-tsp servers";
const VERSION: u32 = 1;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choices {
    version: u32,
    /// In the order of [`Server::ALL`]. An empty one stands for the one that the site offers.
    addresses: Vec<String>,
    /// Origins, such as `https://example.org`.
    pub allowed: Vec<String>,
    pub wants_streets: bool,
}

impl Choices {
    /// What cannot be read allows nothing.
    pub fn load() -> Self {
        let stored = || serde_json::from_str(&window().local_storage().ok()??.get(KEY).ok()??).ok();
        stored().filter(|it: &Self| it.version == VERSION).unwrap_or_default()
    }

    /// Where storage is blocked, the choices last until the page is closed.
    pub fn store(&mut self) {
        self.version = VERSION;
        if let (Ok(Some(storage)), Ok(text)) =
            (window().local_storage(), serde_json::to_string(self))
        {
            _ = storage.set(KEY, &text);
        }
    }

    pub fn own_address(&self, server: Server) -> Option<String> {
        self.addresses.get(index(server)).filter(|address| !address.is_empty()).cloned()
    }

    pub fn set_address(&mut self, server: Server, address: &str) -> Result<(), &'static str> {
        let address = address.trim().trim_end_matches('/');
        if !address.is_empty() {
            server.check(address)?;
            origin(address).ok_or("That address has no host that a browser could ask.")?;
        }
        self.addresses.resize(Server::ALL.len(), String::new());
        self.addresses[index(server)] = address.into();
        Ok(())
    }

    pub fn allows(&self, address: &str) -> bool {
        origin(address).is_some_and(|origin| self.allowed.contains(&origin))
    }

    pub fn allow(&mut self, address: &str) {
        if !self.allows(address) {
            self.allowed.extend(origin(address));
        }
    }
}

fn index(server: Server) -> usize {
    Server::ALL.iter().take_while(|&&other| other != server).count()
}

fn origin(address: &str) -> Option<String> {
    let origin = Url::new(address).ok()?.origin();
    (address.starts_with("http") && origin.starts_with("http") && !origin.contains('{'))
        .then_some(origin)
}

/// The name by which a server is known to the visitor.
pub fn host(address: &str) -> String {
    Url::new(address).map(|address| address.host()).unwrap_or_default()
}
