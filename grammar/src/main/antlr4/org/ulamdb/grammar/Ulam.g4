// Ulam's SQL. It parses leniently: what is well formed but not allowed is refused later, with a
// better message than a parser can give.
grammar Ulam;

options { caseInsensitive = true; }

singleStatement
    : statement EOF
    ;

statement
    : query                                                                     #queryStatement
    | CREATE orReplace? temporary? TABLE ifNotExists? name=identifier
        '(' tableElement (',' tableElement)* ','? ')'                           #createTable
    | CREATE orReplace? temporary? (TABLE | VIEW) ifNotExists? name=identifier
        identifierList? AS query                                                #createAs
    | CREATE orReplace? FUNCTION name=identifier
        '(' (parameters+=identifier (',' parameters+=identifier)*)? ')'
        AS expression                                                           #createFunction
    | CREATE orReplace? VGFUNCTION name=identifier
        AS className=STRING (USING JAR jar=STRING)?                             #createVgFunction
    | CREATE orReplace? PROCESS ifNotExists? name=identifier
        ('(' (processParameter (',' processParameter)*)? ')')?
        (KEY keys=identifierList)? AS processBody                               #createProcess
    | DROP PROCESS ifExists? name=identifier behaviour?                         #dropProcess
    | DROP kind=(TABLE | VIEW | FUNCTION | VGFUNCTION) ifExists? name=identifier
        behaviour?                                                              #drop
    | CREATE orReplace? SAMPLE ifNotExists? name=identifier ON relationName=identifier
        USING time=identifier MEASURES identifierList
        (OPTION '(' option (',' option)* ')')?                                  #createSample
    | DROP SAMPLE ifExists? name=identifier behaviour?                          #dropSample
    | SHOW (SAMPLES | CREATE SAMPLE name=identifier)                            #showSamples
    | CREATE orReplace? PARAMETER ifNotExists? parameterName type?
        '=' expression                                                          #createParameter
    | DROP PARAMETER ifExists? parameterName behaviour?                         #dropParameter
    | SET NAMED_PARAMETER ('=' | TO) expression                                 #setParameter
    | RESET NAMED_PARAMETER                                                     #resetParameter
    | SHOW (PARAMETERS | CREATE PARAMETER parameterName)                        #showParameters
    | ALTER (TABLE | VIEW) name=identifier alteration behaviour?                #alterTable
    | INSERT (OR orElse=(REPLACE | IGNORE))? INTO name=identifier (AS alias=identifier)?
        identifierList? (BY (NAME | POSITION))? query onConflict?               #insert
    | TRUNCATE TABLE? name=identifier                                           #truncate
    | UPDATE name=identifier (AS? alias=identifier)? SET assignment (',' assignment)*
        (FROM relation (',' relation)*)? (WHERE where=expression)?              #update
    | DELETE FROM name=identifier (AS? alias=identifier)?
        (USING relation (',' relation)*)? (WHERE where=expression)?             #delete
    | COPY (name=identifier identifierList? | '(' query ')') TO path=STRING copyOptions? #copyTo
    | COPY name=identifier identifierList? FROM path=STRING copyOptions?        #copyFrom
    | (BEGIN TRANSACTION? | START TRANSACTION)                                  #begin
    | COMMIT TRANSACTION?                                                       #commit
    | ROLLBACK TRANSACTION?                                                     #rollback
    | SET name=identifier ('=' | TO) optionValue                                #set
    | RESET name=identifier                                                     #reset
    | SHOW what=(TABLES | FUNCTIONS | SETTINGS)                                 #show
    | SHOW CREATE (TABLE | VIEW | PROCESS)? name=identifier                     #showCreate
    | DESCRIBE ((TABLE | PROCESS)? name=identifier | path=STRING | query)       #describe
    | EXPLAIN ANALYZE? query                                                    #explain
    ;

orReplace : OR REPLACE ;
temporary : TEMP | TEMPORARY ;
ifNotExists : IF NOT EXISTS ;
ifExists : IF EXISTS ;
behaviour : CASCADE | RESTRICT ;
parameterName : identifier | NAMED_PARAMETER ;

processParameter
    : identifier type?
    ;

processBody
    : START first=query STEP next=query                                         #writtenProcess
    | forecast                                                                  #forecastProcess
    | className=STRING (USING JAR jar=STRING)?                                  #pluginProcess
    ;

tableElement
    : (CONSTRAINT identifier)? tableConstraint
    | columnDefinition
    ;

tableConstraint
    : (PRIMARY KEY | UNIQUE) identifierList
    | CHECK '(' expression ')'
    ;

columnDefinition
    : identifier type columnConstraint*
    ;

columnConstraint
    : NOT? NULL
    | PRIMARY KEY
    | UNIQUE
    | DEFAULT valueExpression
    | CHECK '(' expression ')'
    ;

alteration
    : RENAME TO to=identifier                                                   #renameTable
    | RENAME COLUMN? column=identifier TO to=identifier                         #renameColumn
    | ADD COLUMN? columnDefinition                                              #addColumn
    | DROP COLUMN? column=identifier                                            #dropColumn
    | ALTER COLUMN? column=identifier (SET DATA)? TYPE type                     #setColumnType
    | ALTER COLUMN? column=identifier (SET | DROP) NOT NULL                     #setColumnNullable
    | ALTER COLUMN? column=identifier (SET DEFAULT expression | DROP DEFAULT)   #setColumnDefault
    ;

onConflict
    : ON CONFLICT identifierList?
      DO (NOTHING | UPDATE SET assignment (',' assignment)* (WHERE where=expression)?)
    ;

assignment
    : identifier '=' expression
    ;

copyOptions
    : WITH? '(' option (',' option)* ')'
    ;

option
    : label ('='? optionValue)?
    ;

optionValue
    : signedNumber
    | ARRAY '[' signedNumber (',' signedNumber)* ']'
    | STRING
    | TRUE
    | FALSE
    | identifier
    | computed=valueExpression
    ;

// Queries

query
    : forEach? with* queryTerm (orderBy | orderByAll)? limit? distribution?
    ;

forEach
    : FOR EACH variable=identifier IN source (AS? identifier columnNames)?? (KEY identifierList)?
    ;

columnNames : identifierList ;

with
    : WITH RECURSIVE? withItem (',' withItem)*
    ;

withItem
    : name=identifier identifierList? AS (NOT? MATERIALIZED)? '(' query ')'     #namedQuery
    | name=identifier identifierList? AS function=identifier '(' arguments? ')'
        (STEPS steps=valueExpression)?                                          #namedVgCall
    ;

// MCDB lets the comma between two parameter queries be left out.
arguments
    : argument (',' argument | adjacentArgument)*
    ;

argument
    : (label '=>')? expression
    | query
    ;

adjacentArgument
    : '(' query ')'
    ;

queryTerm
    : select                                                                    #selectTerm
    | forecast                                                                  #forecastTerm
    | fit                                                                       #fitTerm
    | optimization                                                              #optimizationTerm
    | VALUES expression (',' expression)* ','?                                  #values
    | probability                                                               #probabilityTerm
    | '(' query ')'                                                             #nestedQuery
    | REPAIR KEY (identifierList | identifier (',' identifier)*) IN source
        (WEIGHT BY weight=expression)?                                          #repairKey
    | PIVOT source ON pivotKey (',' pivotKey)* (USING selectItem (',' selectItem)*)?
        pivotGroups?                                                            #pivotTerm
    | UNPIVOT source ON unpivotItem (',' unpivotItem)*
        (INTO NAME name=identifier VALUE value=identifier)?                     #unpivotTerm
    | SUMMARIZE (TABLE? source | query)                                         #summarize
    | left=queryTerm operator=INTERSECT quantifier? right=queryTerm             #setOperation
    | left=queryTerm operator=(UNION | EXCEPT) quantifier? (BY NAME)?
        right=queryTerm                                                         #setOperation
    ;

probability
    : PROBABILITY OF condition=expression (WITHIN | THROUGHOUT) steps=valueExpression (STEPS | STEP)
      FROM process=identifier ('(' arguments? ')')? forEach? (GUIDED BY guide=expression)?
      (OPTION '(' option (',' option)* ')')?
    ;

select
    : ( SELECT (distinctOn | quantifier)? selectItem (',' selectItem)* ','?
        (FROM relation (',' relation)*)?
      | FROM relation (',' relation)*
        (SELECT (distinctOn | quantifier)? selectItem (',' selectItem)* ','?)?
      )
      (WHERE where=expression)?
      (GROUP BY (groupByAll=ALL | groupingElement (',' groupingElement)* ','?))?
      (HAVING having=expression)?
      (WINDOW namedWindow (',' namedWindow)*)?
      (QUALIFY qualify=expression)?
    ;

forecast
    : FORECAST function=identifier '(' ('*' | measure=expression) ')' (AS label | alias=identifier)?
      FROM relation (',' relation)*
      (WHERE where=expression)?
      (GROUP BY (groupByAll=ALL | groupingElement (',' groupingElement)*))?
      (HAVING having=expression)?
      (USING ((timeTable=identifier '.')? time=identifier)??
        ('(' first=valueExpression ',' last=valueExpression ')')?)?
      (REGRESSORS '(' regressors=query ')')?
      (OPTION '(' option (',' option)* ')')?
    ;

fit
    : FIT value=expression
      FROM relation (',' relation)*
      (WHERE where=expression)?
      (GROUP BY groups+=expression (',' groups+=expression)*)?
      (CENSORED WHEN censored=expression)?
      (OPTION '(' option (',' option)* ')')?
    ;

optimization
    : goal=(MAXIMIZE | MINIMIZE) objective=expression FROM source
      OVER decisionRange (',' decisionRange)*
      (SUBJECT TO constraints+=expression (',' constraints+=expression)*)?
      (OPTION '(' option (',' option)* ')')?
    ;

decisionRange
    : parameterName BETWEEN low=valueExpression AND high=valueExpression
    ;

quantifier : DISTINCT | ALL ;

distinctOn
    : DISTINCT ON '(' expression (',' expression)* ')'
    ;

selectItem
    : (identifier '.')? '*' exclude? replace?                                   #selectAll
    | expression (AS label | identifier)?                                       #selectExpression
    ;

exclude
    : EXCLUDE ('(' columnName (',' columnName)* ','? ')' | columnName)
    ;

columnName : (table=identifier '.')? column=identifier ;

replace
    : REPLACE ('(' replacement (',' replacement)* ','? ')' | replacement)
    ;

replacement : expression AS label ;

groupingElement
    : (ROLLUP | CUBE) '(' expression (',' expression)* ')'                      #rollupOrCube
    | GROUPING SETS '(' groupingElement (',' groupingElement)* ')'              #groupingSets
    | '(' ')'                                                                   #emptyGroup
    | expression                                                                #groupExpression
    ;

orderBy
    : ORDER BY sortItem (',' sortItem)*
    ;

orderByAll
    : ORDER BY ALL (ASC | DESC)? (NULLS (FIRST | LAST))?
    ;

sortItem
    : expression (ASC | DESC)? (NULLS (FIRST | LAST))?
    ;

limit
    : LIMIT (count=(INTEGER | NAMED_PARAMETER) | ALL) (OFFSET skip=(INTEGER | NAMED_PARAMETER))?
    | OFFSET skip=(INTEGER | NAMED_PARAMETER) (ROW | ROWS)?
        (LIMIT count=(INTEGER | NAMED_PARAMETER) | fetch)?
    | fetch
    ;

fetch
    : FETCH (FIRST | NEXT) count=(INTEGER | NAMED_PARAMETER)? (ROW | ROWS) ONLY
    ;

distribution
    : WITH RESULTDISTRIBUTION
      (MONTECARLO '(' (worlds=quantity | ERROR error=quantity ABSOLUTE?) ')')?
      scenarios? evidence? domain? outputForm? (OPTION '(' option (',' option)* ')')?
    ;

scenarios
    : SCENARIOS (source | '(' scenarioValues (',' scenarioValues)* ')')
    ;

scenarioValues
    : NAMED_PARAMETER (IN '(' expression (',' expression)* ')' | '=' expression)
    ;

evidence
    : GIVEN '(' given=query ')' (LOGLIKELIHOOD '(' logLikelihood=query ')')?
    | LOGLIKELIHOOD '(' logLikelihood=query ')'
    ;

domain
    : DOMAIN identifier comparison (QUANTILE '(' level=expression ')' | threshold=valueExpression)
    ;

outputForm
    : FREQUENCYTABLE (identifierList | identifier (',' identifier)*)?           #frequencyTable
    | SUMMARY                                                                   #summary
    | QUANTILES '(' expression (',' expression)* ')'                            #quantiles
    | HISTOGRAM identifier ('(' bins=(INTEGER | NAMED_PARAMETER) ')')?          #histogram
    | WORLDS                                                                    #eachWorld
    | COMPARE identifier ('=' baseline=valueExpression)?                        #compare
    | SENSITIVITY (TO '(' query ')')?                                           #sensitivity
    ;

relation
    : aliasedRelation join*
    ;

join
    : (CROSS | POSITIONAL) JOIN aliasedRelation
    | NATURAL joinType? JOIN aliasedRelation
    | joinType? JOIN aliasedRelation (ON expression | USING identifierList)
    ;

joinType
    : ASOF? (INNER | side=(LEFT | RIGHT | FULL) OUTER?)
    | ASOF? side=(LEFT | RIGHT)? (SEMI | ANTI)
    | side=LEFT? ASOF
    ;

// A word that can be read as the start of what follows, as ANTI can, is no alias.
aliasedRelation
    : LATERAL? source (AS? alias=identifier identifierList?)?? reshape?         #aliasedSource
    | '(' relation ')'                                                          #nestedRelation
    ;

reshape
    : (pivot | unpivot) (AS? alias=identifier identifierList?)??
    ;

pivot
    : PIVOT '(' selectItem (',' selectItem)* FOR pivotKey pivotGroups? ')'
    ;

// Only a list can be followed by the next key. Were an expression to follow another anywhere, an
// error in a call's arguments would be reported at its parenthesis.
pivotKey
    : valueExpression (IN '(' pivotValue (',' pivotValue)* ','? ')' next=pivotKey?)?
    ;

pivotValue : valueExpression (AS label | identifier)? ;

pivotGroups : GROUP BY identifier (',' identifier)* ;

unpivot
    : UNPIVOT ((INCLUDE | EXCLUDE) NULLS)?
      '(' value=identifier FOR name=identifier IN '(' unpivotItem (',' unpivotItem)* ','? ')' ')'
    ;

unpivotItem
    : COLUMNS '(' '*' exclude? ')'
    | identifier (AS (label | STRING))?
    ;

source
    : readerCall                                                                #readerSource
    | identifier '(' arguments? ')'                                             #functionSource
    | identifier                                                                #tableSource
    | schema=identifier '.' name=identifier                                     #qualifiedSource
    | STRING                                                                    #fileSource
    | '(' query ')'                                                             #querySource
    ;

readerCall
    : READER '(' (readerArgument (',' readerArgument)*)? ')'
    ;

readerArgument
    : (label ('=>' | ':'? '='))? readerValue
    ;

readerValue
    : ARRAY? '[' expression (',' expression)* ','? ']'                          #readerList
    | '{' readerEntry (',' readerEntry)* ','? '}'                               #readerMap
    | expression                                                                #readerScalar
    ;

readerEntry
    : (key=STRING | label) ':' (value=STRING | type)
    ;

// Expressions, tightest first

expression
    : valueExpression predicate?                                                #predicated
    | operand=expression IS NOT? test=(NULL | TRUE | FALSE)                     #isTest
    | NOT operand=expression                                                    #not
    | left=expression operator=AND right=expression                             #logical
    | left=expression operator=OR right=expression                              #logical
    ;

predicate
    : comparison (ALL | ANY | SOME) '(' query ')'                               #quantified
    | '=' ANY '(' ARRAY? '[' expression (',' expression)* ']' ')'               #anyOfList
    | comparison valueExpression                                                #compared
    | NOT? BETWEEN low=valueExpression AND high=valueExpression                 #between
    | NOT? IN '(' query ')'                                                     #inQuery
    | NOT? IN '(' expression (',' expression)* ','? ')'                         #inList
    | NOT? operator=(LIKE | ILIKE) valueExpression (ESCAPE valueExpression)?    #like
    | (operator=('~' | '!~') | NOT? SIMILAR TO) valueExpression                 #matches
    | IS NOT? DISTINCT FROM valueExpression                                     #distinctFrom
    ;

comparison : '=' | '==' | '<>' | '!=' | '<' | '<=' | '>' | '>=' ;

valueExpression
    : primary                                                                   #primaryValue
    | operand=valueExpression '::' type                                         #postfixCast
    | operand=valueExpression '::' INTERVAL                                     #intervalCast
    | operand=valueExpression AT time=IDENTIFIER ZONE zone=STRING               #atTimeZone
    | <assoc=right> left=valueExpression operator=('^' | '**') right=valueExpression #binary
    | operator=('-' | '+') operand=valueExpression                              #signed
    | left=valueExpression operator=('*' | '/' | '//' | '%')
        right=valueExpression                                                   #binary
    | left=valueExpression operator=('+' | '-') right=valueExpression           #binary
    | left=valueExpression operator='||' right=valueExpression                  #binary
    ;

primary
    : NULL                                                                      #nullLiteral
    | (TRUE | FALSE)                                                            #booleanLiteral
    | number                                                                    #numberLiteral
    | STRING                                                                    #stringLiteral
    | NAMED_PARAMETER                                                           #namedParameter
    | interval                                                                  #intervalLiteral
    | IDENTIFIER STRING                                                         #typedLiteral
    | CASE operand=expression? whenClause+ (ELSE otherwise=expression)? END     #case
    | (CAST | TRY_CAST) '(' expression AS type ')'                              #cast
    | EXISTS '(' query ')'                                                      #exists
    | EXTRACT '(' identifier FROM expression ')'                                #extract
    | POSITION '(' valueExpression IN valueExpression ')'                       #position
    | SUBSTRING '(' expression FROM expression (FOR expression)? ')'            #substring
    | TRIM '(' side=(BOTH | LEADING | TRAILING)? characters=expression?
        FROM text=expression ')'                                                #trim
    | (identifier | LEFT | RIGHT)
        '(' (star='*' | quantifier? arguments orderBy? inner=nullTreatment?)? ')'
        (WITHIN GROUP '(' orderBy ')')? (FILTER '(' WHERE filter=expression ')')?
        (outer=nullTreatment? OVER (windowName=identifier | window))?           #functionCall
    | identifier ('.' label)?                                                   #columnReference
    | '(' query ')'                                                             #subquery
    | '(' expression (',' expression)* ')'                                      #parenthesized
    ;

interval
    : INTERVAL (STRING | '-'? INTEGER | NAMED_PARAMETER | '(' expression ')') unit=IDENTIFIER?
    ;

whenClause
    : WHEN expression THEN expression
    ;

nullTreatment
    : (IGNORE | RESPECT) NULLS
    ;

namedWindow
    : identifier AS window
    ;

window
    : '(' base=identifier? (PARTITION BY expression (',' expression)*)? orderBy? frame? ')'
    ;

frame
    : (ROWS | RANGE | GROUPS) (frameBound | BETWEEN frameBound AND frameBound)
    ;

frameBound
    : (UNBOUNDED | quantity | interval) (PRECEDING | FOLLOWING)
    | CURRENT ROW
    ;

type
    : IDENTIFIER (PRECISION | VARYING)? ('(' INTEGER (',' INTEGER)? ')')? (array='[' ']')?
    ;

number : INTEGER | DECIMAL | DOUBLE ;
signedNumber : '-'? number ;
quantity : number | NAMED_PARAMETER ;

identifierList
    : '(' identifier (',' identifier)* ')'
    ;

identifier
    : IDENTIFIER
    | QUOTED_IDENTIFIER
    | nonReserved
    ;

// Where only a name can stand, any word is one.
label
    : identifier
    | reserved
    ;

reserved
    : ALL | AND | AS | BETWEEN | CASE | CAST | CREATE | CROSS | DISTINCT | ELSE | END | EXCEPT
    | EXISTS | FALSE | FETCH | FOR | FROM | FULL | GROUP | HAVING | ILIKE | IN | INNER
    | INTERSECT | INTO | IS | JOIN | LATERAL | LEFT | LIKE | LIMIT | NATURAL | NOT | NULL
    | OFFSET | ON | OR | ORDER | QUALIFY | RIGHT | SELECT | THEN | TRUE | UNION | USING | VALUES
    | WHEN | WHERE | WINDOW | WITH
    ;

nonReserved
    : ABSOLUTE | ADD | ALTER | ANALYZE | ANY | ARRAY | ASC | BEGIN | BOTH | BY | CHECK | COLUMN
    | FORECAST | MEASURES | REGRESSORS | SAMPLE | SAMPLES
    | CENSORED | FIT
    | COMMIT | CONSTRAINT | COPY | CUBE | CURRENT | DATA | DEFAULT | DELETE | DESC | DESCRIBE | DOMAIN
    | DROP | EACH | ERROR | ESCAPE | EXPLAIN | EXTRACT | FILTER | FIRST | FOLLOWING
    | FREQUENCYTABLE | FUNCTION | FUNCTIONS | GROUPING | GROUPS | HISTOGRAM | IF | IGNORE | INSERT
    | INTERVAL | JAR | KEY | LAST | LEADING | MONTECARLO | NEXT | NULLS | ONLY | OPTION | OUTER
    | OVER | PARTITION | POSITION | PRECEDING | PRECISION | PRIMARY | QUANTILE | QUANTILES
    | RANGE
    | RECURSIVE | RENAME | REPLACE | RESET | RESPECT | RESULTDISTRIBUTION | ROLLBACK | ROLLUP
    | ROW | ROWS | SET | SETS | SETTINGS | SHOW | SOME | START | SUBSTRING | SUMMARY | TABLE
    | TABLES | TEMP | TEMPORARY | TO | TRAILING | TRANSACTION | TRIM | TRY_CAST | TYPE
    | UNBOUNDED | UNIQUE | UPDATE | VARYING | VGFUNCTION | VIEW | WITHIN | WORLDS
    | CASCADE | RESTRICT
    | READER
    | PROCESS | STEP | STEPS
    | GUIDED | OF | PROBABILITY | THROUGHOUT
    | REPAIR | WEIGHT
    | ANTI | ASOF | POSITIONAL | SEMI
    | AT | COLUMNS | CONFLICT | DO | EXCLUDE | INCLUDE | MATERIALIZED | NAME | NOTHING
    | PIVOT | SIMILAR | SUMMARIZE | TRUNCATE | UNPIVOT | VALUE | ZONE
    | COMPARE | GIVEN | LOGLIKELIHOOD | MAXIMIZE | MINIMIZE
    | PARAMETER | PARAMETERS | SCENARIOS | SENSITIVITY | SUBJECT
    ;

ABSOLUTE : 'ABSOLUTE' ;
ADD : 'ADD' ;
ALL : 'ALL' ;
ALTER : 'ALTER' ;
ANALYZE : 'ANALYZE' ;
AND : 'AND' ;
ANTI : 'ANTI' ;
ANY : 'ANY' ;
ARRAY : 'ARRAY' ;
AS : 'AS' ;
ASC : 'ASC' ;
ASOF : 'ASOF' ;
AT : 'AT' ;
BEGIN : 'BEGIN' ;
BETWEEN : 'BETWEEN' ;
BOTH : 'BOTH' ;
BY : 'BY' ;
CASCADE : 'CASCADE' ;
CASE : 'CASE' ;
CAST : 'CAST' ;
CENSORED : 'CENSORED' ;
CHECK : 'CHECK' ;
COLUMN : 'COLUMN' ;
COLUMNS : 'COLUMNS' ;
COMMIT : 'COMMIT' ;
COMPARE : 'COMPARE' ;
CONFLICT : 'CONFLICT' ;
CONSTRAINT : 'CONSTRAINT' ;
COPY : 'COPY' ;
CREATE : 'CREATE' ;
CROSS : 'CROSS' ;
CUBE : 'CUBE' ;
CURRENT : 'CURRENT' ;
DATA : 'DATA' ;
DEFAULT : 'DEFAULT' ;
DELETE : 'DELETE' ;
DESC : 'DESC' ;
DESCRIBE : 'DESCRIBE' ;
DISTINCT : 'DISTINCT' ;
DO : 'DO' ;
DOMAIN : 'DOMAIN' ;
DROP : 'DROP' ;
EACH : 'EACH' ;
ELSE : 'ELSE' ;
END : 'END' ;
ERROR : 'ERROR' ;
ESCAPE : 'ESCAPE' ;
EXCEPT : 'EXCEPT' ;
EXCLUDE : 'EXCLUDE' ;
EXISTS : 'EXISTS' ;
EXPLAIN : 'EXPLAIN' ;
EXTRACT : 'EXTRACT' ;
FALSE : 'FALSE' ;
FETCH : 'FETCH' ;
FILTER : 'FILTER' ;
FIRST : 'FIRST' ;
FIT : 'FIT' ;
FOLLOWING : 'FOLLOWING' ;
FOR : 'FOR' ;
FORECAST : 'FORECAST' ;
FREQUENCYTABLE : 'FREQUENCYTABLE' ;
FROM : 'FROM' ;
FULL : 'FULL' ;
FUNCTION : 'FUNCTION' ;
FUNCTIONS : 'FUNCTIONS' ;
GIVEN : 'GIVEN' ;
GROUP : 'GROUP' ;
GROUPING : 'GROUPING' ;
GROUPS : 'GROUPS' ;
GUIDED : 'GUIDED' ;
HAVING : 'HAVING' ;
HISTOGRAM : 'HISTOGRAM' ;
IF : 'IF' ;
IGNORE : 'IGNORE' ;
ILIKE : 'ILIKE' ;
IN : 'IN' ;
INCLUDE : 'INCLUDE' ;
INNER : 'INNER' ;
INSERT : 'INSERT' ;
INTERSECT : 'INTERSECT' ;
INTERVAL : 'INTERVAL' ;
INTO : 'INTO' ;
IS : 'IS' ;
JAR : 'JAR' ;
JOIN : 'JOIN' ;
KEY : 'KEY' ;
LAST : 'LAST' ;
LATERAL : 'LATERAL' ;
LEADING : 'LEADING' ;
LEFT : 'LEFT' ;
LIKE : 'LIKE' ;
LIMIT : 'LIMIT' ;
LOGLIKELIHOOD : 'LOGLIKELIHOOD' ;
MATERIALIZED : 'MATERIALIZED' ;
MAXIMIZE : 'MAXIMIZE' ;
MEASURES : 'MEASURES' ;
MINIMIZE : 'MINIMIZE' ;
MONTECARLO : 'MONTECARLO' ;
NAME : 'NAME' ;
NATURAL : 'NATURAL' ;
NEXT : 'NEXT' ;
NOT : 'NOT' ;
NOTHING : 'NOTHING' ;
NULL : 'NULL' ;
NULLS : 'NULLS' ;
OF : 'OF' ;
OFFSET : 'OFFSET' ;
ON : 'ON' ;
ONLY : 'ONLY' ;
OPTION : 'OPTION' ;
OR : 'OR' ;
ORDER : 'ORDER' ;
OUTER : 'OUTER' ;
OVER : 'OVER' ;
PARAMETER : 'PARAMETER' ;
PARAMETERS : 'PARAMETERS' ;
PARTITION : 'PARTITION' ;
PIVOT : 'PIVOT' ;
POSITION : 'POSITION' ;
POSITIONAL : 'POSITIONAL' ;
PRECEDING : 'PRECEDING' ;
PRECISION : 'PRECISION' ;
PRIMARY : 'PRIMARY' ;
PROBABILITY : 'PROBABILITY' ;
PROCESS : 'PROCESS' ;
QUALIFY : 'QUALIFY' ;
QUANTILE : 'QUANTILE' ;
QUANTILES : 'QUANTILES' ;
RANGE : 'RANGE' ;
READER : 'READ_' ('CSV' | 'JSON' | 'PARQUET' | 'XLSX' | 'JDBC' | 'DUCKDB') '_AUTO'? ;
RECURSIVE : 'RECURSIVE' ;
REGRESSORS : 'REGRESSORS' ;
RENAME : 'RENAME' ;
REPAIR : 'REPAIR' ;
REPLACE : 'REPLACE' ;
RESET : 'RESET' ;
RESPECT : 'RESPECT' ;
RESTRICT : 'RESTRICT' ;
RESULTDISTRIBUTION : 'RESULTDISTRIBUTION' ;
RIGHT : 'RIGHT' ;
ROLLBACK : 'ROLLBACK' ;
ROLLUP : 'ROLLUP' ;
ROW : 'ROW' ;
ROWS : 'ROWS' ;
SAMPLE : 'SAMPLE' ;
SAMPLES : 'SAMPLES' ;
SCENARIOS : 'SCENARIOS' ;
SELECT : 'SELECT' ;
SEMI : 'SEMI' ;
SENSITIVITY : 'SENSITIVITY' ;
SET : 'SET' ;
SETS : 'SETS' ;
SETTINGS : 'SETTINGS' ;
SHOW : 'SHOW' ;
SIMILAR : 'SIMILAR' ;
SOME : 'SOME' ;
START : 'START' ;
STEP : 'STEP' ;
STEPS : 'STEPS' ;
SUBJECT : 'SUBJECT' ;
SUBSTRING : 'SUBSTRING' ;
SUMMARIZE : 'SUMMARIZE' ;
SUMMARY : 'SUMMARY' ;
TABLE : 'TABLE' ;
TABLES : 'TABLES' ;
TEMP : 'TEMP' ;
TEMPORARY : 'TEMPORARY' ;
THEN : 'THEN' ;
THROUGHOUT : 'THROUGHOUT' ;
TO : 'TO' ;
TRAILING : 'TRAILING' ;
TRANSACTION : 'TRANSACTION' ;
TRIM : 'TRIM' ;
TRUE : 'TRUE' ;
TRUNCATE : 'TRUNCATE' ;
TRY_CAST : 'TRY_CAST' ;
TYPE : 'TYPE' ;
UNBOUNDED : 'UNBOUNDED' ;
UNION : 'UNION' ;
UNIQUE : 'UNIQUE' ;
UNPIVOT : 'UNPIVOT' ;
UPDATE : 'UPDATE' ;
USING : 'USING' ;
VALUE : 'VALUE' ;
VALUES : 'VALUES' ;
VARYING : 'VARYING' ;
VGFUNCTION : 'VGFUNCTION' ;
VIEW : 'VIEW' ;
WEIGHT : 'WEIGHT' ;
WHEN : 'WHEN' ;
WHERE : 'WHERE' ;
WINDOW : 'WINDOW' ;
WITH : 'WITH' ;
WITHIN : 'WITHIN' ;
WORLDS : 'WORLDS' ;
ZONE : 'ZONE' ;

SEMICOLON : ';' ;
// Before parsing, each placeholder's token is replaced by one for the literal that it stands for.
PLACEHOLDER : '?' ;
NAMED_PARAMETER : '$' (IDENTIFIER | QUOTED_IDENTIFIER) ;
STRING : '\'' (~'\'' | '\'\'')* '\'' ;
INTEGER : DIGITS ;
DECIMAL : DIGITS '.' DIGITS? | '.' DIGITS ;
DOUBLE : (INTEGER | DECIMAL) 'E' [+-]? DIGITS ;
IDENTIFIER : LETTER (LETTER | [0-9$] | MARK)* ;
QUOTED_IDENTIFIER : '"' (~'"' | '""')+ '"' ;

LINE_COMMENT : '--' ~[\r\n]* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;
WHITESPACE : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;

// No rule accepts these, so the parser reports them with their position. Without the first, a
// slip such as 10k or 0x1F would read as a number and its alias.
MALFORMED_NUMBER : (INTEGER | DECIMAL | DOUBLE) IDENTIFIER ;
UNCLOSED_STRING : '\'' (~'\'' | '\'\'')* EOF ;
UNCLOSED_IDENTIFIER : '"' (~'"' | '""')* EOF ;
UNCLOSED_COMMENT : '/*' (~'*' | '*'+ ~[*/])* '*'* EOF ;
UNRECOGNIZED : . ;

fragment DIGITS : [0-9]+ ('_' [0-9]+)* ;
fragment LETTER options { caseInsensitive = false; } : [\p{L}_] ;
fragment MARK options { caseInsensitive = false; } : [\p{M}] ;
