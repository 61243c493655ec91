//! Section 16.2: modules.

lr_runtime::grammar! {
    pub(super) fragment Modules;

    #[display("a statement")]
    ModuleItem: Statement = ImportDeclaration | ExportDeclaration | StatementListItem<false, true, false>;
    ModuleExportName = IdentifierName | StringLiteral;
    FromClause: &str = "from" StringLiteral;

    ImportDeclaration
        = "import" clause:ImportClause source:FromClause Semicolon
        | "import" source:StringLiteral Semicolon;
    ImportClause
        = default:ImportedBinding
        | default:(ImportedBinding ",")? namespace:NameSpaceImport
        | default:(ImportedBinding ",")? named:NamedImports;
    NameSpaceImport: Identifier = "*" "as" ImportedBinding;
    NamedImports = "{" sep_trailing<ImportSpecifier, ","> "}";
    ImportSpecifier = imported:(ModuleExportName "as")? local:ImportedBinding;
    ImportedBinding: Identifier = BindingIdentifier<false, true>;

    ExportDeclaration
        = #[name(All)] "export" "*" alias:("as" ModuleExportName)? source:FromClause Semicolon
        | #[name(Names)] "export" specifiers:NamedExports source:FromClause? Semicolon
        | #[name(Declared)] "export" declaration:(VariableStatement<false, true> | Declaration<false, true>)
        | #[name(Default)] "export" "default"
          declaration:(HoistableDeclaration<false, true, true> | ClassDeclaration<false, true, true>)
        | #[name(DefaultValue)] "export" "default" value:AssignmentExpression<true, false, true> Semicolon;
    NamedExports = "{" sep_trailing<ExportSpecifier, ","> "}";
    ExportSpecifier = local:ModuleExportName exported:("as" ModuleExportName)?;
}
