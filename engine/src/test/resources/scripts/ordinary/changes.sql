-- Changing tables. A failed statement changes nothing.
CREATE TABLE t (id INTEGER PRIMARY KEY, g VARCHAR NOT NULL DEFAULT 'x', x DECIMAL(10, 2) CHECK (x >= 0), d DATE);
INSERT INTO t VALUES (1, 'a', 1.25, '2020-01-31'), (2, 3, '2', NULL);
INSERT INTO t (id) VALUES (3);
SELECT * FROM t ORDER BY id;
-- row: 1 | 'a' | 1.25 | 2020-01-31
-- row: 2 | '3' | 2.00 | NULL
-- row: 3 | 'x' | NULL | NULL
DESCRIBE t;
-- row: 'id' | 'INTEGER' | false | false | true
-- row: 'g' | 'VARCHAR' | false | false | false
-- row: 'x' | 'DECIMAL(10,2)' | false | true | false
-- row: 'd' | 'DATE' | false | true | false

INSERT INTO t (id) VALUES (4), (1);
-- error: primary key
INSERT INTO t (id, x) VALUES (5, 1), (6, -1);
-- error: CHECK
INSERT INTO t VALUES (7, 'a');
-- error: 2 values, for the 4 columns
UPDATE t SET x = 1 / (id - 2);
-- error: Division by zero
CREATE OR REPLACE TABLE t AS SELECT 1 / 0 AS a;
-- error: Division by zero
SELECT COUNT(*), SUM(x) FROM t;
-- row: 3 | 3.25

CREATE TABLE u AS SELECT i AS id, 10 * i AS y FROM generate_series(2, 4) g(i);
UPDATE t AS target SET x = y, id = target.id + 10 FROM u WHERE u.id = target.id;
UPDATE t SET x = y FROM u;
-- error: different values
DELETE FROM u WHERE id + 10 IN (SELECT id FROM t);
SELECT SUM(id), SUM(x), (SELECT SUM(y) FROM u) FROM t;
-- row: 26 | 51.25 | 40

-- The hidden row id stays hidden through all of this.
ALTER TABLE u ADD COLUMN z DOUBLE NOT NULL DEFAULT 2;
ALTER TABLE u RENAME COLUMN y TO label;
ALTER TABLE u ALTER label TYPE VARCHAR;
ALTER TABLE u DROP COLUMN id;
ALTER TABLE u RENAME TO v;
INSERT INTO v VALUES ('b', 9);
CREATE OR REPLACE TABLE v AS SELECT * FROM v WHERE z > 0;
-- reopen
SELECT * FROM v;
-- columns: label VARCHAR, z DOUBLE
-- row: '40' | 2.0
-- row: 'b' | 9.0
CREATE TABLE IF NOT EXISTS v (other INTEGER);
CREATE TABLE v (other INTEGER);
-- error: CREATE OR REPLACE
DROP VIEW v;
-- error: DROP TABLE
DROP TABLE v;
DROP TABLE IF EXISTS v;
SHOW TABLES;
-- row: 't' | 'table'
