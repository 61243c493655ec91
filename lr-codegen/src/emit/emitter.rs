//! What the code for a grammar without errors is made from.

use super::actions::Actions;
use super::signature::Signature;
use crate::lower::Bnf;
use crate::pack::Storage;
use crate::resolve::Scope;
use crate::syntax::File;

pub(super) struct Emitter<'a> {
    pub(super) file: &'a File,
    pub(super) scope: &'a Scope,
    pub(super) bnf: &'a Bnf,
    pub(super) signature: &'a Signature,
    pub(super) actions: &'a Actions,
    pub(super) storage: &'a Storage<'a>,
}
