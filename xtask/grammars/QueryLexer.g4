lexer grammar QueryLexer;
options { caseInsensitive = true; }
import Words;

SELECT : 'select' ;
FROM   : 'from' ;
WHERE  : 'where' ;
NOT    : 'not' ;
AND    : 'and' ;
OR     : 'or' ;
ALSO   : '&&' -> type(AND) ;
STAR   : '*' ;
COMMA  : ',' ;
EQUALS : '=' ;
NAME   : [a-z]+ ;
