-- A parameter keeps the type of its first value. A decimal without a cast is a DOUBLE.
CREATE PARAMETER n = 3;
CREATE PARAMETER rate = 0.05;
CREATE PARAMETER $fee = CAST(9.5 AS DECIMAL(6, 2));
CREATE PARAMETER "first day" = DATE '2030-01-31';
CREATE PARAMETER label = 'it''s; DROP TABLE t --';
CREATE PARAMETER cap DOUBLE = NULL;
CREATE PARAMETER IF NOT EXISTS n = 4;
SELECT $N AS n, $rate AS rate, $fee AS fee, $"first day" + INTERVAL $n MONTH AS day, $label AS label, $cap AS cap;
-- columns: n INTEGER, rate DOUBLE, fee DECIMAL(6,2), day, label VARCHAR, cap DOUBLE
-- row: n = 3, rate = 0.05, fee = 9.5, label = 'it''s; DROP TABLE t --', cap = NULL
SET $rate = 0.125;
SET $n TO (SELECT 1 + 1);
SHOW PARAMETERS;
-- row: 'cap' | 'DOUBLE' | NULL | NULL
-- row: 'fee' | 'DECIMAL(6,2)' | '9.50' | '9.50'
-- row: 'first day' | 'DATE' | '2030-01-31' | '2030-01-31'
-- row: name = 'label'
-- row: 'n' | 'INTEGER' | '2' | '3'
-- row: 'rate' | 'DOUBLE' | '0.125' | '0.05'
SHOW CREATE PARAMETER rate;
-- row: 'CREATE PARAMETER "rate" = 0.05e0'

-- Every kind of definition follows the session's value, also once its plan has been kept.
CREATE FUNCTION grown(x) AS x * (1 + $rate);
CREATE VIEW steps AS SELECT i, grown(8) AS size FROM generate_series(1, $n) g(i);
CREATE TABLE sure AS SELECT i, Normal(size, 0) AS x FROM steps;
CREATE PROCESS savings() AS START SELECT 1e0 AS x STEP SELECT x + $n + Normal(0, 0) AS x;
SELECT SUM(x) AS total FROM sure WITH RESULTDISTRIBUTION MONTECARLO(2) SUMMARY;
-- row: mean = 18
RESET $n;
SELECT SUM(x) AS total FROM sure WITH RESULTDISTRIBUTION MONTECARLO(2) SUMMARY;
-- row: mean = 27
SET $rate = 1;
SELECT expected_sum(x) FROM sure;
-- row: 48
WITH p AS savings() STEPS $n SELECT MAX(x) AS x FROM p WITH RESULTDISTRIBUTION MONTECARLO(2) SUMMARY;
-- row: mean = 10
SELECT SUM(i) OVER (ORDER BY i ROWS $n PRECEDING) FROM generate_series(1, 5) g(i) QUALIFY i = 5;
-- row: 14
CREATE TABLE fixed AS SELECT * FROM steps;
-- warning: will not follow SET or SCENARIOS

-- A value that would be rounded is refused.
SET $n = 2.5;
-- error: $n is of type INTEGER, and cannot be 2.5
-- at: 2.5
SET $n = '2.5';
-- error: cannot be '2.5'
SET $fee = 1.234;
-- error: cannot be 1.234
SET $label = 5;
-- error: $label is of type VARCHAR
SET $rate = Normal(0, 1);
-- error: must be the same in every world
SET rate = 1;
-- error: Write $rate
SELECT $rat;
-- error: There is no parameter $rat. Did you mean $rate?
-- at: $rat
RESET $nothing;
-- error: Define it with CREATE PARAMETER nothing = value
CREATE PARAMETER n = 1;
-- error: There is a parameter $n already
CREATE PARAMETER whole INTEGER = 1.5;
-- error: 1.5 does not fit the type INTEGER
CREATE PARAMETER untyped = NULL;
-- error: needs a type
SELECT * FROM steps ORDER BY $label;
-- error: cannot choose a column
CREATE TABLE t (x INTEGER DEFAULT $n);
-- error: cannot read a parameter
CREATE SAMPLE s ON steps USING i MEASURES (size);
-- error: which each session can set
SELECT * FROM read_jdbc('jdbc:none:', $label);
-- error: read_jdbc takes no parameter

-- What uses a parameter depends on it.
DROP PARAMETER rate;
-- error: rate is used by the view steps, the random table sure and the function grown
CREATE OR REPLACE PARAMETER rate = 'high';
-- error: would break
SELECT $rate;
-- row: 1
CREATE OR REPLACE PARAMETER rate = 0.5;
SELECT $rate;
-- row: 0.5
BEGIN;
CREATE OR REPLACE PARAMETER rate = 0.75;
ROLLBACK;
SET $n = 1;
-- reopen
SELECT COUNT(*), MAX(size) FROM steps;
-- row: 3 | 12
DROP PARAMETER rate CASCADE;
-- warning: CASCADE dropped
DROP PARAMETER IF EXISTS rate;
SELECT * FROM sure;
-- error: There is no table sure
