-- An empty cell takes its row out of a total, and every method says so.
CREATE TABLE risks AS SELECT * FROM (VALUES
  ('roof', 'normal', 100, 5), ('piles', 'normal', 200, NULL), ('paint', 'fixed', 50, NULL)) t(name, kind, m, s);
CREATE TABLE costs AS SELECT name, Normal(m, s) AS cost FROM risks;

SELECT SUM(cost) AS total FROM costs WITH RESULTDISTRIBUTION SUMMARY;
-- rows: 1
-- warning: Normal: sd is NULL in 2 rows, the first of which has name = 'piles', kind = 'normal', m = 200, s = NULL.
SELECT SUM(cost) AS total FROM costs WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN total >= QUANTILE(0.9999) WORLDS;
-- rows: 10
-- warning: Normal: sd is NULL in 2 rows
SELECT expected_sum(cost) FROM costs WHERE name <> 'piles';
-- row: 100
-- warning: Normal: sd is NULL in 1 row, which has name = 'paint'

-- A branch that is not taken has no variable.
SELECT expected_sum(CASE WHEN kind = 'normal' THEN Normal(sd => s, mean => m) ELSE m END) FROM risks;
-- row: 150
-- warning: Normal: sd is NULL in 1 row, which has name = 'piles'
SELECT expected_sum(CASE WHEN Bernoulli(0.5) = 1 THEN Normal(m, s) ELSE 0 END) FROM risks;
-- row: 50
-- warning: Normal: sd is NULL in 2 rows

SELECT expected_sum(x) FROM (FOR EACH r IN risks WITH k AS Repeat(2) SELECT Uniform(0, r.s * k.i) AS x FROM k);
-- row: 7.5
-- warning: Uniform: high is NULL in 2 rows, the first of which has name = 'piles'
WITH pick AS DiscreteChoice(SELECT name, s FROM risks) SELECT value FROM pick;
-- row: NULL | 1
-- warning: DiscreteChoice: weight is NULL in 2 rows, the first of which has name = 'paint'
CREATE PROCESS walk(spread) AS START SELECT 0 AS x STEP SELECT x + Normal(0, spread) AS x;
SELECT COUNT(x) FROM (FOR EACH r IN risks WITH path AS walk(r.s) STEPS 2 SELECT x FROM path);
-- row: 2 | 1
-- warning: walk: spread is NULL in 2 rows, the first of which has name = 'piles'
