//! Python's tokens, from chapter 2 of its reference.

lr_runtime::grammar! {
    pub(crate) fragment Tokens;

    skip r"[ \t\f]+";
    skip Comment = r"#[^\r\n\x00]*";
    layout {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")", "[" "]", "{" "}";
        join "\\";
    }

    #[display("a name")]
    #[placeholder("_")]
    token Identifier = r"[\p{XID_Start}_]\p{XID_Continue}*";

    #[soft(Identifier)]
    literal "case";

    // `match` and `type` can begin a statement either way, so they are not soft: later tokens decide.
    #[display("a name")]
    Name: &str = Identifier | "type" | #[fork] "match";

    pattern Digits = "[0-9](_?[0-9])*";
    pattern Real = r"((?&Digits)?\.(?&Digits)|(?&Digits)\.)(?&Exponent)?|(?&Digits)(?&Exponent)";
    pattern Exponent = "[eE][+-]?(?&Digits)";

    #[display("a number")]
    token Integer = "[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[[:xdigit:]])+";
    #[display("a number")]
    token Float = "(?&Real)";
    #[display("a number")]
    token Imaginary = "((?&Real)|(?&Digits))[jJ]";

    pattern Escape = r"\\(\r\n|[^\x00])";
    pattern InSingle = r"[^\\'\x00]|(?&Escape)";
    pattern InDouble = r#"[^\\"\x00]|(?&Escape)"#;
    pattern Quoted = r#"(?x)
          '([^\\'\r\n\x00] | (?&Escape))+' | '''('?'?(?&InSingle))*'''
        | "([^\\"\r\n\x00] | (?&Escape))+" | """("?"?(?&InDouble))*""" "#;
    pattern Prefix = "(?i:[rub]|br|rb)";

    #[display("a string")]
    #[placeholder("''")]
    token String = r#"(?&Prefix)?(?&Quoted)|(?&Prefix)?''(?!')|(?&Prefix)?""(?!")"#;

    // An f-string is read in modes: its opening quote, its text, and the parts of a `{field:format}`.
    #[display("a string")]
    #[push(opening_quote)]
    #[priority(1)]
    token Formatted = r#"[fF](?=['"])"#;
    #[display("a string")]
    #[push(opening_quote)]
    #[priority(1)]
    token RawFormatted = r#"(?i:fr|rf)(?=['"])"#;

    mode opening_quote {
        #[switch(text)]
        literal "'" "\"" "'''" "\"\"\"";
    }

    mode text {
        #[pop]
        #[contextual]
        literal "'" "\"" "'''" "\"\"\"";
        #[display("text")]
        token Text = r#"([^\\{}'"\r\n\x00]|\\\r\n|\\[^{}N\x00])+|['"]|\\N?"#;
        #[contextual]
        #[display("text")]
        token NamedCharacter = r"\\N\{[-A-Za-z0-9 ]+\}";
        #[display("a line break")]
        token LineBreak = r"\r\n?|\n";
        #[display("text")]
        literal "{{" "}}";
        #[push(field)]
        literal "{";
    }

    literal "(" "[" "{" ")" "]" "}" ":";

    mode nested extends main {
        #[push(nested)]
        literal "(" "[" "{";
        #[pop]
        literal ")" "]" "}";
    }

    mode field extends nested {
        except ":=";
        #[switch(format)]
        literal ":";
    }

    mode format {
        token Text = r"([^\\{}\x00]|\\[^{}N\x00])+|\\N?";
        #[contextual]
        token NamedCharacter = r"\\N\{[-A-Za-z0-9 ]+\}";
        #[push(field)]
        literal "{";
        #[pop]
        literal "}";
    }
}
