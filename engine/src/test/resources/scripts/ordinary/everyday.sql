-- What DuckDB cannot judge of everyday SQL: random tables, identity, lifetimes and refusals.
CREATE TABLE item (code VARCHAR UNIQUE, kind VARCHAR, size DOUBLE);
INSERT INTO item VALUES ('a', 'x', 1), ('b', 'y', 2), ('c', 'y', 3);
CREATE TABLE noise AS SELECT code, Normal(0, 1) AS z FROM item;
CREATE TABLE before AS SELECT * FROM (FROM noise WITH RESULTDISTRIBUTION MONTECARLO(3) WORLDS);

-- A row that is updated keeps its draws.
INSERT INTO item VALUES ('d', 'x', 4), ('b', 'y', 10) ON CONFLICT (code) DO UPDATE SET size = size + excluded.size;
INSERT OR REPLACE INTO item VALUES ('a', 'z', 5);
SELECT COUNT(*) AS kept FROM before NATURAL JOIN (FROM noise WITH RESULTDISTRIBUTION MONTECARLO(3) WORLDS) now;
-- row: 9
INSERT INTO item VALUES ('e', 'x', 1), ('e', 'x', 2) ON CONFLICT (code) DO UPDATE SET size = size + excluded.size;
-- error: Several of the new rows have code = e
INSERT INTO item VALUES ('e', 'x', 1) ON CONFLICT (kind) DO NOTHING;
-- error: Name one key of item: ON CONFLICT (code).
INSERT INTO item VALUES ('a', 'x', 1) ON CONFLICT (code) DO UPDATE SET size = Normal(0, 1);
-- error: ON CONFLICT cannot hold
INSERT OR IGNORE INTO before FROM before;
-- error: has no PRIMARY KEY or UNIQUE
INSERT INTO item BY NAME SELECT 1 AS sise;
-- error: Did you mean size?

-- A sample follows an upsert and a TRUNCATE.
CREATE TABLE sales (day INTEGER PRIMARY KEY, amount DOUBLE);
INSERT INTO sales SELECT i, 5 FROM range(1, 21) r(i);
CREATE SAMPLE few ON sales USING day MEASURES (amount) OPTION (RATE = 1);
INSERT OR REPLACE INTO sales SELECT i, 7 FROM range(1, 31) r(i);
SELECT day, forecast FROM (FORECAST SUM(amount) FROM sales USING day OPTION (SAMPLE = few, FORE_PERIOD = 1));
-- row: 31 | 7 ± 0.001
TRUNCATE sales;
FORECAST SUM(amount) FROM sales USING day OPTION (SAMPLE = few, FORE_PERIOD = 1);
-- error: no row is in the slice

-- The new forms over random tables.
CREATE TABLE loss AS FOR EACH g IN generate_series(1, 4) s(i) SELECT g.i, g.i % 2 AS odd, DiscreteUniform(g.i, g.i) AS x;
FROM (FROM loss SELECT * EXCLUDE (i)) PIVOT (SUM(x) FOR odd IN (0 AS even, 1 AS odd));
-- row: even = 6, odd = 4
SELECT DISTINCT ON (odd) odd, x // 2 AS half FROM loss ORDER BY odd, x DESC;
-- row: odd = 0, half = 2
-- row: odd = 1, half = 1
SELECT first(nullif(x, 1) ORDER BY x) AS a, last(x ORDER BY x) AS b, printf('%03d', SUM(x)) AS c, COUNT(DISTINCT (odd, x > 9)) AS d FROM loss;
-- row: a = NULL, b = 4, c = '010', d = 2
PIVOT loss ON x USING COUNT(*);
-- error: List those that become columns
SUMMARIZE loss;
-- error: WITH RESULTDISTRIBUTION SUMMARY
SELECT column_name FROM information_schema.columns WHERE table_name = 'loss' AND is_random = 'YES';
-- row: 'x'

SELECT width_bucket(x, 0, 10, 4) AS up, width_bucket(x, 10, 0, 4) AS down FROM (VALUES (-1), (0), (5.35), (10), (NULL)) v(x);
-- row: 0 | 5
-- row: 1 | 5
-- row: 3 | 2
-- row: 5 | 1
-- row: NULL | NULL
SELECT TIMESTAMP '2024-01-02 12:00' - DATE '2024-01-01' AS days, TIMESTAMP '2024-01-01 00:00' + 0.5e0 * INTERVAL 1 HOUR AS later;
-- row: 1.5 | 2024-01-01T00:30
SELECT SUM(1) OVER (ORDER BY d RANGE INTERVAL 1 MONTH PRECEDING) FROM (VALUES (DATE '2024-03-31')) v(d);
-- error: needs days that every month has
SELECT now() AT TIME ZONE 'Paris';
-- error: There is no time zone 'Paris'
SELECT printf('%d', 1.5);
-- error: The format asks for an integer
SELECT * FROM generate_series(DATE '2024-01-01', DATE '2024-02-01', INTERVAL 0 DAY);
-- error: cannot be 0
SELECT * EXCLUDE (sise) FROM item;
-- error: Did you mean size?

-- The clock stands still in a statement, but not in a view. A column comes before it.
CREATE VIEW clock AS SELECT now() AS t;
CREATE VIEW outer_clock AS FROM clock;
CREATE TABLE earlier AS FROM outer_clock;
SELECT c.t = now() AS same, c.t > e.t AS later FROM outer_clock c, earlier e;
-- row: true | true
SELECT current_date FROM (SELECT 1 AS current_date);
-- row: 1

-- A temporary view belongs to its connection and its transaction.
CREATE VIEW listing AS FROM information_schema.columns;
SELECT COUNT(*) FROM listing WHERE table_name = 'listing';
-- row: 9
BEGIN;
CREATE TEMP VIEW brief AS FROM item;
ROLLBACK;
FROM brief;
-- error: There is no table brief
CREATE TEMP TABLE brief AS SELECT Normal(size, 1) AS x FROM item;
ALTER TABLE brief RENAME TO short;
CREATE VIEW lasting AS FROM short;
-- error: would outlast short
CREATE OR REPLACE TEMP VIEW item AS SELECT 1;
-- error: Drop the old one first
SELECT expected_sum(x) AS total FROM short;
-- row: 24
-- reopen
FROM short;
-- error: There is no table short
