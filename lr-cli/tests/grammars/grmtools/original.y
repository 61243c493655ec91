%grmtools{yacckind: Original(YaccOriginalActionKind::UserAction)}
%actiontype String
%parse-generics T: std::fmt::Display
%parse-param separator: &T
%token IF ELSE
%expect 1
%%
statement: IF statement { format!("if({})", $2) }
    | IF statement ELSE statement { format!("if({}{}{})", $2, separator, $4) }
    | 'error' { format!("{}:{}", $lexer.span_str($span), $1.unwrap().tok_id()) }
    | error { $1 }
    ;
error: '==' { format!("{:?}", $lexer.line_col($span).0) } ;
