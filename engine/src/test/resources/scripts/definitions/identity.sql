-- A variable keeps its draws through whatever leaves its call and its row's identity alone.
CREATE TABLE t AS SELECT i AS id, 0 AS m FROM generate_series(1, 4) g(i);
CREATE TABLE r AS SELECT id, Normal(m, 1) - m AS x FROM t;
CREATE TABLE before AS SELECT * FROM r WITH RESULTDISTRIBUTION MONTECARLO(3) WORLDS;
CREATE VIEW unchanged AS
  SELECT COUNT(*) FROM (SELECT * FROM r WITH RESULTDISTRIBUTION MONTECARLO(5) WORLDS) now
  JOIN before USING (world, id) WHERE ABS(now.x - before.x) < 1e-9;

DELETE FROM t WHERE id = 1;
UPDATE t SET m = 7;
INSERT INTO t VALUES (5, 0);
ALTER TABLE t ADD COLUMN note VARCHAR;
-- reopen
SELECT * FROM unchanged;
-- row: 9

-- A renamed table keeps its draws, and a new one under its old name does not share them.
BEGIN;
ALTER TABLE r RENAME TO old;
-- warning: before COMMIT
CREATE TABLE r AS SELECT id, Normal(m, 1) - m AS x FROM t;
COMMIT;
SELECT * FROM unchanged;
-- row: 0
CREATE OR REPLACE VIEW r AS SELECT * FROM old;
SELECT * FROM unchanged;
-- row: 9

-- Equal rows are different variables, across inserts, rollbacks and reopening.
CREATE TABLE twins (m INTEGER);
INSERT INTO twins VALUES (0), (0);
BEGIN;
CREATE OR REPLACE TABLE twins (m INTEGER);
INSERT INTO twins VALUES (0);
ROLLBACK;
INSERT INTO twins SELECT * FROM twins;
-- reopen
INSERT INTO twins SELECT a.m FROM twins a JOIN twins b USING (m);
SELECT COUNT(DISTINCT Normal(m, 1)) FROM twins;
-- row: 20 | 1.0
SELECT COUNT(DISTINCT Normal(0, 1)) FROM (SELECT m FROM twins UNION ALL SELECT m FROM twins UNION ALL VALUES (0), (0));
-- row: 42 | 1.0
SELECT COUNT(DISTINCT Normal(0, 1)) FROM (SELECT m FROM twins EXCEPT ALL SELECT 0);
-- row: 19 | 1.0
SELECT COUNT(DISTINCT (SELECT Normal(m, 1))) FROM twins;
-- row: 20 | 1.0
SELECT COUNT(DISTINCT x) FROM (FOR EACH e IN twins SELECT Normal(0, 1) AS x FROM generate_series(1, 2));
-- row: 40 | 1.0

-- With a KEY, a row's draw does not depend on where the row comes from.
CREATE TABLE keyed AS FOR EACH e IN (SELECT * FROM t) KEY (id) WITH z AS Normal(0, 1) SELECT e.id, z.value;
DROP VIEW unchanged;
DROP TABLE old CASCADE;
-- warning: the random table r
CREATE OR REPLACE TABLE before AS SELECT * FROM keyed WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS;
CREATE OR REPLACE TABLE t AS SELECT CAST(id AS INTEGER) AS id FROM t ORDER BY id DESC;
SELECT COUNT(*) FROM (SELECT * FROM keyed WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS) NATURAL JOIN before;
-- row: 8

-- A WITH item has one value wherever it is read: beside, inside a subquery, or as an argument.
FOR EACH e IN (VALUES (1))
WITH a AS Normal(0, 1) WITH b AS Normal(a.value, 0)
SELECT a.value = b.value AND a.value = (SELECT MAX(value + i - i) FROM a, generate_series(0, 0) g(i) WHERE o.k > 0)
FROM a, b, (VALUES (1), (2)) o(k);
-- row: true | 1.0

-- Each call of a function is a variable, and its argument is evaluated once.
CREATE FUNCTION noise() AS Normal(0, 1);
CREATE FUNCTION gap(x) AS x - x;
SELECT noise() = noise(), gap(Normal(0, 1));
-- row: false | 0.0 | 1.0

-- These draws are part of the stored format: a change to them breaks every saved what-if.
CREATE TABLE pinned AS SELECT Uniform(0, 1) AS u FROM generate_series(1, 2);
SELECT u FROM pinned WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS;
-- row: 1 | 0.037323910172847204
-- row: 1 | 0.6796275680633614
