parser grammar PageParser;

options { tokenVocab = PageLexer; }

page : (TEXT | tag)* EOF ;
tag : '<' (link='link' | NAME) (key=NAME text=STRING)* (MARK | CONSTANT)* CLOSE ;
