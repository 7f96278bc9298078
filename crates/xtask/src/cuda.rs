//! NVIDIA's compiler, assembler and headers, which the tests of the CUDA back end run without a GPU.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::python;

const WHEELS: [&str; 5] = [
    "nvidia-cuda-cccl==13.3.5.0.6",
    "nvidia-cuda-crt==13.5.37",
    "nvidia-cuda-nvcc==13.5.37",
    "nvidia-cuda-nvrtc==13.5.79",
    "nvidia-cuda-runtime==13.5.37",
];

/// The toolkit's folder.
pub fn install() -> Result<PathBuf> {
    ensure!(cfg!(target_os = "linux"), "their pretended driver is for Linux");
    Ok(python::unpack("cuda", &WHEELS, |_| Ok(()))?.join("nvidia/cu13"))
}

#[cfg(test)]
mod tests {
    use crate::process::{Run, command};

    /// Otherwise its build script asks whichever nvcc is installed, and panics at a new one.
    #[test]
    fn cudarc_is_told_its_version_both_as_a_library_and_in_build_scripts() {
        let tree = "tree --locked -p magic-tsp --features cuda -i cudarc --depth 0 --format {f}";
        let features = command("cargo").args(tree.split(' ')).read().unwrap();
        let is_heading = |line: &str| line.starts_with('[');
        let builds = Vec::from_iter(features.split_whitespace().filter(|line| !is_heading(line)));
        assert!(
            !builds.is_empty() && builds.iter().all(|it| it.contains("cuda-13000")),
            "{features}"
        );
    }
}
