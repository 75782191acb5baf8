CREATE TABLE sales (t INTEGER, shop VARCHAR, amount DECIMAL(6, 2));
INSERT INTO sales SELECT i, 'north', 10.25 FROM generate_series(1, 12) g(i);
INSERT INTO sales SELECT i, 'north', NULL FROM generate_series(1, 12) g(i);
INSERT INTO sales SELECT i, NULL, 5 FROM generate_series(3, 8) g(i);
INSERT INTO sales VALUES (12, 'new', 1), (NULL, 'north', 1000);

-- Each group has its own first and last period. NULL is a group, but no time.
FORECAST SUM(amount) FROM sales GROUP BY shop USING t OPTION (FORE_PERIOD = 2);
-- columns: shop VARCHAR, t BIGINT, forecast, low, high, model, source
-- row: shop = 'north', t = 13, forecast = 10.25, low = 10.25, high = 10.25
-- row: shop = 'north', t = 14
-- row: shop = NULL, t = 9, forecast = 5
-- row: shop = NULL, t = 10
-- warning: There is no forecast for shop = 'new'. There is too little history
-- warning: Rows whose t is NULL
FORECAST SUM(amount) FROM sales WHERE shop = 'new' USING t;
-- error: There is too little history
FORECAST SUM(amount) FROM sales WHERE t = 12 GROUP BY shop USING t;
-- error: No group has a forecast. The first is shop = 'new'
FORECAST SUM(amount) FROM sales WHERE shop = 'west' USING t;
-- error: no row is in the slice
FORECAST SUM(amount) FROM sales WHERE shop = 'west' USING t (1, 12) OPTION (FORE_PERIOD = 1);
-- row: t = 13, forecast = 0
-- warning: No row is in the slice
FORECAST COUNT(*) FROM sales WHERE t > 0 GROUP BY CASE WHEN t < 10 THEN t ELSE 10 END USING t OPTION (FORE_PERIOD = 1);
-- row: t = 13
-- warning: In all, 9 of the 10 groups have no forecast

CREATE VIEW north AS SELECT * FROM sales WHERE shop = 'north' AND t IS NOT NULL;
FORECAST COUNT(*) FROM north USING t LIMIT 1;
-- row: forecast = 2
FORECAST COUNT(amount) FROM north USING t LIMIT 1;
-- row: forecast = 1
FORECAST AVG(2 * amount) FROM north USING t ORDER BY t DESC LIMIT 1;
-- row: t = 19, forecast = 20.5
FORECAST SUM(a.amount) FROM north a JOIN north b ON a.t = b.t USING b.t LIMIT 1;
-- row: forecast = 20.5
WITH early AS (SELECT * FROM north WHERE t < 6) FORECAST SUM(amount) FROM early USING t LIMIT 1;
-- row: t = 6

-- The result is an ordinary relation, and its keywords are ordinary names.
CREATE TABLE forecast AS FORECAST SUM(amount) FROM north USING t;
SELECT SUM(forecast) AS sample, COUNT(*) measures FROM forecast;
-- row: 71.75 | 7
INSERT INTO forecast FORECAST SUM(amount) FROM north USING t;
COPY (FORECAST SUM(amount) FROM north USING t) TO '${dir}/forecast.csv';
SELECT COUNT(*) FROM '${dir}/forecast.csv' JOIN forecast USING (t);
-- row: 14
CREATE VIEW ahead AS FORECAST SUM(amount) FROM north USING t OPTION (FORE_PERIOD = 1);
INSERT INTO sales VALUES (13, 'north', 10.25);
SELECT t FROM ahead;
-- row: 14
CREATE TABLE outcome AS SELECT Normal(forecast, 0) AS x FROM ahead;
SELECT x FROM outcome WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- row: mean = 10.25
FORECAST SUM(amount) FROM (SELECT t, amount, shop AS model FROM north) GROUP BY model USING t LIMIT 1;
-- columns: model_1, t, forecast, low, high, model, source
-- rows: 1

-- The series rises by 1 in each period, which is the naive model's error.
FORECAST SUM(i) FROM generate_series(1, 20) g(i) USING i
  OPTION (MODEL = 'naive', SEASON = 1, BACKTEST = 4, FORE_PERIOD = 1);
-- columns: model, mase, smape, coverage, wape, bias, naive_mase
-- row: mase = 1, coverage = 1

-- A group with a value that is no number fails alone.
FORECAST SUM(CASE WHEN i = 4 THEN CAST('nan' AS DOUBLE) ELSE 1 END) FROM generate_series(1, 10) g(i)
  GROUP BY i > 5 USING i OPTION (FORE_PERIOD = 1);
-- row: i = 11, forecast = 1
-- warning: There is no forecast for i > 5 = false

CREATE TABLE noisy AS SELECT t, amount, Normal(amount, 1) AS guess FROM north;
FORECAST SUM(guess) FROM noisy USING t;
-- error: these rows are random
-- at: noisy
FORECAST SUM(amount) FROM noisy WHERE guess > 0 USING t;
-- error: these rows are random
FORECAST SUM(amount) FROM noisy USING t LIMIT 1;
-- row: forecast = 10.25
FORECAST MAX(amount) FROM sales USING t;
-- error: FORECAST takes SUM, COUNT or AVG
FORECAST SUM(*) FROM sales USING t;
-- error: Only COUNT takes *
FORECAST SUM(shop) FROM sales USING t;
-- error: A measure must be a number
FORECAST SUM(SUM(amount) OVER ()) FROM sales USING t;
-- error: cannot stand here
FORECAST SUM(amount) FROM sales USING shop;
-- error: The time must be a DATE, a TIMESTAMP or an integer
FORECAST SUM(amount) FROM sales USING tt;
-- error: There is no column tt
-- at: tt
FORECAST SUM(amount) FROM sales GROUP BY 1 USING t;
-- error: no numbered columns
FORECAST SUM(amount) FROM sales USING t OPTION (FORE_PERIODS = 1);
-- error: FORE_PERIOD
FORECAST SUM(amount) FROM sales USING t OPTION (FORE_PERIOD = 0);
-- error: FORE_PERIOD must be a whole number
FORECAST SUM(amount) FROM sales USING t OPTION (MODEL = 'oracle');
-- error: There is no model named 'oracle'
FORECAST SUM(amount) FROM sales USING t OPTION (ORDER = ARRAY[1, 1]);
-- error: ORDER must be three whole numbers
FORECAST SUM(amount) FROM sales USING t OPTION (BACKTEST = 2, HISTORY = TRUE);
-- error: without HISTORY
