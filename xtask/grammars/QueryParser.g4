// A parser with its lexer beside it. The lexer ignores case and has an import.
parser grammar QueryParser;
options { tokenVocab = QueryLexer; }

query     : SELECT (STAR | NAME (',' NAME)*) FROM NAME (WHERE condition)? EOF ;
condition : NOT condition | condition (AND | OR) condition | NAME '=' (NAME | NUMBER | TEXT) ;
