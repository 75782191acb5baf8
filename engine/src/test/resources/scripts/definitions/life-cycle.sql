CREATE TABLE t AS SELECT 1 AS m;
CREATE FUNCTION noisy(x) AS x + Normal(0, 0);
CREATE VIEW doubled AS SELECT 2 * m AS m FROM t;
CREATE TABLE r (x) AS SELECT noisy(m) FROM doubled;
CREATE VIEW total AS SELECT SUM(x) AS x FROM r;
CREATE TABLE estimate AS SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(3) FREQUENCYTABLE;
-- reopen
SHOW TABLES;
-- row: 'doubled' | 'view'
-- row: 'estimate' | 'table'
-- row: 'r' | 'random table'
-- row: 't' | 'table'
-- row: 'total' | 'random table'
DESCRIBE r;
-- row: column_name = 'x', column_type = 'DOUBLE', random = true

-- A definition follows its parameters, and a stored estimate does not.
UPDATE t SET m = 5;
SELECT * FROM total;
-- row: 10.0 | 1.0
SELECT * FROM estimate;
-- row: 2.0 | 1.0

INSERT INTO r VALUES (1);
-- error: only the definition is stored
CREATE OR REPLACE TABLE t AS SELECT Normal(m, 1) AS m FROM t;
-- error: defined by itself
CREATE OR REPLACE VIEW doubled AS SELECT x AS m FROM total;
-- error: defined by itself
CREATE OR REPLACE FUNCTION noisy(x) AS noisy(x);
-- error: defined by itself
CREATE FUNCTION f(x) AS x + y;
-- error: no column y
SELECT * FROM total;
-- row: 10.0 | 1.0

ALTER TABLE t RENAME COLUMN m TO mean;
-- error: would break the view doubled, the random table r and the random table total. There is no column m

-- ftable lasts as long as the session.
SELECT Bernoulli(1) AS b WITH RESULTDISTRIBUTION MONTECARLO(5) FREQUENCYTABLE;
-- row: 1 | 1.0
SELECT * FROM ftable;
-- row: 1 | 1.0
-- reopen
SELECT * FROM ftable;
-- error: no table ftable
