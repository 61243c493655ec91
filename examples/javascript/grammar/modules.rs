//! Section 16.2: modules.

lr_runtime::grammar! {
    pub(super) fragment Modules;

    #[display("a statement")]
    ModuleItem = ImportDeclaration | ExportDeclaration | StatementListItem<false, true, false>;
    ModuleExportName = IdentifierName | StringLiteral;
    FromClause = "from" StringLiteral;

    ImportDeclaration = "import" (ImportClause FromClause | StringLiteral) Semicolon;
    ImportClause = ImportedBinding | (ImportedBinding ",")? (NameSpaceImport | NamedImports);
    NameSpaceImport = "*" "as" ImportedBinding;
    NamedImports = "{" sep_trailing<ImportSpecifier, ","> "}";
    ImportSpecifier = (ModuleExportName "as")? ImportedBinding;
    ImportedBinding = BindingIdentifier<false, true>;

    ExportDeclaration
        = "export" "*" ("as" ModuleExportName)? FromClause Semicolon
        | "export" NamedExports FromClause? Semicolon
        | "export" VariableDeclarations<true, false, true> Semicolon
        | "export" Declaration<false, true>
        | "export" "default" HoistableDeclaration<false, true, true>
        | "export" "default" ClassDeclaration<false, true, true>
        | "export" "default" AssignmentExpression<true, false, true> Semicolon;
    NamedExports = "{" sep_trailing<ExportSpecifier, ","> "}";
    ExportSpecifier = ModuleExportName ("as" ModuleExportName)?;
}
