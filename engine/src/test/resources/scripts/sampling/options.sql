CREATE TABLE items AS
  SELECT i, PERT(0, i, 3 * i) * LogNormal(0, 0.1) + Poisson(3) AS cost FROM generate_series(1, 10) g(i);
CREATE VIEW total AS SELECT SUM(cost) AS total FROM items;

-- The mean is 94.4883, and plain worlds would have an error of 0.195. Each bound on a mean is five errors.
SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(4096) SUMMARY OPTION (SAMPLING = 'lhs');
-- row: mean = 94.4883 ± 0.1, stderr = 0.01 .. 0.03, stddev = 12.46 ± 5%
SET sampling = 'Sobol';
SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(4096) SUMMARY;
-- row: mean = 94.4883 ± 0.1, stderr = 0.002 .. 0.03
SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(4096) SUMMARY OPTION (SAMPLING = 'plain');
-- row: stderr = 0.195 ± 5%

-- Plain worlds would need 2.7 million.
SELECT ci_high - mean <= 0.015 AND mean - ci_low <= 0.015 AS met, iterations IN (4096, 8192, 16384, 32768, 65536) AS few
FROM (SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.015 ABSOLUTE) SUMMARY);
-- row: true | true
SELECT ci_high - ci_low <= 0.2 AS met
FROM (SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.1 ABSOLUTE) QUANTILES (0.5));
-- row: true
SELECT COUNT(*) AS worlds FROM (SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.002) WORLDS);
-- row: 1024
SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(ERROR 1e-7) SUMMARY OPTION (MAX_ITERATIONS = 3000);
-- row: iterations = 3000
-- warning: MAX_ITERATIONS ended the run at 3,000 worlds

-- A world is the same in any query, however many worlds and threads there are.
SET threads = 1;
CREATE TABLE few AS SELECT * FROM (SELECT i, cost FROM items WHERE i = 4 WITH RESULTDISTRIBUTION MONTECARLO(300) WORLDS);
SET threads = 3;
SELECT COUNT(*) AS same FROM few JOIN (SELECT i, cost FROM items WITH RESULTDISTRIBUTION MONTECARLO(2500) WORLDS) USING (world, i, cost);
-- row: 300

-- With too few worlds for replicates, the errors are those of independent worlds.
SELECT stderr / (stddev / sqrt(20)) AS ratio FROM (SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(20) SUMMARY);
-- row: 1 ± 1e-9
SELECT * FROM total WITH RESULTDISTRIBUTION MONTECARLO(1) SUMMARY;
-- row: stderr = NULL

-- An outcome that plain worlds could neglect is large beside this error.
SELECT ci_high > 0.5 + 1e-3 AS allowed
FROM (SELECT Uniform(0, 1) + 100 * Bernoulli(1e-5) AS x WITH RESULTDISTRIBUTION MONTECARLO(4096) SUMMARY);
-- row: true
-- warning: too rare for 4,096 worlds
SELECT Pareto(0.8, 1) AS x WITH RESULTDISTRIBUTION SUMMARY;
-- rows: 1
-- warning: infinite or undefined

-- Processes, correlated draws, and a shape that differs by world. Their plain errors are 0.062, 0.027 and 0.038.
CREATE PROCESS walk() AS START SELECT 0.0::DOUBLE AS level STEP SELECT level + Gamma(1, 1) AS level;
WITH path AS walk() STEPS 16 SELECT level FROM path WHERE step = 16 WITH RESULTDISTRIBUTION MONTECARLO(4096) SUMMARY;
-- row: mean = 16 ± 0.03, stderr = 0.002 .. 0.01
WITH r AS MDNormal((VALUES (1, 0), (2, 0)), (VALUES (1, 1, 1), (2, 2, 1), (1, 2, 0.5)))
SELECT SUM(value) AS x FROM r WITH RESULTDISTRIBUTION MONTECARLO(4096) SUMMARY;
-- row: mean = 0 ± 0.006, stderr = 0.0005 .. 0.003
SELECT Gamma(Uniform(2, 6), 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(4096) SUMMARY;
-- row: mean = 4 ± 0.03, stderr = 0.001 .. 0.01

CREATE TABLE ids AS SELECT i AS id FROM generate_series(1, 3) g(i);
SELECT id, Gamma(2, IF(id = 2, -1, 1) * Uniform(1, 2)) AS x FROM ids WITH RESULTDISTRIBUTION SUMMARY;
-- error: The row has id = 2
SET sampling = 'halton';
-- error: The setting sampling must be 'plain', 'lhs' or 'sobol', not halton.
SELECT * FROM total WITH RESULTDISTRIBUTION SUMMARY OPTION (SAMPLING = 'latin');
-- error: SAMPLING must be one of 'plain', 'lhs', 'sobol'.
SELECT * FROM total WITH RESULTDISTRIBUTION DOMAIN total >= QUANTILE(0.99) SUMMARY OPTION (SAMPLING = 'lhs');
-- error: DOMAIN draws its worlds in its own way
