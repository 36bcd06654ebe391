// A combined grammar: labels, fragments, lazy loops, sets of tokens, and tokens that are skipped or hidden.
grammar Tiny;

program   : statement* EOF ;
statement : 'let' target=NAME '=' expr ';'               # Let
          | 'if' expr block ('else' block)?              # If
          | 'raw' ~(';' | '{' | '}')+ ';'                # Raw
          ;
block     : '{' body+=statement* '}' ;
expr      : <assoc=right> expr '**' expr
          | expr op=('*' | '/' | '-') expr
          | '-' expr | '(' expr ')' | NAME | NUMBER | STRING | QUOTE
          ;

NAME    : LETTER (LETTER | [0-9])* ;
NUMBER  : [0-9]+ ('.' [0-9]*)? ;
STRING  : '"' ('\\' . | ~["\\])* '"' ;
QUOTE   : '<<' .*? '>>' ;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
BLANK   : [ \t\r\n]+ -> skip ;
fragment LETTER : 'a'..'z' | [_\u00e0-\u00e5] ;
