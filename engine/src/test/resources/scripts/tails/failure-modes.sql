-- The likeliest mode is the one that looks farthest. Each figure is exact, and 50% is five standard errors.
CREATE TABLE system AS SELECT LEAST(Normal(5.5, 1), Normal(450, 50) + Normal(0, 50) - Normal(0, 50) - Normal(0, 50)) AS margin;
SELECT margin FROM system WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN margin < 0 SUMMARY;
-- row: tail_probability = 3.4167e-6 ± 50%
SELECT 10 - 2 * margin AS excess FROM system WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN excess > 10 SUMMARY;
-- row: tail_probability = 3.4167e-6 ± 50%
SELECT margin FROM system WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN margin <= QUANTILE(1e-6) SUMMARY;
-- row: threshold = -25.34 ± 10

-- One of thirty members is in another unit.
CREATE TABLE members AS SELECT Normal(IF(i = 30, 450, 5.6), sd) - Normal(0, sd) AS margin
  FROM (SELECT i, IF(i = 30, 100, 1) / SQRT(2) AS sd FROM generate_series(1, 30) g(i));
SELECT MIN(margin) AS g FROM members WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;
-- row: tail_probability = 3.7085e-6 ± 50%

-- A world in several modes counts once, also where they are equal. Modes that cannot get there do no harm.
SELECT GREATEST(s, s + 0, s + 0.001 * Normal(0, 1), s - 100, Uniform(0, 1) + Uniform(0, 1)) AS g FROM (SELECT Normal(0, 0.6) + Normal(0, 0.8) AS s)
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g > 5 SUMMARY;
-- row: tail_probability = 2.872e-7 ± 50%

-- A layer pays nothing in all but a few worlds in ten million.
CREATE TABLE claims AS SELECT Gamma(2, 1) AS x FROM generate_series(1, 20) g(i);
CREATE VIEW layer AS SELECT LEAST(GREATEST(SUM(x) - 80, 0), 20) AS paid FROM claims;
SELECT paid FROM layer WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN paid > 0 SUMMARY;
-- row: tail_probability = 2.809e-7 ± 50%
SELECT paid FROM layer WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN paid >= QUANTILE(0.99999999) SUMMARY;
-- row: threshold = 6.1733 ± 0.9
SELECT paid FROM layer WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN paid >= QUANTILE(0.9999) SUMMARY;
-- row: threshold = 0
SELECT paid FROM layer WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN paid >= 0 SUMMARY OPTION (METHOD = 'gibbs');
-- row: tail_probability = 1

-- A sampled conf() climbs the same modes. The small term on the right moves the answer by under 1%.
CREATE TABLE loads AS SELECT Weibull(1, 1) + Weibull(1, 1) + Weibull(1, 1) AS a, Weibull(1, 100) + Weibull(1, 100) + Weibull(1, 100) AS b;
SELECT conf() AS chance FROM loads WHERE LEAST(25 - a, 2000 - b) < Uniform(0, 0.01);
-- row: chance = 4.602e-7 ± 50%
