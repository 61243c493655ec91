%grmtools{Case_Insensitive}
%s I
%x C L
%%
<I>[a-z]+ "WORD"
if "IF"
\bdo\b|\bod\b "DO"
a "A"
! <I>;
\( <C>;
<C>\) <-C>;
<C>. ;
<INITIAL># <+L>;
<L>\n <-L>;
<L>. ;
[ ] ;
