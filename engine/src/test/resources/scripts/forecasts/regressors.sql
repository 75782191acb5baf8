-- A fixed stand-in for noise, between -5 and 5.
CREATE FUNCTION noise(i) AS (i * i * 7919 + i * 104729) % 1009 / 100.8 - 5;
CREATE TABLE plan AS
  SELECT sku, DATE '2023-01-02' + CAST(7 * i AS INTEGER) AS week, i, (i * i * 31 + sku) % 67 < 15 OR i = 81 AS promo,
    IF(i < 80, 5 + noise(3 * i + sku + 500) / 5, 5) AS price
  FROM generate_series(0, 81) g(i), generate_series(1, 2) s(sku);
UPDATE plan SET promo = FALSE WHERE i = 80;
CREATE TABLE sales AS
  SELECT sku, week, 200 * sku + IF(promo, 150, 0) - 20 * (price - 5) + noise(i + 100 * sku) AS units FROM plan WHERE i < 80;

FORECAST SUM(units) FROM sales GROUP BY sku REGRESSORS (SELECT sku, week, promo, price FROM plan) OPTION (FORE_PERIOD = 2);
-- row: sku = 1, forecast = 200 ± 4, low = 193 ± 5
-- row: sku = 1, forecast = 350 ± 4
-- row: sku = 2, forecast = 400 ± 4
-- row: sku = 2, forecast = 550 ± 4
SELECT MAX(wape), MAX(ABS(bias)), MAX(mase / naive_mase)
FROM (FORECAST SUM(units) FROM sales GROUP BY sku REGRESSORS (SELECT sku, week, promo, price FROM plan) OPTION (FORE_PERIOD = 2, BACKTEST = 3));
-- row: 0 .. 0.03 | 0 .. 0.03 | 0 .. 0.5

-- An event is absent where it has no row, and a text is an event too. A total knows of its groups' effects.
FORECAST SUM(units) FROM sales GROUP BY ROLLUP (sku)
  REGRESSORS (SELECT sku, week, price, CASE WHEN promo THEN 'leaflet' END AS medium FROM plan) OPTION (FORE_PERIOD = 2) OFFSET 5;
-- row: sku = NULL, forecast = 900 ± 7, high = 910 ± 12
CREATE TABLE future AS FORECAST SUM(units) FROM sales WHERE sku = 1
  REGRESSORS (SELECT week, promo FROM plan WHERE sku = 1 AND promo) OPTION (FORE_PERIOD = 3, PATHS = TRUE);
SELECT week, value FROM future WITH RESULTDISTRIBUTION MONTECARLO(500) SUMMARY;
-- row: mean = 200 ± 15
-- row: mean = 350 ± 15
-- row: mean = 200 ± 15
DROP TABLE plan;
-- error: future

-- A number is needed for every period.
FORECAST SUM(units) FROM sales GROUP BY sku REGRESSORS (SELECT sku, week, price FROM plan) OPTION (FORE_PERIOD = 3);
-- error: REGRESSORS gives no price for 2024-07-29 and sku =
FORECAST SUM(units) FROM sales REGRESSORS (SELECT week, price FROM plan WHERE i <> 1) OPTION (FORE_PERIOD = 1);
-- error: REGRESSORS gives no price for 2023-01-09
CREATE PROCESS sold AS FORECAST SUM(units) FROM sales WHERE sku = 1 REGRESSORS (SELECT week, promo, price FROM plan WHERE sku = 1);
WITH p AS sold() STEPS 2 SELECT value FROM p WHERE step = 2 WITH RESULTDISTRIBUTION MONTECARLO(500) SUMMARY;
-- row: mean = 350 ± 4
WITH p AS sold() STEPS 3 SELECT value FROM p;
-- error: REGRESSORS gives no price for 2024-07-29
FORECAST SUM(units) FROM sales REGRESSORS (SELECT week, i = 81 AS launch FROM plan) OPTION (FORE_PERIOD = 2);
-- rows: 2
-- warning: The regressor launch is not used, as the history cannot tell its effect.
FORECAST SUM(units) FROM sales REGRESSORS (SELECT price FROM plan);
-- error: REGRESSORS needs a column named like the time, week
FORECAST SUM(units) FROM sales REGRESSORS (SELECT week FROM plan);
-- error: REGRESSORS needs a column beside the time
FORECAST SUM(units) FROM sales REGRESSORS (SELECT week, Normal(0, 1) AS x FROM plan);
-- error: Regressors must be known

-- Easter Monday moves, and so does its effect. It is a holiday in most of GB, but not in Scotland.
CREATE TABLE visits AS
  SELECT d, IF(d IN (DATE '2022-04-18', DATE '2023-04-10'), 40, 100) + noise(d - DATE '2022-01-01') AS n
  FROM (SELECT DATE '2022-01-01' + CAST(i AS INTEGER) AS d FROM generate_series(0, 820) g(i));
FORECAST SUM(n) FROM visits OPTION (HOLIDAYS = 'GB', FORE_PERIOD = 2);
-- row: d = 2024-04-01, forecast = 40 ± 7
-- row: d = 2024-04-02, forecast = 100 ± 4
FORECAST SUM(n) FROM visits OPTION (HOLIDAYS = 'gb-sct', FORE_PERIOD = 1, MODEL = 'theta');
-- row: forecast = 100 ± 4
FORECAST SUM(n) FROM visits OPTION (HOLIDAYS = 'UK');
-- error: No holidays are known for the country 'UK'
-- at: HOLIDAYS
FORECAST SUM(price) FROM plan USING i OPTION (HOLIDAYS = 'GB');
-- error: HOLIDAYS needs dates
