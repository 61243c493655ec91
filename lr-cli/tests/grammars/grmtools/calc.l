%grmtools{allow_wholeline_comments, !dot_matches_new_line}
%x COMMENT STRING
%%
[0-9]+ "NUMBER"
len "len"
// After the keyword and the numbers, which win a tie.
[a-z0-9]+ 'WORD'
\+ "+"
\* "*"
\^ "^"
\< "<"
\176 "~"
\( "("
\) ")"
\[ "["
\] "]"
[ \t\n]* ;
#.* ;
<INITIAL,COMMENT>/\* <+COMMENT>;
<COMMENT>\*/ <-COMMENT>;
<COMMENT>. ;
\" <+STRING>"OPEN"
<STRING>[^"]+ "TEXT"
<STRING>" <-STRING>"CLOSE"
