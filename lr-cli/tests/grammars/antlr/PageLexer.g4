lexer grammar PageLexer;

options { caseInsensitive = true; }
tokens { MARK }
channels { NOTES }

OPEN : '<' -> pushMode(TAG) ;
TEXT : ~'<'+ ;

mode TAG;
CLOSE : '>' -> popMode ;
LINK : 'link' ;
CONSTANT options { caseInsensitive = false; } : [A-Z]+ '!' ;
NAME : [a-z]+ ;
STAR : '*' -> type(MARK) ;
DOTS : '.'+ -> type(MARK) ;
QUOTE : '"' -> more, pushMode(QUOTED) ;
BLANK : ' '+ -> channel(NOTES) ;

mode QUOTED;
STRING : '"' -> popMode ;
ESCAPE : '\\' . -> more ;
OTHER : . -> more ;
