//! The grammar of C11, from Annex A of the standard.
//!
//! Whether `T * x;` declares or multiplies depends on what `T` has been declared as, so actions keep
//! track of scopes, and a guard asks them. The hard cases are those of Jourdan and Pottier, "A
//! simple, possibly correct LR parser for C11" (2017).

use lr_runtime::grammar;

use super::scopes::{Declarator, Kind, Mark, Scopes};

grammar! {
    /// C source is bytes: strings and comments may be in any encoding.
    #[bytes]
    pub parser C(scopes: &mut Scopes<'input>);

    type Error = &'static str;

    // 6.4 Lexical elements

    pattern Blank = r"(?-u)[ \t-\r]+|/\*([^*]|\*+[^*/])*\*+/|//([^\n]|\\\r?\n)*";
    skip "(?&Blank)";
    /// What a preprocessor leaves for the compiler.
    skip Directive = r"(?-u)#[ \t]*([0-9]|line|pragma|ident)[^\n]*";

    pattern Universal = r"\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}";
    #[display("a name")]
    #[placeholder(b"_")]
    token Name = r"([\p{XID_Start}_]|(?&Universal))(\p{XID_Continue}|(?&Universal))*";
    #[display("a type's name")]
    #[placeholder(b"_")]
    token TypedefName = name:Name if { scopes.is_typedef(name) };
    /// Before a parenthesis, this keyword is never a qualifier.
    #[display("`_Atomic(`")]
    token AtomicOpen = r"_Atomic(?&Blank)*\(";

    pattern Hex = "[[:xdigit:]]";
    pattern Long = "l|L|ll|LL";
    pattern Integer = "([1-9][0-9]*|0[0-7]*|0[xX](?&Hex)+)([uU](?&Long)?|(?&Long)[uU]?)?";
    pattern Exponent = "[+-]?[0-9]+";
    pattern DecimalFloat = r"([0-9]*\.[0-9]+|[0-9]+\.)([eE](?&Exponent))?|[0-9]+[eE](?&Exponent)";
    pattern HexFloat = r"0[xX]((?&Hex)*\.(?&Hex)+|(?&Hex)+\.?)[pP](?&Exponent)";
    #[display("a number")]
    #[priority(1)]
    token Number = "(?&Integer)|((?&DecimalFloat)|(?&HexFloat))[flFL]?";
    /// A preprocessing number that is no constant, such as `08`, `1.2.3` or `0xE+1`.
    #[display("the malformed number")]
    token _Malformed = r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*";

    pattern Escape = r#"\\['"?\\abfnrtv0-7]|\\x(?&Hex)|(?&Universal)"#;
    #[display("a character")]
    token Character = r"(?-u)[LuU]?'([^'\\\n]|(?&Escape))+'";
    #[display("a string")]
    token StringLiteral = r#"(?-u)(u8|[LuU])?"([^"\\\n]|(?&Escape))*""#;

    // Messages name a digraph by what it stands for.
    #[display("`[`")]
    literal "[" "<:";
    #[display("`]`")]
    literal "]" ":>";
    #[display("`{`")]
    literal "{" "<%";
    #[display("`}`")]
    literal "}" "%>";
    #[inline]
    Brackets<T> = ("[" | "<:") T ("]" | ":>");
    #[inline]
    Braces<T> = ("{" | "<%") T ("}" | "%>");

    /// Members, tags, labels and what is being declared may have the name of a type.
    #[display("a name")]
    Identifier: &[u8] = Name | TypedefName;

    /// What `T` declares is forgotten after it.
    Block<T> = start:Mark T { scopes.leave(start); };
    Mark: Mark = { scopes.mark() };

    // 6.5 Expressions

    PrimaryExpression
        = Name
        | Number
        | Character
        | StringLiteral+
        | "(" Expression ")"
        | "_Generic" "(" AssignmentExpression ("," (TypeName | "default") ":" AssignmentExpression)+ ")"
        ;

    PostfixExpression
        = PrimaryExpression
        | PostfixExpression Brackets<Expression>
        | PostfixExpression "(" sep<AssignmentExpression, ","> ")"
        | PostfixExpression ("." | "->") Identifier
        | PostfixExpression ("++" | "--")
        | "(" TypeName ")" BracedInitializer
        ;

    #[display("an expression")]
    UnaryExpression
        = PostfixExpression
        | ("++" | "--" | "sizeof") UnaryExpression
        | ("&" | "*" | "+" | "-" | "~" | "!") CastExpression
        | ("sizeof" | "_Alignof") "(" TypeName ")"
        ;

    #[display("an expression")]
    CastExpression = UnaryExpression | "(" TypeName ")" CastExpression;

    precedence {
        left "||";
        left "&&";
        left "|";
        left "^";
        left "&";
        left "==" "!=";
        left "<" ">" "<=" ">=";
        left "<<" ">>";
        left "+" "-";
        left "*" "/" "%";
    }

    BinaryExpression = CastExpression | BinaryExpression BinaryOperator BinaryExpression;

    #[inline]
    BinaryOperator
        = "||" | "&&" | "|" | "^" | "&" | "==" | "!=" | "<" | ">" | "<=" | ">=" | "<<" | ">>" | "+" | "-" | "*" | "/" | "%";

    ConditionalExpression = BinaryExpression ("?" Expression ":" ConditionalExpression)?;

    AssignmentExpression = ConditionalExpression | UnaryExpression AssignmentOperator AssignmentExpression;

    #[display("an assignment")]
    AssignmentOperator = "=" | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=";

    Expression = AssignmentExpression | Expression "," AssignmentExpression;

    ConstantExpression = ConditionalExpression;

    // 6.7 Declarations

    #[display("a declaration")]
    Declaration = (DeclarationSpecifiers | InitDeclarators) ";" | StaticAssertDeclaration;

    InitDeclarators: Kind = Declared | Declared "=" Initializer;

    /// A name's scope begins after its declarator, so its initializer can see it.
    Declared: Kind = kind:(DeclarationSpecifiers | InitDeclarators ",") declarator:Declarator {
        scopes.declare(declarator.name, kind);
        kind
    };

    DeclarationSpecifiers: Kind = Specifiers<DeclarationSpecifier>;

    SpecifierQualifierList = Specifiers<SpecifierQualifier>;

    /// A type is one specifier that stands alone, or some keywords (6.7.2). So a typedef name that
    /// comes after either is being declared again, as in `unsigned T;`.
    Specifiers<Other>: Kind
        = before:Other* LoneTypeSpecifier after:Other* { Kind::of(before, after) }
        | before:Other* TypeKeyword after:KeywordOr<Other>* { Kind::of(before, after) }
        ;

    KeywordOr<Other>: Kind = Other | TypeKeyword { Kind::Object };

    DeclarationSpecifier: Kind
        = "typedef" { Kind::Typedef }
        | ("extern" | "static" | "_Thread_local" | "auto" | "register" | "inline" | "_Noreturn") { Kind::Object }
        | SpecifierQualifier
        ;

    SpecifierQualifier: Kind = (TypeQualifier | "_Alignas" "(" (TypeName | ConstantExpression) ")") { Kind::Object };

    #[display("a qualifier")]
    TypeQualifier = "const" | "restrict" | "volatile" | "_Atomic";

    #[display("a type")]
    TypeKeyword = "char" | "short" | "int" | "long" | "float" | "double" | "signed" | "unsigned" | "_Complex";

    #[display("a type")]
    LoneTypeSpecifier
        = "void"
        | "_Bool"
        | AtomicOpen TypeName ")"
        | ("struct" | "union") (Identifier | Identifier? Braces<StructDeclaration+>)
        | "enum" (Identifier | Identifier? Braces<(sep1<Enumerator, ","> ","?)>)
        | TypedefName
        ;

    #[display("a member")]
    StructDeclaration = SpecifierQualifierList sep<StructDeclarator, ","> ";" | StaticAssertDeclaration;

    StructDeclarator = Declarator | Declarator? ":" ConstantExpression;

    Enumerator = name:Identifier ("=" ConstantExpression)? { scopes.declare(name, Kind::Object) };

    #[inline]
    Declarator: Declarator<'input> = DeclaratorOf<Identifier, Identifier>;

    /// `First` can be the declared name at the very start, and `Inner` straight after a parenthesis.
    DeclaratorOf<First, Inner>: Declarator<'input>
        = DirectDeclarator<First, Inner>
        | Pointer DirectDeclarator<Identifier, Inner>
        ;

    DirectDeclarator<First, Inner>: Declarator<'input>
        = name:First { Declarator::new(name) }
        | Open declarator:DeclaratorOf<Inner, Inner> ")" { declarator }
        | DirectDeclarator<First, Inner> ArraySize
        | declarator:DirectDeclarator<First, Inner> start:Open (ParameterTypeList | sep<Name, ",">) ")" {
            declarator.called_with(scopes.leave(start))
        }
        ;

    /// Only the next token tells whether a list of parameters, and so a scope, begins here.
    Open: Mark = "(" { scopes.mark() };

    ArraySize = Brackets<(
        TypeQualifier* (AssignmentExpression | "*")?
        | ("static" TypeQualifier* | TypeQualifier+ "static") AssignmentExpression
    )>;

    Pointer = "*" TypeQualifier* Pointer?;

    ParameterTypeList = sep1<ParameterDeclaration, ","> ("," "...")?;

    /// In `int (T)`, a typedef name is the type of a function's parameter (6.7.6.3).
    #[display("a parameter")]
    ParameterDeclaration
        = DeclarationSpecifiers declarator:DeclaratorOf<Identifier, Name> { scopes.declare(declarator.name, Kind::Object) }
        | DeclarationSpecifiers AbstractDeclarator? {}
        ;

    #[display("a type")]
    TypeName = SpecifierQualifierList AbstractDeclarator?;

    AbstractDeclarator = Pointer | Pointer? DirectAbstractDeclarator;

    DirectAbstractDeclarator
        = Open AbstractDeclarator ")"
        | DirectAbstractDeclarator? ArraySize
        | DirectAbstractDeclarator? start:Open ParameterTypeList? ")" { scopes.leave(start); }
        ;

    Initializer = AssignmentExpression | BracedInitializer;

    BracedInitializer = Braces<(sep1<((Designator+ "=")? Initializer), ","> ","?)>;

    Designator = Brackets<ConstantExpression> | "." Identifier;

    StaticAssertDeclaration = "_Static_assert" "(" ConstantExpression "," StringLiteral+ ")" ";";

    // 6.8 Statements and blocks

    #[display("a statement")]
    Statement
        = (Identifier | "case" ConstantExpression | "default") ":" Statement
        | Block<CompoundStatement>
        | Expression? ";"
        | Block<SelectionStatement>
        | Block<IterationStatement>
        | ("goto" Identifier | "continue" | "break" | "return" Expression?) ";"
        ;

    CompoundStatement = Braces<(Declaration | Statement)*>;

    SelectionStatement
        = #[prefer_shift("else")] "if" "(" Expression ")" Block<Statement> ("else" Block<Statement>)?
        | "switch" "(" Expression ")" Block<Statement>
        ;

    IterationStatement
        = "while" "(" Expression ")" Block<Statement>
        | "do" Block<Statement> "while" "(" Expression ")" ";"
        | "for" "(" (Expression? ";" | Declaration) Expression? ";" Expression? ")" Block<Statement>
        ;

    // 6.9 External definitions

    pub TranslationUnit = ExternalDeclaration+;

    #[display("a declaration")]
    ExternalDeclaration = Declaration | FunctionDefinition;

    FunctionDefinition = start:FunctionHead Declaration* CompoundStatement { scopes.leave(start); };

    /// The parameters come back into scope for the body.
    FunctionHead: Mark = DeclarationSpecifiers declarator:Declarator {
        scopes.declare(declarator.name, Kind::Object);
        scopes.enter(declarator.parameters.ok_or("this is no function, so `;` must come after it")?)
    };
}
