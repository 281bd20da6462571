use clap_complete::Shell;
use serde_json::json;

use super::context::{Context, Outcome};
use crate::Result;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  haipai completions bash > ~/.local/share/bash-completion/completions/haipai"
)]
pub(super) struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub(super) fn run(self, context: &Context, mut command: clap::Command) -> Result<Outcome> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "haipai", &mut script);
        let script = String::from_utf8_lossy(&script);
        let answer = json!({ "shell": self.shell.to_string(), "script": script });
        context.console.answer(&answer, || script.to_string())?;
        Ok(Outcome::Clean)
    }
}
