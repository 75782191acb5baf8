-- The naive model without a season repeats the last value, so these tests see only the periods.

-- Month ends, with a gap and a leap day.
CREATE TABLE ends (d DATE, y INTEGER);
INSERT INTO ends VALUES (DATE '2023-09-30', 1), (DATE '2023-11-30', 3), (DATE '2023-12-31', 4);
FORECAST SUM(y) FROM ends OPTION (MODEL = 'naive', FORE_PERIOD = 3, HISTORY = TRUE);
-- columns: d DATE, forecast DOUBLE, low DOUBLE, high DOUBLE, model VARCHAR, source VARCHAR, actual DOUBLE, actual_stderr DOUBLE
-- row: d = 2023-09-30, forecast = NULL, low = NULL, source = 'exact', actual = 1, actual_stderr = 0
-- row: d = 2023-10-31, actual = 0
-- row: d = 2023-11-30, actual = 3
-- row: d = 2023-12-31, actual = 4
-- row: d = 2024-01-31, forecast = 4, actual = NULL, actual_stderr = NULL
-- row: d = 2024-02-29
-- row: d = 2024-03-31
SELECT d, actual FROM (FORECAST AVG(y) FROM ends OPTION (MODEL = 'naive', HISTORY = TRUE)) LIMIT 2;
-- row: 2023-09-30 | 1
-- row: 2023-10-31 | NULL

CREATE VIEW numbers AS SELECT CAST(i AS INTEGER) AS i FROM generate_series(0, 9) g(i);
CREATE VIEW times AS
  SELECT i, DATE '2024-01-03' + 7 * i AS weekly, DATE '2024-01-03' + 14 * i AS fortnightly,
    CAST(DATE '2020-01-15' + INTERVAL (3 * i) MONTH AS DATE) AS quarterly,
    CAST(DATE '2023-05-30' + INTERVAL (i) MONTH AS DATE) AS thirtieth,
    CAST(DATE '2010-01-01' + INTERVAL (i) YEAR AS DATE) AS yearly,
    TIMESTAMP '2024-02-28 14:30:00' + INTERVAL (i) HOUR AS hourly,
    TIMESTAMP '2024-01-01 06:00:00' + INTERVAL (i) MONTH AS monthly,
    20240220 + i AS digits, 20240222 + i AS counter, 1950 + 5 * i AS lustrum,
    CASE WHEN i < 3 THEN 202210 + i ELSE 202298 + i END AS months
  FROM numbers;
FORECAST SUM(i) FROM times USING weekly OPTION (FORE_PERIOD = 1);
-- row: weekly = 2024-03-13
FORECAST SUM(i) FROM times USING fortnightly OPTION (FORE_PERIOD = 1);
-- row: fortnightly = 2024-05-22
FORECAST SUM(i) FROM times USING quarterly OPTION (FORE_PERIOD = 1);
-- row: quarterly = 2022-07-15
FORECAST SUM(i) FROM times USING thirtieth OPTION (FORE_PERIOD = 1);
-- row: thirtieth = 2024-03-30
FORECAST SUM(i) FROM times USING yearly OPTION (FORE_PERIOD = 1);
-- row: yearly = 2020-01-01
SELECT CAST(hourly AS VARCHAR) FROM (FORECAST SUM(i) FROM times USING hourly OPTION (FORE_PERIOD = 1));
-- row: '2024-02-29 00:30:00'
SELECT CAST(monthly AS VARCHAR) FROM (FORECAST SUM(i) FROM times USING monthly OPTION (FORE_PERIOD = 1));
-- row: '2024-11-01 06:00:00'
FORECAST SUM(i) FROM times USING digits OPTION (FORE_PERIOD = 1);
-- row: digits = 20240301
-- There is no 30 February, so these are plain integers.
FORECAST SUM(i) FROM times USING counter OPTION (FORE_PERIOD = 1);
-- row: counter = 20240232
FORECAST SUM(i) FROM times USING lustrum OPTION (FORE_PERIOD = 1);
-- row: lustrum = 2000
SELECT COUNT(*), MAX(months) FROM (FORECAST SUM(i) FROM times USING months OPTION (FORE_PERIOD = 6, HISTORY));
-- row: 16 | 202401
FORECAST SUM(i) FROM times;
-- error: The time could be weekly or fortnightly
FORECAST SUM(i) FROM numbers;
-- error: No column is a date or a timestamp

-- The last working day of each month.
FORECAST COUNT(*) FROM (VALUES (DATE '2024-02-29'), (DATE '2024-03-29'), (DATE '2024-04-30'), (DATE '2024-05-31')) v(d)
  OPTION (FORE_PERIOD = 1);
-- row: d = 2024-06-01, forecast = 1

-- STEP gathers rows. 1 January 2024 is a Monday.
CREATE TABLE days AS SELECT DATE '2024-01-01' + CAST(i AS INTEGER) AS d, 20240101 + i AS n, i + 1 AS y FROM generate_series(0, 27) g(i);
FORECAST SUM(y) FROM days USING d OPTION (STEP = 'week', MODEL = 'naive', FORE_PERIOD = 1);
-- row: d = 2024-01-29, forecast = 175
FORECAST AVG(y) FROM days USING n OPTION (STEP = 'week', MODEL = 'naive', FORE_PERIOD = 1);
-- row: n = 20240129, forecast = 25
FORECAST COUNT(*) FROM days WHERE y <= 23 USING d OPTION (STEP = 'week', MODEL = 'naive', FORE_PERIOD = 1);
-- row: d = 2024-01-22, forecast = 7
-- warning: The rows end within the period from 2024-01-22
FORECAST SUM(y) FROM days USING y OPTION (STEP = 14, MODEL = 'naive', FORE_PERIOD = 1);
-- row: y = 29, forecast = 301
FORECAST COUNT(*) FROM days USING d OPTION (STEP = '2 weeks', MODEL = 'naive', FORE_PERIOD = 1);
-- row: d = 2024-01-29, forecast = 14
FORECAST COUNT(*) FROM times USING weekly OPTION (STEP = 'month', MODEL = 'naive', FORE_PERIOD = 1, HISTORY) LIMIT 2;
-- row: weekly = 2024-01-01, actual = 5
-- row: weekly = 2024-02-01, actual = 4
FORECAST SUM(y) FROM days USING d OPTION (STEP = 'hour');
-- error: STEP = 'hour' does not suit the times, which are dates
FORECAST SUM(y) FROM days USING y OPTION (STEP = 'week');
-- error: Give STEP a number
FORECAST SUM(y) FROM days USING d OPTION (STEP = 'fortnight');
-- error: STEP must be
-- at: STEP

-- The times of events have no step of their own.
CREATE TABLE events AS
  SELECT TIMESTAMP '2024-01-01 00:00:00' + INTERVAL (21600 * i + i * i % 97) SECOND AS at FROM generate_series(0, 119) g(i);
SELECT CAST(at AS VARCHAR), forecast FROM (FORECAST COUNT(*) FROM events OPTION (FORE_PERIOD = 1));
-- row: '2024-01-31 00:00:00' | 4
-- warning: STEP = 'day' was used
SELECT CAST(at AS VARCHAR), forecast
FROM (FORECAST COUNT(*) FROM events USING ('2024-01-02', '2024-01-09') OPTION (STEP = '12 hours', FORE_PERIOD = 1));
-- row: '2024-01-10 00:00:00' | 2

-- Bounds, in any notation. A series begins at its first row, and empty periods at its end count.
FORECAST SUM(y) FROM days USING d (DATE '2024-01-05', DATE '2024-01-20' - 10) OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: d = 2024-01-11, forecast = 10
FORECAST SUM(y) FROM days USING (20240105, '2024-01-10') OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: d = 2024-01-11, forecast = 10
FORECAST SUM(y) FROM days USING n (DATE '2024-01-05', 20240110) OPTION (MODEL = 'naive', SEASON = 1, FORE_PERIOD = 1);
-- row: n = 20240111, forecast = 10
SELECT MIN(n), MAX(n), COUNT(*) FILTER (WHERE actual = 0)
FROM (FORECAST SUM(y) FROM days USING n (20231230, 20240201) OPTION (FORE_PERIOD = 1, HISTORY = TRUE));
-- row: 20240101 | 20240202 | 4
SELECT MIN(weekly), MAX(weekly)
FROM (FORECAST SUM(i) FROM times USING weekly ('2024-01-04', '2024-02-01') OPTION (FORE_PERIOD = 1, HISTORY = TRUE));
-- row: 2024-01-10 | 2024-02-07
-- With STEP they stand for their whole periods.
FORECAST SUM(y) FROM days USING d ('2024-01-03', '2024-01-09') OPTION (STEP = 'week', MODEL = 'naive', FORE_PERIOD = 1, HISTORY);
-- row: d = 2024-01-01, actual = 28
-- row: d = 2024-01-08, actual = 77
-- row: d = 2024-01-15
FORECAST SUM(y) FROM days USING d (20240110, 20240105);
-- error: The first time lies after the last
FORECAST SUM(y) FROM days USING d (1, 5);
-- error: This is no time for a column of the type DATE
FORECAST SUM(y) FROM days USING d ('soon', NULL);
-- error: This is no time
-- at: 'soon'
FORECAST SUM(y) FROM days USING n (20240101, 20240199);
-- error: the first and the last must be such dates too
FORECAST SUM(y) FROM days USING d ((SELECT MIN(d) FROM days), 20240105) OPTION (FORE_PERIOD = (SELECT MIN(y) FROM days));
-- row: d = 2024-01-06
FORECAST SUM(y) FROM days USING y (1, Normal(9, 1));
-- error: must be the same in every world

FORECAST COUNT(*) FROM (VALUES (1), (2), (50000000)) v(t) USING t;
-- error: The series has more than 1,000,000 periods
FORECAST COUNT(*) FROM (VALUES (9223372036854775806), (9223372036854775807)) v(t) USING t;
-- error: A time is too far off
FORECAST COUNT(*) FROM (VALUES (1), (2), (100)) v(t) USING t OPTION (MODEL = 'naive', FORE_PERIOD = 1);
-- row: t = 101
-- warning: Only 3 of the 100 periods have rows
