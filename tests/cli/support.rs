use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// A network and a schedule small enough for a test.
pub const TINY: &str = "--device cpu --hidden 8 --layers 1 --batch 4 --rollouts 2 --max-cities 12 --iterations 1 \
    --steps-per-epoch 5 --validation-cities 10 --validation-instances 4";

/// An empty folder to run the binary in.
pub struct Folder {
    root: TempDir,
    variables: Vec<(&'static str, OsString)>,
}

impl Folder {
    pub fn new() -> Self {
        let mut folder = Self { root: TempDir::new().unwrap(), variables: Vec::new() };
        // `eval` keeps references there. macOS goes by the home folder.
        folder.set("XDG_CACHE_HOME", folder.path(".cache"));
        folder.set("HOME", folder.path(""));
        folder
    }

    /// A folder holding the small input files that the formats crate tests with.
    pub fn with_inputs() -> Self {
        Self::with_copy_of(&repository().join("crates/formats/tests/inputs"))
    }

    pub fn with_copy_of(source: &Path) -> Self {
        let folder = Self::new();
        for file in source.read_dir().unwrap().map(Result::unwrap) {
            folder.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// Sets an environment variable for the binary.
    pub fn set(&mut self, name: &'static str, value: impl Into<OsString>) {
        self.variables.push((name, value.into()));
    }

    /// Starts the binary with the words of `line`.
    pub fn spawn(&self, line: &str) -> Child {
        self.spawn_under("", line)
    }

    /// The same, through the words of a `wrapper` such as `nohup`.
    pub fn spawn_under(&self, wrapper: &str, line: &str) -> Child {
        let binary = [env!("CARGO_BIN_EXE_magic-tsp")];
        let mut words = wrapper.split_whitespace().chain(binary).chain(line.split_whitespace());
        let mut command = Command::new(words.next().unwrap());
        command.current_dir(self.root.path()).args(words).envs(self.variables.clone());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    pub fn run(&self, line: &str) -> Output {
        self.spawn(line).wait_with_output().unwrap()
    }

    /// Expects success, and gives the standard output.
    pub fn succeed(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Expects success, and gives the standard error.
    pub fn messages(&self, line: &str) -> String {
        let output = self.run(line);
        let messages = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{line}: {messages}");
        messages
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.succeed(&format!("{line} --json"))).unwrap()
    }

    /// Expects exit status `code`, no result, and a message that holds `words`.
    pub fn fail(&self, line: &str, code: i32, words: &str) {
        let output = self.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(code), "{line}: {message}");
        assert!(
            output.stdout.is_empty() && message.contains(words) && !message.contains("panicked"),
            "{line}: {message}"
        );
    }
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// An `.npy` file of `f32`, as NumPy writes one.
pub fn npy(shape: &str, is_fortran: bool, values: &[f32]) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': '<f4', 'fortran_order': {order}, 'shape': ({shape}), }}");
    let mut bytes = [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:<117}\n").as_bytes()].concat();
    bytes.extend(values.iter().flat_map(|value| value.to_le_bytes()));
    bytes
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

/// A solution's tour, checked to visit each city once.
pub fn tour(solution: &Value) -> Vec<usize> {
    let tour: Vec<usize> = serde_json::from_value(solution["tour"].clone()).unwrap();
    assert!(magic_tsp_core::is_permutation(&tour, number(&solution["cities"]) as usize));
    tour
}

#[cfg(unix)]
pub fn press_ctrl_c(child: &Child) {
    signal(child, &["INT"]);
}

/// Sends the signals of these `names`, one right after another.
#[cfg(unix)]
pub fn signal(child: &Child, names: &[&str]) {
    let script =
        String::from_iter(names.iter().map(|name| format!("kill -{name} {};", child.id())));
    Command::new("sh").args(["-c", &script]).status().unwrap();
}
