-- Standard SQL, beyond what the TPC-H queries and the generated ones cover.
SELECT 7 / 2, 7 % 2, AVG(1), DATE '2020-03-01' - DATE '2020-02-01', DATE '2020-01-31' + 1,
       DATE '2020-01-31' + INTERVAL 1 MONTH, -2 ^ 2;
-- row: 3.5 | 1 | 1.0 | 29 | 2020-02-01 | 2020-02-29 | -4.0

-- A cast on a literal means what it means on a column.
SELECT CAST(3.5e0 AS INTEGER), CAST(2 AS BIGINT) * 2000000000, CAST(x AS INTEGER) FROM (VALUES (3.5e0)) v(x);
-- row: 4 | 4000000000 | 4
SELECT x * x > 9e25 FROM (SELECT CAST(9999999999999.99 AS DECIMAL(15, 2)) AS x);
-- row: true
SELECT 2147483647 + 1;
-- error: verflow
SELECT 1 / 0;
-- error: Division by zero
SELECT CASE WHEN i = 0 THEN 0 ELSE 1 / i END, CASE WHEN i > 5 THEN 1 / 0 END FROM generate_series(0, 0) g(i);
-- row: 0.0 | NULL

CREATE TABLE t AS SELECT * FROM (VALUES (1, 'a'), (2, 'a'), (3, NULL), (4, 'b')) v(id, g);
SELECT DISTINCT g FROM t ORDER BY g DESC;
-- row: 'b'
-- row: 'a'
-- row: NULL
SELECT g FROM t ORDER BY g NULLS FIRST, id OFFSET 0 ROWS FETCH FIRST ROW ONLY;
-- row: NULL
(SELECT id FROM t) UNION (SELECT 2.5) ORDER BY 1 DESC LIMIT 2 OFFSET 1;
-- row: 3.0
-- row: 2.5
SELECT g, COUNT(*), GROUPING(g) FROM t GROUP BY ROLLUP (g) ORDER BY 3, 1;
-- row: 'a' | 2 | 0
-- row: 'b' | 1 | 0
-- row: NULL | 1 | 0
-- row: NULL | 4 | 1
SELECT COUNT(*) FILTER (WHERE g = 'a'), SUM(1 / (id - 1)) FILTER (WHERE id = 3), STRING_AGG(g, '' ORDER BY id DESC),
       PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY id), QUANTILE_DISC(id, 1 - 0.25) FROM t;
-- row: 2 | 0.5 | 'baa' | 2.5 | 3
SELECT id, SUM(id) OVER (w ROWS 1 PRECEDING) FROM t WINDOW w AS (PARTITION BY g ORDER BY id)
QUALIFY ROW_NUMBER() OVER w = 2;
-- row: 2 | 3
SELECT SUM(SUM(id)) OVER () FROM t;
-- row: 10
SELECT id FROM t WHERE id > ALL (SELECT id FROM t WHERE g = 'a') AND (id, g) IN (SELECT id, g FROM t);
-- row: 4
SELECT id, i FROM t, generate_series(2, id) s(i) WHERE id < 4 ORDER BY 1, 2;
-- row: 2 | 2
-- row: 3 | 2
-- row: 3 | 3
SELECT t.id, next.id FROM t LEFT JOIN LATERAL (SELECT id FROM t b WHERE b.id > t.id ORDER BY id LIMIT 1) next
  ON next.id > 3 WHERE t.id IN (2, 3) ORDER BY 1;
-- row: 2 | NULL
-- row: 3 | 4
SELECT (SELECT id FROM t);
-- error: more than one row

-- A recursion's columns widen to hold every step.
WITH RECURSIVE saving AS (
  SELECT 0 AS year, 100.0 AS balance UNION ALL SELECT year + 1, balance * 1.05 FROM saving WHERE year < 30)
SELECT balance FROM saving WHERE year = 30;
-- row: 432.194 ± 0.001

-- Stored rows keep the order of their query.
CREATE TABLE sorted AS SELECT id FROM t ORDER BY id DESC;
SELECT * FROM sorted LIMIT 1;
-- row: 4
