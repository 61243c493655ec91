// What `Script` imports.
grammar Values;

value : ID | NUMBER | STRING | NULL ;
expr : 'overridden' ;

NULL : N U L L ;
NUMBER : [0-9]+ ;
STRING : '"' .*? '"' ;
fragment N : [nN] ;
fragment U : 'u' | 'U' ;
fragment L : [lL] ;
