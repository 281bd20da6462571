//! Writes a game to a file.

use std::path::Path;

use super::Transcript;
use crate::{Result, base::output::write_or_gzip};

impl Transcript {
    /// Writes tenhou6 JSON to a file named `.json`, and MJAI lines to any other. A further `.gz` packs it.
    pub fn save(&self, path: &Path) -> Result<()> {
        let name = path.to_string_lossy().to_lowercase();
        let is_tenhou6 = name.trim_end_matches(".gz").ends_with(".json");
        write_or_gzip(path, &if is_tenhou6 { self.to_tenhou6() } else { self.to_mjai() })
    }
}
