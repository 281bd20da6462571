//! A child and its descendants, which end when we do.

use std::{
    io,
    process::{Child, Command},
};

pub(super) struct Family {
    pub(super) head: Child,
    watchdog: Option<Child>,
}

impl Family {
    /// The child leads a process group, which also keeps a terminal's Ctrl-C from turning into its fault.
    /// No code of ours runs when we are killed, so a shell waits for its pipe from us to close, and then
    /// kills that group.
    #[cfg(unix)]
    pub(super) fn start(command: &mut Command) -> io::Result<Self> {
        use std::{io::Write, os::unix::process::CommandExt, process::Stdio};

        const WATCH: &str = r#"trap '' HUP INT TERM; read group || exit; read _; kill -s KILL -- "-$group""#;
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", WATCH]).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let mut watchdog = shell.process_group(0).spawn()?;
        let head = command.process_group(0).spawn().inspect_err(|_| drop(watchdog.wait()))?;
        let told = watchdog.stdin.as_mut().map(|pipe| pipe.write_all(format!("{}\n", head.id()).as_bytes()));
        let family = Self { head, watchdog: Some(watchdog) };
        told.transpose().map(|_| family)
    }

    #[cfg(not(unix))]
    pub(super) fn start(command: &mut Command) -> io::Result<Self> {
        Ok(Self { head: command.spawn()?, watchdog: None })
    }

    pub(super) fn kill(&mut self) {
        if let Some(mut watchdog) = self.watchdog.take() {
            #[cfg(unix)]
            {
                use rustix::process::{Pid, Signal, kill_process_group};
                let _ = kill_process_group(Pid::from_child(&self.head), Signal::KILL);
            }
            let _ = watchdog.kill();
            let _ = watchdog.wait();
        }
        let _ = self.head.kill();
        let _ = self.head.wait();
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        self.kill();
    }
}
