//! A static file server for looking at the site on this machine.

use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::sync::mpsc::Receiver;
use std::{io, thread};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Request, Response};

const USUAL_PORT: u16 = 8080;

/// A listener on loopback.
pub struct Server(tiny_http::Server);

impl Server {
    /// Listens on `port`; without one, on the usual port, or any if that is taken.
    pub fn listen(port: Option<u16>) -> Result<Self> {
        let listen = |port| {
            tiny_http::Server::http(("127.0.0.1", port)).map(Self).map_err(|error| {
                anyhow!("cannot listen on port {port}: {error}; try another --port")
            })
        };
        port.map_or_else(|| listen(USUAL_PORT).or_else(|_| listen(0)), listen)
    }

    pub fn address(&self) -> String {
        format!("http://{}/", self.0.server_addr())
    }

    /// Serves the folder `site` until interrupted. Each `later` folder takes its place, but the
    /// earlier ones still answer for files that it lacks, which open tabs may yet ask for.
    pub fn run(&self, site: PathBuf, later: &Receiver<PathBuf>) {
        let mut sites = vec![site];
        for request in self.0.incoming_requests() {
            sites.extend(later.try_iter());
            let mut files = sites.iter().rev().filter_map(|site| resolve(site, request.url()));
            let file = files.find(|file| file.is_file());
            // A browser that hangs up mid-download is no reason to stop, so the result is dropped.
            thread::spawn(move || respond(request, file));
        }
    }
}

fn respond(request: Request, file: Option<PathBuf>) -> io::Result<()> {
    let Some(file) = file else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let header =
        Header::from_bytes("Content-Type", media_type(&file)).expect("the types are ASCII");
    request.respond(Response::from_file(File::open(file)?).with_header(header))
}

/// The file that `address` names, unless it is outside `site`.
fn resolve(site: &Path, address: &str) -> Option<PathBuf> {
    let path = address.split('?').next()?.strip_prefix('/')?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    path.components().all(|part| matches!(part, Component::Normal(_))).then(|| site.join(path))
}

fn media_type(file: &Path) -> &'static str {
    match file.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_name_files_inside_the_site_only() {
        let resolve = |address| resolve(Path::new("dist"), address);
        assert_eq!(resolve("/?device=cpu"), Some("dist/index.html".into()));
        assert_eq!(resolve("/release-1/page.js"), Some("dist/release-1/page.js".into()));
        assert_eq!(resolve("/../Cargo.toml"), None);
        assert_eq!(resolve("//Cargo.toml"), None);
    }
}
