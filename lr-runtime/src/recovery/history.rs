//! Remembers places that a walk has passed, and picks those where an error's cause may be.
//!
//! Burke and Fisher, in "A Practical Method for LR and LL Syntactic Error Diagnosis and Recovery"
//! (1987), go back a fixed number of tokens. Here indentation and the stack point much further back.

use alloc::vec::Vec;

use super::costs::Cost;
use super::edit::Position;
use super::indentation::Fit;
use super::walk::Walk;
use crate::tables::Terminal;

/// A line with more lexemes has several stretches.
pub(super) const STRETCH_LENGTH: usize = 16;
/// How many stretches before an error are searched throughout.
const RECENT: usize = 3;
/// The most lines before which a closer is tried, and after which an opener is.
const MAX_CLOSINGS: usize = 64;
const MAX_OPENINGS: usize = 8;

/// A part of a line, and the walk just after the token before it.
pub(super) struct Stretch<M> {
    pub(super) walk: Walk,
    pub(super) mark: M,
    /// If it begins a line: the indentation, the first token, and how those fit.
    pub(super) indentation: Option<usize>,
    pub(super) first: Terminal,
    pub(super) fit: Fit,
}

/// Where to try which moves, by a stretch's index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Site {
    /// All moves, before each of its lexemes.
    Throughout(usize),
    /// Insertions, at the end of the line before it.
    Opening(usize),
    /// Finishing what is open, at the same place.
    Closing(usize),
}

pub(super) struct History<M>(pub(super) Vec<Stretch<M>>);

impl<M> History<M> {
    /// The index of the stretch that has a position.
    pub(super) fn index(&self, position: Position) -> usize {
        self.0.partition_point(|stretch| stretch.walk.position <= position).saturating_sub(1)
    }

    fn index_of_offset(&self, offset: usize) -> usize {
        self.index(Position { offset, empties: usize::MAX })
    }

    /// What the lines up to an offset have cost, and the one that begins there.
    pub(super) fn cost_at(&self, offset: usize) -> Cost {
        self.0.get(self.index_of_offset(offset) + 1).or(self.0.last()).map_or(0, |stretch| stretch.walk.cost)
    }

    /// The sites just before an error in the last stretch, nearest first.
    pub(super) fn near_sites(&self) -> Vec<Site> {
        (0..self.0.len()).rev().take(RECENT).map(Site::Throughout).collect()
    }

    /// The others. `starts` are those of the innermost symbols on the error's stack. Adds the stretches
    /// that it looks at to `steps`.
    pub(super) fn far_sites(&self, starts: &[usize], steps: &mut usize) -> Vec<Site> {
        let count = self.0.len();
        let mut sites = Vec::new();
        if let Some((line, own)) = self.lines_before(count).next() {
            // The offending line may end a construct, or be inside one.
            for deepest in [Some(own), own.checked_sub(1)].into_iter().flatten() {
                let (header, body) = self.header(line, deepest, steps).unzip();
                sites.extend(header.map(Site::Throughout).into_iter().chain(body.map(Site::Opening)));
            }
        }
        sites.extend(starts.iter().filter(|_| count > 0).map(|&start| Site::Throughout(self.index_of_offset(start))));
        self.add_misfits(&mut sites, steps);
        let mut distinct = self.near_sites();
        let near = distinct.len();
        for site in sites {
            distinct.extend((!distinct.contains(&site)).then_some(site));
        }
        distinct.split_off(near)
    }

    /// The stretches before an index that begin lines, with their indentation, latest first.
    fn lines_before(&self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..index).rev().filter_map(|index| Some((index, self.0[index].indentation?)))
    }

    /// The latest line before `line` that has at most this indentation, and the line after that.
    fn header(&self, line: usize, deepest: usize, steps: &mut usize) -> Option<(usize, usize)> {
        let mut body = line;
        for (index, indentation) in self.lines_before(line) {
            *steps += 1;
            if indentation <= deepest {
                return Some((index, body));
            }
            body = index;
        }
        None
    }

    fn add_misfits(&self, sites: &mut Vec<Site>, steps: &mut usize) {
        let mut shallow = Vec::new();
        let mut openings = 0;
        let mut index = self.0.len();
        while index > 0 {
            index -= 1;
            *steps += 1;
            let Stretch { fit, indentation, first, .. } = self.0[index];
            match (fit, indentation) {
                // Whatever is odd inside it, this construct is complete.
                (Fit::Closes(opener), _) => index = index.min(self.index_of_offset(opener) + 1),
                (Fit::Shallow(opener), _) => shallow.push((opener, first, index)),
                (Fit::DeepCloser, Some(own)) if openings < MAX_OPENINGS => {
                    sites.extend(self.header(index, own, steps).map(|(_, body)| Site::Opening(body)));
                    openings += 1;
                }
                _ => {}
            }
        }
        // A construct ends before the first of its shallow lines, unless that is a part of it, such as `else`.
        shallow.sort_unstable();
        shallow.dedup_by_key(|&mut (opener, first, _)| (opener, first));
        sites.extend(shallow.iter().rev().take(MAX_CLOSINGS).map(|line| Site::Closing(line.2)));
    }
}
