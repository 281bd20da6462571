use serde_json::json;

use super::context::{Context, Outcome};
use crate::{Result, bots::FORMS, players::Method, report::terminal::wrapped};

/// List every player with its options and paper
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai players")]
pub(super) struct Args {}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let methods = context.roster.methods();
        let outside = FORMS.iter().map(|form| {
            format!(
                "{}:{}: {}\n    {{seat}} in the command stands for its seat\n",
                form.name, form.takes, form.summary
            )
        });
        let text = || wrapped(&methods.iter().map(describe).chain(outside).collect::<Vec<_>>().join("\n"));
        context.console.answer(&json!({ "players": methods, "outside": FORMS }), text)?;
        Ok(Outcome::Clean)
    }
}

fn describe(method: &Method) -> String {
    let paper = method.paper.iter().map(|paper| format!("    from: {paper}\n"));
    let options = method.options.iter().map(|option| {
        let alias = option.alias.as_ref().map(|key| format!(" (also written `{key}`)")).unwrap_or_default();
        format!("    {}={}: {}{alias}\n", option.name, option.default, option.help)
    });
    format!("{}: {}\n{}", method.name, method.summary, paper.chain(options).collect::<String>())
}
