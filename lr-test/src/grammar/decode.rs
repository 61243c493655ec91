//! Reads the rules. lr-codegen's `written` describes the encoding.

use super::bnf::{Alternative, Grammar, Kind, Production, Rule, Symbol, Terminal, Use};

const KINDS: [Kind; 11] = [
    Kind::Pattern,
    Kind::Literal,
    Kind::Guard,
    Kind::Hook,
    Kind::Newline,
    Kind::Indent,
    Kind::Dedent,
    Kind::Touching,
    Kind::SameLine,
    Kind::End,
    Kind::Error,
];

struct Decoder(&'static [u8]);

impl Decoder {
    fn number(&mut self) -> usize {
        let (number, rest) = self.0.split_first_chunk().expect("lr-codegen has the version of this crate");
        self.0 = rest;
        u32::from_le_bytes(*number) as usize
    }

    /// It is empty unless it is UTF-8.
    fn text(&mut self) -> &'static str {
        let length = self.number();
        let (text, rest) = self.0.split_at(length);
        self.0 = rest;
        str::from_utf8(text).unwrap_or_default()
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }
}

impl Grammar {
    pub(crate) fn decode(bytes: &'static [u8], entry: usize) -> Grammar {
        let input = &mut Decoder(bytes);
        let terminals = input.list(|input| Terminal {
            name: input.text(),
            kind: KINDS[input.number()],
            text: input.text(),
            base: input.number(),
            ends_lines: input.number() != 0,
        });
        let alternatives =
            input.list(|input| Alternative { file: input.text(), line: input.number(), text: input.text() });
        let mut rules = input.list(|input| Rule { is_written: input.number() != 0, ..Rule::default() });

        let symbol = |number: usize| number.checked_sub(terminals.len()).map_or(Symbol::Terminal(number), Symbol::Rule);
        let mut codes = Vec::new();
        let productions = input.list(|input| {
            codes.push(input.number());
            Production {
                rule: input.number(),
                symbols: input.list(|input| symbol(input.number())),
                alternatives: input.list(Decoder::number),
            }
        });
        let start = input.list(Decoder::number)[entry];

        let mut by_code = vec![None; codes.iter().max().map_or(0, |last| last + 1)];
        for (production, Production { rule, symbols, .. }) in productions.iter().enumerate() {
            by_code[codes[production]] = Some(production);
            rules[*rule].productions.push(production);
            for (position, symbol) in symbols.iter().enumerate() {
                symbol.rule().into_iter().for_each(|used| rules[used].uses.push(Use { production, position }));
            }
        }
        Grammar { terminals, alternatives, rules, productions, by_code, start }
    }
}
