//! "Did you mean".

/// `; did you mean …?` with the nearest candidate, or nothing if none is near.
pub(crate) fn suggestion(wrong: &str, candidates: &mut dyn Iterator<Item = &str>) -> String {
    let length = wrong.trim_matches('"').chars().count();
    let wrong: Vec<char> = wrong.to_lowercase().chars().collect();
    let (mut best, mut most) = (String::new(), (length / 3).max(usize::from(length > 1)) + 1);
    for candidate in candidates.filter(|candidate| candidate.len() < 100) {
        let letters: Vec<char> = candidate.to_lowercase().chars().collect();
        if letters.len().abs_diff(wrong.len()) < most && distance(&wrong, &letters) < most {
            (best, most) = (format!("; did you mean `{candidate}`?"), distance(&wrong, &letters));
        }
    }
    best
}

/// The number of insertions, deletions, replacements and swaps of neighbours between two words.
fn distance(one: &[char], other: &[char]) -> usize {
    let mut rows = vec![(0..=other.len()).collect::<Vec<_>>()];
    for i in 1..=one.len() {
        let mut row = vec![i];
        for j in 1..=other.len() {
            let mut least =
                (rows[i - 1][j - 1] + usize::from(one[i - 1] != other[j - 1])).min(rows[i - 1][j].min(row[j - 1]) + 1);
            if i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1] {
                least = least.min(rows[i - 2][j - 2] + 1);
            }
            row.push(least);
        }
        rows.push(row);
    }
    rows[one.len()][other.len()]
}
