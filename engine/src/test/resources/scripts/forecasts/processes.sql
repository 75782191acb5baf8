-- Steps of ±1 and ±3, so the random walks fitted to them have those standard deviations.
CREATE TABLE levels AS
  SELECT t, shop, size * (10 + t % 2) AS y FROM generate_series(1, 40) g(t), (VALUES ('small', 1), ('large', 3)) v(shop, size);
CREATE PROCESS walk AS FORECAST SUM(y) FROM levels GROUP BY shop USING t OPTION (ORDER = ARRAY[0, 1, 0], SEASON = 1);
DESCRIBE walk;
-- row: column_name = 'step'
-- row: column_name = 'value', column_type = 'DOUBLE', random = true
CREATE TABLE paths AS
  FOR EACH s IN (SELECT DISTINCT shop FROM levels) WITH p AS walk(s.shop) STEPS 4 SELECT s.shop, p.step, p.value FROM p;
-- Five standard errors of 10,000 worlds, and 2% for the way the variance is estimated.
SELECT shop, value FROM paths WHERE step = 4 WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: shop = 'large', mean = 30 ± 0.3, stddev = 6 ± 5.5%
-- row: shop = 'small', mean = 10 ± 0.1, stddev = 2 ± 5.5%
-- The steps of a path belong together: the fourth is one step from the third.
SELECT b.value - a.value AS move FROM paths a JOIN paths b USING (shop) WHERE shop = 'small' AND a.step = 3 AND b.step = 4
  WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 0 ± 0.05, stddev = 1 ± 5.5%
WITH p AS walk(shop => 'none') STEPS 1 SELECT value FROM p;
-- error: The process walk has no forecast for shop = 'none'
-- Two standard deviations in one step: 0.0228, or up to 0.0250 by the estimated variance. Five standard errors more.
PROBABILITY OF value >= 36 WITHIN 1 STEPS FROM walk('large') OPTION (ERROR = 0.02);
-- row: probability = 0.0205 .. 0.0275

-- Like a random table, the process follows its data.
INSERT INTO levels VALUES (41, 'small', 11), (42, 'small', 12);
SELECT value FROM paths WHERE shop = 'small' AND step = 1 WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 12 ± 0.05

-- For every model, 95% of the paths lie within the forecast's interval. The bound is five standard
-- errors of these worlds and of those from which an interval may be simulated.
CREATE TABLE wave AS SELECT t, 50 + 10 * SIN(t) + t * t * t % 17 / 4 AS y FROM generate_series(1, 80) g(t);
CREATE PROCESS blend AS FORECAST SUM(y) FROM wave USING t;
WITH p AS blend() STEPS 5
SELECT value BETWEEN low AND high AS inside FROM p JOIN (FORECAST SUM(y) FROM wave USING t) f ON f.t = 80 + step
WHERE step = 5 WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 0.95 ± 0.02
CREATE PROCESS network AS FORECAST SUM(y) FROM wave USING t OPTION (MODEL = 'lstm', MIXTURES = 2);
WITH p AS network() STEPS 5
SELECT value BETWEEN low AND high AS inside
FROM p JOIN (FORECAST SUM(y) FROM wave USING t OPTION (MODEL = 'lstm', MIXTURES = 2)) f ON f.t = 80 + step
WHERE step = 5 WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 0.95 ± 0.02

CREATE PROCESS wrong AS FORECAST SUM(z) FROM wave USING t;
-- error: There is no column z
-- at: z
CREATE PROCESS wrong AS FORECAST SUM(y) FROM wave USING t OPTION (BACKTEST = 2);
-- error: is no process
CREATE PROCESS wrong(x) AS FORECAST SUM(y) FROM wave USING t;
-- error: Only a process with START and STEP lists its parameters
