-- Bounds on estimates are 5 standard errors, so each has a false-alarm rate of about 1e-6.

-- The newsvendor orders the 60% quantile of demand, 105.067, and earns 261.366 with a deviation of 67.
CREATE PARAMETER q = 100.0;
CREATE TABLE shop AS SELECT 5 * LEAST($q, Normal(100, 20)) - 2 * $q AS profit;
MAXIMIZE AVG(profit) FROM shop OVER $q BETWEEN 0 AND 1e6 OPTION (ITERATIONS = 10000);
-- columns: q DOUBLE, objective, stderr, ci_low, ci_high, evaluations BIGINT
-- row: q = 105.067 ± 1.3, objective = 261.366 ± 3.4, stderr = 0.67 ± 5%
SELECT $q;
-- row: 100

-- A probability is a step function, here 0 nearly everywhere. A profit of 250 needs an order of 83.33, and is then as likely as 0.7977.
SELECT q, objective FROM (MAXIMIZE AVG(profit >= 250) FROM shop OVER $q BETWEEN 0 AND 1e6 OPTION (ITERATIONS = 2000));
-- row: 83.33 .. 85 | 0.7977 ± 0.045

-- Functions, FILTER, subqueries and the parameter itself can be in a formula. The 90% quantile of demand is 125.63.
CREATE FUNCTION chance(event) AS COUNT(*) FILTER (WHERE event) / COUNT(*);
MINIMIZE $q FROM (SELECT Normal(100, 20) AS demand) OVER $q BETWEEN 0 AND 300
  SUBJECT TO chance(demand > $q) <= (SELECT 0.1) OPTION (ITERATIONS = 5000);
-- row: q = 125.63 ± 2.5, stderr = 0

-- The errors of other statistics of a Normal(0, 2) in 10,000 worlds, by their formulas.
CREATE PARAMETER n INTEGER = 2;
CREATE TABLE noise AS SELECT Normal(0, $n) AS x;
MAXIMIZE STDDEV(x) FROM noise OVER $n BETWEEN 1 AND 2 OPTION (ITERATIONS = 10000);
-- row: n = 2, objective = 2 ± 0.071, stderr = 0.01414 ± 10%, evaluations = 2
MAXIMIZE quantile_cont(x, 0.9) FROM noise OVER $n BETWEEN 1 AND 2 OPTION (ITERATIONS = 10000);
-- row: objective = 2.5631 ± 0.171, stderr = 0.0342 ± 25%
MINIMIZE shortfall(x, 0.1) FROM noise OVER $n BETWEEN 1 AND 2 OPTION (ITERATIONS = 10000);
-- row: objective = -3.51 ± 0.193, stderr = 0.0385 ± 15%
MAXIMIZE AVG(x + 4) / STDDEV(x) FROM noise OVER $n BETWEEN 2 AND 3 OPTION (ITERATIONS = 10000);
-- row: n = 2, objective = 2 ± 0.087, stderr = 0.01732 ± 10%

-- A portfolio under a limit on its shortfall. For normal returns that is a convex programme, with the optimum 0.05302.
CREATE PARAMETER a = 0.0; CREATE PARAMETER b = 0.0; CREATE PARAMETER c = 0.0;
CREATE TABLE best AS
  MAXIMIZE AVG(r) FROM (SELECT $a * Normal(0.02, 0.02) + $b * Normal(0.05, 0.08) + $c * Normal(0.09, 0.2) AS r)
  OVER $a BETWEEN 0 AND 1, $b BETWEEN 0 AND 1, $c BETWEEN 0 AND 1
  SUBJECT TO $a + $b + $c = 1 AND shortfall(r, 0.05) >= -0.08 OPTION (ITERATIONS = 4000);
SELECT a + b + c, 0.02 * a + 0.05 * b + 0.09 * c AS mean,
       mean - 2.0627 * SQRT(POWER(0.02 * a, 2) + POWER(0.08 * b, 2) + POWER(0.2 * c, 2)) FROM best;
-- row: 1 ± 1e-9 | 0.05302 ± 0.004 | -0.08 ± 0.013

-- An (s, S) policy. Zheng and Federgruen (1991) give (6, 40) at 35.02 a period for these costs, and the minimum is flat.
CREATE PARAMETER reorder_at = 10; CREATE PARAMETER up_to = 50;
CREATE PROCESS stock() AS
  START SELECT 0 AS level, 0.0 AS cost
  STEP SELECT IF(level <= $reorder_at, $up_to, level) - Poisson(10) AS left_over,
    cost + IF(level <= $reorder_at, 64, 0) + GREATEST(left_over, -9 * left_over) AS cost, left_over AS level;
MINIMIZE AVG(cost) FROM (WITH p AS stock() STEPS 200 SELECT cost / 200 AS cost FROM p WHERE step = 200)
  OVER $reorder_at BETWEEN 0 AND 30, $up_to BETWEEN 10 AND 90 SUBJECT TO $reorder_at < $up_to OPTION (ITERATIONS = 50);
-- row: reorder_at = 6 ± 1, up_to = 40 ± 3, objective = 35.1 ± 0.5

-- A DECIMAL keeps its digits, and a search can run for each scenario.
CREATE PARAMETER price DECIMAL(4, 2) = 1;
SELECT price FROM (MINIMIZE AVG(ABS($price - $q / 3 + Normal(0, 0))) FROM (SELECT 1) OVER $price BETWEEN 0 AND 99)
  WITH RESULTDISTRIBUTION MONTECARLO(1) SCENARIOS ($q IN (10, 20)) WORLDS;
-- row: 1 | 10 | 3.33
-- row: 1 | 20 | 6.67

MAXIMIZE AVG(profit) FROM shop OVER $q BETWEEN 0 AND 50;
-- row: q = 50
-- warning: The optimum is on a bound: $q = 50 (upper)
MAXIMIZE AVG(profit > 1e6) FROM shop OVER $q BETWEEN 0 AND 50 OPTION (ITERATIONS = 100);
-- row: objective = 0, ci_high = 0.0362 ± 0.0001
-- warning: The objective was the same at all values
-- The best of 200 equal chances in 20 worlds looks like 0.7 or more, but is 0.5. Fresh worlds agree with a chance of 0.06.
CREATE TABLE coins AS SELECT i, Bernoulli(0.5) AS heads FROM generate_series(1, 200) g(i);
MINIMIZE $n FROM (SELECT SUM(heads) AS heads FROM coins WHERE i = $n) OVER $n BETWEEN 1 AND 200
  SUBJECT TO AVG(heads) >= 0.7 OPTION (ITERATIONS = 20);
-- rows: 1
-- warning: Fresh worlds break the constraint AVG(heads) >= 0.7
MAXIMIZE shortfall(profit, 0.001) FROM shop OVER $q BETWEEN 0 AND 300;
-- rows: 1
-- warning: fewer than 10 lie beyond the level of shortfall(profit, 0.001)
CREATE PARAMETER share = 0;
MAXIMIZE AVG($share * profit) FROM shop OVER $share BETWEEN 0 AND 1;
-- row: share = 1
-- warning: only whole values of it are tried

MAXIMIZE AVG(profit) FROM shop OVER $q BETWEEN 0 AND 300 SUBJECT TO AVG(profit) > 400;
-- error: No feasible values were found
MAXIMIZE AVG(profit) FROM shop OVER $q BETWEEN 0 AND 300 SUBJECT TO $q > 400;
-- error: The nearest was $q = 300, where $q > 400 has 300 on its left
MAXIMIZE AVG(profit) FROM shop OVER $q BETWEEN 5 AND 1;
-- error: The range of $q is empty
-- at: $q
MAXIMIZE AVG(x) FROM noise OVER $n BETWEEN 0.2 AND 0.8;
-- error: it holds no INTEGER
MAXIMIZE AVG(profit) FROM shop OVER $qq BETWEEN 0 AND 1;
-- error: There is no parameter $qq
MAXIMIZE AVG(profit) FROM shop OVER $q BETWEEN 0 AND 1, $a BETWEEN 0 AND 1;
-- error: Nothing here reads $a
MAXIMIZE AVG(profit * $a) FROM shop OVER $q BETWEEN 0 AND 1, $a BETWEEN 0 AND $q;
-- error: put that condition in SUBJECT TO
MAXIMIZE profit FROM shop OVER $q BETWEEN 0 AND 1;
-- error: it must be inside AVG
MAXIMIZE MIN(profit) FROM shop OVER $q BETWEEN 0 AND 1;
-- error: This cannot be estimated across worlds
MAXIMIZE AVG(profit) FROM shop OVER $q BETWEEN 0 AND 1 SUBJECT TO AVG(profit) = 2;
-- error: never exactly equal
MAXIMIZE AVG(heads * $q) FROM coins OVER $q BETWEEN 0 AND 1;
-- error: has several rows in a world
MAXIMIZE AVG(profit) FROM (FROM shop WHERE profit > 100) OVER $q BETWEEN 0 AND 300;
-- error: has no row in a world
MAXIMIZE AVG(x) FROM noise OVER $n BETWEEN -1 AND 2;
-- error: At $n = -1: Normal
