%grmtools{case_insensitive}
%s COUNTING
%%
on <COUNTING>"ON"
<COUNTING>off <INITIAL>"OFF"
<COUNTING>[0-9] "DIGIT"
^[a-z]+ "WORD"
=|== "EQUALS"
//.*?$ ;
\s ;
