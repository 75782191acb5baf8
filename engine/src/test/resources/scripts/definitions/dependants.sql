CREATE TABLE t AS SELECT i AS day, 1.0 * i AS m, 0 AS spare FROM generate_series(1, 30) g(i);
CREATE FUNCTION twice(x) AS 2 * x;
CREATE FUNCTION top() AS (SELECT MAX(m) FROM t);
CREATE VIEW v AS SELECT day, twice(m) AS m FROM t;
CREATE TABLE r AS FOR EACH o IN v WITH z AS Normal(o.m, 0) SELECT o.day, z.value FROM z;
CREATE PROCESS climb() AS START SELECT top() AS x STEP SELECT x + 1 AS x;
CREATE TABLE paths AS WITH p AS climb() STEPS 2 SELECT * FROM p;
CREATE VIEW chance AS PROBABILITY OF x > 31 WITHIN 2 STEPS FROM climb();
CREATE SAMPLE s ON v USING day MEASURES (m) OPTION (RATE = 1);
CREATE VIEW named AS FORECAST SUM(m) FROM v USING day OPTION (SAMPLE = 's');
CREATE VIEW rated AS FORECAST SUM(m) FROM v USING day OPTION (RATE = 1);
-- reopen

DROP TABLE t;
-- error: t is used by the view chance, the process climb, the view named, the random table paths, the random table r, the view rated, the view v, the sample s and the function top. Add CASCADE
-- at: t
DROP VIEW IF EXISTS v RESTRICT;
-- error: v is used by the view named, the random table r, the view rated and the sample s.
DROP FUNCTION top;
-- error: top is used by the view chance, the process climb and the random table paths.
DROP PROCESS climb;
-- error: climb is used by the view chance and the random table paths.
DROP SAMPLE s;
-- error: s is used by the view named and the view rated.
ALTER TABLE t RENAME TO u;
-- error: The name t would be gone.
ALTER TABLE climb RENAME TO rise;
-- error: would break the view chance and the random table paths.
ALTER TABLE t DROP COLUMN day;
-- error: There is no column day
ALTER TABLE t RENAME COLUMN m TO mean;
-- error: the function top
ALTER TABLE t ALTER COLUMN day TYPE VARCHAR;
-- error: the sample s
CREATE OR REPLACE FUNCTION twice(x, y) AS x + y;
-- error: This function is called as twice(x, y)
CREATE OR REPLACE PROCESS climb() AS START SELECT 0 AS y STEP SELECT y;
-- error: would break the view chance.
CREATE OR REPLACE TABLE t AS SELECT 1 AS day, Normal(0, 1) AS m;
-- error: the sample s

-- What breaks nothing is allowed, and the dependants follow.
ALTER TABLE t RENAME COLUMN spare TO cascade;
ALTER TABLE t DROP COLUMN cascade;
ALTER TABLE t ADD COLUMN restrict INTEGER;
CREATE OR REPLACE TABLE t AS SELECT day, m + 1 AS m FROM t;
CREATE OR REPLACE FUNCTION twice(x) AS x + x;
SELECT MAX(value) FROM r;
-- row: 62 | 1
SELECT MAX(x) FROM paths;
-- row: 33 | 1

-- Cycles, through a process, a function and a function that hides a built-in one.
CREATE OR REPLACE FUNCTION top() AS (SELECT MAX(probability) FROM chance);
-- error: defined by itself
CREATE OR REPLACE PROCESS climb() AS START SELECT (SELECT MAX(probability) FROM chance) AS x STEP SELECT x;
-- error: defined by itself
CREATE FUNCTION max(x) AS top();
-- error: defined by itself

-- CASCADE drops what breaks, and only that.
ALTER TABLE t DROP COLUMN day CASCADE;
-- warning: CASCADE dropped the view named, the random table r, the view rated, the view v and the sample s.
SHOW SAMPLES;
-- rows: 0
DROP FUNCTION twice;
BEGIN;
DROP TABLE t CASCADE;
-- warning: CASCADE dropped the view chance, the process climb, the random table paths and the function top.
SHOW TABLES;
-- rows: 0
ROLLBACK;
SELECT MAX(x) FROM paths;
-- row: 33 | 1
DROP TABLE t CASCADE;
-- warning: CASCADE dropped

-- A WITH item is not the table of its name, except in its own query.
CREATE TABLE t AS SELECT 1 AS m;
CREATE VIEW own AS WITH t AS (SELECT 2 AS m) SELECT m FROM t;
CREATE VIEW outer_one AS WITH t AS (SELECT m FROM t) SELECT m FROM t;
DROP TABLE t;
-- error: t is used by the view outer_one. Add
DROP VIEW outer_one;

-- A transaction can change a table and its dependants together.
CREATE TABLE r AS SELECT Normal(m, 0) AS x FROM t;
CREATE OR REPLACE TABLE t AS SELECT 5 AS mean;
-- error: between BEGIN and COMMIT
BEGIN;
CREATE OR REPLACE TABLE t AS SELECT 5 AS mean;
-- warning: Replace or drop the random table r before COMMIT
ALTER TABLE r RENAME TO hidden;
COMMIT;
-- error: would leave the random table hidden broken
ROLLBACK;
SELECT * FROM r;
-- row: 1 | 1
BEGIN;
CREATE OR REPLACE TABLE t AS SELECT 5 AS mean;
-- warning: before COMMIT
CREATE OR REPLACE TABLE r AS SELECT Normal(mean, 0) AS x FROM t;
COMMIT;
SELECT * FROM r;
-- row: 5 | 1

-- A definition whose temporary table has gone blocks no replacement, but is still a dependant.
CREATE TEMP TABLE scratch AS SELECT 1 AS a;
CREATE VIEW both_tables AS SELECT a, mean FROM scratch, t;
DROP TABLE scratch;
-- error: used by the view both_tables
-- reopen
SELECT * FROM both_tables;
-- error: In the view both_tables: There is no table scratch
-- at: both_tables
CREATE OR REPLACE TABLE t AS SELECT 6 AS mean;
-- warning: could not be checked against the view both_tables
DROP TABLE t;
-- error: the view both_tables
ALTER VIEW both_tables RENAME TO scratch;
-- error: defined by itself
CREATE TEMP TABLE scratch AS SELECT 2 AS a;
SELECT * FROM both_tables;
-- row: 2 | 6
