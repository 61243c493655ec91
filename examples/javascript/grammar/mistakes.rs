//! Ten mistakes that are common in JavaScript, most of them habits from other languages.

lr_runtime::grammar! {
    pub(super) fragment Mistakes;

    mistakes {
        #[help("mark the enclosing function `async`")]
        "await" ^ (Name | "new" | "this" | "import") => "`await` only works in an `async` function";

        #[replace(word, "else if")]
        word:("elif" | "elseif" | "elsif") Arguments ^ "{" => "`{word}` is spelled `else if`";

        #[replace(word, "function")]
        word:("def" | "fn" | "func" | "fun") ^ Name "(" => "a function is declared with `function`, not `{word}`";

        #[replace(word, "let")]
        word:("int" | "float" | "double" | "bool" | "boolean" | "string" | "String" | "auto") ^ Name
            => "a variable is declared with `let` or `const`, and has no type";

        #[replace(word, "&&")]
        UnaryExpression ^ word:"and" => "`and` is spelled `&&`";
        #[replace(word, "||")]
        UnaryExpression ^ word:"or" => "`or` is spelled `||`";

        word:("if" | "while" | "switch") ^ (Name | "!" | "this" | "typeof" | "true")
            => "what follows `{word}` goes in parentheses";

        #[help("give it a value with `=`, or declare it with `let`")]
        "const" name:BindingIdentifier ^ (";" | "," | "}" | end_of_input) => "the constant `{name}` needs a value";

        #[replace(word, "")]
        word:PropertyName ^ Name "(" if word == "function" => "a method is written without `function`";

        // An operator or a bracket may be missing instead, so the repair is left to recovery.
        (Element | PropertyDefinition) ^ (Name | StringLiteral | NumericLiteral | "{")
            => "a `,` may be missing before this";

        #[replace(sign, ",")]
        PropertyDefinition ^ sign:";" (Name | StringLiteral) ":" => "properties are separated by `,`, not `;`";
    }
}
