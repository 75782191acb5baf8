-- Tolerances are about five standard errors. Above 4, a standard normal has mean 4.2256 and median 4.1611.
CREATE TABLE n AS SELECT i % 2 AS g, Normal(0, 0.5) AS x FROM generate_series(1, 8) g(i);
CREATE VIEW sums AS SELECT g, SUM(x) AS z, MAX(x) > 0 AS positive FROM n GROUP BY g;
SELECT g, COUNT(*), COUNT(DISTINCT z), MIN(world), MAX(world), MIN(z), AVG(z)
  FROM (SELECT g, z FROM sums WITH RESULTDISTRIBUTION MONTECARLO(2000) DOMAIN z >= 4 WORLDS) GROUP BY g ORDER BY g;
-- row: 0 | 2000 | 1900 .. 2000 | 1 | 2000 | 4 .. 4.01 | 4.2256 ± 0.04
-- row: 1 | 2000 | 1900 .. 2000 | 1 | 2000 | 4 .. 4.01 | 4.2256 ± 0.04
SELECT z FROM sums WHERE g = 0 WITH RESULTDISTRIBUTION MONTECARLO(1000) DOMAIN z >= 4 QUANTILES (0.5, 0.99999);
-- row: level = 0.5, value = 4.1611 ± 0.04, ci_low = 4.1 .. 4.2, ci_high = 4.12 .. 4.22, shortfall = 4.378 ± 0.07
-- row: level = 0.99999, ci_high = Infinity, shortfall_high = Infinity
SELECT MIN(low), SUM(frac), COUNT(*)
  FROM (SELECT z FROM sums WHERE g = 0 WITH RESULTDISTRIBUTION MONTECARLO(500) DOMAIN z >= 4 HISTOGRAM z (5));
-- row: 4 .. 4.01 | 1 ± 0.000001 | 5
SELECT g, z, positive FROM sums WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= QUANTILE(0.9999) FREQUENCYTABLE g, positive;
-- columns: g, positive, frac
-- row: 0 | true | 1
-- row: 1 | true | 1
SELECT SUM(frac) FROM ftable;
-- row: 2
CREATE TABLE kept AS SELECT z FROM sums WHERE g = 1 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z <= -4;
SELECT SUM(z * frac), COUNT(*) FROM kept;
-- row: -4.2256 ± 0.11 | 95 .. 100

SELECT (ci_high - mean) / mean FROM
  (SELECT z FROM sums WHERE g = 0 WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.001) DOMAIN z >= 4 SUMMARY);
-- row: 0 .. 0.001001
SELECT tail_probability_stderr / tail_probability, tail_probability FROM
  (SELECT z FROM sums WHERE g = 0 WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN z >= 4 SUMMARY OPTION (ERROR = 0.02));
-- row: 0.008 .. 0.02001 | 3.167e-5 ± 10%
SELECT z FROM sums WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= 3 SUMMARY OPTION (METHOD = 'rejection');
-- error: several rows
-- at: DOMAIN
SELECT g, z FROM sums WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= 3 SUMMARY OPTION (METHOD = 'rejection');
-- row: g = 0, tail_probability = 0.00135 ± 50%, method = 'rejection'
-- row: g = 1, tail_probability = 0.00135 ± 50%, method = 'rejection'
SELECT z FROM sums WHERE g = 0 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= QUANTILE(0.999) SUMMARY
  OPTION (LEVELS = 5, POPULATION = 2000, SWEEPS = 2);
-- row: threshold = 3.0902 ± 0.16, method = 'gibbs'

-- Ties under rejection: the count is 4 with probability 1/16, and 3 or more with 5/16.
SELECT COUNT(*) AS c FROM n WHERE g = 0 AND x > 0 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN c >= QUANTILE(0.8) SUMMARY;
-- row: threshold = 3, tail_probability = 0.2, mean = 3.3125 ± 0.27, method = 'rejection'
SELECT COUNT(*) AS c FROM n WHERE g = 0 AND x > 0 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN c > QUANTILE(0.8) SUMMARY;
-- row: threshold = 3, min = 4, tail_probability = 0.0625 ± 50%

-- A quantile is among the worlds that have a value, as without a DOMAIN: here half of them.
SELECT z FROM sums WHERE g = 0 AND z > 0 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= QUANTILE(0.9999) SUMMARY;
-- row: threshold = 3.8906 ± 0.13, tail_probability = 0.00005 ± 12%
-- warning: COALESCE
