//! Child processes with a time limit. On Unix each is ended with its process group, at the limit or at an
//! interrupt. A descendant that leaves the group is out of reach. If this process is killed outright,
//! Linux ends the children themselves, but not their own children.

use std::io::{Read, Seek};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// How long a child may take to end its own children after it is asked to stop.
const GRACE: Duration = Duration::from_secs(2);

/// From here on, Ctrl-C and a request to terminate set a flag, so that children and temporary files can go first.
pub fn catch_interrupts() {
    static HANDLER: Once = Once::new();
    // Without a handler the signal ends this process, and the children go with it where the system allows.
    HANDLER.call_once(|| drop(ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::SeqCst))));
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::SeqCst)
}

pub struct Finished {
    /// `None` if it was stopped: by the time limit, by `cancel`, or by an interrupt.
    pub status: Option<ExitStatus>,
    /// Standard output and standard error, interleaved.
    pub output: String,
}

impl Finished {
    pub fn succeeded(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }

    /// A shell's codes for a program that it could not find or run; the dynamic linker's too.
    pub fn never_started(&self) -> bool {
        matches!(self.status.and_then(|status| status.code()), Some(126 | 127))
    }
}

pub fn run(command: &mut Command, limit: Duration) -> std::io::Result<Finished> {
    run_unless(command, limit, &AtomicBool::new(false))
}

/// As [`run`], stopping early once `cancel` is set.
pub fn run_unless(command: &mut Command, limit: Duration, cancel: &AtomicBool) -> std::io::Result<Finished> {
    // A file, unlike a pipe, never fills up or stays open in a grandchild.
    let mut log: std::fs::File = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
    group::isolate(command);
    let mut child: Child = command.spawn()?;
    let status = wait(&mut child, limit, || is_interrupted() || cancel.load(Ordering::SeqCst));
    if !matches!(status, Ok(Some(_))) {
        group::stop(&mut child, false);
        drop(wait(&mut child, GRACE, || false));
    }
    group::stop(&mut child, true);
    child.wait()?;
    let mut bytes: Vec<u8> = Vec::new();
    log.rewind()?;
    log.read_to_end(&mut bytes)?;
    Ok(Finished { status: status?, output: String::from_utf8_lossy(&bytes).into_owned() })
}

fn wait(
    child: &mut Child,
    limit: Duration,
    give_up: impl Fn() -> bool,
) -> std::io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    loop {
        let status: Option<ExitStatus> = child.try_wait()?;
        if status.is_some() || start.elapsed() >= limit || give_up() {
            return Ok(status);
        }
        std::thread::sleep((start.elapsed() / 8).clamp(Duration::from_millis(1), Duration::from_millis(25)));
    }
}

#[cfg(unix)]
mod group {
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};

    use rustix::process::{Pid, Signal, kill_process_group};

    /// Gives the child a process group of its own, so that one signal reaches the descendants that stay in it.
    pub fn isolate(command: &mut Command) {
        command.process_group(0);
        #[cfg(target_os = "linux")]
        // SAFETY: the closure makes one system call, and neither allocates nor locks.
        unsafe {
            command.pre_exec(|| Ok(rustix::process::set_parent_process_death_signal(Some(Signal::KILL))?));
        }
    }

    pub fn stop(child: &mut Child, by_force: bool) {
        // It fails only if the group is gone already.
        let _ =
            kill_process_group(Pid::from_child(child), if by_force { Signal::KILL } else { Signal::TERM });
    }
}

#[cfg(not(unix))]
mod group {
    use std::process::{Child, Command};

    pub fn isolate(_command: &mut Command) {}

    pub fn stop(child: &mut Child, _by_force: bool) {
        let _ = child.kill();
    }
}
