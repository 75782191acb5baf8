-- How much must a shop order to last a four-week lead time?

-- The aim is a 95% chance that a product does not run out before the next delivery. The shop's till roll is made up:
-- 18 months of five products, one of them new, one withdrawn and one that hardly sells.
-- Trade is good or bad for all products in the same weeks.
CREATE OR REPLACE TABLE products (sku VARCHAR, lines_per_day DOUBLE, launched DATE, withdrawn DATE, on_hand INTEGER);
INSERT INTO products VALUES
  ('mug', 6, '2023-01-01', '2030-01-01', 250), ('teapot', 3, '2023-01-01', '2030-01-01', 90),
  ('tray', 4, '2024-03-13', '2030-01-01', 120), ('samovar', 0.05, '2023-01-01', '2030-01-01', 2),
  ('egg cosy', 2, '2023-01-01', '2024-02-01', 40);
CREATE OR REPLACE TABLE trade AS SELECT w, Gamma(25, 0.04) AS mood FROM generate_series(0, 77) g(w);
CREATE OR REPLACE TABLE days AS SELECT DATE '2023-01-02' + CAST(d AS INTEGER) AS day, CAST(FLOOR(d / 7) AS INTEGER) AS w FROM generate_series(0, 538) g(d);
CREATE OR REPLACE TABLE till AS
  SELECT sku, day, Poisson(lines_per_day * mood) AS quantity
  FROM products, days JOIN trade USING (w) WHERE day BETWEEN launched AND withdrawn AND isodow(day) < 7;
CREATE OR REPLACE TABLE transactions AS
  SELECT sku, day, quantity FROM (SELECT * FROM till WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS) WHERE quantity > 0;

-- # What to order
-- Each product's sales are forecast from its history, and the next four weeks are simulated for all products together.
-- The safety stock is what the 95% adds to the expected demand.
CREATE OR REPLACE TABLE future AS FORECAST SUM(quantity) AS demand FROM transactions GROUP BY sku OPTION (STEP = 'week', FORE_PERIOD = 4, PATHS = TRUE);
CREATE OR REPLACE TABLE lead_time AS SELECT sku, SUM(demand) AS demand FROM future JOIN products USING (sku)
  WHERE withdrawn > '2024-07-01' GROUP BY sku;

-- chart: bar
SELECT sku AS "Product", ROUND(mean) AS "Expected demand", CEIL(value) - ROUND(mean) AS "Safety stock", on_hand AS "On hand",
       GREATEST(0, CEIL(value) - on_hand) AS "To order"
FROM (SELECT * FROM lead_time WITH RESULTDISTRIBUTION MONTECARLO(4000) QUANTILES (0.95))
  JOIN (SELECT * FROM lead_time WITH RESULTDISTRIBUTION MONTECARLO(4000) SUMMARY) USING (sku)
  JOIN products USING (sku)
ORDER BY mean DESC;

-- # The shop as a whole
-- The units that it will sell in the four weeks. Had the products been taken as independent, this would look far more certain.
SELECT 100 * level AS "Chance of no more (%)", ROUND(value) AS "Units"
FROM (SELECT SUM(demand) AS "Units in four weeks" FROM future WITH RESULTDISTRIBUTION MONTECARLO(4000) QUANTILES (0.05, 0.5, 0.95));

-- Next week's sales, with a range that should hold them 95 times in 100. The products add up to the shop.
SELECT COALESCE(sku, 'all products') AS "Product", ROUND(forecast) AS "Units next week", ROUND(low) AS low, ROUND(high) AS high
FROM (FORECAST SUM(quantity) FROM transactions GROUP BY ROLLUP (sku) OPTION (STEP = 'week', FORE_PERIOD = 1))
ORDER BY forecast DESC;

-- # How far can the forecasts be trusted?
-- The same method was tried on the last three stretches of four weeks, for the products that sell steadily.
-- The error and the bias are shares of the actual sales.
SELECT sku AS "Product", ROUND(100 * wape) AS "Weekly error (%)", ROUND(100 * bias) AS "Bias (%)",
       ROUND(100 * coverage) AS "Weeks within the range (%)"
FROM (FORECAST SUM(quantity) FROM transactions GROUP BY sku HAVING MAX(day) >= '2024-06-01' AND COUNT(*) > 50
      OPTION (STEP = 'week', FORE_PERIOD = 4, BACKTEST = 3));
