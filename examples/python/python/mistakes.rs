//! What to say where the parser stops at a common mistake. What it can read but must refuse is in `checks`.
//!
//! Only a mistake with one sure cure has a replacement. The others leave the repair to recovery.

lr_runtime::grammar! {
    pub(crate) fragment Mistakes;
    include crate::python::patterns::Patterns;

    // These come first: a generator can end like a conditional expression, and that like an `if` line.
    mistakes {
        "(" NamedExpression Loops ^ "," => "a generator needs parentheses of its own, unless it is the only argument";
        #[label(word, "the condition begins here")]
        Disjunction word:"if" Disjunction ^ (Newline | ";" | "," | ")" | "]" | "}")
            => "a conditional expression needs an `else`";
    }

    // Blocks
    mistakes {
        // A `(` may be missing instead, before a condition of several lines.
        (
            ("if" | "elif" | "while") NamedExpression
            | "for" Targets "in" StarExpressions
            | "with" WithItems
            | "except" ("*"? Expression ("as" Name)?)?
            | "def" Name TypeParameters "(" Parameters ")" ("->" Expression)?
            | "class" Name TypeParameters Arguments?
            | "match" Subject
            | "case" Patterns ("if" NamedExpression)?
            | "try"
            | "finally"
            | Block "else"
        ) ^ Newline => "a `:` is missing at the end of this line";

        #[replace(first..last, "elif")]
        Block first:"else" ^ last:"if" => "`else if` is spelled `elif`";

        #[label(colon, "the block belongs to this")]
        colon:":" Newline ^ => "an indented block must follow the `:`";
        ^ Indent => "this line is indented, but no block begins here";

        #[label(word, "it begins here")]
        word:"try" Block ^ => "a `try` block must be followed by `except` or `finally`";
        Handler<false> "except" ^ "*" => "one `try` cannot have both `except` and `except*`";
        Handler<true> "except" ^ => "one `try` cannot have both `except*` and `except`";
        "except" "*" ^ ":" => "`except*` must say which exceptions it catches";
        "except" "*"? Expression ^ "," => "several kinds of exception go in parentheses";
    }

    // Definitions and their parameters
    mistakes {
        ("def" | "class" | "type") Name "[" ^ "]" => "a list of type parameters cannot be empty";
        "def" name:Name TypeParameters ^ (":" | "->" | Newline) => "`{name}` needs parameters in parentheses, even if it has none";

        ("def" Name TypeParameters "(" | "lambda" | Parameter ",") ^ "(" => "parameters cannot be grouped in parentheses";
        #[insert(",")]
        Separator ^ "*" => "a `,` is missing before this `*`";
        parameter:Parameter ^ "=" if parameter.starts_with('*') => "a parameter with `*` or `**` cannot have a default";
        ("def" Name TypeParameters "(" | "lambda" | Parameter ",") name:Name Annotation? "=" ^ ("," | ")" | ":")
            => "the default of `{name}` is missing after its `=`";
    }

    // Assignments and other targets
    mistakes {
        word:Singleton ^ ("=" | ":=") => "`{word}` is a constant, so it cannot be assigned to";
        Yield ^ "=" => "a `yield` cannot be assigned to";

        ("(" | Argument ",") name:Name "=" ^ ("," | ")") => "the value of the argument `{name}` is missing";
        argument:Argument ^ "=" if argument.starts_with('*') => "an unpacked argument cannot be assigned to";
        #[help("to compare, write `==`")]
        Argument ^ "=" => "only a plain name can stand before `=` in a call";
        #[help("to compare, write `==`; to assign to a name, write `:=`")]
        NamedExpression ^ "=" => "`=` cannot be used inside an expression";

        ("for" Targets | "as" Target | Deleted) ^ operator:("+" | "-" | "*" | "/" | "//" | "%" | "**" | "@" | "&" | "|" | "^" | "<<" | ">>")
            => "the result of `{operator}` cannot be a target";
        ("del" | Deleted ",") ^ ("*" | "+" | "-" | "~" | "not" | "await" | "lambda")
            => "only names, attributes and subscripts can be deleted";
        #[label(targets, "after these")]
        "for" targets:Targets ^ ("if" | ":" | ")" | "]" | "}" | Newline) => "`in` must follow the targets of a `for`";
        Tuple ^ ("+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "**=" | "@=" | "&=" | "|=" | "^=" | "<<=" | ">>=")
            => "an augmented assignment has only one target";
        OrPattern "as" ^ => "only a name can follow `as` in a pattern";
    }

    // Imports
    mistakes {
        #[help("write `from MODULE import {names}`")]
        "import" names:sep1<ImportedModule, ","> ^ "from" => "`from` comes before `import`";
        "import" ^ (Newline | ";") => "`import` must be followed by what to import";
        ImportedName "," ^ (Newline | ";") => "imported names can only end with a `,` inside parentheses";
    }

    // Expressions
    mistakes {
        Argument "," Argument ^ ("for" | "async") => "a generator needs parentheses of its own, unless it is the only argument";
        StarNamedExpression "," StarNamedExpression ^ ("for" | "async") => "a tuple before `for` needs parentheses";

        Entry "," key:Expression ^ ("," | "}") => "the key `{key}` needs a `:` and a value";
        ("{" | Entry ",") key:Expression ":" ^ ("," | "}") => "the value of the key `{key}` is missing";
        ("{" | Entry ",") Expression ":" ^ "*" => "a value in a dictionary cannot be unpacked with `*`";

        ("(" | "[" | Argument "," | Slice "," | StarNamedExpression ",") "*" ^ (")" | "]" | "," | ":")
            => "`*` must be followed by what it unpacks";
        "(" Starred ^ ")" => "`*` cannot unpack a value that is alone in parentheses";
        (Sign | Operation BinaryOperator | Comparator) ^ "not" => "after an operator, `not` needs parentheses around it";

        #[replace(first..last, "and")]
        Operation first:"&" ^ last:"&" => "`&&` is spelled `and`";
        #[replace(first..last, "or")]
        Operation first:"|" ^ last:"|" => "`||` is spelled `or`";
        #[help("put what follows in parentheses")]
        word:("print" | "exec") ^ (String | Formatted | Identifier | Integer) => "`{word}` is a function, not a statement";

        ^ "\\" => "a `\\` joins lines, so nothing can follow it on its line";

        (StarNamedExpression | Argument | Entry) ^ (Identifier | Integer | Float | String | "None" | "True" | "False")
            => "a `,` may be missing before this";
    }
}
