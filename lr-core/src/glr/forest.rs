//! A binarised parse forest, and the weight of its best readings.

/// A symbol, or the rest of a production, over one stretch of input.
#[derive(Clone, Copy)]
pub(super) struct Vertex(u32);

/// One way to derive a vertex.
#[derive(Clone, Copy)]
struct Family {
    weight: i32,
    children: [Option<Vertex>; 2],
}

#[derive(Clone, Copy)]
struct Best {
    weight: i64,
    is_tied: bool,
}

#[derive(Default)]
pub(super) struct Forest {
    /// By vertex.
    families: Vec<Vec<Family>>,
}

impl Forest {
    pub(super) fn len(&self) -> usize {
        self.families.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.families.truncate(len);
    }

    pub(super) fn vertex(&mut self) -> Vertex {
        self.families.push(Vec::new());
        Vertex(self.families.len() as u32 - 1)
    }

    pub(super) fn derive(&mut self, vertex: Vertex, weight: i32, children: [Option<Vertex>; 2]) {
        self.families[vertex.0 as usize].push(Family { weight, children });
    }

    /// Whether two readings of `root` have the greatest weight, or with `is_weighed` off, any at all.
    pub(super) fn is_tied(&self, root: Vertex, is_weighed: bool) -> bool {
        // A vertex has this value while its descendants are weighed. One that derives itself has
        // endlessly many readings.
        const OPEN: Best = Best { weight: 0, is_tied: true };
        let mut known: Vec<Option<Best>> = vec![None; self.len()];
        let mut pending = vec![(root.0 as usize, false)];
        while let Some((vertex, has_children_weighed)) = pending.pop() {
            let families = &self.families[vertex];
            if has_children_weighed {
                let readings = families.iter().map(|family| {
                    let own = Best { weight: if is_weighed { family.weight.into() } else { 0 }, is_tied: false };
                    let children = family.children.iter().flatten().filter_map(|child| known[child.0 as usize]);
                    children.fold(own, Best::followed_by)
                });
                known[vertex] = readings.reduce(Best::or);
            } else if known[vertex].is_none() {
                known[vertex] = Some(OPEN);
                pending.push((vertex, true));
                let children = families.iter().flat_map(|family| family.children).flatten();
                pending.extend(children.map(|child| (child.0 as usize, false)));
            }
        }
        known[root.0 as usize].is_some_and(|best| best.is_tied)
    }
}

impl Best {
    fn followed_by(self, next: Best) -> Best {
        Best { weight: self.weight.saturating_add(next.weight), is_tied: self.is_tied || next.is_tied }
    }

    fn or(self, other: Best) -> Best {
        match self.weight.cmp(&other.weight) {
            std::cmp::Ordering::Greater => self,
            std::cmp::Ordering::Less => other,
            std::cmp::Ordering::Equal => Best { is_tied: true, ..self },
        }
    }
}
