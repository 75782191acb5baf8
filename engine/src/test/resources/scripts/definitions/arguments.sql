-- Every way to write the arguments gives the same draws.
CREATE TABLE t AS SELECT i AS id, 10 * i AS m, i AS s FROM generate_series(1, 3) g(i);
CREATE TABLE r AS FOR EACH v IN t WITH z AS Normal(m, s) SELECT id, z.value FROM z;
CREATE TABLE first AS SELECT * FROM r WITH RESULTDISTRIBUTION MONTECARLO(4) WORLDS;
CREATE VIEW same AS SELECT COUNT(*) FROM (SELECT * FROM r WITH RESULTDISTRIBUTION MONTECARLO(4) WORLDS) NATURAL JOIN first;

CREATE OR REPLACE TABLE r AS FOR EACH v IN t WITH z AS Normal(VALUES (v.m, v.s)) SELECT v.id, z.* FROM z;
SELECT * FROM same;
-- row: 12
CREATE OR REPLACE TABLE r AS FOR EACH v IN t WITH z AS Normal(SELECT p.m, p.s FROM t p WHERE p.id = v.id)
  SELECT id, value FROM z;
SELECT * FROM same;
-- row: 12
CREATE OR REPLACE TABLE r AS FOR EACH v IN t
  WITH z AS Normal((SELECT m FROM t WHERE id = v.id), (SELECT MAX(s) FROM t WHERE id <= v.id)) SELECT id, z.value;
SELECT * FROM same;
-- row: 12
CREATE OR REPLACE TABLE r AS FOR EACH v IN (SELECT * FROM t WHERE id > 0) WITH z AS Normal((SELECT m) (SELECT s))
  SELECT id, value;
SELECT * FROM same;
-- row: 12
CREATE OR REPLACE TABLE r AS FOR EACH v IN t WITH z AS Normal(sd => s, mean => m) SELECT id, z.value FROM z;
SELECT * FROM same;
-- row: 12
CREATE OR REPLACE TABLE r AS SELECT id, Normal(m, s) AS value FROM t;
SELECT * FROM same;
-- row: 12
CREATE OR REPLACE TABLE r AS SELECT id, CREATE_VARIABLE('Normal', m, s) AS value FROM t;
SELECT * FROM same;
-- row: 12

-- The body can aggregate, with the loop row's columns as constants.
FOR EACH v IN t WITH copy AS Repeat(v.id - 1) SELECT v.*, COUNT(*) AS n, SUM(i) AS total FROM copy ORDER BY 1;
-- rows: 3
FOR EACH v IN t WITH copy AS Repeat(v.id - 1) SELECT id.*, COUNT(*) AS n FROM copy;
-- error: Only a table can stand before .*
SELECT n, total FROM (FOR EACH v IN t WITH copy AS Repeat(v.id - 1) SELECT v.id, COUNT(*) AS n, SUM(i) AS total FROM copy)
ORDER BY id DESC;
-- row: 2 | 3
-- row: 1 | 1
-- row: 0 | NULL

-- Random arithmetic on DECIMAL is in DOUBLE, but a chosen DECIMAL keeps its type.
WITH c AS DiscreteChoice(VALUES (1.25)) SELECT value, value * 2 AS twice, 1.5 * 2 AS ordinary FROM c;
-- columns: value DECIMAL(3,2), twice DOUBLE, ordinary DECIMAL(12,1), frac DOUBLE
-- row: 1.25 | 2.5 | 3.0 | 1.0

-- VALUES can mix literal rows and random ones.
SELECT * FROM (VALUES (1, 1), (2, Normal(2, 0)), (3, 3), (4, (SELECT 4))) v(a, b) WHERE a = b;
-- rows: 4
