// The script language. Where a word could be read either way, the earlier alternative wins, and that is the keyword.
// The grammar takes a little more than the language does wherever that lets the translator give a better message.
grammar Orthant;

// A model ends with its brace, so it needs no `;`.
script : model* statement? (';' model* statement?)* EOF ;

statement
    : 'let' name '=' pipeline                                            # letStatement
    | 'materialize' name '=' pipeline                                    # materializeStatement
    | 'hierarchy' name '(' finest=name level* ')' 'from' pipeline        # hierarchyStatement
    | 'import' text                                                      # importStatement
    | pipeline                                                           # printStatement
    | ('|' step)+                                                        # continueStatement
    ;

level : arrow=('->' | '->>' | '->*') name ;

model : 'model' name '{' definition? (';' definition?)* '}' ;

definition
    : 'let' name '=' pipeline                                            # tableDefinition
    | 'link' from=name '->' to=name ('as' role=name)? pairs?             # linkDefinition
    | kind=('field' | 'time' | 'calendar') name '=' occurrence (',' occurrence)* ','? settings? # fieldDefinition
    | 'measure' name '=' expression settings?                            # measureDefinition
    ;

occurrence : expression ('every' period=name)? ;

pipeline : source ('|' step)* ;

source
    : word=('load' | 'table') text declarations? settings? dimensions?   # outsideSource
    | 'values' '(' names? ')' '[' (row (',' row)* ','?)? ']' dimensions? # valuesSource
    | name                                                               # namedSource
    | '(' pipeline ')'                                                   # nestedSource
    ;

declarations : '(' (declaration (',' declaration)* ','?)? ')' ;
declaration  : name type ;
settings     : 'with' '(' (setting (',' setting)* ','?)? ')' ;
setting      : name '=' literal ;
dimensions   : 'dimensions' '(' names? ')' ;
row          : '(' (entry (',' entry)* ','?)? ')' ;

// A bare literal gets no tower of expression nodes, which keeps long lists cheap.
entry : literal | expression ;

step
    : 'push' name 'as' name                                              # pushStep
    | 'pull' name ('as' name)?                                           # pullStep
    | 'destroy' name                                                     # destroyStep
    | 'restrict' name 'to' end=('top' | 'bottom' | 'first' | 'last') count # restrictToStep
    | 'restrict' expression                                              # restrictStep
    | 'merge' (mapping (',' mapping)* ','?)? members                     # mergeStep
    | kind=('left' | 'full')? 'join' source pairs? members?              # joinStep
    | 'cross' 'join' source members?                                     # crossJoinStep
    | 'by' keys? members                                                 # byStep
    | 'where' expression                                                 # whereStep
    | 'derive' members                                                   # deriveStep
    | 'select' members                                                   # selectStep
    | 'rename' renaming (',' renaming)* ','?                             # renameStep
    | end=('top' | 'bottom') count 'by' expression per? ('with' ties='ties')? # topStep
    | kind='left'? 'associate' source pairs? members?                    # associateStep
    | kind=('union' | 'intersect') source members?                       # combineStep
    | 'except' positions='positions'? source                             # exceptStep
    | 'fill' dimension=name ('every' period=name)? bounds members?       # fillStep
    | 'order' name 'as' list                                             # orderAsStep
    | 'order' name 'by' order                                            # orderByStep
    | 'unpivot' except='except'? '(' ranges? ')' 'into' name type? ',' name # unpivotStep
    | 'drill' keys                                                       # drillStep
    | 'facts' table=name ('via' bridge=name)?                            # factsStep
    | dimensions                                                         # dimensionsStep
    | ending                                                             # endingStep
    ;

ending
    : 'sort' (order (',' order)* ','?)?                                  # sortEnding
    | 'limit' count                                                      # limitEnding
    | 'pivot' names                                                      # pivotEnding
    | 'chart'                                                            # chartEnding
    | 'save' text ('by' '(' names ')')?                                  # saveEnding
    ;

mapping    : dimension=name 'to' coordinate ('as' alias=name)? ;
coordinate : 'all' | expression ;
renaming   : name 'as' name ;
pairs      : 'on' pair (',' pair)* ','? ;
pair       : expression ('as' name)? ;
order      : expression direction=('asc' | 'desc')? ;
bounds     : ('from' from=expression)? ('to' to=expression)? ;
list       : row | PARAMETER ;
ranges     : range (',' range)* ','? ;
range      : name ('to' name)? ;
duration   : count name ;

keys : key (',' key)* ','? ;

key
    : form=('rollup' | 'cube' | 'sets') '(' keys? ')'                    # compoundKey
    | 'top' count expression 'by' expression 'else' expression ('as' name)? # topKey
    | expression ('as' name)?                                            # plainKey
    | '(' keys? ')'                                                      # setKey
    ;

members : '{' (member (',' member)* ','?)? '}' ;

member
    : 'let' name '=' expression                                          # letMember
    | name '=' expression                                                # namedMember
    | expression                                                         # bareMember
    ;

// From loosest to tightest. Chains are loops, so only brackets and `case` make the parser go deeper.
expression  : conjunction ('or' conjunction)* ;
conjunction : negation ('and' negation)* ;
negation    : nots+='not'* comparison ;
comparison  : sum test* ;
sum         : product (operators+=('+' | '-') product)* ;
product     : signed (operators+=('*' | '/' | '%') signed)* ;
signed      : signs+='-'* suffixed ;
suffixed    : primary suffix* ;

test
    : operator=('==' | '!=' | '<' | '<=' | '>' | '>=') sum               # compareTest
    | not='not'? 'in' list                                               # inTest
    | not='not'? 'between' sum 'and' sum                                 # betweenTest
    | not='not'? 'like' sum                                              # likeTest
    | 'is' not='not'? what=('null' | 'all')                              # isTest
    ;

suffix
    : 'at' '(' position (',' position)* ','? ')'                         # atSuffix
    | per                                                                # perSuffix
    | 'along' (name | '(' order (',' order)* ','? ')')                    # alongSuffix
    | 'ignoring' '(' reference (',' reference)* ','? ')'                 # ignoringSuffix
    | 'via' name                                                         # viaSuffix
    ;

position  : reference '=' coordinate ;
reference : (owner=name '.')? part=name ;
per       : 'per' '(' (expression (',' expression)* ','?)? ')' ;

primary
    : constant                                                           # constantPrimary
    | 'case' branch+ ('else' expression)? 'end'                          # casePrimary
    | 'cast' '(' expression 'as' type ')'                                # castPrimary
    | function '(' (distinct='distinct'? order (',' order)* (',' duration)? (',' | by='by' keys)?)? ('where' expression)? ')' # callPrimary
    | owner=name '.' part=name ('(' expression ')')?                     # dottedPrimary
    | name                                                               # namePrimary
    | '(' expression ')'                                                 # nestedPrimary
    ;

branch : 'when' expression 'then' expression ;
type   : name ('(' precision=INTEGER (',' scale=INTEGER)? ','? ')')? ;

literal  : minus='-'? constant ;
constant : INTEGER | DECIMAL | DOUBLE | TEXT | MOMENT | PARAMETER | 'true' | 'false' | 'null' ;
count    : INTEGER | PARAMETER ;
text     : TEXT | PARAMETER ;

names : name (',' name)* ','? ;

// Any word but a reserved one is a name. These four start something else where `(` follows them.
name : function | 'cast' | 'cube' | 'rollup' | 'sets' ;

function
    : NAME | QUOTED_NAME
    | 'along' | 'asc' | 'associate' | 'at' | 'bottom' | 'by' | 'chart' | 'cross' | 'derive' | 'desc' | 'destroy'
    | 'dimensions' | 'distinct' | 'drill' | 'every' | 'except' | 'fill' | 'first' | 'from' | 'full' | 'hierarchy'
    | 'intersect' | 'into' | 'join' | 'last' | 'left' | 'limit' | 'load' | 'materialize' | 'merge' | 'on' | 'order'
    | 'per' | 'pivot' | 'positions' | 'pull' | 'push' | 'rename' | 'restrict' | 'save' | 'select' | 'sort' | 'table'
    | 'ties' | 'to' | 'top' | 'union' | 'unpivot' | 'values' | 'with'
    | 'calendar' | 'facts' | 'field' | 'ignoring' | 'import' | 'link' | 'measure' | 'model' | 'time' | 'via'
    ;

INTEGER     : DIGIT+ ;
DECIMAL     : DIGIT* '.' DIGIT+ ;
DOUBLE      : (DIGIT+ | DIGIT* '.' DIGIT+) [eE] [+-]? DIGIT+ ;
TEXT        : '"' (~["\\] | ESCAPE)* '"' | '\'' (~['\\] | ESCAPE)* '\'' ;
MOMENT      : '@' DIGIT+ '-' DIGIT+ '-' DIGIT+ ('T' [0-9:.]*)? ;
PARAMETER   : '$' (LETTER (LETTER | PART)* | QUOTED_NAME) ;
NAME        : LETTER (LETTER | PART)* ;
QUOTED_NAME : '`' (~'`' | '``')* '`' ;

COMMENT : '#' ~[\r\n]* -> skip ;
SPACE   : [\p{White_Space}]+ -> skip ;

// No rule takes these. They are whole tokens so that a message can say what they should have been.
BARE_DATE   : DIGIT DIGIT DIGIT DIGIT '-' [01] DIGIT '-' [0-3] DIGIT ;
NUMBER_NAME : DIGIT+ LETTER (LETTER | PART)* ;
FOREIGN     : '<>' | '&&' | '||' | '|>' | '===' | '!==' | '=>' | '=<' | '**' | '::' | '//' | '/*' | '--' [ \t\r\n] ;
STRAY       : . ;

fragment DIGIT    : [0-9] ;
fragment LETTER   : [\p{L}_] ;
fragment PART     : [\p{Nd}\p{Mn}\p{Mc}] ;
fragment ESCAPE   : '\\' . ;
