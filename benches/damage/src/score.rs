//! Judges cases, and adds them up to a row of the table.

use std::fmt;

use crate::case::Case;
use crate::language::Recovered;
use crate::restoration::gives_back;

/// The cases of one kind.
#[derive(Default)]
pub struct Score {
    few_errors: Share,
    kept: Share,
    pub peer_kept: Share,
    help: Share,
    right_help: Share,
}

impl Score {
    /// Counts a case, and returns the ways in which it fails, as `DAMAGE_SHOW` names them.
    pub fn add(&mut self, case: &Case<'_>, recovered: &Recovered) -> Vec<&'static str> {
        let has_few_errors = recovered.errors.len() <= case.fault.allowed_errors();
        self.few_errors.add(has_few_errors);
        let is_kept = case.valid.items.are_kept(&case.edit, recovered.tree.root());
        self.kept.add(is_kept);

        let mut has_wrong_help = false;
        for error in &recovered.errors {
            let has_help = error.has_help(&case.text);
            self.help.add(has_help);
            if has_help {
                let is_right = gives_back(case.valid, &recovered.tree, error.repairs());
                self.right_help.add(is_right);
                has_wrong_help |= !is_right;
            }
        }

        let failures = [("errors", !has_few_errors), ("kept", !is_kept), ("help", has_wrong_help)];
        failures.into_iter().filter_map(|(name, fails)| fails.then_some(name)).collect()
    }

    pub fn print_heading() {
        print_columns("fault", [&"files", &"one error", &"kept", &"tree-sitter", &"help", &"gives back"]);
    }

    /// Prints the last two columns for several kinds together.
    pub fn print_help<'a>(name: &str, scores: impl Iterator<Item = &'a Score> + Clone) {
        let total = |share: fn(&Score) -> &Share| Share {
            good: scores.clone().map(|score| share(score).good).sum(),
            all: scores.clone().map(|score| share(score).all).sum(),
        };
        println!("Over {name}: help {}, gives back {}", total(|score| &score.help), total(|score| &score.right_help));
    }

    /// Prints the median and the worst of some languages.
    #[cfg(feature = "antlr")]
    pub fn print_spread(scores: &[(String, Score)]) {
        let spread = |column: &str, share: fn(&Score) -> &Share| {
            let mut shares: Vec<(&Share, &String)> = scores.iter().map(|(name, score)| (share(score), name)).collect();
            shares.retain(|(share, _)| share.all > 0);
            shares.sort_by(|(one, _), (other, _)| (one.good * other.all).cmp(&(other.good * one.all)));
            if let Some((worst, name)) = shares.first() {
                println!("{column}: median {}, worst {worst} in {name}", shares[shares.len() / 2].0);
            }
        };
        spread("One error", |score| &score.few_errors);
        spread("Kept", |score| &score.kept);
    }

    pub fn print(&self, name: &str) {
        let files = self.kept.all;
        print_columns(name, [&files, &self.few_errors, &self.kept, &self.peer_kept, &self.help, &self.right_help]);
    }
}

fn print_columns(name: &str, columns: [&dyn fmt::Display; 6]) {
    println!("{name:<12}{}", columns.map(|column| format!("{column:>13}")).concat());
}

#[derive(Default)]
pub struct Share {
    good: usize,
    all: usize,
}

impl Share {
    pub fn add(&mut self, is_good: bool) {
        self.good += usize::from(is_good);
        self.all += 1;
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.all {
            0 => f.pad("-"),
            all => f.pad(&format!("{:.1}%", 100.0 * self.good as f64 / all as f64)),
        }
    }
}
