//! Runs a table as users' parsers do: packed, on the real driver.

use lr_core::{Grammar, Method, Options, PackOptions, PackedTables, ParseTable};
use lr_runtime::{Interpreter, Node, Rejection, Tree};

pub fn build(grammar: &Grammar, method: Method, k: usize) -> ParseTable {
    ParseTable::build(grammar, Options::default().with_method(method).with_lookahead(k)).unwrap()
}

pub struct Packed<'a> {
    plain: PackedTables,
    /// As the macro packs a grammar without actions.
    quick: PackedTables,
    terminals: Vec<&'a str>,
    rules: Vec<&'a str>,
}

impl<'a> Packed<'a> {
    pub fn new(table: &'a ParseTable) -> Self {
        let (grammar, mut silent) = (table.grammar(), PackOptions::default());
        grammar.productions().for_each(|production| silent.silent(production));
        Packed {
            plain: PackedTables::new(table, &PackOptions::default()),
            quick: PackedTables::new(table, &silent),
            terminals: grammar.terminals().map(|terminal| grammar.name(terminal)).collect(),
            rules: grammar.nonterminals().map(|rule| grammar.name(rule)).collect(),
        }
    }

    pub fn interpreter(&self) -> Interpreter<'_> {
        Interpreter::new(self.plain.as_bytes(), &self.terminals, &self.rules).unwrap()
    }

    /// The tree in brackets. Checks that both tables give the same verdict, on the plain machine and on the hot loop.
    pub fn run(&self, sentence: &[usize]) -> Result<String, Rejection> {
        let [plain, quick] = [&self.plain, &self.quick]
            .map(|packed| Interpreter::new(packed.as_bytes(), &self.terminals, &self.rules).unwrap().max_depth(500));
        let tree = plain.tree(sentence);
        // Unlike the brackets, a tree's `Display` has the spans.
        let shown = |tree: &Result<Tree<'_>, Rejection>| tree.as_ref().map(Tree::to_string).map_err(Rejection::clone);
        assert_eq!(shown(&plain.on_hot_loop().tree(sentence)), shown(&tree), "the hot loop's tree of {sentence:?}");
        for (way, interpreter) in [
            ("plain tables", plain),
            ("quick tables", quick),
            ("plain tables on the hot loop", plain.on_hot_loop()),
            ("quick tables on the hot loop", quick.on_hot_loop()),
        ] {
            assert_eq!(interpreter.parse(sentence).as_ref().err(), tree.as_ref().err(), "{way}: {sentence:?}");
        }
        tree.map(|tree| brackets(tree.root()))
    }

    /// The tree in brackets, or the offending token's index and the expected terminals.
    pub fn parse(&self, sentence: &[usize]) -> Result<String, (usize, Vec<usize>)> {
        self.run(sentence).map_err(|rejection| (rejection.index(), rejection.expected().to_vec()))
    }

    pub fn sentence(&self, names: &str) -> Vec<usize> {
        names.split_whitespace().map(|name| self.terminals.iter().position(|&other| other == name).unwrap()).collect()
    }

    pub fn accepts(&self, names: &str) -> bool {
        self.parse(&self.sentence(names)).is_ok()
    }
}

fn brackets(node: Node<'_>) -> String {
    if node.is_token() {
        return node.name().to_owned();
    }
    format!("({}{})", node.name(), node.children().map(|child| format!(" {}", brackets(child))).collect::<String>())
}
