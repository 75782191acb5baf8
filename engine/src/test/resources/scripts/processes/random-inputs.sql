-- Processes that read random tables or take random arguments, which keep their values along a path.
CREATE TABLE belief AS SELECT Uniform(0.4, 0.6) AS p;
CREATE TABLE rates AS SELECT i AS id, Uniform(i, i + 1) AS rate FROM generate_series(0, 2) g(i);

-- A path sees the same values as the rest of its world.
CREATE PROCESS adding() AS START SELECT p AS x FROM belief STEP SELECT x + (SELECT p FROM belief) AS x;
WITH path AS adding() STEPS 3 SELECT ABS(x - 4 * p) < 1e-12 AS fits FROM path, belief WHERE step = 3
WITH RESULTDISTRIBUTION MONTECARLO(100) FREQUENCYTABLE;
-- row: true | 1
CREATE PROCESS earning(line) AS START SELECT 0 AS x STEP SELECT x + (SELECT rate FROM rates WHERE id = line) AS x;
CREATE TABLE earned AS FOR EACH r IN (SELECT id FROM rates) WITH path AS earning(r.id) STEPS 2 SELECT r.id, x FROM path WHERE step = 2;
SELECT id, x = 2 * rate AS fits FROM earned JOIN rates USING (id) WITH RESULTDISTRIBUTION MONTECARLO(100) FREQUENCYTABLE;
-- row: 0 | true | 1
-- row: 1 | true | 1
-- row: 2 | true | 1

-- Also where the state decides which row is read.
CREATE PROCESS touring() AS
  START SELECT 0 AS place, 0 AS x
  STEP SELECT (place + 1) % 3 AS place, x + rate AS x FROM rates WHERE id = place;
WITH path AS touring() STEPS 6 SELECT ABS(x - 2 * (SELECT SUM(rate) FROM rates)) < 1e-12 AS fits FROM path WHERE step = 6
WITH RESULTDISTRIBUTION MONTECARLO(100) FREQUENCYTABLE;
-- row: true | 1

-- Lineage sees that too: the path's end is 4 p, so it cannot be high where p is low.
WITH path AS adding() STEPS 3 SELECT conf() AS chance FROM path, belief WHERE step = 3 AND (x > 2) = (p > 0.5);
-- row: 1 ± 0.001

-- A fit's parameters are drawn once for a path, and its values at each step.
CREATE TABLE history AS SELECT * FROM (VALUES (1), (2), (3), (6)) t(v);
CREATE PROCESS fitted_steps() AS START SELECT 0 AS x
  STEP SELECT Fitted((SELECT v FROM history), family => 'Normal') AS x;
WITH path AS fitted_steps() STEPS 400
SELECT COUNT(DISTINCT x) AS different,
  ABS(AVG(x) FILTER (WHERE step <= 200) - AVG(x) FILTER (WHERE step > 200)) < 0.6 * STDDEV(x) AS one_mean
FROM path WITH RESULTDISTRIBUTION MONTECARLO(20) FREQUENCYTABLE;
-- row: 400 | true | 1
