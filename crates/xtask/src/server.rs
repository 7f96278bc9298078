//! A static file server for looking at the site on this machine.

use std::io::ErrorKind;
use std::net::TcpListener;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result};
use axum::Router;
use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use tower_http::services::ServeDir;

const USUAL_PORT: u16 = 8080;

/// The folders that are served. The latest answers first, and the earlier ones for files that it
/// lacks, which open tabs may yet ask for.
#[derive(Clone, Default)]
pub struct Sites(Arc<Mutex<Vec<PathBuf>>>);

impl Sites {
    pub fn publish(&self, folder: PathBuf) {
        self.0.lock().expect("nothing panics while it is held").insert(0, folder);
    }

    fn latest_first(&self) -> Vec<PathBuf> {
        self.0.lock().expect("nothing panics while it is held").clone()
    }
}

/// A listener on loopback.
pub struct Server(TcpListener);

impl Server {
    /// Listens on `port`; without one, on the usual port, or any if that is taken.
    pub fn listen(port: Option<u16>) -> Result<Self> {
        let listen = |port| {
            TcpListener::bind(("127.0.0.1", port))
                .with_context(|| format!("cannot listen on port {port}; try another --port"))
        };
        match port {
            Some(port) => listen(port).map(Self),
            None => listen(USUAL_PORT).or_else(|_| listen(0)).map(Self),
        }
    }

    pub fn address(&self) -> Result<String> {
        Ok(format!("http://{}/", self.0.local_addr()?))
    }

    /// Serves `sites` until interrupted.
    pub fn run(self, sites: Sites) -> Result<()> {
        self.0.set_nonblocking(true)?;
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.0)?;
            Ok(axum::serve(listener, Router::new().fallback(respond).with_state(sites)).await?)
        })
    }
}

async fn respond(State(sites): State<Sites>, request: Request) -> Response {
    for site in sites.latest_first() {
        // Without the browser's headers: a file's date says nothing once the folder has changed.
        let mut plain = Request::new(Body::empty());
        *plain.method_mut() = request.method().clone();
        *plain.uri_mut() = request.uri().clone();
        match ServeDir::new(site).try_call(plain).await {
            Ok(missing) if missing.status() == StatusCode::NOT_FOUND => {}
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {}
            Ok(mut found) => {
                let no_cache = HeaderValue::from_static("no-cache");
                found.headers_mut().insert(header::CACHE_CONTROL, no_cache);
                return found.into_response();
            }
            Err(error) => {
                return (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response();
            }
        }
    }
    (StatusCode::NOT_FOUND, "Not found").into_response()
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader, Read, Write};
    use std::net::{SocketAddr, TcpStream};
    use std::time::Duration;
    use std::{fs, thread};

    use tempfile::TempDir;

    use super::*;

    /// Only there to end a hang.
    const PATIENCE: Duration = Duration::from_secs(60);

    fn site(files: &[(&str, &str)]) -> TempDir {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        folder
    }

    fn start(sites: &Sites) -> SocketAddr {
        let server = Server::listen(Some(0)).unwrap();
        let address = server.0.local_addr().unwrap();
        let sites = sites.clone();
        thread::spawn(move || server.run(sites));
        address
    }

    fn ask(address: SocketAddr, path: &str) -> BufReader<TcpStream> {
        let mut connection = TcpStream::connect(address).unwrap();
        connection.set_read_timeout(Some(PATIENCE)).unwrap();
        let request = format!("GET {path} HTTP/1.1\r\nHost: here\r\n\r\n");
        connection.write_all(request.as_bytes()).unwrap();
        BufReader::new(connection)
    }

    /// The head and the body. The connection stays open.
    fn answer(connection: &mut BufReader<TcpStream>) -> (String, String) {
        let mut head = String::new();
        while !head.ends_with("\r\n\r\n") {
            assert!(connection.read_line(&mut head).unwrap() > 0, "it hung up after {head:?}");
        }
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut body = vec![0; length.unwrap().parse().unwrap()];
        connection.read_exact(&mut body).unwrap();
        (head, String::from_utf8(body).unwrap())
    }

    /// A browser loads a page's stylesheets like this.
    #[test]
    fn every_request_of_a_burst_of_kept_alive_connections_is_answered() {
        let folder = site(&[("theme.css", "body {}")]);
        let sites = Sites::default();
        sites.publish(folder.path().into());
        let address = start(&sites);
        for _burst in 0..300 {
            let mut connections = [(); 6].map(|()| ask(address, "/theme.css"));
            for connection in &mut connections {
                assert_eq!(answer(connection).1, "body {}");
            }
        }
    }

    #[test]
    fn the_latest_site_answers_first_and_nothing_outside_is_served() {
        let preview = site(&[("index.html", "preview"), ("old.wasm", "old")]);
        let full = site(&[("index.html", "full")]);
        let outside = site(&[("private.txt", "private")]);
        let sites = Sites::default();
        sites.publish(preview.path().into());
        let address = start(&sites);
        let get = |path: &str| answer(&mut ask(address, path));

        assert_eq!(get("/?device=cpu").1, "preview");
        sites.publish(full.path().into());
        assert_eq!(get("/").1, "full");
        let (head, body) = get("/old.wasm");
        assert!(head.contains("content-type: application/wasm") && body == "old", "{head}");
        let sibling = outside.path().file_name().unwrap().display();
        for path in ["/missing.js".into(), format!("/../{sibling}/private.txt")] {
            assert!(get(&path).0.starts_with("HTTP/1.1 404"), "{path}");
        }
    }
}
