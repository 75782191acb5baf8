-- Each form of estimate, on one normal variable. The bounds are five standard errors or more, a
-- false-alarm rate of 6e-7 each.
CREATE TABLE bell AS SELECT Normal(20, 8) AS x;

-- An error of 0.5% takes (1.96 * 8 / 0.1)^2 = 24,586 worlds.
SELECT iterations, mean, (ci_high - ci_low) / 2 / mean
  FROM (SELECT x FROM bell WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.005) SUMMARY) s;
-- row: 20898 .. 54090 | 20 ± 1.3% | 0 .. 0.005005

SELECT level, value, shortfall, ci_high - ci_low
  FROM (SELECT x FROM bell WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.01, 0.975)) q
  ORDER BY level;
-- row: 0.01 | 1.38922 ± 0.34 | -1.32171 ± 0.44 | *
-- row: 0.975 | 35.6797 ± 0.24 | 38.7024 ± 0.32 | 0.18732 ± 40%

SELECT COUNT(*), SUM(frac)
  FROM (SELECT x FROM bell WITH RESULTDISTRIBUTION MONTECARLO(5000) HISTOGRAM x (10)) h;
-- row: 10 | 1

-- The shortfall at 0.9 of 20 worlds is the mean of the top two.
CREATE TABLE few AS SELECT x FROM bell WITH RESULTDISTRIBUTION MONTECARLO(20) WORLDS;
SELECT * FROM few;
-- columns: world, x
-- rows: 20
SELECT shortfall / (SELECT AVG(x) FROM (SELECT x FROM few ORDER BY x DESC LIMIT 2) top)
  FROM (SELECT x FROM bell WITH RESULTDISTRIBUTION MONTECARLO(20) QUANTILES (0.9)) q;
-- row: 1

-- The worlds keep the columns' joint distribution.
SELECT CORR(x, y)
  FROM (SELECT x, x + Normal(0, 8) AS y FROM bell WITH RESULTDISTRIBUTION MONTECARLO(50000) WORLDS) w;
-- row: 0.707107 ± 0.012
