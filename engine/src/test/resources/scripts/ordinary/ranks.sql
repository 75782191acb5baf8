-- A level gives the rank that its decimal means, however it is spelt.
CREATE TABLE hundred AS SELECT i FROM generate_series(1, 100) g(i);
SELECT quantile_disc(i, 55 / 100), quantile_disc(i, 0.55), quantile_disc(i, 0.07e0), quantile_disc(i, 1 - 0.99e0),
  quantile_disc(i, 0.1e0 * 3), quantile_disc(i, 0), quantile_disc(i, 1), quantile_disc(i, 1e-300) FROM hundred;
-- row: 55 | 55 | 7 | 1 | 30 | 1 | 100 | 1
SELECT quantile_disc(i, 0.55), quantile_disc(i, 0.55000000000000001), quantile_disc(i, 0.5500001e0) FROM hundred;
-- row: 55 | 56 | 56
SELECT quantile_disc(i, 5 / 6), quantile_disc(i, 1 / 3), percentile_disc(5 / 6) WITHIN GROUP (ORDER BY i) FROM hundred WHERE i <= 6;
-- row: 5 | 2 | 5
SELECT DISTINCT quantile_disc(i, 55 / 100) OVER (), quantile_disc(i, 0.28e0) OVER (ORDER BY i ROWS BETWEEN 99 PRECEDING AND 99 FOLLOWING) FROM hundred;
-- row: 55 | 28
SELECT quantile_disc(i, 0.5500000000000000000000000000000000000) FROM generate_series(1, 100000) g(i);
-- row: 55000
SELECT quantile_disc(i, 101 / 100) FROM hundred;
-- error: between 0 and 1

CREATE TABLE drawn AS SELECT DiscreteUniform(i, i) AS i FROM hundred;
SELECT quantile_disc(i, 55 / 100), quantile_disc(i, 0.55), percentile_disc(0.07e0) WITHIN GROUP (ORDER BY i) FROM drawn
  WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS;
-- row: 1 | 55 | 55 | 7
SELECT DISTINCT quantile_disc(i, 55 / 100) OVER () FROM drawn WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS;
-- row: 1 | 55
SELECT inverse_cdf(DiscreteUniform(1, 100), 55 / 100), inverse_cdf(DiscreteUniform(1, 100), 0.07e0), inverse_cdf(DiscreteUniform(1, 6), 5 / 6);
-- row: 55 | 7 | 5
SELECT MAX(i) FROM (SELECT i, ntile(100) OVER (ORDER BY i) AS tile, cume_dist() OVER (ORDER BY i) AS share FROM drawn)
  WHERE tile <= 55 AND share <= 55 / 100 WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS;
-- row: 1 | 55
