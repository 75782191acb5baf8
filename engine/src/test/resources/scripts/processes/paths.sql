-- Each bound on an estimate is 4.5 standard errors: a false alarm in 150,000.
CREATE PROCESS walk(up) AS START SELECT 0 AS x STEP SELECT x + 2 * Bernoulli(up) - 1 AS x;
CREATE TABLE coins AS SELECT * FROM (VALUES (1, 0.3, 25), (2, 1.0, 2), (3, NULL, 1), (4, 0.5, 0)) t(id, up, n);
CREATE TABLE paths AS FOR EACH c IN coins WITH p AS walk(up => c.up) STEPS c.n SELECT c.id, p.step, p.x FROM p;
SELECT x FROM paths WHERE id = 1 AND step = 25 WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: mean = -10 ± 0.146, stddev = 4.5826 ± 2.3%
SELECT * FROM paths WHERE id > 1;
-- row: 2 | 1 | 1 | 1
-- row: 2 | 2 | 2 | 1
-- row: 3 | 1 | NULL | 1
SELECT COUNT(*) FROM paths;
-- row: 28

-- A path is one variable: every reference, in any subset of the worlds, sees the same steps.
SELECT MAX(ABS(a.x - b.x)) FROM paths a JOIN paths b ON a.id = b.id AND a.step = b.step + 1 WHERE a.id = 1;
-- row: 1 | 1
WITH n AS DiscreteUniform(0, 6) WITH u AS Bernoulli(0.5) WITH p AS walk(u.value) STEPS n.value
SELECT COUNT(*) FILTER (WHERE p.x <> p.step * (2 * u.value - 1)) AS wrong, COUNT(*) - COALESCE(MAX(n.value), 0) AS extra;
-- row: 0 | 0 | 1

-- All columns move at once, one that STEP leaves out stays, and types widen in turn.
CREATE PROCESS mixed(x) AS
  START SELECT x, 1 AS a, 2 AS b, 'n' AS word, DATE '2030-01-31' AS day, NULL AS late, 1.5 AS kept
  STEP SELECT x / 2 AS x, b AS a, x AS b, word || step AS word, day + 1 AS day,
              CASE WHEN step > 1 THEN step END AS late;
DESCRIBE WITH p AS mixed(8) STEPS 2 SELECT a, late FROM p;
-- row: column_name = 'a', column_type = 'DOUBLE'
-- row: column_name = 'late', column_type = 'BIGINT'
WITH p AS mixed(8) STEPS 2 SELECT * FROM p;
-- row: 1 | 4 | 2 | 8 | 'n1' | 2030-02-01 | NULL | 1.5 | 1
-- row: 2 | 2 | 8 | 4 | 'n12' | 2030-02-02 | 2 | 1.5 | 1

-- START draws once. An alias has one value in a step, and may depend on the state and on others.
CREATE PROCESS drift() AS
  START WITH m AS Normal(1, 2) SELECT m.value AS trend, 0.0 AS x, 0 AS gap
  STEP WITH a AS Normal(trend, 1) WITH b AS Normal(SELECT value, 0 FROM a)
       SELECT x + b.value AS x, a.value - b.value AS gap;
WITH p AS drift() STEPS 4 SELECT gap, x FROM p WHERE step = 4 WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: measure = 'gap', min = 0, max = 0
-- row: measure = 'x', mean = 4 ± 0.263, stddev = 8.2462 ± 2.3%

-- Tables that depend on the state, on the step and on the arguments.
CREATE TABLE moves AS SELECT * FROM (VALUES ('up', 'up', 9), ('up', 'down', 1), ('down', 'up', 5), ('down', 'down', 5)) t(source, target, weight);
CREATE PROCESS chain(first) AS
  START SELECT first AS state
  STEP WITH n AS DiscreteChoice(SELECT target, weight FROM moves WHERE source = state) SELECT n.value AS state;
WITH p AS chain('up') STEPS 3 SELECT state FROM p WHERE step = 3 WITH RESULTDISTRIBUTION MONTECARLO(20000);
-- row: 'down' | 0.156 ± 0.0116
-- row: 'up' | 0.844 ± 0.0116
WITH p AS chain('gone') STEPS 3 SELECT state FROM p;
-- error: The STEP of the process chain must give one row, but gives no row for first = 'gone', step = 1, state = 'gone'.

CREATE TABLE rates AS SELECT i AS k, 10 * i AS amount FROM generate_series(1, 3) g(i);
CREATE PROCESS looked(factor) AS
  START SELECT MAX(amount) AS x, 0 AS tiers, FALSE AS listed, 0 AS z FROM rates
  STEP WITH e AS Normal(SELECT amount, 0 FROM rates WHERE k = step)
       SELECT x + (SELECT amount * factor FROM rates WHERE k = step) AS x,
              (SELECT COUNT(*) FROM rates WHERE 2 * amount < x) AS tiers,
              x IN (SELECT amount FROM rates) AS listed,
              CASE WHEN step > 5 THEN (SELECT amount FROM rates WHERE k <= step) ELSE e.value END AS z;
WITH p AS looked(2) STEPS 3 SELECT * FROM p;
-- row: 1 | 50 | 1 | true | 10 | 1
-- row: 2 | 90 | 2 | false | 20 | 1
-- row: 3 | 150 | 3 | false | 30 | 1
WITH p AS looked(2) STEPS 4 SELECT * FROM p;
-- error: gives no row for factor = 2, step = 4
UPDATE rates SET amount = 0;
WITH p AS looked(2) STEPS 1 SELECT x FROM p;
-- row: 0 | 1

CREATE PROCESS joined() AS START SELECT 0 AS x STEP WITH b AS Bernoulli(1) SELECT x + r.k * b.value AS x FROM rates r WHERE r.k <= step;
WITH p AS joined() STEPS 1 SELECT x FROM p;
-- row: 1 | 1
WITH p AS joined() STEPS 2 SELECT x FROM p;
-- error: gives several rows for step = 2, x = 1

-- VG functions of many rows: a compound Poisson sum, correlated normals, and another process.
CREATE PROCESS claims() AS
  START SELECT 0 AS total
  STEP WITH n AS Poisson(3) WITH c AS Repeat(n.value) SELECT total + COALESCE(SUM(Gamma(2, 1)), 0) AS total FROM c;
WITH p AS claims() STEPS 2 SELECT total FROM p WHERE step = 2 WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: mean = 12 ± 0.191, stddev = 6 ± 2.8%
CREATE PROCESS pair() AS
  START SELECT 0 AS a, 0 AS b
  STEP WITH z AS MDNormal((VALUES (1, a), (2, b)), (VALUES (1, 1, 1), (2, 2, 1), (1, 2, 0.5)))
       SELECT (SELECT value FROM z WHERE id = 1) AS a, (SELECT value FROM z WHERE id = 2) AS b;
WITH p AS pair() STEPS 2 SELECT a * b FROM p WHERE step = 2 WITH RESULTDISTRIBUTION MONTECARLO(5000) SUMMARY;
-- row: mean = 1 ± 0.143
CREATE PROCESS weekly() AS START SELECT 0 AS y STEP WITH d AS walk(0.5) STEPS 7 SELECT y + d.x AS y FROM d WHERE d.step = 7;
WITH p AS weekly() STEPS 2 SELECT y FROM p WHERE step = 2 WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: mean = 0 ± 0.12, stddev = 3.7417 ± 2.3%
