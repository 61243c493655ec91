//! The nodes and cases of an AST, while the rules are being lowered.

use std::collections::HashMap;

use lr_core::BitSet;

use super::model::{Case, CaseId, Node};
use crate::lower::types::{NodeId, Type};
use crate::syntax::RuleId;

/// Instances that agree in all this share a case: the alternative, its node, the name of its variant,
/// the types of its arguments, and which of those are literals.
type CaseKey = (RuleId, usize, NodeId, Option<String>, Vec<Type>, Vec<Option<String>>);

/// What lowering has found out about the AST so far.
#[derive(Default)]
pub(crate) struct Gathered {
    pub(crate) nodes: Vec<Node>,
    /// By node: what is added to its name if its template has several types.
    pub(crate) suffixes: Vec<String>,
    pub(crate) cases: Vec<Case>,
    pub(crate) case_ids: HashMap<CaseKey, CaseId>,
    /// By the rule, and the types of the arguments that end up in fields.
    pub(crate) node_ids: HashMap<(RuleId, Vec<Type>), NodeId>,
    /// The untyped rules that some rule's type names. Such a template has one type for all its instances.
    /// They are found when first needed.
    pub(crate) named: Option<BitSet>,
}
