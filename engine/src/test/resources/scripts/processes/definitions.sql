CREATE PROCESS walk(up) AS START SELECT 0 AS x STEP SELECT x + 2 * Bernoulli(up) - 1 AS x;
CREATE TABLE paths AS WITH p AS walk(0.4) STEPS 3 SELECT * FROM p;
CREATE TABLE before AS SELECT x FROM paths WITH RESULTDISTRIBUTION MONTECARLO(20) WORLDS;
-- reopen
SHOW TABLES;
-- row: 'before' | 'table'
-- row: 'paths' | 'random table'
-- row: 'walk' | 'process'
DESCRIBE walk;
-- row: column_name = 'step', column_type = 'BIGINT', random = false
-- row: column_name = 'x', column_type = 'INTEGER', random = true
SELECT COUNT(*) FROM (SELECT * FROM before EXCEPT ALL (SELECT x FROM paths WITH RESULTDISTRIBUTION MONTECARLO(20) WORLDS));
-- row: 0
BEGIN;
ALTER TABLE walk RENAME TO stroll;
-- warning: before COMMIT
SHOW CREATE PROCESS stroll;
-- row: 'CREATE PROCESS "stroll"(up) AS START SELECT 0 AS x STEP SELECT x + 2 * Bernoulli(up) - 1 AS x'
ALTER TABLE stroll RENAME TO walk;
COMMIT;

CREATE PROCESS walk() AS START SELECT 0 AS x STEP SELECT x;
-- error: There is a process walk already.
CREATE PROCESS IF NOT EXISTS walk() AS START SELECT 0 AS y STEP SELECT y;
CREATE OR REPLACE PROCESS before() AS START SELECT 0 AS x STEP SELECT x;
-- error: There is a table before already.
CREATE TABLE walk (x INTEGER);
-- error: There is a process walk already.
DROP TABLE walk;
-- error: use DROP PROCESS
DROP PROCESS before;
-- error: There is no process before.
DROP PROCESS wakl;
-- error: Did you mean walk?
DROP PROCESS IF EXISTS wakl;
SELECT * FROM walk;
-- error: walk is a process.
SELECT * FROM walk(0.5);
-- error: walk is a process.
SELECT walk(0.5);
-- error: walk is a process.
WITH p AS walk(0.5) SELECT * FROM p;
-- error: STEPS n
WITH p AS Normal(0, 1) STEPS 3 SELECT * FROM p;
-- error: There is no process Normal.
WITH p AS walk() STEPS 3 SELECT * FROM p;
-- error: walk needs a value for up. Call it as walk(up).
WITH p AS walk(1, 2) STEPS 3 SELECT * FROM p;
-- error: too many arguments
WITH p AS walk(0.5) STEPS 2.5 SELECT * FROM p;
-- error: STEPS must be a whole number
FOR EACH c IN (SELECT 7 AS id, 1.5 AS up) WITH p AS walk(c.up) STEPS 2 SELECT * FROM p;
-- error: The row has id = 7
WITH p AS walk('high') STEPS 3 SELECT * FROM p;
-- error: In the process walk:

-- A definition is checked as far as that is possible without its arguments.
CREATE PROCESS bad(rate) AS START SELECT 0 AS x STEP SELECT x + rat AS x;
-- error: Did you mean rate?
-- at: rat AS
CREATE PROCESS bad() AS START SELECT 0 AS x STEP SELECT x + 1;
-- error: Say which state column this is
CREATE PROCESS bad() AS START SELECT 0 AS reserve STEP SELECT reserve + 1 AS reserv;
-- error: STEP gives a column reserv, which START lacks, and never sets reserve. Did you mean reserve?
CREATE PROCESS bad() AS START SELECT 0 AS x, 1 AS x STEP SELECT x;
-- error: x is named twice
CREATE PROCESS bad(a, a) AS START SELECT 0 AS x STEP SELECT x;
-- error: a is named twice
CREATE PROCESS bad() AS START SELECT 0 AS step STEP SELECT 1 AS step;
-- error: step is the number of the step
CREATE PROCESS bad() AS START SELECT DATE '2030-01-01' AS x STEP SELECT 1 AS x;
-- error: The state column x is DATE in START but INTEGER in STEP.
CREATE PROCESS bad() AS START SELECT 0 AS x
  STEP SELECT (SELECT MAX(z) FROM (FOR EACH g IN (SELECT 1 AS i) WITH d AS Normal(0, 1) SELECT d.value AS z)) AS x;
-- error: A process cannot draw in a FOR EACH.
CREATE PROCESS bad() AS START SELECT 0 AS x STEP WITH p AS bad() STEPS 1 SELECT p.x;
-- error: defined by itself
CREATE PROCESS bad AS 'com.example.Missing';
-- error: There is no class com.example.Missing
CREATE PROCESS bad AS 'java.lang.String';
-- error: must implement org.ulamdb.spi.ProcessPlugin

CREATE PROCESS typed(first DATE, gap INTEGER) AS START SELECT first AS day STEP SELECT day + gap AS day;
WITH p AS typed('2030-01-01', 7) STEPS 1 SELECT day FROM p;
-- row: 2030-01-08 | 1
WITH p AS typed('2030-01-01', 7.5) STEPS 1 SELECT day FROM p;
-- error: needs INTEGER for gap

CREATE OR REPLACE PROCESS walk(up) AS START SELECT 0 AS x STEP SELECT x + 1 AS x;
SELECT MAX(x) FROM paths;
-- row: 3 | 1
BEGIN;
DROP PROCESS walk CASCADE;
-- warning: the random table paths
ROLLBACK;
DROP PROCESS walk CASCADE;
-- warning: the random table paths
SELECT 1 AS process, 2 step, 3 steps;
-- row: 1 | 2 | 3
