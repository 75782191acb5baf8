-- 40 periods of 2,000 rows. The total wanders by a fifth from one period to the next.
CREATE TABLE ads AS
  SELECT t, age, (1 + i % 7) * (1 + t * t * t % 11 / 10) AS shown, i % 3 AS clicks, 2 * (i % 3) AS paid
  FROM (SELECT i, CAST(FLOOR(i / 2000) AS INTEGER) AS t, i % 100 AS age FROM generate_series(0, 79999) g(i));
CREATE SAMPLE layered ON ads USING t MEASURES (shown, clicks, paid) OPTION (RATE = ARRAY[0.5, 0.002, 0.1], GROUPS = 2);
-- The sizes are sums of independent draws; the bounds are at five standard deviations and 4% more.
SHOW SAMPLES;
-- columns: name, relation, time_column, measures, weight, rate, rows
-- row: 'layered' | 'ads' | 't' | 'shown' | 'arithmetic' | 0.002 | 160 ± 70
-- row: measures = 'shown', rate = 0.1, rows = 8000 ± 760
-- row: measures = 'shown', rate = 0.5, rows = 40000 ± 2300
-- row: measures = 'clicks, paid', rate = 0.002, rows = 160 ± 70
-- row: measures = 'clicks, paid', rate = 0.1, rows = 8000 ± 760
-- row: measures = 'clicks, paid', rate = 0.5, rows = 40000 ± 2300
SHOW TABLES;
-- row: 'ads' | 'table'
SHOW CREATE SAMPLE layered;
-- rows: 1

-- A narrower slice moves to a larger layer, and then to the table.
FORECAST SUM(shown) FROM ads OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: t = 40, source = 'layered (10%)'
FORECAST SUM(shown) FROM ads a WHERE a.age < 8 OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 'layered (50%)'
FORECAST SUM(shown) FROM ads WHERE age = 1 OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: source = 'exact'
-- The count never changes, so any noise is too much.
FORECAST COUNT(*) FROM ads USING OPTION (FORE_PERIOD = 1);
-- row: forecast = 2000, source = 'exact'
FORECAST SUM(shown) FROM ads OPTION (SAMPLE = 'none', MODEL = 'naive', FORE_PERIOD = 1);
-- row: source = 'exact'
FORECAST SUM(shown) FROM ads OPTION (RATE = 0.5, MODEL = 'naive', FORE_PERIOD = 1);
-- row: source = 'layered (50%)'
FORECAST SUM(shown) FROM (SELECT * FROM ads) USING t OPTION (MODEL = 'naive', FORE_PERIOD = 1);
-- row: source = 'exact'

-- The sample has about two rows of this slice, which still has its own periods.
SELECT MIN(t), MAX(t), COUNT(*), MIN(source)
FROM (FORECAST SUM(shown) FROM ads WHERE age < 2 AND t BETWEEN 5 AND 30
  OPTION (SAMPLE = 'layered', RATE = 0.002, MODEL = 'naive', FORE_PERIOD = 1, HISTORY = TRUE));
-- row: 5 | 31 | 27 | 'layered (0.2%)'
-- warning: The slice is thin
-- So does one with many rows in all periods but the outer ones.
CREATE TABLE edges AS SELECT t, age, shown FROM ads UNION ALL VALUES (-2, 0, 0.1), (42, 0, 0.1), (NULL, 0, 1);
CREATE SAMPLE of_edges ON edges USING t MEASURES (shown) OPTION (RATE = 0.05);
SELECT MIN(t), MAX(t), MIN(actual_stderr) > 0
FROM (FORECAST SUM(shown) FROM edges OPTION (SAMPLE = 'of_edges', MODEL = 'naive', FORE_PERIOD = 1, HISTORY));
-- row: -2 | 43 | true
-- warning: Rows whose t is NULL
-- A group that the sample lacks is not lost.
INSERT INTO edges VALUES (10, -1, 0.1), (11, -1, 0.1);
FORECAST SUM(shown) FROM edges GROUP BY age < 0 OPTION (MODEL = 'naive', FORE_PERIOD = 1);
-- row: t = 43, source = 'exact'
-- row: t = 12, forecast = 0.1
FORECAST SUM(shown) FROM edges GROUP BY age < 0 OPTION (SAMPLE = 'of_edges', MODEL = 'naive', FORE_PERIOD = 1);
-- row: t = 43
-- row: t = 12
-- warning: of the smallest group

-- Nor is one that arrives after the sample has noted the values of its column.
CREATE TABLE sided AS SELECT t, age < 50 AS young, shown FROM ads;
CREATE SAMPLE of_sided ON sided USING T MEASURES (SHOWN) OPTION (RATE = 0.2);
CREATE VIEW by_side AS FORECAST SUM(shown) FROM sided GROUP BY young OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
SELECT COUNT(*), MIN(source) FROM by_side;
-- row: 2 | 'of_sided (20%)'
INSERT INTO sided VALUES (10, NULL, 0.1), (11, NULL, 0.1);
SELECT COUNT(*), MIN(source) FROM by_side;
-- row: 3 | 'exact'
DROP SAMPLE of_sided;

-- Priority sampling keeps a fixed number of rows in each period.
CREATE OR REPLACE SAMPLE of_edges ON ads USING t MEASURES (shown, clicks) OPTION (RATE = 0.01, WEIGHT = 'priority');
DROP SAMPLE layered;
DROP SAMPLE IF EXISTS layered;
INSERT INTO ads SELECT * FROM ads WHERE t = 39;
SHOW SAMPLES;
-- row: measures = 'shown', rows = 820
-- row: measures = 'clicks', rows = 820

CREATE SAMPLE of_edges ON ads USING t MEASURES (shown);
-- error: There is a sample of_edges already
CREATE SAMPLE IF NOT EXISTS of_edges ON ads USING t MEASURES (shown);
DROP SAMPLE layered;
-- error: There is no sample layered
FORECAST SUM(shown) FROM ads OPTION (SAMPLE = 'of_edge');
-- error: of_edges
FORECAST SUM(shown) FROM edges USING t OPTION (SAMPLE = 'of_edges');
-- error: serves only a forecast FROM ads
FORECAST SUM(shown) FROM ads USING age OPTION (SAMPLE = 'of_edges');
-- error: is drawn by t, not by age
FORECAST SUM(shown) FROM ads OPTION (RATE = 0.3);
-- error: has a layer of this RATE
FORECAST SUM(shown) FROM ads OPTION (RATE = 0.01, SAMPLE = 'none');
-- error: Remove one
CREATE SAMPLE s ON ads USING t MEASURES (shown) OPTION (RATE = 2);
-- error: A RATE must be above 0 and at most 1
CREATE SAMPLE s ON ads USING t MEASURES (shown) OPTION (WEIGHT = 'uniform', GROUPS = 1);
-- error: GROUPS goes with
CREATE SAMPLE s ON ads USING t MEASURES (shown) OPTION (GROUPS = 2);
-- error: GROUPS must be a whole number from 1 to 1
CREATE SAMPLE s ON ads USING shown MEASURES (clicks);
-- error: The time must be
CREATE SAMPLE s ON ads USING t MEASURES (click);
-- error: There is no column click
CREATE SAMPLE auto ON ads USING t MEASURES (clicks);
-- error: has a meaning of its own
COPY (SELECT 1 AS t, 2 AS m) TO '${dir}/rows.csv';
CREATE VIEW filed AS SELECT * FROM '${dir}/rows.csv';
CREATE SAMPLE s ON filed USING t MEASURES (m);
-- error: reads a file
CREATE TABLE drawn AS SELECT 1 AS t, Normal(0, 1) AS m;
CREATE SAMPLE s ON drawn USING t MEASURES (m);
-- error: is random
CREATE TEMPORARY TABLE fleeting AS SELECT 1 AS t, 2 AS m;
CREATE SAMPLE s ON fleeting USING t MEASURES (m);
-- error: is temporary
CREATE TABLE odd AS SELECT i % 2 AS t, CASE WHEN i = 1 THEN CAST('inf' AS DOUBLE) ELSE 1 END AS m FROM generate_series(1, 100) g(i);
CREATE SAMPLE s ON odd USING t MEASURES (m);
-- warning: less than one row for each period
FORECAST SUM(m) FROM odd WHERE t > 5 USING (6, 9) OPTION (SAMPLE = 's', FORE_PERIOD = 1);
-- rows: 1
-- warning: has no row of the slice
CREATE OR REPLACE SAMPLE s ON odd USING t MEASURES (m) OPTION (RATE = 0.1);
FORECAST SUM(m) FROM odd OPTION (SAMPLE = 's');
-- error: infinite value
