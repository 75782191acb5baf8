-- PROBABILITY OF on a state that is a table, and on random inputs. The rare answers are those of the
-- Markov chains' forward equations. Their bound is 4 standard errors of 7.5%, and fails once in 15,000.

-- Three queues in a row. A job arrives with the chance 0.3, and each station passes one on with 0.5.
CREATE PROCESS line(stations) KEY (station) AS
  START SELECT i AS station, 0 AS jobs FROM generate_series(1, stations) g(i)
  STEP WITH served AS (SELECT station, jobs, LEAST(jobs, Bernoulli(0.5)) AS done FROM state)
    SELECT s.station, s.jobs - s.done + COALESCE(up.done, Bernoulli(0.3)) AS jobs
    FROM served s LEFT JOIN served up ON up.station = s.station - 1;
PROBABILITY OF EXISTS (SELECT * FROM state WHERE station = 3 AND jobs >= 11) WITHIN 30 STEPS FROM line(3)
OPTION (ERROR = 0.1, PATHS = 'how');
-- row: probability = 6.883e-7 ± 30%, method = 'mlss'
SELECT COUNT(DISTINCT path) AS paths, COUNT(*) / COUNT(DISTINCT path * 100 + step) AS rows_in_step,
  COUNT(*) FILTER (WHERE station = 3 AND jobs = 11) AS hits
FROM how;
-- row: 10 | 3 | 10

-- Each row of a FOR EACH may have other keys. No job can leave before the last station has had it.
SELECT n, probability FROM (
  PROBABILITY OF (SELECT SUM(jobs) FROM state) < 2 THROUGHOUT 2 STEPS FROM line(c.n)
  FOR EACH c IN (SELECT * FROM (VALUES (1), (2)) t(n)) OPTION (ERROR = 0.005));
-- row: 1 | 0.955 ± 0.022
-- row: 2 | 0.91 ± 0.022

-- The rarity lies in a random table: a walk rises only if all three parts are flawed.
CREATE TABLE parts AS SELECT i AS id, Bernoulli(0.01) AS flawed FROM generate_series(1, 3) g(i);
CREATE PROCESS wear() AS START SELECT 0 AS x
  STEP SELECT x + 2 * Bernoulli(IF((SELECT SUM(flawed) FROM parts) = 3, 0.8, 0.2)) - 1 AS x;
PROBABILITY OF x >= 16 WITHIN 30 STEPS FROM wear() OPTION (ERROR = 0.1);
-- row: probability = 7.729e-7 ± 30%

-- A random table has one value in the arguments, the start, every step and the condition.
CREATE TABLE belief AS SELECT Uniform(0, 1) AS p;
CREATE TABLE shares AS SELECT i AS id, i * p AS share FROM belief, generate_series(0, 2) g(i) WHERE i < 2 OR p < 0.5;
CREATE PROCESS reader(given) AS
  START SELECT p AS first, 1 AS place, 0 AS x FROM belief
  STEP SELECT (SELECT share FROM shares WHERE id = place) AS x;
PROBABILITY OF x = given AND first = given AND (SELECT COUNT(*) FROM shares WHERE id >= place) = IF(given < 0.5, 2, 1)
  THROUGHOUT 3 STEPS FROM reader((SELECT p FROM belief));
-- row: probability = 1
CREATE PROCESS readers() KEY (id) AS
  START SELECT id, flawed FROM parts
  STEP SELECT id, state.flawed + parts.flawed AS flawed FROM state JOIN parts USING (id);
PROBABILITY OF NOT EXISTS (SELECT * FROM state s JOIN parts p USING (id) WHERE s.flawed <> (step + 1) * p.flawed)
  THROUGHOUT 3 STEPS FROM readers();
-- row: probability = 1

-- Each path and each row draws its arguments. With p uniform on (0, u), two successes have the chance u² / 3.
CREATE PROCESS coin(p) AS START SELECT 0 AS heads STEP SELECT heads + Bernoulli(p) AS heads;
SELECT u, probability FROM (
  PROBABILITY OF heads = 2 WITHIN 2 STEPS FROM coin(Uniform(0, c.u))
  FOR EACH c IN (SELECT * FROM (VALUES (0.6), (0.9)) t(u)) OPTION (ERROR = 0.01));
-- row: 0.6 | 0.12 ± 4.5%
-- row: 0.9 | 0.27 ± 4.5%

-- A fit's parameters stay along a path, so two of its draws are alike more often than independent ones.
CREATE TABLE history AS SELECT * FROM (VALUES (-2), (-1), (1), (2)) t(v);
CREATE PROCESS fitted_steps() AS START SELECT 0 AS x STEP SELECT Fitted((SELECT v FROM history), family => 'Normal') AS x;
CREATE TABLE in_worlds AS
  WITH path AS fitted_steps() STEPS 4 SELECT (MIN(x) > 0)::INTEGER AS above FROM path WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
SELECT mean > 0.09 AS dependent, ABS(probability - mean) < 4.5 * SQRT(a.stderr * a.stderr + b.stderr * b.stderr) AS agree
FROM in_worlds a, (PROBABILITY OF x > 0 THROUGHOUT 4 STEPS FROM fitted_steps() OPTION (ERROR = 0.02)) b;
-- row: true | true

-- An argument may choose the history. The fit is symmetric about the history's middle.
CREATE PROCESS shifted(shift) AS START SELECT 0 AS x STEP SELECT Fitted((SELECT v + shift FROM history), family => 'Normal') AS x;
SELECT shift, probability FROM (
  PROBABILITY OF x > c.shift WITHIN 1 STEP FROM shifted(c.shift) FOR EACH c IN (SELECT * FROM (VALUES (0), (100)) t(shift)));
-- row: 0 | 0.5 ± 0.025
-- row: 100 | 0.5 ± 0.025
WITH path AS shifted(100) STEPS 1 SELECT x FROM path WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;
-- row: p50 = 100 ± 0.5

PROBABILITY OF SUM(jobs) > 3 WITHIN 5 STEPS FROM line(2);
-- error: (SELECT SUM(x) FROM state)
PROBABILITY OF jobs > 3 WITHIN 5 STEPS FROM line(2);
-- error: reads it in a subquery
PROBABILITY OF heads > 3 WITHIN Poisson(5) STEPS FROM coin(0.5);
-- error: The steps and the FOR EACH of PROBABILITY OF cannot be random.
CREATE PROCESS losing() KEY (id) AS START SELECT id, 0 AS x FROM parts STEP SELECT * FROM state WHERE id < 5 - step;
PROBABILITY OF (SELECT SUM(x) FROM state) > 0 WITHIN 5 STEPS FROM losing();
-- error: The STEP of the process losing gives no row for id = 3 in step 2.
CREATE PROCESS refitting() KEY (id) AS
  START SELECT 1 AS id, 0 AS x STEP SELECT id, Fitted((SELECT v + step FROM history), family => 'Normal') AS x FROM state;
PROBABILITY OF (SELECT x FROM state) > 0 WITHIN 5 STEPS FROM refitting();
-- error: what Fitted fits cannot depend on the state or the step
