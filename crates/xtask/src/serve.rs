//! `cargo xtask serve`: a preview as soon as possible, then the full site at the same address.

use std::thread;

use anyhow::Result;

use crate::server::{Server, Sites};
use crate::site;
use crate::wasm::Build;

/// Builds the site and serves it on loopback until interrupted.
pub fn serve(port: Option<u16>) -> Result<()> {
    let is_compiled = site::is_compiled();
    if !is_compiled {
        eprintln!(
            "Building a preview of the page. The first time, that takes a few minutes. The full \
             site, with WebGPU, is built afterwards."
        );
    }
    let sites = Sites::default();
    sites.publish(site::build(if is_compiled { Build::Full } else { Build::Preview })?);
    let server = Server::listen(port)?;
    let address = server.address()?;
    println!("Serving magic-tsp at {address} (Ctrl-C stops)");
    if !is_compiled {
        eprintln!("Meanwhile, building the full site. The first time, that takes twice as long.");
        let sites = sites.clone();
        // Quietly, so that the address stays in sight.
        thread::spawn(move || match site::build_quietly(Build::Full) {
            Ok(full) => {
                sites.publish(full);
                println!("The full site is ready: reload {address}");
            }
            Err(error) => eprintln!("The full site failed to build; the preview stays. {error:#}"),
        });
    }
    server.run(sites)
}
