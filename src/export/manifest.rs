//! The list of the files that exports wrote, in the format of `sha256sum`.

use std::collections::BTreeMap;

use sha2::{Digest, Sha256};

pub const FILE: &str = ".slanted-files";

/// Lake writes this file too, so a copy that no export wrote is left as it is.
pub const LAKE_MANIFEST: &str = "lake-manifest.json";

/// Digests by path.
pub type Manifest = BTreeMap<String, String>;

/// SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn text(manifest: &Manifest) -> String {
    manifest.iter().map(|(path, digest)| format!("{digest}  {path}\n")).collect()
}
