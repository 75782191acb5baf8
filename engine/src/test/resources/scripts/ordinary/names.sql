-- How names are resolved: aliases, common columns, outer columns and letter case.
CREATE TABLE t AS SELECT i AS id, i % 3 AS g, 1.5 * i AS m FROM generate_series(1, 6) s(i);
CREATE TABLE u AS SELECT i AS id, i * 2 AS y FROM generate_series(5, 7) s(i);

SELECT 1 value, 2 year, 3 month, 4 day, 5 date, 6 min, 7 max, 8 level, 9 measure, 10 method, 11 model,
       12 period, 13 step, 14 low, 15 high, 16 key, 17 AS end, 18 AS "Any ""text""";
-- row: value = 1, date = 5, key = 16, end = 17

SELECT ID, T.G FROM "T" WHERE Id = 1;
-- row: 1 | 1
SELECT a.id, b.id, a.id + b.id FROM t a, u b WHERE a.id = 1 AND b.id = 5;
-- row: id = 1, id_1 = 5, "a.id + b.id" = 6

-- A USING column is one column in every clause.
SELECT * FROM t JOIN u USING (id) WHERE id > 5;
-- columns: id, g, m, y
-- row: 6 | 0 | 9.0 | 12
SELECT id, t.id AS in_t, u.id AS in_u FROM t FULL JOIN u USING (id) WHERE id > 5 ORDER BY -id;
-- row: 7 | NULL | 7
-- row: 6 | 6 | 6
SELECT id, COUNT(y) FROM t NATURAL LEFT JOIN u GROUP BY id HAVING id IN (4, 5) ORDER BY 1;
-- row: 4 | 0
-- row: 5 | 1
SELECT id FROM t RIGHT JOIN u USING (id) JOIN u v USING (id) ORDER BY id DESC LIMIT 1;
-- row: 7

-- Aliases can be used anywhere, but a column of the same name comes first.
SELECT id * 2 AS a, a + 1 AS b FROM t WHERE a > 8 ORDER BY -b;
-- row: 12 | 13
-- row: 10 | 11
SELECT -id AS id FROM t WHERE id > 4 ORDER BY id;
-- row: -6
-- row: -5
SELECT g, SUM(m) AS m FROM t GROUP BY g HAVING m > 11;
-- row: 0 | 13.5
SELECT g, SUM(m) AS s, s * 2 FROM t GROUP BY ALL ORDER BY s + 1 LIMIT 1;
-- row: 1 | 7.5 | 15.0

-- An outer column is constant in an inner group, and an outer key can be used in HAVING.
SELECT (SELECT id + COUNT(*) FROM generate_series(1, 3) HAVING t.id > 5) FROM t WHERE id > 4 ORDER BY id;
-- row: NULL
-- row: 9
SELECT g FROM t GROUP BY g
HAVING EXISTS (SELECT 1 FROM u WHERE u.id - 5 = t.g) AND NOT EXISTS (SELECT 1 FROM u WHERE u.y = 10 + t.g);
-- row: 1

-- A function's argument is not captured by a subquery in its body.
CREATE FUNCTION twice(x) AS x + x;
CREATE FUNCTION y_of(k) AS (SELECT y FROM u WHERE u.id = k);
SELECT twice(twice(id)), y_of(id + 1) FROM t WHERE id = 5;
-- row: 20 | 12

-- SHOW CREATE finds a function too.
CREATE FUNCTION successor(x) AS x + 1;
SHOW CREATE successor;
-- row: 'CREATE FUNCTION successor(x) AS x + 1'
