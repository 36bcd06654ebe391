//! How much memory Linux has left for this process.
//!
//! It grants more than it has, and kills the process that goes on to use it. So a request that the
//! allocator grants may still be too large.

use std::fs;
use std::path::Path;

/// The bytes that this process can still fill, if the system tells.
pub(super) fn available() -> Option<u64> {
    cfg!(target_os = "linux").then(|| available_in(&|path| fs::read_to_string(path).ok()))?
}

type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

fn available_in(read: Read<'_>) -> Option<u64> {
    let machine = read("/proc/meminfo".as_ref())?;
    let swap = field(&machine, "SwapFree:").unwrap_or(0);
    let own = read("/proc/self/status".as_ref()).and_then(|status| field(&status, "RssAnon:"));
    let in_group = group_limit(read).map(|limit| limit.saturating_sub(own.unwrap_or(0)));
    Some(field(&machine, "MemAvailable:")?.min(in_group.unwrap_or(u64::MAX)) + swap)
}

/// The bytes on a line such as `MemAvailable:  1024 kB`.
fn field(text: &str, name: &str) -> Option<u64> {
    let value = text.lines().find_map(|line| line.strip_prefix(name))?;
    Some(value.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}

/// The lowest limit of the control groups around this process, which is how a container or a
/// cluster's scheduler limits memory.
fn group_limit(read: Read<'_>) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let own = |group: &Path| read(&Path::new(root).join(group).join(file))?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(own).min()
    };
    read("/proc/self/cgroup".as_ref())?.lines().filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_of_the_machine_and_its_groups_counts() {
        let available = |groups: &str| {
            available_in(&|path| {
                Some(String::from(match path.to_str()? {
                    "/proc/meminfo" => "MemTotal: 99 kB\nMemAvailable:   50 kB\nSwapFree: 1 kB\n",
                    "/proc/self/status" => "RssAnon:\t   2 kB\n",
                    "/proc/self/cgroup" => groups,
                    "/sys/fs/cgroup/job/memory.max" => "10240\n",
                    "/sys/fs/cgroup/job/step/memory.max" => "max\n",
                    "/sys/fs/cgroup/memory/old/memory.limit_in_bytes" => "20480\n",
                    _ => return None,
                }))
            })
        };
        assert_eq!(available("0::/\n"), Some(51 << 10));
        assert_eq!(available("0::/job/step\n"), Some(9 << 10));
        assert_eq!(available("5:cpu:/job\n4:memory:/old\n"), Some(19 << 10));
    }
}
