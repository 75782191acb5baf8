-- A family that a column names. Each bound is five standard errors, a false alarm once in a million.
CREATE TABLE risks AS SELECT * FROM (VALUES
  ('permit', 'Triangular', 10, 20, 60), ('crew', ' poisson ', 4, NULL, NULL), ('steel', 'Gamma(2, scale => 1.5e1)', NULL, NULL, NULL)
) r(name, kind, a, b, c);
CREATE TABLE costs AS SELECT name, Distribution(kind, a, b, c) AS cost FROM risks;
SELECT name, cost FROM costs WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: name = 'crew', mean = 4 ± 0.1, stddev = 2 ± 5%
-- row: name = 'permit', mean = 30 ± 0.55, stddev = 10.8012 ± 5%
-- row: name = 'steel', mean = 30 ± 1.07, stddev = 21.2132 ± 6%
SELECT expected_sum(cost) AS total FROM costs;
-- row: total = 64
SELECT name, cdf(Distribution(kind, a, b, c), 20) AS below, inverse_cdf(Distribution(kind, a, b, c), 0.2) AS low FROM risks ORDER BY name;
-- row: 'crew' | 1 ± 1e-8 | 2
-- row: 'permit' | 0.2 | 20
-- row: 'steel' | 0.3849400110633 ± 1e-12 | 12.365824635495 ± 1e-9
SELECT logpdf(Distribution('Normal', 0, 1, NULL), 50) AS far, logpdf(Poisson(2), -1) < -1e308 AS impossible, pdf(Distribution(NULL), 1) AS unknown;
-- row: -1250.9189385332047 | true | NULL

-- Named arguments pass to the family, and are left out where they are NULL.
SELECT inverse_cdf(Distribution(kind, p10 => 3, mode => mode, p90 => 8, at_most => NULL), 0.9) AS x
FROM (VALUES ('Weibull', NULL), ('PERT', 4)) t(kind, mode);
-- row: 8 ± 1e-9
-- row: 8 ± 1e-9
WITH d AS Distribution('Uniform(0, 10)', at_least => 8) SELECT conf() AS p FROM d WHERE value > 9.5;
-- row: 0.25

-- The family and its parameters may differ by world.
CREATE TABLE mixed AS SELECT Distribution(CASE WHEN coin = 1 THEN 'Exponential' ELSE 'Normal' END, 1 + coin, NULLIF(1 - coin, 0)) AS x, coin
  FROM (SELECT Bernoulli(0.5) AS coin);
SELECT x FROM mixed WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 0.75 ± 0.042, presence = 1
SELECT cdf(Distribution('Normal', coin, 1), coin) AS half FROM mixed WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY;
-- row: mean = 0.5, stddev = 0

-- A branch that is not taken draws nothing.
SELECT SUM(CASE WHEN a > 5 THEN Distribution('Uniform', a, b) ELSE 1 END) AS total FROM risks WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 17 ± 0.15
SELECT SUM(CASE WHEN Bernoulli(0.5) = 1 THEN Distribution(kind, a, b, c) ELSE 0 END) AS total FROM risks WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 32 ± 1.36

SELECT SUM(Distribution('Triangular', a, b, 9)) AS total FROM (VALUES (1, 2), (3, NULL)) t(a, b) WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- warning: Distribution: parameter 2 is NULL in 1 row
-- rows: 1
SELECT SUM(Distribution(kind, 1, 2)) AS total FROM (VALUES (1, 'Gamma'), (2, 'Wiebull')) t(id, kind) WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- error: there is no family named 'Wiebull'. Did you mean Weibull?
SELECT SUM(Distribution(kind, a, b)) AS total FROM risks WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- error: name = 'permit'
SELECT Distribution('Normal(0, (SELECT 1))') AS x WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- error: is neither a family's name nor a call with plain numbers
SELECT Distribution('Normal(0, 1)', 2) AS x WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- error: no unnamed ones may follow it
SELECT cdf(Distribution(kind || 'x', a, b, c), 1) FROM risks WHERE name = 'permit';
-- error: Did you mean Triangular?
SELECT Distribution(1, 2);
-- error: needs text as its first argument
