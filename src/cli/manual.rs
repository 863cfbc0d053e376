//! `mpnl completions` and `mpnl man`: help for shells and readers, made from the commands' own descriptions.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, Command, ValueHint};
use clap_complete::Shell;

use super::input::refuse;
use super::outcome::Outcome;

/// The arguments of `mpnl completions`.
#[derive(Args)]
pub struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Completions {
    /// Prints the script for `command`.
    pub fn run(&self, mut command: Command, out: &mut impl Write) -> io::Result<Outcome> {
        // The generator panics if a write fails, as one to a full disk does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "mpnl", &mut script);
        out.write_all(&script).map(|()| Outcome::Answered)
    }
}

/// The arguments of `mpnl man`.
#[derive(Args)]
pub struct Man {
    /// Write mpnl.1, mpnl-check.1 and the others into this folder
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    into: Option<PathBuf>,
}

impl Man {
    /// Prints the page of `command`, or writes it with those of its subcommands.
    pub fn run(&self, command: Command, out: &mut impl Write) -> io::Result<Outcome> {
        let command = command.disable_help_subcommand(true);
        let Some(folder) = &self.into else {
            return clap_mangen::Man::new(command).render(out).map(|()| Outcome::Answered);
        };
        match std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(command, folder)) {
            Ok(()) => Ok(Outcome::Answered),
            Err(error) => refuse(format!("cannot write into {}: {error}", folder.display()), out, false),
        }
    }
}
