-- Processes with a KEY. Each bound is 4.5 standard errors, and so fails 7 times in a million.
CREATE TABLE pipes AS SELECT * FROM (VALUES ('a', 'b', 0.5), ('b', 'c', 0.25)) t(source, target, share);
CREATE PROCESS tanks(first) KEY (tank) AS
  START SELECT IF(tank = 'a', first, 0) AS level, tank, 7 AS size FROM (VALUES ('a'), ('b'), ('c')) t(tank)
  STEP SELECT tank, (SELECT SUM(share * s.level) FROM pipes JOIN state s ON s.tank = source WHERE target = state.tank) AS inflow,
      level * (1 - COALESCE(share, 0)) + inflow AS level
    FROM state LEFT JOIN pipes ON source = tank;

-- A path has the step, the keys, the state and the helpers. A column that STEP leaves out keeps its value.
WITH path AS tanks(16) STEPS 2 SELECT * FROM path WITH RESULTDISTRIBUTION MONTECARLO(3) FREQUENCYTABLE;
-- columns: step BIGINT, tank VARCHAR, level DOUBLE, size INTEGER, inflow DOUBLE, frac DOUBLE
-- row: 1 | 'a' | 8 | 7 | 0 | 1
-- row: 1 | 'b' | 8 | 7 | 8 | 1
-- row: 1 | 'c' | 0 | 7 | 0 | 1
-- row: 2 | 'a' | 4 | 7 | 0 | 1
-- row: 2 | 'b' | 10 | 7 | 4 | 1
-- row: 2 | 'c' | 2 | 7 | 2 | 1

-- Its steps and keys are ordinary, and may depend on the arguments.
CREATE PROCESS walkers(n, drift) KEY (id) AS
  START SELECT i AS id, Normal(0, 1) AS x FROM generate_series(1, n) g(i)
  STEP SELECT id, x + Normal(drift, 1) AS x FROM state;
WITH path AS walkers(3, 0) STEPS 4 SELECT COUNT(*) AS n, MAX(step) AS steps, MAX(id) AS ids FROM path;
-- row: 12 | 4 | 3
WITH path AS walkers(3, 0) STEPS 0 SELECT COUNT(*) AS n FROM path;
-- row: 0

-- Each key, step and call draws apart: the difference has the variance 2 × 3 × (1 + 4).
WITH a AS walkers(3, 0) STEPS 4, b AS walkers(3, 0) STEPS 4
SELECT POWER(SUM(a.x - b.x), 2) AS square FROM a JOIN b USING (step, id) WHERE step = 4
WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY;
-- row: mean = 30 ± 3.02

-- So does each row of a FOR EACH, with arguments and steps of its own.
CREATE TABLE teams AS FOR EACH t IN (SELECT i AS size FROM generate_series(1, 3) g(i))
  WITH path AS walkers(t.size, 0) STEPS t.size SELECT t.size, path.* FROM path;
SELECT COUNT(*) AS n, COUNT(DISTINCT x) AS different FROM teams WITH RESULTDISTRIBUTION MONTECARLO(5) FREQUENCYTABLE;
-- row: 14 | 14 | 1

-- Random arguments and steps, of which each world has its own.
CREATE TABLE plans AS SELECT DiscreteUniform(0, 3) AS n, DiscreteUniform(1, 2) * 100 AS drift;
WITH path AS walkers(2, (SELECT drift FROM plans)) STEPS (SELECT n FROM plans)
SELECT COUNT(*) = 2 * (SELECT n FROM plans) AS rows_fit,
  COALESCE(BOOL_AND(ABS(x - step * (SELECT drift FROM plans)) < 20), TRUE) AS drifts_fit
FROM path WITH RESULTDISTRIBUTION MONTECARLO(200) FREQUENCYTABLE;
-- row: true | true | 1

-- More keys, more steps and another drift leave the draws as they were.
CREATE TABLE setup AS SELECT 2 AS n, 0 AS drift, 3 AS steps;
CREATE TABLE walked AS WITH path AS walkers(SELECT n, drift FROM setup) STEPS (SELECT steps FROM setup) SELECT * FROM path;
CREATE TABLE before AS SELECT * FROM walked WITH RESULTDISTRIBUTION MONTECARLO(10) WORLDS;
UPDATE setup SET n = 4, drift = 1, steps = 5;
SELECT COUNT(*) AS n, MAX(ABS(a.x - b.x - step)) AS moved
FROM (SELECT * FROM walked WITH RESULTDISTRIBUTION MONTECARLO(10) WORLDS) a JOIN before b USING (world, step, id);
-- row: 60 | 0 ± 1e-9

-- A step may cut a key's row into several bundles, and may read a random table.
CREATE TABLE prizes AS SELECT i AS face, IF(i = 1, NULL, DiscreteUniform(i, i)) AS prize FROM generate_series(1, 3) g(i);
CREATE PROCESS dice() KEY (player, hand) AS
  START SELECT 'p' AS player, i AS hand, 0 AS face, 0 AS won FROM generate_series(1, 2) g(i)
  STEP SELECT player, hand, face, prize AS won
    FROM (SELECT player, hand, DiscreteUniform(1, 3) AS face FROM state) JOIN prizes USING (face);
WITH path AS dice() STEPS 3 SELECT COUNT(*) FILTER (WHERE won IS NOT DISTINCT FROM NULLIF(face, 1)) AS fitting
FROM path WITH RESULTDISTRIBUTION MONTECARLO(300) FREQUENCYTABLE;
-- row: 6 | 1

-- A key that is missing, repeated or new is named, with its step.
CREATE PROCESS faulty(fault) KEY (id) AS
  START SELECT IF(fault = 'start', 1, i) AS id, 0 AS x FROM generate_series(1, 2) g(i)
  STEP SELECT IF(fault = 'new' AND copy = 2, 9, id) AS id, Normal(x, IF(fault = 'sd', 2 - step, 1)) AS x
    FROM state JOIN generate_series(1, 2) g(copy)
      ON copy <= CASE WHEN step = 3 AND id = 2 AND Bernoulli(0.1) = 1 THEN IF(fault = 'missing', 0, 2) ELSE 1 END;
WITH path AS faulty('missing') STEPS 5 SELECT SUM(x) FROM path;
-- error: The STEP of the process faulty gives no row for id = 2 in step 3.
WITH path AS faulty('twice') STEPS 5 SELECT SUM(x) FROM path;
-- error: The STEP of the process faulty gives several rows for id = 2 in step 3.
WITH path AS faulty('new') STEPS 5 SELECT SUM(x) FROM path;
-- error: gives a row for id = 9 in step 3. It must give one row for each key. START has no such key.
WITH path AS faulty('start') STEPS 5 SELECT SUM(x) FROM path;
-- error: The START of the process faulty gives several rows for id = 1.
WITH path AS faulty('sd') STEPS 5 SELECT SUM(x) FROM path;
-- error: This was in step 3 of the process faulty.
WITH path AS walkers(2, 0) STEPS 1.5 SELECT SUM(x) FROM path;
-- error: STEPS must be a whole number

CREATE PROCESS bad() AS START SELECT 0 AS x STEP SELECT x FROM state;
-- error: add KEY (columns)
CREATE PROCESS bad() KEY (region) AS START SELECT 1 AS regoin, 0 AS x STEP SELECT * FROM state;
-- error: START must give the column region, which is in the KEY. Did you mean regoin?
CREATE PROCESS bad() KEY (id) AS START SELECT 1 AS id, 0 AS x STEP SELECT x + 1 AS x FROM state;
-- error: STEP must give the column id, which is in the KEY.
CREATE PROCESS bad() KEY (id) AS START SELECT 1 AS id STEP SELECT id FROM state;
-- error: START gives only the KEY.
CREATE PROCESS bad() KEY (id) AS START SELECT Poisson(1) AS id, 0 AS x STEP SELECT * FROM state;
-- error: The keys of a process must be the same in all worlds
CREATE PROCESS some_of(n) KEY (tank) AS
  START SELECT source AS tank, 0 AS x FROM pipes WHERE share < n STEP SELECT * FROM state;
WITH path AS some_of(Uniform(0, 1)) STEPS 1 SELECT COUNT(*) FROM path;
-- error: The keys of a process must be the same in all worlds
CREATE PROCESS bad KEY (id) AS FORECAST SUM(share) FROM pipes USING source;
-- error: Only a process with START and STEP can have a KEY.
