-- A fixed stand-in for noise, between -5 and 5.
CREATE FUNCTION noise(i) AS (i * i * 7919 + i * 104729) % 1009 / 100.8 - 5;
CREATE VIEW days AS SELECT i, DATE '2021-01-01' + CAST(i AS INTEGER) AS d, noise(i) AS e FROM generate_series(0, 1450) g(i);

-- A date stays in place after a leap day, and a date that is always closed is 0.
FORECAST SUM(IF(month(d) = 12 AND day(d) = 25, 0, IF(month(d) = 12 AND day(d) = 24, 300, 100) + e)) FROM days OPTION (FORE_PERIOD = 5) OFFSET 1;
-- row: d = 2024-12-23, forecast = 100 ± 5
-- row: d = 2024-12-24, forecast = 300 ± 15
-- row: d = 2024-12-25, forecast = 0, high = 0
-- row: d = 2024-12-26, forecast = 100 ± 5
FORECAST SUM(IF(d = last_day(d), 200, IF(day(d) = 1, 150, 100)) + e) FROM days WHERE d < '2022-02-27' OPTION (FORE_PERIOD = 3);
-- row: d = 2022-02-27, forecast = 100 ± 5
-- row: d = 2022-02-28, forecast = 200 ± 8
-- row: d = 2022-03-01, forecast = 150 ± 8

-- Twenty years of 52 weeks would be 25 days off. The wave is steepest here, and crosses 100 on 1 January.
CREATE VIEW weeks AS
  SELECT i, DATE '2004-01-05' + CAST(7 * i AS INTEGER) AS d, 100 + 50 * SIN(2 * PI() * (7 * i + 4) / 365.25) + noise(i) AS y
  FROM generate_series(0, 1042) g(i);
FORECAST SUM(y) FROM weeks OPTION (FORE_PERIOD = 1, MODEL = 'theta');
-- row: d = 2024-01-01, forecast = 100 ± 3, model = 'Theta + season[52.18]'
FORECAST SUM(y) FROM weeks USING i OPTION (FORE_PERIOD = 1, MODEL = 'theta', SEASON = 52.18);
-- row: forecast = 100 ± 3

-- A season that is given is used with under two seasons of history, or the statement says why not.
FORECAST SUM(y) FROM weeks WHERE i < 78 OPTION (SEASON = 52, FORE_PERIOD = 14) OFFSET 13;
-- row: forecast = 50 ± 6
FORECAST SUM(IF(i % 12 = 5, 200, 100) + e) FROM days WHERE i < 17 USING i OPTION (SEASON = 12, FORE_PERIOD = 1);
-- row: forecast = 200 ± 8
FORECAST SUM(e) FROM days WHERE i < 9 USING i OPTION (SEASON = 12, FORE_PERIOD = 1);
-- rows: 1
-- warning: SEASON = 12 is not used, as the history is no longer than one season.
FORECAST SUM(IF(i % 4 = 0, 130, 100) + 20 * COS(2 * PI() * i / 30) + e) FROM days WHERE i < 240 USING i
  OPTION (SEASON = ARRAY[4, 30], FORE_PERIOD = 1);
-- row: forecast = 150 ± 5
FORECAST SUM(e) FROM days OPTION (SEASON = 1.5);
-- error: SEASON must be from 2

-- Working days. An average has no value at the weekend, and a sum is 0. 1 May 2021 is a Saturday.
CREATE VIEW working AS SELECT d, 100 + 10 * isodow(d) + e AS y FROM days WHERE isodow(d) < 6 AND d < '2021-05-01';
FORECAST AVG(y) FROM working OPTION (FORE_PERIOD = 4) OFFSET 1;
-- row: d = 2021-05-02, forecast = NULL, low = NULL
-- row: d = 2021-05-03, forecast = 110 ± 4
-- row: d = 2021-05-04, forecast = 120 ± 4
FORECAST SUM(y) FROM working OPTION (FORE_PERIOD = 3) OFFSET 1;
-- row: forecast = 0, low = 0, high = 0
-- row: forecast = 110 ± 4
SELECT d, value FROM (FORECAST AVG(y) FROM working OPTION (FORE_PERIOD = 1, PATHS = TRUE));
-- row: d = 2021-05-01, value = NULL, frac = 1
-- Opening hours, from 9 to 17 on working days.
CREATE VIEW hours AS SELECT TIMESTAMP '2024-01-01 00:00:00' + INTERVAL (i) HOUR AS at, e FROM days WHERE i < 840;
SELECT hour(at), forecast
FROM (FORECAST AVG(10 * hour(at) + e) FROM hours WHERE isodow(at) < 6 AND hour(at) BETWEEN 9 AND 16 OPTION (FORE_PERIOD = 66))
WHERE forecast IS NOT NULL ORDER BY at;
-- row: 9 | 90 ± 5
-- row: 10 | 100 ± 5

-- Twice a month, on fixed days or up to the month's end.
FORECAST COUNT(*) FROM days WHERE day(d) IN (1, 15) OPTION (FORE_PERIOD = 2);
-- row: d = 2025-01-01, forecast = 1
-- row: d = 2025-01-15, forecast = 1
FORECAST COUNT(*) FROM days WHERE (day(d) = 15 OR d = last_day(d)) AND d < '2024-02-20' OPTION (FORE_PERIOD = 2);
-- row: d = 2024-02-29, forecast = 1
-- row: d = 2024-03-15, forecast = 1

-- Period codes have no gap at the new year. The ISO year 2020 has 53 weeks, unless the data show that it has not.
CREATE VIEW codes AS SELECT y, n, 100 * y + n AS code FROM generate_series(2019, 2021) a(y), generate_series(1, 52) b(n);
FORECAST COUNT(*) FROM codes WHERE y < 2021 USING code OPTION (FORE_PERIOD = 2);
-- row: code = 202053, forecast = 1
-- row: code = 202101, forecast = 1
FORECAST COUNT(*) FROM codes USING code OPTION (FORE_PERIOD = 1);
-- row: code = 202201, model = 'Constant'
FORECAST COUNT(*) FROM codes WHERE n <= 13 USING code OPTION (FORE_PERIOD = 1);
-- row: code = 202201, model = 'Constant'
FORECAST COUNT(*) FROM (SELECT 10 * y + n AS code FROM codes WHERE n <= 4) USING code OPTION (FORE_PERIOD = 1);
-- row: code = 20221, model = 'Constant'
FORECAST COUNT(*) FROM codes WHERE y = 2019 AND n <= 12 USING code OPTION (FORE_PERIOD = 1, TIME_FORMAT = 'yyyymm');
-- row: code = 202001
FORECAST COUNT(*) FROM codes WHERE y = 2019 USING code OPTION (FORE_PERIOD = 1, TIME_FORMAT = 'integer');
-- row: code = 201953
FORECAST COUNT(*) FROM (SELECT code + 1 AS code FROM codes) USING code;
-- error: The time 201953 is not valid as yyyyww
FORECAST COUNT(*) FROM codes USING code OPTION (TIME_FORMAT = 'yyyymm');
-- error: The time 201913 is not valid as yyyymm
FORECAST COUNT(*) FROM days OPTION (TIME_FORMAT = 'yyyymm');
-- error: TIME_FORMAT is for an integer time

-- FlashP's first query names no time column.
CREATE TABLE t AS SELECT 25 AS age, 'F' AS gender, 3 AS impression, CAST(strftime(d - 366, '%Y%m%d') AS INTEGER) AS stamp FROM days WHERE i < 100;
FORECAST SUM(Impression) FROM T WHERE Age <= 30 AND Gender = 'F' USING (20200101, 20200331) OPTION (MODEL = 'arima', FORE_PERIOD = 7) LIMIT 1;
-- row: stamp = 20200401, forecast = 3
