-- The exact answers are by dynamic programming. Each bound is 4.5 of the standard errors asked for: a false alarm in 150,000.
CREATE PROCESS walk(up) AS START SELECT 0 AS x STEP SELECT x + 2 * Bernoulli(up) - 1 AS x;
PROBABILITY OF x >= 50 WITHIN 200 STEPS FROM walk(0.4);
-- columns: probability DOUBLE, stderr DOUBLE, ci_low DOUBLE, ci_high DOUBLE, method VARCHAR, levels INTEGER, roots BIGINT, steps BIGINT
-- row: probability = 4.513123957e-10 ± 22.5%, stderr = 1e-11 .. 2.8e-11, method = 'mlss'
PROBABILITY OF x <= -18 WITHIN 20 STEPS FROM walk(up => 0.5);
-- row: probability = 2.098083496e-05 ± 22.5%
PROBABILITY OF x < 3 THROUGHOUT 12 STEPS FROM walk(0.5) OPTION (ERROR = 0.005);
-- row: probability = 0.6123046875 ± 2.25%, method = 'srs', levels = 0
PROBABILITY OF x < 3 THROUGHOUT 12 STEPS FROM walk(0.5) OPTION (ERROR = 0.005, METHOD = 'mlss');
-- row: probability = 0.6123046875 ± 2.25%, method = 'mlss'

-- The start does not count, and the last step does.
PROBABILITY OF x = 0 WITHIN 1 STEP FROM walk(0.5) OPTION (BUDGET = 1000);
-- row: 0 | 0 | 0 | 0.0036821 ± 0.01% | 'srs' | 0 | 1000 | 1000
-- warning: No path met the condition
PROBABILITY OF x / step = 1 AND step = 7 WITHIN 7 STEPS FROM walk(1) OPTION (METHOD = 'mlss');
-- row: probability = 1, stderr = 0
PROBABILITY OF x >= -1 WITHIN 20 STEPS FROM walk(0.5);
-- row: probability = 1, stderr = 0, ci_low = 0.999 .. 0.9999, ci_high = 1
PROBABILITY OF x >= 21 WITHIN 20 STEPS FROM walk(0.5) OPTION (BUDGET = 1000000);
-- row: probability = 0, ci_high = 7e-5 .. 2e-4, steps = 999000 .. 1000000
-- warning: ci_high is an upper bound
PROBABILITY OF x >= 50 WITHIN 200 STEPS FROM walk(0.4) OPTION (BUDGET = 5000000, ERROR = 0.001);
-- row: probability = 4.513123957e-10 ± 45%, steps = 4000000 .. 5000000
-- warning: The budget of steps ran out
PROBABILITY OF x > 0 WITHIN 5 STEPS FROM walk(NULL) OPTION (BUDGET = 100);
-- row: probability = 0
-- warning: The condition was NULL

-- Levels by hand, which a step can skip. Pooling paths of different weights would give 0.0511.
CREATE PROCESS jumpy() AS
  START SELECT 0 AS x
  STEP WITH u AS Uniform(0, 1) SELECT x + CASE WHEN u.value < 0.55 THEN -1 WHEN u.value < 0.98 THEN 1 ELSE 9 END AS x;
PROBABILITY OF x >= 20 WITHIN 30 STEPS FROM jumpy() GUIDED BY x
  OPTION (METHOD = 'mlss', LEVELS = ARRAY[4, 8, 12, 16], RATIO = 3, ERROR = 0.005);
-- row: probability = 0.05311445552 ± 2.25%, levels = 4
PROBABILITY OF -18 >= x WITHIN 20 STEPS FROM walk(0.5) OPTION (LEVELS = ARRAY[-3, -6, -9, -12, -15]);
-- row: probability = 2.098083496e-05 ± 22.5%, levels = 5, roots = 1 .. 1000000
-- These would make 10^17 copies of a path.
PROBABILITY OF x >= 18 WITHIN 20 STEPS FROM walk(0.5)
  OPTION (LEVELS = ARRAY[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17], RATIO = 10);
-- row: probability = 2.098083496e-05 ± 22.5%

-- The loop row is seen by the arguments, the steps, the condition and the guide.
CREATE TABLE coins AS SELECT * FROM (VALUES (2, 0.5, 12, 60), (1, 0.3, 12, 60), (3, 0.5, 2, 2)) t(id, up, x, n);
CREATE TABLE chances AS PROBABILITY OF x >= c.x WITHIN n STEPS FROM walk(c.up) FOR EACH c IN coins GUIDED BY walk.x - c.x + id;
SELECT id, probability, stderr / probability <= 0.05, method FROM chances;
-- row: 1 | 3.739013406e-05 ± 22.5% | true | 'mlss'
-- row: 2 | 0.1237314425 ± 22.5% | true | 'srs'
-- row: 3 | 0.25 ± 22.5% | true | 'srs'
-- Neither other rows nor the threads change a row's answer.
SET threads = 3;
SELECT COUNT(*) FROM (
  SELECT * FROM chances INTERSECT
  PROBABILITY OF x >= c.x WITHIN n STEPS FROM walk(c.up) FOR EACH c IN (SELECT * FROM coins WHERE id = 1) GUIDED BY walk.x - c.x + id);
-- row: 1
PROBABILITY OF x >= (SELECT MIN(x) FROM coins) * up * 2 WITHIN 2 STEPS FROM walk(0.5) OPTION (ERROR = 0.01);
-- row: probability = 0.25 ± 4.5%
WITH few AS (SELECT id FROM coins) PROBABILITY OF x >= id WITHIN 3 STEPS FROM walk(0.5) FOR EACH c IN few ORDER BY probability LIMIT 1;
-- row: id = 3, probability = 0.125 ± 22.5%
PROBABILITY OF x > 0 WITHIN 3 STEPS FROM walk(0.5) FOR EACH c IN (SELECT * FROM coins WHERE FALSE);
-- rows: 0
PROBABILITY OF x > 3 WITHIN 3 STEPS FROM walk(0.5) FOR EACH i IN generate_series(1, 5) OPTION (BUDGET = 30);
-- rows: 5
-- warning: This concerns (i = 1), (i = 2), (i = 3) and 2 more.

-- It is a relation like any other.
COPY (PROBABILITY OF x >= 1 WITHIN 1 STEPS FROM walk(1)) TO '${dir}/sure.csv';
SELECT probability, method FROM '${dir}/sure.csv';
-- row: 1 | 'srs'
CREATE VIEW sure AS PROBABILITY OF x >= 1 WITHIN 1 STEPS FROM walk(1);
SELECT Bernoulli((SELECT probability FROM sure)) AS hit;
-- row: 1 | 1
EXPLAIN PROBABILITY OF x >= 3 WITHIN 9 STEPS FROM walk(0.5) OPTION (BUDGET = 1000);
-- row: 'MultiLevelSplit x >= 3 within 9 steps of walk, by method auto to an error of 0.05 or 1000 steps'
EXPLAIN ANALYZE PROBABILITY OF x >= 3 WITHIN 9 STEPS FROM walk(0.5);
-- rows: 2

-- Example paths start at the start, move as the process does, and end at their first hit.
PROBABILITY OF x >= 12 WITHIN 60 STEPS FROM walk(c.up) FOR EACH c IN (SELECT id, up FROM coins WHERE id < 3) OPTION (PATHS = 'examples');
-- rows: 2
-- reopen
SELECT id, COUNT(DISTINCT path), MAX(x), COUNT(*) FILTER (WHERE x = 12), MIN(move), MAX(move), MAX(step) <= 60
FROM (SELECT *, ABS(x - LAG(x, 1, 0) OVER (PARTITION BY id, path ORDER BY step)) AS move FROM examples) GROUP BY id ORDER BY id;
-- row: 1 | 10 | 12 | 10 | 1 | 1 | true
-- row: 2 | 10 | 12 | 10 | 1 | 1 | true
PROBABILITY OF x < 1 THROUGHOUT 30 STEPS FROM walk(c.up) FOR EACH c IN (SELECT id, up FROM coins WHERE id = 2) OPTION (PATHS = 'examples');
-- rows: 1
SELECT COUNT(*), MAX(x) <= 0 FROM examples;
-- row: 300 | true
PROBABILITY OF x >= 1 WITHIN 2 STEPS FROM walk(0.5) OPTION (PATHS = 'coins');
-- error: The name coins is taken

PROBABILITY OF y > 1 WITHIN 2 STEPS FROM walk(0.5);
-- error: There is no column y here.
-- at: y > 1
PROBABILITY OF x > 1 WITHIN 2 STEPS FROM wakl(0.5);
-- error: Did you mean walk?
PROBABILITY OF x > Normal(0, 1) WITHIN 2 STEPS FROM walk(0.5);
-- error: cannot draw
PROBABILITY OF MAX(x) > 1 WITHIN 2 STEPS FROM walk(0.5);
-- error: one state at a time
PROBABILITY OF x > 1 WITHIN MAX(2) STEPS FROM walk(0.5);
-- error: one state at a time
PROBABILITY OF x > 1 WITHIN 0 STEPS FROM walk(0.5);
-- error: must be a whole number from 1 to 10,000,000, but is 0.
PROBABILITY OF x > 1 WITHIN 'two' STEPS FROM walk(0.5);
-- error: The number of steps must be a number
PROBABILITY OF x > 1 WITHIN 2 STEPS FROM walk(id) FOR EACH c IN coins OPTION (BUDGET = 100);
-- error: The row has id = 2
PROBABILITY OF x > 1 WITHIN 2 STEPS FROM walk(0.5) GUIDED BY 'up';
-- error: The guide must be a number
PROBABILITY OF x > 1 WITHIN 20 STEPS FROM walk(0.5) OPTION (BUDGET = 10);
-- error: one path may take 20
PROBABILITY OF x > 1 WITHIN 2 STEPS FROM walk(0.5) OPTION (METHOD = 'srs', RATIO = 3);
-- error: Plain sampling does not split.
PROBABILITY OF x > 1 WITHIN 2 STEPS FROM walk(0.5) OPTION (RATIO = 1);
-- error: RATIO must be a number from 1.5 to 100.
PROBABILITY OF x > 1 OR x < -1 WITHIN 2 STEPS FROM walk(0.5) OPTION (LEVELS = ARRAY[1]);
-- error: Add GUIDED BY.
PROBABILITY OF x > 1 WITHIN 2 STEPS FROM walk(0.5) OPTION (EROR = 0.1);
-- error: Did you mean ERROR?
SELECT 1 AS probability, 2 of, 3 guided, 4 throughout;
-- row: 1 | 2 | 3 | 4
