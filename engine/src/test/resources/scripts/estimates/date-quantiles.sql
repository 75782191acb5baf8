-- Each level lies in the middle of a step of the cdf, at least 10 standard errors from its ends.
CREATE TABLE jobs AS SELECT job, DATE '2031-03-01' + DiscreteUniform(1, 10) AS finish FROM (VALUES ('a'), ('b')) t(job);
SELECT job AS value, finish FROM jobs WITH RESULTDISTRIBUTION MONTECARLO(10000) QUANTILES (0.75);
-- columns: value VARCHAR, measure VARCHAR, level DOUBLE, value_1 DATE, ci_low DATE, ci_high DATE, shortfall DATE, shortfall_low DATE, shortfall_high DATE, presence DOUBLE
-- row: 'a' | 'finish' | 0.75 | 2031-03-09 | 2031-03-09 | 2031-03-09 | 2031-03-10 | 2031-03-10 | 2031-03-10 | 1
-- row: value = 'b', value_1 = 2031-03-09
SELECT MIN(finish) AS soonest, MAX(finish) AS latest FROM jobs WITH RESULTDISTRIBUTION MONTECARLO(10000) QUANTILES (0.57);
-- row: measure = 'latest', value = 2031-03-09
-- row: measure = 'soonest', value = 2031-03-05
SELECT CAST(value AS VARCHAR) AS moment FROM (
  SELECT make_timestamp(1930000000000001 + 1000000 * DiscreteUniform(0, 1)) AS t WITH RESULTDISTRIBUTION QUANTILES (0.25, 0.75));
-- row: '2031-02-27 23:06:40.000001'
-- row: '2031-02-27 23:06:41.000001'

-- A bound that the worlds cannot give is NULL.
SELECT DATE '2031-03-01' + DiscreteUniform(1, 100000) AS finish WITH RESULTDISTRIBUTION MONTECARLO(10) QUANTILES (0.99);
-- row: ci_high = NULL

-- The last tenth of the last twentieth is the latest day.
SELECT MAX(finish) AS latest FROM jobs WITH RESULTDISTRIBUTION DOMAIN latest >= QUANTILE(0.95) QUANTILES (0.9);
-- row: value = 2031-03-11
SELECT MAX(finish) AS latest FROM jobs WITH RESULTDISTRIBUTION DOMAIN latest >= 5 QUANTILES (0.9);
-- error: must start at a QUANTILE(p)
SELECT finish FROM jobs WHERE job = 'a' WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.01) QUANTILES (0.75);
-- error: Give it in days
SELECT finish FROM jobs WHERE job = 'a' WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.1 ABSOLUTE) QUANTILES (0.75);
-- row: value = 2031-03-09
SELECT job, finish, Normal(0, 1) AS cost FROM jobs WITH RESULTDISTRIBUTION QUANTILES (0.5);
-- error: QUANTILES takes it if all measures have that type
SELECT job, finish FROM jobs WITH RESULTDISTRIBUTION SUMMARY;
-- error: QUANTILES takes it

-- Levels are ordinary expressions.
CREATE TABLE appetite AS SELECT 200 AS years;
SELECT Uniform(0, 1) AS u WITH RESULTDISTRIBUTION QUANTILES (1 - 1 / (SELECT years FROM appetite), sqrt(0.25), '[0.1, 0.2]'::DOUBLE[]);
-- row: level = 0.1
-- row: level = 0.2
-- row: level = 0.5
-- row: level = 0.995
SELECT Uniform(0, 1) AS u WITH RESULTDISTRIBUTION QUANTILES (1 + 1);
-- error: must be above 0 and below 1
SELECT Uniform(0, 1) AS u WITH RESULTDISTRIBUTION QUANTILES (NULL);
-- error: must be a number
SELECT Uniform(0, 1) AS u WITH RESULTDISTRIBUTION QUANTILES (Uniform(0, 1));
-- error: random
SELECT Uniform(0, 1) AS u WITH RESULTDISTRIBUTION QUANTILES (u);
-- error: u
