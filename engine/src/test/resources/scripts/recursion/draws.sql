-- Recursive queries that draw. Each bound is 4.5 standard errors, and so fails 7 times in a million.

-- Each round draws afresh: the variance of a walk is its number of steps.
WITH RECURSIVE walk(n, x) AS (SELECT 0, 0e0 UNION ALL SELECT n + 1, x + Normal(0, 1) FROM walk WHERE n < 9)
SELECT x * x AS square FROM walk WHERE n = 9 WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY;
-- row: mean = 9 ± 0.91, presence = 1

-- So does each row, even one that equals another. An alias of WITH has one value in a round.
WITH RECURSIVE tree(n, x) AS (
  SELECT 0, 0e0 FROM generate_series(1, 2)
  UNION ALL SELECT n + 1, Normal(0, 1) FROM tree, generate_series(1, 2) WHERE n < 2)
SELECT COUNT(DISTINCT x) AS different FROM tree WITH RESULTDISTRIBUTION MONTECARLO(10) FREQUENCYTABLE;
-- row: 13 | 1
WITH RECURSIVE tree(n, x) AS (
  SELECT 0, 0e0 FROM generate_series(1, 2)
  UNION ALL (WITH shock AS Normal(0, 1) SELECT n + 1, shock.value FROM tree, shock WHERE n < 2))
SELECT COUNT(DISTINCT x) AS different FROM tree WITH RESULTDISTRIBUTION MONTECARLO(10) FREQUENCYTABLE;
-- row: 3 | 1

-- A random table keeps its values.
CREATE TABLE belief AS SELECT Uniform(0, 1) AS p;
WITH RECURSIVE r(n, x) AS (SELECT 0, p FROM belief UNION ALL SELECT n + 1, p FROM r, belief WHERE n < 3)
SELECT COUNT(DISTINCT x) AS different FROM r WITH RESULTDISTRIBUTION MONTECARLO(10) FREQUENCYTABLE;
-- row: 1 | 1

-- Worlds end at different times: a branching process has 1 / (1 - 0.5) members, with variance 4.
WITH RECURSIVE generation(size) AS (SELECT 1::BIGINT UNION ALL SELECT Poisson(0.5 * size) FROM generation WHERE size > 0)
SELECT SUM(size) AS members FROM generation WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY;
-- row: mean = 2 ± 0.143

-- Each row of a FOR EACH has a recursion of its own, and each row of a recursion draws apart.
CREATE TABLE walks AS FOR EACH w IN (SELECT i AS id FROM generate_series(1, 3) g(i))
  WITH RECURSIVE walk(n, x) AS (SELECT 0, 0e0 UNION ALL SELECT n + 1, x + Normal(0, 1) FROM walk WHERE n < w.id)
  SELECT w.id, n, x, Uniform(0, 1) AS mark FROM walk;
SELECT COUNT(*) AS n FROM walks;
-- row: 9
SELECT COUNT(DISTINCT x) AS xs, COUNT(DISTINCT mark) AS marks FROM walks WITH RESULTDISTRIBUTION MONTECARLO(10) FREQUENCYTABLE;
-- row: 7 | 9 | 1

-- What-ifs stay paired: another row and another drift leave a row's draws as they were.
CREATE TABLE drifts (id INTEGER PRIMARY KEY, drift DOUBLE);
INSERT INTO drifts VALUES (2, 0);
CREATE TABLE drifting AS
  WITH RECURSIVE walk(id, n, x) AS (
    SELECT id, 0, 0e0 FROM drifts
    UNION ALL SELECT id, n + 1, x + Normal(drift, 1) FROM walk JOIN drifts USING (id) WHERE n < 4)
  SELECT id, x FROM walk WHERE n = 4;
CREATE TABLE before AS SELECT * FROM drifting WITH RESULTDISTRIBUTION MONTECARLO(20) WORLDS;
INSERT INTO drifts VALUES (1, 5);
UPDATE drifts SET drift = 1 WHERE id = 2;
SELECT MIN(a.x - b.x) AS least, MAX(a.x - b.x) AS most
FROM (SELECT * FROM drifting WITH RESULTDISTRIBUTION MONTECARLO(20) WORLDS) a JOIN before b USING (world, id);
-- row: 4 ± 1e-9 | 4 ± 1e-9

-- The tail sampler moves a recursion's draws. The walk is Normal(0, 2), whose 1e-4 quantile is 7.438.
WITH RECURSIVE walk(n, x) AS (SELECT 0, 0e0 UNION ALL SELECT n + 1, x + Normal(0, 1) FROM walk WHERE n < 4)
SELECT x FROM walk WHERE n = 4 WITH RESULTDISTRIBUTION MONTECARLO(200) DOMAIN x >= QUANTILE(0.9999) SUMMARY;
-- row: min = 7.438 ± 0.25

-- Recursions that do not end.
WITH RECURSIVE r(id, x) AS (SELECT 0, p FROM belief UNION ALL SELECT (id + 1) % 3, x + p FROM r, belief)
SELECT SUM(x) FROM r;
-- error: The recursive query would never end: its rounds repeat.
WITH RECURSIVE r(n, x) AS (SELECT 0, p FROM belief UNION ALL SELECT n + 1, x FROM r)
SELECT SUM(x * n) FROM r;
-- error: has not ended after 100,000 rounds
WITH RECURSIVE r(n, x) AS (SELECT 0, 0e0 UNION ALL SELECT n + 1, Normal(x, 2 - n) FROM r WHERE n < 5)
SELECT SUM(x) FROM r;
-- error: This was in round 4 of the recursive query.
