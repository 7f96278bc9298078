//! Reading within the size limit, and writing without ever leaving half a file.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use magic_tsp_formats::{MAX_FILE_BYTES, check_size, printable};
use same_file::Handle;

/// A file's bytes, with the name that messages call it by.
pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    /// An `error` with this file's name before it.
    pub fn blame(&self, error: impl Into<anyhow::Error>) -> anyhow::Error {
        error.into().context(self.name.clone())
    }
}

const STDIN: &str = "-";

pub fn name_of(path: &Path) -> String {
    if path == STDIN {
        "standard input".to_owned()
    } else {
        printable(&path.to_string_lossy()).into()
    }
}

/// Reads `path`, or standard input for `-`.
pub fn read(path: &Path) -> Result<Input> {
    let name = name_of(path);
    let cannot_read = || format!("cannot read {name}");
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if path == STDIN {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).with_context(cannot_read)?;
        let size = file.metadata().with_context(cannot_read)?.len();
        check_size(&name, size)?;
        bytes.reserve(size as usize);
        Box::new(file)
    };
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).with_context(cannot_read)?;
    check_size(&name, bytes.len() as u64)?;
    Ok(Input { name, bytes })
}

/// Fails now, before any long work, if [`write`] is sure to fail later.
pub fn check_writable(path: &Path) -> Result<()> {
    let cannot_write = || format!("cannot write {}", path.display());
    ensure!(!path.is_dir(), "{}: it is a folder; name a file", cannot_write());
    if let Ok(existing) = fs::metadata(path) {
        ensure!(!existing.permissions().readonly(), "{}: it is read-only", cannot_write());
    }
    if !is_stream(path) {
        tempfile::tempfile_in(folder_of(&resolve(path))).with_context(cannot_write)?;
    }
    Ok(())
}

/// Replaces `path` in one step, so that a failure or a crash leaves what was there.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let written =
        if is_stream(path) { fs::write(path, bytes) } else { replace(&resolve(path), bytes) };
    written.with_context(|| format!("cannot write {}", path.display()))
}

/// Writes to standard output. A reader that has seen enough, like `head`, is no failure.
pub fn print(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Writes a line to standard error. That it cannot be written is no reason to stop any work.
pub fn say(line: impl Display) {
    // It may quote a name, or a file's.
    let lines =
        Vec::from_iter(line.to_string().split('\n').map(|line| printable(line).into_owned()));
    _ = writeln!(io::stderr(), "{}", lines.join("\n"));
}

/// Whether `output` is the file that `input` is, by whatever links or redirection.
pub fn is_same(input: &Path, output: &Path) -> bool {
    // Opening a pipe could wait for ever.
    let handle = |path: &Path| if path.is_file() { Handle::from_path(path).ok() } else { None };
    let input = if input == STDIN { Handle::stdin().ok() } else { handle(input) };
    input.is_some() && input == handle(output)
}

pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Created like any other file: tempfile's own are private to the user.
    let mut draft =
        tempfile::Builder::new().make_in(folder_of(path), |path| File::create_new(path))?;
    draft.write_all(bytes)?;
    if let Ok(existing) = fs::metadata(path) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// A pipe or a device must be written to, not replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|existing| !existing.is_file() && !existing.is_dir())
}

/// Writing through a link must not replace the link.
fn resolve(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
