-- Every form under evidence. The posterior of mu is Normal(4.5, sqrt(0.9)). Bounds are five standard errors.
CREATE TABLE prior AS SELECT Normal(0, 3) AS mu;
CREATE VIEW reading AS SELECT logpdf(Normal(mu, 1), 5) FROM prior;

SELECT mu FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT * FROM reading) SUMMARY;
-- row: mean = 4.5 ± 0.13, stddev = 0.949 ± 0.09, iterations = 2000, effective_worlds = 1400 ± 600

SELECT COUNT(*) AS n, COUNT(DISTINCT world) AS worlds, AVG(mu) AS mu
FROM (SELECT mu FROM prior WITH RESULTDISTRIBUTION MONTECARLO(3000) LOGLIKELIHOOD (SELECT * FROM reading) WORLDS);
-- row: n = 3000, worlds = 3000, mu = 4.5 ± 0.11

SELECT mu > 4.5 AS high FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT * FROM reading);
-- row: false | 0.5 ± 0.07
-- row: true | 0.5 ± 0.07

SELECT mean, ci_high - mean <= 0.01 * mean AS precise
FROM (SELECT Normal(mu, 2) AS next FROM prior WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.01) LOGLIKELIHOOD (SELECT * FROM reading) SUMMARY);
-- row: 4.5 ± 0.12 | true

-- Keys, and a query that has no lineage.
SELECT k, median(mu + k * i) AS middle FROM prior, generate_series(1, 2) a(k), generate_series(1, 3) b(i) GROUP BY k
WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT * FROM reading) SUMMARY;
-- row: k = 1, mean = 6.5 ± 0.13
-- row: k = 2, mean = 8.5 ± 0.13

-- An observation that is missing adds nothing.
SELECT mu FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000)
LOGLIKELIHOOD (SELECT logpdf(Normal(mu, 1), y) FROM prior, (VALUES (5), (NULL)) t(y)) SUMMARY;
-- row: mean = 4.5 ± 0.13

-- The evidence sees the query's WITH items, and a common condition gives independent worlds.
WITH z AS Normal(0, 1), twice AS (SELECT 2 * value AS x FROM z)
SELECT x FROM twice WITH RESULTDISTRIBUTION MONTECARLO(4000) GIVEN (SELECT z.value > 0) SUMMARY;
-- row: mean = 1.596 ± 0.096, effective_worlds = 4000

-- What the evidence rules out is no unseen outcome.
CREATE TABLE year AS SELECT Normal(0, 1) AS usual, Bernoulli(0.00001) AS hit;
SELECT stderr < 0.04 FROM (SELECT usual + 1e7 * hit AS loss FROM year WITH RESULTDISTRIBUTION MONTECARLO(1000) GIVEN (SELECT hit = 0 FROM year) SUMMARY);
-- row: true

-- A scenario may change the evidence.
CREATE PARAMETER seen = 5e0;
SELECT mu FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000) SCENARIOS (SELECT * FROM (VALUES (0), (5)) t(seen))
LOGLIKELIHOOD (SELECT logpdf(Normal(mu, 1), $seen) FROM prior) SUMMARY;
-- row: seen = 0, mean = 0 ± 0.13
-- row: seen = 5, mean = 4.5 ± 0.13

-- The answer does not depend on the threads.
SET threads = 1;
CREATE TABLE one AS SELECT * FROM (SELECT mu FROM prior WITH RESULTDISTRIBUTION MONTECARLO(100) LOGLIKELIHOOD (SELECT * FROM reading) WORLDS);
SET threads = 3;
SELECT COUNT(*) FROM one NATURAL JOIN (SELECT mu FROM prior WITH RESULTDISTRIBUTION MONTECARLO(100) LOGLIKELIHOOD (SELECT * FROM reading) WORLDS);
-- row: 100

-- A whole number is a condition, as in WHERE. Bayes' rule gives 0.27 / (0.27 + 0.07).
CREATE TABLE sky AS SELECT Bernoulli(0.3) AS cloud;
CREATE TABLE day AS SELECT cloud, Bernoulli(IF(cloud = 1, 0.9, 0.1)) AS rain FROM sky;
SELECT cloud FROM day WITH RESULTDISTRIBUTION MONTECARLO(4000) GIVEN (SELECT rain FROM day) SUMMARY;
-- row: mean = 0.794 ± 0.032

-- COMPARE pairs the posterior's worlds.
SELECT k, k * mu AS x FROM prior, generate_series(1, 2) g(k)
WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT * FROM reading) COMPARE k;
-- row: k = 1
-- row: k = 2, difference = 4.5 ± 0.13

-- A unit that still works at 10. Its chance is 0 in many worlds, to all digits. The posterior is Gamma(2, 1 / 10.25).
CREATE TABLE unit AS SELECT Gamma(2, 4) AS rate;
SELECT rate FROM unit WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT ln(1 - cdf(Exponential(rate), 10)) FROM unit) SUMMARY;
-- row: mean = 0.1951 ± 0.02
