-- Twelve products in three families. Each has noise of its own and a shock that all share, both with sd 10.
CREATE TABLE shock AS SELECT t, Normal(0, 10) AS x FROM generate_series(0, 149) g(t);
CREATE TABLE drawn AS
  SELECT 'f' || p % 3 AS family, p AS sku, DATE '2021-01-04' + CAST(7 * t AS INTEGER) AS week, 200 + x + Normal(0, 10) AS units
  FROM shock, generate_series(1, 12) g(p);
CREATE TABLE sales AS SELECT family, sku, week, units FROM (SELECT * FROM drawn WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS);

-- Four weeks' total has the mean 9,600 and the sd 2 √(144 × 100 + 12 × 100) = 250; independent paths would give 98.
-- From 150 weeks that sd is known to 6%, and the mean to 41, or about twice that by a model with a trend. The bounds are four such errors.
CREATE TABLE future AS FORECAST SUM(units) FROM sales GROUP BY sku OPTION (FORE_PERIOD = 4, PATHS = TRUE);
DESCRIBE future;
-- row: column_name = 'sku', random = false
-- row: column_name = 'week', column_type = 'DATE', random = false
-- row: column_name = 'value', column_type = 'DOUBLE', random = true
SELECT MIN(week), COUNT(*) FROM future;
-- row: 2023-11-20 | 48
SELECT SUM(value) AS total FROM future WITH RESULTDISTRIBUTION MONTECARLO(2000) SUMMARY;
-- row: mean = 9600 ± 330, stddev = 250 ± 24%
CREATE PROCESS demand AS FORECAST SUM(units) FROM sales GROUP BY sku;
CREATE TABLE called AS FOR EACH p IN (SELECT DISTINCT sku FROM sales) WITH x AS demand(p.sku) STEPS 4 SELECT x.value FROM x;
SELECT SUM(value) AS total FROM called WITH RESULTDISTRIBUTION MONTECARLO(2000) SUMMARY;
-- row: mean = 9600 ± 330, stddev = 250 ± 24%
-- Two calls share their shocks too: the difference has the sd 14, not 20.
WITH a AS demand(1) STEPS 1, b AS demand(sku => 2) STEPS 1 SELECT a.value - b.value AS gap WITH RESULTDISTRIBUTION MONTECARLO(2000) SUMMARY;
-- row: stddev = 14.1 ± 24%
-- Two forecasts do not: the sd is 250 √2.
SELECT (SELECT SUM(value) FROM future) - (SELECT SUM(value) FROM called) AS gap WITH RESULTDISTRIBUTION MONTECARLO(2000) SUMMARY;
-- row: stddev = 354 ± 24%
-- Within another process, a call is a variable of each step.
CREATE PROCESS stock AS START SELECT 1000e0 AS x STEP WITH d AS demand(1) STEPS 1 SELECT x - d.value AS x FROM d;
WITH s AS stock() STEPS 2 SELECT x FROM s WHERE step = 2 WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY;
-- row: mean = 600 ± 25

-- Each product keeps its own distribution. The bound is five standard errors of 4,000 worlds and of a simulated interval.
SELECT p.value BETWEEN low AND high AS inside
FROM future p JOIN (FORECAST SUM(units) FROM sales GROUP BY sku OPTION (FORE_PERIOD = 4)) f USING (sku, week)
WHERE sku = 5 AND week = '2023-12-11' WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY;
-- row: mean = 0.95 ± 0.025

-- Levels add up, and the total's interval is 2 × 1.96 × 125 wide.
CREATE TABLE levels AS FORECAST SUM(units) FROM sales GROUP BY ROLLUP (family, sku) OPTION (FORE_PERIOD = 1);
SELECT "grouping", COUNT(*), SUM(forecast) / (SELECT forecast FROM levels WHERE family IS NULL) FROM levels GROUP BY 1 ORDER BY 1;
-- row: 0 | 12 | 1
-- row: 1 | 3 | 1
-- row: 3 | 1 | 1
SELECT high - low FROM levels WHERE family IS NULL;
-- row: 490 ± 24%
-- So do the paths, in each world, and their mean is the reconciled forecast, to five standard errors.
CREATE TABLE ahead AS FORECAST SUM(units) AS units FROM sales GROUP BY ROLLUP (family, sku) OPTION (FORE_PERIOD = 1, PATHS = TRUE);
SELECT ROUND(SUM(IF(family IS NULL, -2, 1) * units), 6) = 0 AS coherent FROM ahead;
-- row: coherent = true, frac = 1
SELECT units - forecast AS gap FROM ahead a, levels l WHERE a.family IS NULL AND l.family IS NULL WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY;
-- row: mean = 0 ± 10

-- HAVING hides rows, but not from their totals. A group without a model is named.
INSERT INTO sales VALUES ('f0', 99, '2023-11-13', 1);
FORECAST SUM(units) FROM sales GROUP BY GROUPING SETS ((sku), ()) HAVING COUNT(*) > 1000 OPTION (FORE_PERIOD = 1);
-- row: sku = NULL, forecast = 2400 ± 85, grouping = 1
-- warning: There is no forecast for sku = 99
-- warning: The totals leave out
FORECAST SUM(units) FROM sales GROUP BY CUBE (family) OPTION (MODEL = 'theta', FORE_PERIOD = 1, BACKTEST = 2, DETAIL = TRUE) OFFSET 6;
-- columns: family, origin DATE, week DATE, horizon BIGINT, actual, forecast, low, high, model, grouping
-- row: family = NULL, origin = 2023-10-30, week = 2023-11-06, horizon = 1, forecast = 2400 ± 120
-- row: family = NULL, origin = 2023-11-06, week = 2023-11-13

FORECAST AVG(units) FROM sales GROUP BY ROLLUP (sku);
-- error: Averages do not add up
FORECAST SUM(units) FROM sales GROUP BY ROLLUP (sku) OPTION (ORIGIN = 'own');
-- error: Totals need all groups to end in one period
CREATE PROCESS wrong AS FORECAST SUM(units) FROM sales GROUP BY ROLLUP (sku);
-- error: A process follows one group
FORECAST SUM(units) FROM sales OPTION (PATHS = TRUE, BACKTEST = 2);
-- error: without PATHS
FORECAST SUM(units) FROM sales OPTION (DETAIL = TRUE);
-- error: DETAIL goes with BACKTEST
