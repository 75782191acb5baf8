-- From a shop's raw transactions to the stock that covers a four-week lead time with 95% certainty.
--   ./ulam -f examples/safety-stock.sql

-- A made-up till roll: one world of a random table. Trade is good or bad for all products in the same weeks.
CREATE OR REPLACE TABLE products (sku VARCHAR, lines_per_day DOUBLE, launched DATE, withdrawn DATE, on_hand INTEGER);
INSERT INTO products VALUES
  ('mug', 6, '2023-01-01', '2030-01-01', 250), ('teapot', 3, '2023-01-01', '2030-01-01', 90),
  ('tray', 4, '2024-03-13', '2030-01-01', 120), ('samovar', 0.05, '2023-01-01', '2030-01-01', 2),
  ('egg cosy', 2, '2023-01-01', '2024-02-01', 40);
CREATE OR REPLACE TABLE trade AS SELECT w, Gamma(25, 0.04) AS mood FROM generate_series(0, 77) g(w);
CREATE OR REPLACE TABLE days AS SELECT DATE '2023-01-02' + CAST(d AS INTEGER) AS day, CAST(FLOOR(d / 7) AS INTEGER) AS w FROM generate_series(0, 541) g(d);
CREATE OR REPLACE TABLE till AS
  SELECT sku, day, Poisson(lines_per_day * mood) AS quantity
  FROM products, days JOIN trade USING (w) WHERE day BETWEEN launched AND withdrawn AND isodow(day) < 7;
CREATE OR REPLACE TABLE transactions AS
  SELECT sku, day, quantity FROM (SELECT * FROM till WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS) WHERE quantity > 0;

-- The rows end on a Wednesday, so that week is the first to be forecast. The products add up to the shop.
FORECAST SUM(quantity) FROM transactions GROUP BY ROLLUP (sku) OPTION (STEP = 'week', FORE_PERIOD = 1);

-- How far can the model be trusted?
FORECAST SUM(quantity) FROM transactions GROUP BY sku HAVING MAX(day) >= '2024-06-01' AND COUNT(*) > 50
  OPTION (STEP = 'week', FORE_PERIOD = 4, BACKTEST = 3);

-- Possible futures of all products together.
CREATE OR REPLACE TABLE future AS FORECAST SUM(quantity) AS demand FROM transactions GROUP BY sku OPTION (STEP = 'week', FORE_PERIOD = 4, PATHS = TRUE);
CREATE OR REPLACE TABLE lead_time AS SELECT sku, SUM(demand) AS demand FROM future GROUP BY sku;

SELECT sku, ROUND(mean) AS expected, CEIL(value - mean) AS safety_stock, GREATEST(0, CEIL(value) - on_hand) AS to_order
FROM (SELECT * FROM lead_time WITH RESULTDISTRIBUTION MONTECARLO(4000) QUANTILES (0.95))
  JOIN (SELECT * FROM lead_time WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY) USING (sku)
  JOIN products USING (sku)
ORDER BY sku;

-- The room that all of it needs. Independent products would make this look far more certain.
SELECT SUM(demand) AS units FROM future WITH RESULTDISTRIBUTION MONTECARLO(4000) QUANTILES (0.05, 0.5, 0.95);
