-- Statements in the manner of DuckDB's and PostgreSQL's tutorials. They run in order, in Ulam and in
-- DuckDB, and must give the same rows. One after a "refused:" comment must fail in Ulam with that advice.
CREATE TABLE weather (city VARCHAR, temp_lo INTEGER, temp_hi INTEGER, prcp DOUBLE PRECISION, day DATE,);
INSERT INTO weather VALUES ('San Francisco', 46, 50, 0.25, '1994-11-27'), ('San Francisco', 43, 57, 0.0, '1994-11-29'),
  ('Hayward', 37, 54, NULL, '1994-11-29'), ('Oakland', 41, 59, 0.5, '1994-12-01'),;
CREATE TABLE cities (country TEXT, name TEXT, year INT, population INT, PRIMARY KEY (name, year));
INSERT INTO cities VALUES ('NL', 'Amsterdam', 2000, 1005), ('NL', 'Amsterdam', 2010, 1065), ('NL', 'Amsterdam', 2020, 1158),
  ('US', 'Seattle', 2000, 564), ('US', 'Seattle', 2010, 608), ('US', 'Seattle', 2020, 738), ('US', 'New York', 2000, 8015), ('US', 'New York', 2020, 8772);
CREATE TABLE staff (id INT PRIMARY KEY, name TEXT NOT NULL, dept TEXT, salary NUMERIC(9, 2), boss INT, hired DATE);
INSERT INTO staff VALUES (1, 'Ada', 'develop', 6000, NULL, '2019-01-31'), (2, 'Bo', 'develop', 5200, 1, '2020-02-29'), (3, 'Cy', 'develop', 5200, 1, '2021-07-01'),
  (4, 'Di', 'sales', 4800.50, 1, '2021-07-15'), (5, 'Ed', 'sales', NULL, 4, '2023-12-31'), (6, 'Flo', NULL, 3500, 4, '2024-01-01');
CREATE TABLE trips AS SELECT i AS id, TIMESTAMP '2024-03-30 22:00:00' + i * INTERVAL 95 MINUTE AS began,
  TIMESTAMP '2024-03-30 22:10:30' + (i * i) * INTERVAL 100 MINUTE AS ended, (i * 7 % 5)::INT AS riders FROM range(1, 9) r(i);
CREATE TABLE monthly (empid INT, dept TEXT, jan INT, feb INT, mar INT);
INSERT INTO monthly VALUES (1, 'electronics', 1, 2, 3), (2, 'clothes', 10, NULL, 30);

-- Selecting
FROM weather;
FROM weather SELECT city, (temp_hi + temp_lo) / 2 AS temp_avg WHERE prcp > 0 ORDER BY ALL;
FROM weather SELECT DISTINCT city ORDER BY city;
SELECT * FROM (FROM weather WHERE temp_lo < 44) ORDER BY ALL DESC NULLS FIRST;
SELECT * EXCLUDE prcp FROM weather;
SELECT w.* EXCLUDE (temp_lo, temp_hi,), 1 AS one FROM weather w;
SELECT * REPLACE (upper(city) AS city, (SELECT max(prcp) FROM weather) AS prcp) FROM weather;
SELECT * EXCLUDE (b.id, hired) FROM staff a JOIN staff b ON a.boss = b.id;
SELECT * EXCLUDE (temp_lo) FROM weather JOIN (SELECT city, count(*) AS days FROM weather GROUP BY city) USING (city);
SELECT (SELECT max(temp_lo) FROM (SELECT * EXCLUDE (city) REPLACE (temp_lo + s.id AS temp_lo) FROM weather ORDER BY ALL LIMIT 2)) FROM staff s;
SELECT DISTINCT ON (country) country, name, population FROM cities ORDER BY country, population DESC;
SELECT DISTINCT ON (1) dept AS d, name FROM staff ORDER BY d, hired DESC, 2;
SELECT DISTINCT ON (city) * FROM weather ORDER BY city, day DESC LIMIT 2;
SELECT city, max(temp_lo), FROM weather GROUP BY city, HAVING max(temp_lo) < 45;
SELECT city, count(*) FILTER (WHERE temp_lo < 45), max(temp_lo) FROM weather GROUP BY ALL ORDER BY ALL;
SELECT city FROM weather WHERE temp_lo = (SELECT max(temp_lo) FROM weather);
SELECT name FROM staff WHERE dept = ANY (ARRAY['sales', 'legal']) OR id IN (1, 2,);
SELECT name FROM staff WHERE name ~ '[A-C].*' AND name !~ 'B.' AND dept SIMILAR TO 'dev.*';
SELECT name, year FROM cities UNION BY NAME SELECT dept, name FROM staff;
SELECT 1 AS a UNION ALL BY NAME SELECT 2.5 AS b, 2 AS A UNION ALL BY NAME SELECT 'x' AS c ORDER BY a;
WITH big AS NOT MATERIALIZED (FROM cities WHERE population > 1000) SELECT count(DISTINCT (country, name)) FROM big;
SELECT count(DISTINCT (dept, salary)) FROM staff;
WITH RECURSIVE chain AS (SELECT id, name AS path FROM staff WHERE boss IS NULL UNION ALL SELECT s.id, path || ' > ' || s.name FROM staff s JOIN chain c ON s.boss = c.id) FROM chain;
SELECT s.name, top.name FROM staff s, LATERAL (FROM staff r WHERE r.boss = s.id ORDER BY r.hired LIMIT 1) top;
SELECT s.name, c.year FROM staff s ASOF JOIN (FROM cities WHERE name = 'Seattle') c ON year(s.hired) >= c.year;
SELECT country, year, sum(population), grouping(country, year) FROM cities GROUP BY CUBE (country, year);
SELECT name FROM staff ORDER BY salary DESC NULLS LAST, name OFFSET 1 ROWS FETCH FIRST 2 ROWS ONLY;

-- Pivoting
PIVOT cities ON year USING sum(population);
PIVOT cities ON year USING sum(population) GROUP BY country ORDER BY country;
PIVOT cities ON year IN (2000, 2020 AS latest) USING sum(population) AS total, max(population) AS most GROUP BY country;
PIVOT cities ON country, year GROUP BY name;
PIVOT cities ON country || '_' || name USING first(population);
WITH wide AS (PIVOT cities ON year USING sum(population) GROUP BY country) SELECT country, "2020" - "2000" AS growth FROM wide;
SELECT * FROM cities PIVOT (sum(population) FOR year IN (2000, 2010, 2020) GROUP BY country);
SELECT p.name, p.nl_2000 FROM cities PIVOT (avg(population) FOR country IN (NL, US) year IN (2000, 2010)) AS p;
FROM (SELECT dept, salary FROM staff) PIVOT (count(*) FOR dept IN ('sales', 'legal', NULL AS unknown));
UNPIVOT monthly ON jan, feb, mar INTO NAME month VALUE sales;
UNPIVOT monthly ON COLUMNS(* EXCLUDE (empid, dept));
FROM monthly UNPIVOT INCLUDE NULLS (sales FOR month IN (jan AS 'January', feb)) u WHERE u.empid = 2;
SELECT column_name, column_type, min, max, count, null_percentage FROM (SUMMARIZE weather);
SELECT avg, std FROM (SUMMARIZE SELECT temp_hi FROM weather);

-- Aggregates and windows
SELECT dept, first(salary ORDER BY hired DESC), last(salary ORDER BY hired), last(name ORDER BY salary, id) FROM staff GROUP BY dept;
SELECT first(city), last(city), mad(temp_hi), median(temp_lo) FROM weather;
SELECT mode() WITHIN GROUP (ORDER BY dept), percentile_cont(0.5) WITHIN GROUP (ORDER BY id), argmax(name, hired) FROM staff;
SELECT dept, group_concat(name, ', ' ORDER BY name), approx_count_distinct(salary) FROM staff GROUP BY 1;
SELECT dept, name, rank() OVER w, avg(salary) OVER (PARTITION BY dept), first(name) OVER w FROM staff WINDOW w AS (PARTITION BY dept ORDER BY salary DESC, id);
SELECT name FROM staff QUALIFY row_number() OVER (PARTITION BY dept ORDER BY hired) = 1;
SELECT id, sum(riders) OVER (ORDER BY began RANGE BETWEEN INTERVAL 3 HOURS PRECEDING AND INTERVAL '95 minutes' FOLLOWING) FROM trips;
SELECT day, avg(temp_hi) OVER (ORDER BY day DESC RANGE BETWEEN INTERVAL 2 DAYS PRECEDING AND CURRENT ROW) FROM weather;
SELECT name, count(*) OVER (ORDER BY date_trunc('month', hired) RANGE INTERVAL 2 YEAR PRECEDING) FROM staff;
SELECT name, population - lag(population) OVER (PARTITION BY name ORDER BY year) AS change FROM cities;

-- Dates
SELECT * FROM generate_series(DATE '2024-01-31', DATE '2024-05-29', INTERVAL 1 MONTH);
SELECT * FROM generate_series(TIMESTAMP '2008-03-01 00:00', TIMESTAMP '2008-03-04 12:00', INTERVAL '10 hours');
SELECT * FROM range(DATE '2024-03-05', DATE '2024-03-01', -INTERVAL 1 DAY);
SELECT * FROM range(DATE '2020-02-29', DATE '2025-02-28', INTERVAL '1 year');
SELECT d::DATE, count(city) FROM generate_series(DATE '1994-11-26', DATE '1994-12-01', '1 day'::INTERVAL) g(d) LEFT JOIN weather ON day = d GROUP BY ALL;
SELECT name, count(*) FROM staff, generate_series(hired, DATE '2024-06-01', INTERVAL 6 MONTH) GROUP BY name;
SELECT * FROM range(5);
SELECT range FROM range(10, 0, -5);
SELECT * FROM generate_series(3), range(0);
SELECT (hired + INTERVAL '1 year 1 month')::DATE, hired - INTERVAL '1 week 2 days' + id * INTERVAL 1 HOUR FROM staff;
SELECT began + INTERVAL '1.5 hours', date_add(began, INTERVAL 2 MONTH), began + (INTERVAL 1 DAY - INTERVAL 1 SECOND) FROM trips;
SELECT epoch(ended - began), extract(epoch FROM (ended - began)) / 60, extract(day FROM ended - began), date_part('hour', ended - began) FROM trips;
SELECT id FROM trips WHERE ended - began > INTERVAL 1 DAY OR ended - began BETWEEN INTERVAL 15 MINUTE AND INTERVAL '930 seconds';
SELECT time_bucket(INTERVAL 4 HOUR, began) AS bucket, sum(riders) FROM trips GROUP BY time_bucket(INTERVAL 4 HOUR, began);
SELECT time_bucket(INTERVAL '2 weeks', day), time_bucket(INTERVAL 5 MONTH, day), time_bucket(INTERVAL 7 DAY, day, DATE '1994-01-02') FROM weather;
SELECT yearweek(hired), extract(yearweek FROM hired), last_day(hired), strftime(hired, '%d %b %Y'), date_diff('month', hired, DATE '2025-01-01') FROM staff;
SELECT to_timestamp(1284352323.5)::TIMESTAMP, epoch_ms(1618930421123), epoch_ms(began), epoch_us(began) FROM trips;
SELECT began AT TIME ZONE 'UTC' AT TIME ZONE 'Europe/Paris', (began AT TIME ZONE 'America/New_York')::TIMESTAMP FROM trips;
SELECT to_timestamp(1700000000) AT TIME ZONE 'Asia/Tokyo';
SELECT count(*) FROM staff WHERE hired < CURRENT_DATE - INTERVAL 30 DAY AND now() > hired AND today() = current_timestamp::DATE;

-- Functions
SELECT temp_hi // 4, -temp_lo // 4, prcp // 2, temp_hi % 7 FROM weather;
SELECT typeof(city), typeof(prcp), typeof(day), typeof(temp_lo + 1) FROM weather;
SELECT printf('%-6s|%5d|%.2f|%e', name, id, salary, 1234.5e0), format('{} earns {:,}', name, id * 1000) FROM staff;
SELECT md5(name), sha256(name), prefix(name, 'A'), regexp_full_match(name, '.o') FROM staff;
SELECT concat_ws('-', dept, name), lpad(id::TEXT, 3, '0'), position('o' IN name), substring(name FROM 2 FOR 1) FROM staff;
SELECT coalesce(dept, 'none'), nullif(boss, 1), CASE WHEN salary >= 5000 THEN 'high' ELSE 'low' END, round(salary / 7, 2) FROM staff;

-- Writes
INSERT INTO staff (id, name) VALUES (1, 'Al'), (7, 'Gus') ON CONFLICT DO NOTHING;
INSERT OR IGNORE INTO staff (id, name) VALUES (2, 'Bea');
INSERT INTO staff AS s (id, name, salary) VALUES (2, 'Bea', 100), (3, 'Cat', 1), (8, 'Hal', 5)
  ON CONFLICT (id) DO UPDATE SET salary = s.salary + EXCLUDED.salary, name = name || '!' WHERE excluded.salary > 1;
INSERT OR REPLACE INTO staff (id, name, boss) VALUES (4, 'Dee', 2);
INSERT INTO staff BY NAME (SELECT 'Ivy' AS name, 9 AS ID);
INSERT INTO cities BY POSITION SELECT country, name, 2020, 1 FROM cities WHERE year = 2000 ON CONFLICT (year, name) DO UPDATE SET population = population + 1;
FROM staff;
FROM cities;
UPDATE weather SET temp_hi = temp_hi - 2, temp_lo = temp_hi WHERE day > '1994-11-28';
UPDATE staff SET salary = b.salary FROM staff b WHERE staff.boss = b.id AND staff.salary IS NULL;
DELETE FROM weather WHERE city = 'Hayward';
CREATE OR REPLACE TEMP VIEW wet AS FROM weather WHERE prcp > 0;
CREATE TABLE archive AS FROM wet;
INSERT INTO archive FROM weather;
FROM archive;
SELECT table_name, table_type FROM information_schema.tables WHERE table_schema = 'main';
SELECT c.column_name, data_type, is_nullable FROM information_schema.columns c WHERE table_name IN ('staff', 'wet') ORDER BY table_name, ordinal_position;
TRUNCATE TABLE archive;
SELECT count(*) FROM archive;
CREATE TABLE log (note TEXT, noted TIMESTAMP DEFAULT CURRENT_TIMESTAMP);
INSERT INTO log (note) VALUES ('first');
SELECT note, noted BETWEEN now() - INTERVAL 1 HOUR AND now() FROM log;

-- refused: must have same degree
SELECT town FROM weather w(town);
-- refused: Use string_agg
SELECT dept, array_agg(name) FROM staff GROUP BY dept;
-- refused: Use split_part
SELECT string_split(city, ' ') FROM weather;
-- refused: There are no structs
SELECT {'x': 1};
-- refused: List the columns
SELECT max(COLUMNS('temp.*')) FROM weather;
-- refused: There is no RETURNING
INSERT INTO log (note) VALUES ('second') RETURNING note;
-- refused: Use date_diff
SELECT age(ended, began) FROM trips;
-- refused: Write CREATE FUNCTION
CREATE MACRO twice(a) AS 2 * a;
