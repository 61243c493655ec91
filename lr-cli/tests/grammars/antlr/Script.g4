/** A small language, with each construct of a parser rule. */
grammar Script;

import Values;

@header { import java.util.*; }

file : statement* EOF ;

// One line.
statement
    : 'let' name=ID '=' initial=expr ';'         # Let
    | 'if' expr statement ('else' statement)?    # If // The nearest `if` takes it.
    | 'print' items+=expr (',' items+=expr)* ';' # Print
    | 'note' .*? ';'                             # Note
    | 'until' ~('end' | ';')+ 'end'              # Note
    | 'with' (ID | STRING 'as' ID | ) ';'        # With
    | {allowed()}? expr ';'                      # Plain
    ;

expr
    : <assoc=right> expr '^' expr
    | '-' expr
    | expr op=(TIMES | '/') expr
    | expr op=('+' | '-') expr
    | 'not' expr
    | value
    ;

TIMES : '*' ;
ID : LETTER (LETTER | '0'..'9')* ; // Before `SHADOWED`, so it wins.
SHADOWED : 'never' ;
fragment LETTER : [a-z_\u00E0-\u00FF] ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
LINE : '#' ~[\n]* ('\n' | EOF) -> skip ;
BLANK : [ \t\r\n]+ -> skip ;
