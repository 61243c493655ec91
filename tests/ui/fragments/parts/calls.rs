lr_runtime::grammar! {
    pub(crate) fragment Calls;

    token Name = "[a-z]+";
    Call = Name "(" Name ")";
}
