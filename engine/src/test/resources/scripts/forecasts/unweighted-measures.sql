-- In each period one row of 2,000 carries most of the claims.
CREATE TABLE orders AS
  SELECT t, i, (50 + i * 7919 % 100) * (1 + t * t * t % 11 / 10) AS revenue,
    IF(i = t * 7919 % 2000 + 1, 1e6, 0) + i % 10 * (3 + t * t % 5) AS claims
  FROM generate_series(1, 20) a(t), generate_series(1, 2000) b(i);
CREATE SAMPLE s ON orders USING t MEASURES (revenue) OPTION (RATE = 0.1);

-- A sample that is not weighted by the measure is not taken unasked.
FORECAST SUM(claims) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: forecast = 1027000, source = 'exact'
FORECAST AVG(claims) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: forecast = 513.5, source = 'exact'
FORECAST SUM(revenue + claims) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 'exact'
FORECAST SUM(revenue * claims) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 'exact'
FORECAST SUM(1000 / revenue) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 'exact'
FORECAST SUM(CASE WHEN i = 7 THEN 1e6 ELSE revenue END) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 'exact'
FORECAST SUM(claims) FROM orders OPTION (SAMPLE = 's', MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 's (10%)'

-- It serves multiples of its own measure.
FORECAST SUM(-1.2 * (o.Revenue / 1000)::DOUBLE) FROM orders o OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 's (10%)'
FORECAST SUM(CASE WHEN i > 100 THEN revenue ELSE 0 END) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 's (10%)'

-- These weights do not keep up with a large value either.
CREATE OR REPLACE SAMPLE s ON orders USING t MEASURES (claims) OPTION (RATE = 0.1, WEIGHT = 'uniform');
FORECAST SUM(claims) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: forecast = 1027000, source = 'exact'
CREATE OR REPLACE SAMPLE s ON orders USING t MEASURES (revenue, claims) OPTION (RATE = 0.1, WEIGHT = 'geometric');
FORECAST SUM(claims) FROM orders OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: forecast = 1027000, source = 'exact'
