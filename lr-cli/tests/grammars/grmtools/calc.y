// Arithmetic, with a lexer.
%grmtools{yacckind: Grmtools}
%start Sum
%token NUMBER // Digits.
%epp NUMBER "a \"number\""
%avoid_insert "NUMBER"
%expect-unused Spare
%parse-param scale: u64
%nonassoc '<'
/* Looser than times. */
%left '+'
%left "*"
%right '^'
%%
// The whole input.
Sum -> Result<u64, ()>:
      Sum '+' Sum { Ok($1? + $3?) } // Beside an alternative.
    | Sum '*' Sum { Ok($1? * $3?) }
    | Sum '^' Sum { Ok($1?.pow($3? as u32)) }
    | Sum '<' Sum { Ok(u64::from($1? < $3?)) }
    | '~' Sum %prec '^' { Ok($2? / 2) }
    | '(' Sum ')' { $2 }
    | '[' List ']' { Ok($2.len() as u64) }
    | 'len' Quoted { Ok($2.len() as u64) }
    | 'NUMBER'
      {
          let lexeme = $1.map_err(|_| ())?;
          Ok(number($lexer, lexeme)? * scale)
      }
    ;

List -> std::vec::Vec<&'input str>:
      %empty { Vec::new() }
    | List 'WORD' { $1.push($lexer.span_str($2.unwrap().span())); $1 }
    ;

Spare -> (): 'WORD' { } ;

Quoted -> Span: 'OPEN' "TEXT" 'CLOSE' { assert_eq!("$$".len(), 1); $span } ;
%%
use cfgrammar::Span;
use lrlex::{DefaultLexeme, DefaultLexerTypes};
use lrpar::NonStreamingLexer;

fn number(lexer: &dyn NonStreamingLexer<DefaultLexerTypes>, lexeme: DefaultLexeme<u32>) -> Result<u64, ()> {
    lexer.span_str(lexeme.span()).parse().map_err(|_| ())
}
