use crate::{Result, game::Rules};

// The option that every command that reads logs has.
#[derive(clap::Args)]
pub(super) struct LogRules {
    /// A preset, such as majsoul or mleague, or a TOML file [default: what each log says or shows]
    #[arg(long, value_name = "NAME")]
    rules: Option<String>,
}

impl LogRules {
    pub(super) fn load(&self) -> Result<Option<Rules>> {
        self.rules.as_deref().map(Rules::load).transpose()
    }
}
