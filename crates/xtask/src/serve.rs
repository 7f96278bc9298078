//! `cargo xtask serve`: a preview as soon as possible, then the full site at the same address.

use std::sync::mpsc;
use std::thread;

use anyhow::Result;

use crate::server::Server;
use crate::site;
use crate::wasm::Build;

/// Builds the site and serves it on loopback until interrupted.
pub fn serve(port: Option<u16>) -> Result<()> {
    let is_compiled = site::is_compiled();
    if !is_compiled {
        eprintln!(
            "Building a preview of the page. The first time, that takes some 8 minutes of CPU time: \
             up to 15 minutes on 2 busy cores. The full site, with WebGPU, is built afterwards."
        );
    }
    let first = site::build(if is_compiled { Build::Full } else { Build::Preview })?;
    let server = Server::listen(port)?;
    let address = server.address();
    println!("Serving magic-tsp at {address} (Ctrl-C stops)");
    let (publish, later) = mpsc::channel();
    if !is_compiled {
        eprintln!("Meanwhile, building the full site. The first time, that takes twice as long.");
        // Quietly, so that the address stays in sight.
        thread::spawn(move || match site::build_quietly(Build::Full) {
            Ok(full) => {
                publish.send(full).expect("the server never stops");
                println!("The full site is ready: reload {address}");
            }
            Err(error) => eprintln!("The full site failed to build; the preview stays. {error:#}"),
        });
    }
    server.run(first, &later);
    Ok(())
}
