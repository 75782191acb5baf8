-- A fixed stand-in for noise, between -5 and 5.
CREATE FUNCTION noise(i) AS (i * i * 7919 + i * 104729) % 1009 / 100.8 - 5;
CREATE VIEW months AS SELECT i, CAST(DATE '2022-01-01' + INTERVAL (i) MONTH AS DATE) AS month FROM generate_series(0, 35) g(i);
CREATE TABLE sales AS
  SELECT 'live' AS sku, i, month, 100 + noise(i) AS units FROM months
  UNION ALL SELECT 'ended', i, month, 100 + noise(i + 50) FROM months WHERE i < 28
  UNION ALL SELECT 'new', i, month, 100 + noise(i + 100) FROM months WHERE i >= 30
  UNION ALL SELECT 'slow', i, month, IF(i = 20, -2, 2) FROM months WHERE i IN (1, 5, 6, 13, 17, 20, 24, 29, 33)
  UNION ALL SELECT 'fading', i, month, 290 - 8 * i + noise(i + 150) FROM months
  UNION ALL SELECT 'today', i, month, 5 FROM months WHERE i = 35;

-- All groups are forecast for the same month, each from its own first row.
FORECAST SUM(units) FROM sales WHERE sku <> 'fading' GROUP BY sku USING ('2021-01-01', '2024-12-01') OPTION (FORE_PERIOD = 1);
-- row: sku = 'ended', month = 2025-01-01, forecast = 0, high = 0, model = 'Ended'
-- row: sku = 'live', month = 2025-01-01, forecast = 100 ± 5
-- row: sku = 'new', month = 2025-01-01, forecast = 100 ± 8
-- row: sku = 'slow', month = 2025-01-01, forecast = 0.2 .. 0.6, model = 'Intermittent'
-- warning: There is no forecast for sku = 'today'
FORECAST SUM(units) FROM sales WHERE sku IN ('ended', 'live') GROUP BY sku OPTION (FORE_PERIOD = 1, ORIGIN = 'own');
-- row: sku = 'ended', month = 2024-05-01, forecast = 100 ± 5
-- row: sku = 'live', month = 2025-01-01
FORECAST SUM(units) FROM sales WHERE sku IN ('ended', 'live') GROUP BY sku USING i OPTION (FORE_PERIOD = 1, ORIGIN = 'common');
-- row: sku = 'ended', i = 36, model = 'Ended'
-- row: sku = 'live', i = 36
FORECAST AVG(units) FROM sales WHERE sku IN ('ended', 'live') GROUP BY sku OPTION (FORE_PERIOD = 1) LIMIT 1;
-- row: sku = 'ended', forecast = NULL, model = 'Ended'

-- What has never been negative stays so, unless the bounds say otherwise.
CREATE VIEW fading AS SELECT month, units FROM sales WHERE sku = 'fading';
SELECT MIN(low), MIN(forecast) >= 0, MAX(forecast) FROM (FORECAST SUM(units) FROM fading OPTION (FORE_PERIOD = 6));
-- row: 0 | true | 0 .. 10
SELECT MIN(value) >= 0 AS safe FROM (FORECAST SUM(units) FROM fading OPTION (FORE_PERIOD = 6, PATHS = TRUE));
-- row: safe = true, frac = 1
SELECT MIN(low), MAX(high) FROM (FORECAST SUM(units) FROM fading OPTION (FORE_PERIOD = 6, AT_LEAST = -20, AT_MOST = 1 + 2));
-- row: -20 | 3
FORECAST SUM(units) FROM fading OPTION (AT_LEAST = 2, AT_MOST = 1);
-- error: AT_LEAST lies above AT_MOST

-- 100 a day. The first quarter began before the rows, and the last month is not over.
CREATE TABLE daily AS SELECT DATE '2023-03-25' + CAST(i AS INTEGER) AS day, 100 + noise(i) AS amount FROM generate_series(0, 620) g(i);
FORECAST SUM(amount) FROM daily OPTION (STEP = 'month', FORE_PERIOD = 3);
-- row: day = 2024-12-01, forecast = 3100 ± 30
-- row: day = 2025-01-01, forecast = 3100 ± 30
-- row: day = 2025-02-01, forecast = 2800 ± 40
-- warning: The rows end within the period from 2024-12-01
SELECT MIN(day) FROM (FORECAST SUM(amount) FROM daily OPTION (STEP = 'quarter', HISTORY = TRUE));
-- row: 2023-04-01
-- A week of working days is over on Friday, but not on Thursday.
CREATE VIEW working AS SELECT * FROM daily WHERE isodow(day) < 6 AND day > '2024-08-01';
FORECAST COUNT(*) FROM working WHERE day <= '2024-11-29' OPTION (STEP = 'week', FORE_PERIOD = 1);
-- row: day = 2024-12-02, forecast = 5
FORECAST COUNT(*) FROM working WHERE day <= '2024-11-28' OPTION (STEP = 'week', FORE_PERIOD = 1);
-- row: day = 2024-11-25, forecast = 5

-- Aliases, HAVING and GROUP BY ALL.
FORECAST SUM(units) AS demand FROM (SELECT sku, month, units FROM sales) GROUP BY ALL HAVING demand > 3000 AND COUNT(*) = 36
  OPTION (FORE_PERIOD = 1, MODEL = 'naive');
-- columns: sku, month, demand, low, high, model, source
-- row: sku = 'fading'
-- row: sku = 'live'
FORECAST COUNT(*) n FROM sales GROUP BY sku HAVING n = 3 USING ('2022-01-01', '2022-07-01') OPTION (FORE_PERIOD = 1);
-- row: sku = 'slow'
FORECAST SUM(units) FROM sales GROUP BY sku HAVING SUM(units) < 0;
-- rows: 0
FORECAST SUM(units) FROM sales GROUP BY sku HAVING units > 0;
-- error: units

-- Options are computed, where that is safe.
FORECAST SUM(units) FROM fading OPTION (MODEL = 'na' || 'ive', SEASON = 3 * 4, FORE_PERIOD = 3 - 2);
-- row: model = 'Seasonal naive[12]'
FORECAST SUM(units) FROM fading OPTION (FORE_PERIOD = (SELECT MAX(i) FROM months WHERE i < 0));
-- error: This value is NULL
FORECAST SUM(units) FROM fading OPTION (FORE_PERIOD = DATE '2024-01-01');
-- error: FORE_PERIOD must be a whole number
CREATE VIEW wrong AS FORECAST SUM(units) FROM fading OPTION (SAMPLE = 'no' || 'ne');
-- error: cannot be computed
CREATE SAMPLE wrong ON sales USING month MEASURES (units) OPTION (RATE = 1 / 10);
-- error: cannot be computed
