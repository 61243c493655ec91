//! How much a process grows while it parses files and keeps the results. Each figure comes from a
//! process of its own, so that no side gets memory that another has freed.

/// Runs `suite` again in a child, which gets here too and does the work. A child that was started
/// for another `name` gets `None`.
#[cfg(any(feature = "ruff", feature = "tree-sitter"))]
pub fn per_byte<'a>(suite: &str, name: &str, files: &'a [String], mut keep: impl FnMut(&'a str)) -> Option<f64> {
    use std::process::Command;
    const VARIABLE: &str = "LR_BENCH_MEMORY";

    let Ok(wanted) = std::env::var(VARIABLE) else {
        let output = Command::new(std::env::current_exe().unwrap()).arg(suite).env(VARIABLE, name).output().unwrap();
        let kilobytes: f64 = String::from_utf8(output.stdout).unwrap().trim().parse().unwrap();
        return Some(kilobytes * 1024.0 / files.iter().map(String::len).sum::<usize>() as f64);
    };
    if wanted == name {
        // The first round fills what reading the files has left free.
        let [before, after] = [(); 2].map(|()| {
            files.iter().for_each(|file| keep(file));
            peak_kilobytes()
        });
        println!("{}", after - before);
        std::process::exit(0);
    }
    None
}

pub fn peak_kilobytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").expect("this benchmark needs Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim().trim_end_matches(" kB").parse().unwrap()
}
