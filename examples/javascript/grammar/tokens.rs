//! Chapter 12: the lexical grammar.

lr_runtime::grammar! {
    pub(super) fragment Tokens;

    pattern WhiteSpace = r"[\t\v\f\u{FEFF}\p{Zs}]";
    pattern LineTerminator = r"[\n\r\u{2028}\u{2029}]";
    pattern InLine = r"[^\n\r\u{2028}\u{2029}]";

    skip "(?:(?&WhiteSpace)|(?&LineTerminator))+";
    skip Comment = "//(?&InLine)*";
    pattern CommentText = r"(?:[^*]|\*+[^*/])*\**";
    skip Comment = r"/\*(?&CommentText)\*/";
    skip Hashbang = r"\A#!(?&InLine)*";

    // Annex B. `-->` begins a comment only if no token is before it on its line.
    pattern HtmlClose = r"(?:(?&WhiteSpace)|/\*(?&CommentText)\*/)*-->(?&InLine)*";
    skip HtmlComment = "<!--(?&InLine)*";
    skip HtmlComment = r"\A(?&HtmlClose)";
    skip HtmlComment = "(?:(?&WhiteSpace)|(?&LineTerminator))*(?&LineTerminator)(?&HtmlClose)";
    skip HtmlComment = r"/\*(?&CommentText)(?&LineTerminator)(?&CommentText)\*/(?&HtmlClose)";
    mode module extends main {
        except HtmlComment;
    }

    pattern CodePoint = r"u(?:[[:xdigit:]]{4}|\{0*(?:[[:xdigit:]]{1,5}|10[[:xdigit:]]{4})\})";
    pattern NameStart = r"[\p{ID_Start}$_]|\\(?&CodePoint)";
    pattern NamePart = r"[\p{ID_Continue}$\u{200C}\u{200D}]|\\(?&CodePoint)";
    #[display("a name")] #[placeholder("_")]
    token Name = "(?&NameStart)(?&NamePart)*";
    #[display("a private name")]
    token PrivateIdentifier = "#(?&NameStart)(?&NamePart)*";
    #[soft(Name)]
    literal "as" "from" "meta" "target";

    // `a?.5:b` is a conditional.
    #[display("`?.`")]
    token OptionalChainingPunctuator = r"\?\.(?![0-9])";

    pattern Digits = "[0-9](?:_?[0-9])*";
    pattern Integer = "0|[1-9](?:_?[0-9])*";
    pattern NonDecimal = "0[bB][01](?:_?[01])*|0[oO][0-7](?:_?[0-7])*|0[xX][[:xdigit:]](?:_?[[:xdigit:]])*";
    pattern Whole = "(?&Integer)|0[0-7]*[89][0-9]*";
    pattern Fraction = r"(?&Whole)\.(?&Digits)?|\.(?&Digits)";
    #[display("a number")]
    token NumericLiteral = r"(?x)
        (?&Whole) (?![.0-9A-Za-z_$\\])
        | (?: (?&Fraction) | (?:(?&Whole)|(?&Fraction)) [eE][+-]?(?&Digits) | (?&NonDecimal) n? | (?&Integer) n | 0[0-7]+ )
          (?![0-9A-Za-z_$\\])";

    pattern Escape = r"\\(?:[^xu]|x[[:xdigit:]]{2}|(?&CodePoint)|\r\n)";
    #[display("a string")]
    token StringLiteral = r#""(?:[^"\\\n\r]|(?&Escape))*"|'(?:[^'\\\n\r]|(?&Escape))*'"#;

    // The specification has several lexical goals, so that `/` and `}` mean what the parser can take.
    pattern RegexClass = r"\[(?:[^\]\\\n\r\u{2028}\u{2029}]|\\(?&InLine))*\]";
    pattern RegexPart = r"[^*/\[\\\n\r\u{2028}\u{2029}]|\\(?&InLine)|(?&RegexClass)";
    // The macro warns that this rejects `async(a = await / b / c)`, where `await` is a variable.
    #[contextual] #[display("a regular expression")] #[allow(unused)]
    token RegularExpressionLiteral = r"/(?&RegexPart)(?:(?&RegexPart)|\*)*/[dgimsuy]*";

    pattern TemplateCharacters = r"(?s)(?:[^`\\$]|\\.|\$+(?:[^`\\${]|\\.))*\$*";
    #[display("a template")]
    token NoSubstitutionTemplate = "`(?&TemplateCharacters)`";
    #[display("a template")]
    token TemplateHead = r"`(?&TemplateCharacters)\$\{";
    #[contextual] #[display("`}`")]
    token TemplateMiddle = r"\}(?&TemplateCharacters)\$\{";
    #[contextual] #[display("`}`")]
    token TemplateTail = r"\}(?&TemplateCharacters)`";

    #[display("a name")]
    IdentifierName = name:(Name | ReservedWord | "get" | "let" | "of" | "set" | "static") | name:"async" line_break?;
    #[inline]
    ReservedWord: &str
        = "await" | "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger" | "default" | "delete"
        | "do" | "else" | "enum" | "export" | "extends" | "false" | "finally" | "for" | "function" | "if" | "import"
        | "in" | "instanceof" | "new" | "null" | "return" | "super" | "switch" | "this" | "throw" | "true" | "try"
        | "typeof" | "var" | "void" | "while" | "with" | "yield";
}
