-- A bound on a mean or a share is five standard errors, a false-alarm rate of 6e-7. One on a
-- standard deviation is wider than that.

-- With a correlation of 1 the standard deviations 2 and 3 add up.
CREATE TABLE means (id, mean) AS VALUES (1, 10e0), (2, 20e0);
CREATE TABLE covariances (id1, id2, covariance) AS VALUES (1, 1, 4e0), (2, 2, 9e0), (1, 2, 6e0);
CREATE TABLE sensors AS
  WITH joint AS MDNormal((SELECT id, mean FROM means), (SELECT * FROM covariances))
  SELECT id, value AS reading FROM joint;
SELECT SUM(reading) AS total FROM sensors
  WITH RESULTDISTRIBUTION MONTECARLO(50000) SUMMARY;
-- row: mean = 30 ± 0.112, stddev = 5 ± 5%

-- Spearman's correlation is that of the uniforms, whose variance is 1 / 12.
CREATE TABLE uniforms AS WITH c AS Copula((SELECT 1, 2, 0.7)) SELECT c.id, c.value FROM c;
SELECT 12 * (a.value - 0.5) * (b.value - 0.5) AS spearman
  FROM uniforms a, uniforms b WHERE a.id = 1 AND b.id = 2
  WITH RESULTDISTRIBUTION MONTECARLO(1000000) SUMMARY;
-- row: mean = 0.7 ± 0.006
SELECT inverse_cdf(Exponential(0.5), value) AS wait FROM uniforms WHERE id = 2
  WITH RESULTDISTRIBUTION MONTECARLO(50000) SUMMARY;
-- row: mean = 2 ± 0.0447, stddev = 2 ± 5%

WITH payoff AS AsianOption(VALUES (100, 0.05, 0.2, 100, 50, 1)) SELECT value FROM payoff
  WITH RESULTDISTRIBUTION MONTECARLO(50000) SUMMARY;
-- row: mean = 6.15764 ± 0.19, stddev = 8.51711 ± 5%
WITH demand AS BayesianDemand((SELECT 2, 70, 2, 100), (VALUES (10, 50, 52.5))) SELECT value FROM demand
  WITH RESULTDISTRIBUTION MONTECARLO(50000) SUMMARY;
-- row: mean = 0.475883 ± 0.157, stddev = 7.02712 ± 5%
WITH price AS RandomWalk(100, 12, -0.02, 0.1) SELECT value FROM price WHERE step = 12
  WITH RESULTDISTRIBUTION MONTECARLO(50000) SUMMARY;
-- row: mean = 78.4717 ± 0.638, stddev = 28.5488 ± 5%
