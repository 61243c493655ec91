//! Estimates how large nodes are, in machine words. The macro cannot ask the compiler.

use super::model::{Ast, Body, Presence};
use crate::lower::types::{NodeId, Structure, Type};

const BOX: usize = 1;
const SLICE: usize = 2;
const SPAN: usize = 2;
const VECTOR: usize = 3;
/// A guess for a type of the user's.
const OTHER: usize = 2;

/// The sizes of the nodes that have been measured.
pub(super) struct Sizes(Vec<usize>);

impl Sizes {
    pub(super) fn new(ast: &Ast) -> Self {
        Sizes(vec![0; ast.nodes.len()])
    }

    pub(super) fn of(&self, node: NodeId) -> usize {
        self.0[node.0]
    }

    /// The nodes that it holds without a box or a list must have been measured. Tags are left out, as they
    /// often fit in a niche.
    pub(super) fn measure(&mut self, ast: &Ast, node: NodeId) {
        self.0[node.0] = match &ast.nodes[node].body {
            Body::Alias(value_type) => self.of_type(ast, *value_type),
            Body::Enum(variants) => {
                let sizes = variants
                    .iter()
                    .filter_map(|variant| Some(if variant.is_boxed { BOX } else { self.of(variant.payload?) }));
                sizes.max().unwrap_or(0)
            }
            Body::Struct(fields) => {
                let fields = fields.iter().filter(|field| field.presence != Presence::Flag);
                let sizes = fields.map(|field| if field.is_boxed { BOX } else { self.of_type(ast, field.value_type) });
                sizes.fold(SPAN, usize::saturating_add)
            }
        };
    }

    /// As in a borrowed tree, so that `owned` and `arena` change no boxes.
    fn of_type(&self, ast: &Ast, value_type: Type) -> usize {
        match ast.types.structure(value_type) {
            Structure::Text => SLICE,
            Structure::Node(node) => self.of(*node),
            Structure::Option(inner) => self.of_type(ast, *inner),
            Structure::List(_) => VECTOR,
            Structure::Boxed(_) => BOX,
            Structure::Tuple(parts) => parts.iter().map(|&part| self.of_type(ast, part)).fold(0, usize::saturating_add),
            Structure::Other => OTHER,
        }
    }
}
