//! Which modes have which tokens, once each has inherited from the mode that it extends.

use std::collections::HashSet;

use crate::syntax::Name;

#[derive(Default)]
pub(crate) struct Modes {
    /// By mode. None leads in a circle.
    pub(super) parents: Vec<Option<usize>>,
    /// By mode: the names that it does not inherit, as it excepts them or declares them anew.
    pub(super) hidden: Vec<HashSet<String>>,
}

impl Modes {
    /// With `main`.
    pub(crate) fn len(&self) -> usize {
        self.parents.len()
    }

    /// The modes that have a token or skip that is declared in `home`.
    pub(crate) fn having(&self, home: usize, name: Option<&Name>) -> Vec<usize> {
        let passes_on = |mode: usize| name.is_none_or(|name| !self.hidden[mode].contains(&name.text));
        let ancestors =
            |mode: usize| std::iter::successors(Some(mode), |&mode| self.parents[mode].filter(|_| passes_on(mode)));
        (0..self.len()).filter(|&mode| ancestors(mode).any(|ancestor| ancestor == home)).collect()
    }
}
