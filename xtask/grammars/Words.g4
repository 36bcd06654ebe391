lexer grammar Words;

NUMBER : [0-9]+ ;
TEXT   : '\'' (~'\'' | '\'\'')* '\'' ;
BLANK  : [ \n] -> skip ;
