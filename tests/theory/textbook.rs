//! LR(k) tables straight from the definitions, with no thought for speed.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Associativity, Grammar, Method, ProductionId, Symbol, Terminal};

/// Up to `k` terminals. It is shorter only if the end of input is in it.
type Word = Vec<Terminal>;
type Words = BTreeSet<Word>;
/// The lookaheads of each production and dot.
type Items = BTreeMap<(ProductionId, usize), Words>;

#[derive(Default)]
struct Cell {
    shift: bool,
    error: bool,
    reductions: Vec<ProductionId>,
}

pub struct Textbook<'a> {
    grammar: &'a Grammar,
    k: usize,
    first: Vec<Words>,
    transitions: Vec<BTreeMap<Symbol, usize>>,
    cells: Vec<BTreeMap<Word, Cell>>,
}

impl<'a> Textbook<'a> {
    /// `Method::Lr` must decide as the canonical tables do, so it gets those.
    pub fn new(grammar: &'a Grammar, method: Method, k: usize) -> Self {
        let mut table = Textbook {
            grammar,
            k,
            first: vec![Words::new(); grammar.nonterminals().len()],
            transitions: Vec::new(),
            cells: Vec::new(),
        };
        let mut size = usize::MAX;
        while std::mem::replace(&mut size, table.first.iter().map(Words::len).sum()) != size {
            for production in grammar.productions().map(|id| grammar.production(id)) {
                let words = table.first_of(production.rhs(), &Words::from([Vec::new()]));
                table.first[production.lhs().index()].extend(words);
            }
        }
        let mut states = table.canonical_collection();
        if !matches!(method, Method::Canonical | Method::Lr) {
            states = table.merge_cores(states);
        }
        if matches!(method, Method::Slr | Method::Lr0) {
            table.forget_contexts(&mut states, method);
        }
        table.cells = states.iter().map(|items| table.row(items)).collect();
        table
    }

    fn first_of(&self, symbols: &[Symbol], after: &Words) -> Words {
        symbols.iter().rev().fold(after.clone(), |tails, symbol| {
            let heads = match symbol {
                Symbol::Terminal(terminal) => &Words::from([vec![*terminal]]),
                Symbol::Nonterminal(rule) => &self.first[rule.index()],
            };
            heads
                .iter()
                .flat_map(|head| tails.iter().map(move |tail| head.iter().chain(tail).copied().take(self.k).collect()))
                .collect()
        })
    }

    fn closure(&self, mut items: Items) -> Items {
        let mut pending: Vec<_> = items.keys().copied().collect();
        while let Some((production, dot)) = pending.pop() {
            let [Symbol::Nonterminal(rule), rest @ ..] = &self.grammar.production(production).rhs()[dot..] else {
                continue;
            };
            let words = self.first_of(rest, &items[&(production, dot)]);
            for &alternative in self.grammar.alternatives(*rule) {
                let known = items.entry((alternative, 0)).or_default();
                if !words.is_subset(known) {
                    known.extend(words.clone());
                    pending.push((alternative, 0));
                }
            }
        }
        items
    }

    fn canonical_collection(&mut self) -> Vec<Items> {
        let start = (self.grammar.alternatives(self.grammar.accept())[0], 0);
        let mut states = vec![self.closure(Items::from([(start, Words::from([Vec::new()]))]))];
        let mut numbers = BTreeMap::new();
        while let Some(items) = states.get(self.transitions.len()) {
            let mut kernels: BTreeMap<Symbol, Items> = BTreeMap::new();
            for (&(production, dot), words) in items {
                if let Some(&symbol) = self.grammar.production(production).rhs().get(dot) {
                    kernels.entry(symbol).or_default().insert((production, dot + 1), words.clone());
                }
            }
            let row = kernels.into_iter().map(|(symbol, kernel)| {
                let number = numbers.entry(kernel).or_insert_with_key(|kernel: &Items| {
                    states.push(self.closure(kernel.clone()));
                    states.len() - 1
                });
                (symbol, *number)
            });
            let row = row.collect();
            self.transitions.push(row);
        }
        states
    }

    fn merge_cores(&mut self, states: Vec<Items>) -> Vec<Items> {
        let (mut merged, mut numbers) = (Vec::<Items>::new(), Vec::new());
        for items in states {
            numbers.push(merged.iter().position(|other| other.keys().eq(items.keys())).unwrap_or(merged.len()));
            merged.resize(merged.len().max(numbers[numbers.len() - 1] + 1), Items::new());
            for (item, words) in items {
                merged[numbers[numbers.len() - 1]].entry(item).or_default().extend(words);
            }
        }
        let mut transitions = vec![BTreeMap::new(); merged.len()];
        for (row, &number) in self.transitions.iter().zip(&numbers) {
            transitions[number] = row.iter().map(|(&symbol, &target)| (symbol, numbers[target])).collect();
        }
        self.transitions = transitions;
        merged
    }

    /// A rule's FOLLOW is the union of its lookaheads in all states. LR(0) allows any terminal.
    fn forget_contexts(&self, states: &mut [Items], method: Method) {
        let mut follow = vec![Words::new(); self.first.len()];
        for (&(production, _), words) in states.iter().flatten() {
            follow[self.grammar.production(production).lhs().index()].extend(words.clone());
        }
        let used = self.transitions.iter().flat_map(BTreeMap::keys);
        let any: Words = used
            .filter_map(|symbol| if let Symbol::Terminal(terminal) = symbol { Some(vec![*terminal]) } else { None })
            .collect();
        for (&(production, _), words) in states.iter_mut().flatten() {
            words.clone_from(if method == Method::Lr0 {
                &any
            } else {
                &follow[self.grammar.production(production).lhs().index()]
            });
        }
    }

    fn row(&self, items: &Items) -> BTreeMap<Word, Cell> {
        let mut row: BTreeMap<Word, Cell> = BTreeMap::new();
        for (&(id, dot), words) in items {
            match &self.grammar.production(id).rhs()[dot..] {
                rest @ [Symbol::Terminal(_), ..] => {
                    self.first_of(rest, words).into_iter().for_each(|word| row.entry(word).or_default().shift = true)
                }
                [] if self.grammar.production(id).lhs() != self.grammar.accept() => {
                    words.iter().for_each(|word| row.entry(word.clone()).or_default().reductions.push(id));
                }
                _ => {}
            }
        }
        for (word, Cell { shift, error, reductions }) in &mut row {
            reductions.retain(|&id| {
                let own = self
                    .grammar
                    .production(id)
                    .precedence_terminal()
                    .and_then(|terminal| self.grammar.precedence(terminal));
                let (Some(own), Some(token), true) = (own, self.grammar.precedence(word[0]), *shift) else {
                    return true;
                };
                let is = |associativity| own.level() == token.level() && token.associativity() == associativity;
                let reduces = own.level() > token.level() || is(Associativity::Left);
                *error |= is(Associativity::Nonassoc);
                *shift = !reduces && !is(Associativity::Nonassoc);
                reduces || is(Associativity::Unspecified)
            });
        }
        row
    }

    pub fn state_count(&self) -> usize {
        self.cells.len()
    }

    /// Shift/reduce and reduce/reduce.
    pub fn conflicts(&self) -> (usize, usize) {
        let cells = || self.cells.iter().flat_map(BTreeMap::values).filter(|cell| !cell.reductions.is_empty());
        (cells().filter(|cell| cell.shift).count(), cells().map(|cell| cell.reductions.len() - 1).sum())
    }

    /// The tree in brackets, or the index of the token at which the parser stops.
    pub fn parse(&self, sentence: &[usize]) -> Result<String, usize> {
        let terminals: Vec<Terminal> = self.grammar.terminals().collect();
        let input: Word = sentence.iter().map(|&index| terminals[index]).chain([Terminal::END]).collect();
        let (mut stack, mut position) = (vec![(0, String::new())], 0);
        // Resolved conflicts can make a parser reduce for ever.
        for _ in 0..2_000 {
            let word = &input[position..input.len().min(position + self.k)];
            let cell = self.cells[stack[stack.len() - 1].0].get(word).filter(|cell| !cell.error).ok_or(position)?;
            let (symbol, tree) = if !cell.shift {
                let production = self.grammar.production(cell.reductions[0]);
                let children: String =
                    stack.drain(stack.len() - production.rhs().len()..).map(|entry| format!(" {}", entry.1)).collect();
                (production.lhs().into(), format!("({}{children})", self.grammar.name(production.lhs())))
            } else if word[0] == Terminal::END {
                return Ok(stack.remove(1).1);
            } else {
                position += 1;
                (word[0].into(), self.grammar.name(word[0]).to_owned())
            };
            stack.push((self.transitions[stack[stack.len() - 1].0][&symbol], tree));
        }
        Err(position)
    }
}
