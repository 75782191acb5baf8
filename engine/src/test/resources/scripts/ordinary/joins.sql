-- SEMI, ANTI and ASOF joins on ordinary tables.
CREATE TABLE sold AS SELECT * FROM (VALUES
  ('x', DATE '2024-01-01', 3), ('x', DATE '2024-02-01', 4), ('y', DATE '2024-02-01', 5), (NULL, NULL, 6)) t(sku, d, qty);
CREATE TABLE price AS SELECT * FROM (VALUES
  ('x', DATE '2024-01-01', 2), ('x', DATE '2024-01-15', 10), ('x', NULL, 99), (NULL, DATE '2024-01-01', 7)) t(sku, d, price);

SELECT * FROM sold SEMI JOIN price USING (sku) ORDER BY qty;
-- columns: sku, d, qty
-- row: 'x' | 2024-01-01 | 3
-- row: 'x' | 2024-02-01 | 4
SELECT sku FROM sold ANTI JOIN price USING (sku) ORDER BY qty;
-- row: 'y'
-- row: NULL
SELECT SUM(qty) FROM sold s LEFT SEMI JOIN price p ON s.sku = p.sku AND price > qty;
-- row: 7
SELECT SUM(qty) FROM sold left anti join price ON sold.d = price.d;
-- row: 15
SELECT * FROM sold NATURAL SEMI JOIN price;
-- row: 'x' | 2024-01-01 | 3
SELECT SUM(qty) FROM sold NATURAL ANTI JOIN price;
-- row: 15
SELECT COUNT(*) FROM sold SEMI JOIN sold USING (sku);
-- row: 3

-- Among other joins, and with a join or a lateral query on the right.
SELECT * FROM sold SEMI JOIN price USING (d) JOIN price USING (sku, d) ANTI JOIN (VALUES (4)) v(qty) USING (qty);
-- columns: sku, d, qty, price
-- row: 'x' | 2024-01-01 | 3 | 2
SELECT qty FROM sold FULL JOIN price USING (sku) ANTI JOIN (VALUES ('x')) v(sku) USING (sku) WHERE qty > 0 ORDER BY 1;
-- row: 5
-- row: 6
SELECT * FROM sold s SEMI JOIN (price p JOIN sold o USING (sku, d)) ON p.sku = s.sku AND o.qty < s.qty;
-- row: 'x' | 2024-02-01 | 4
SELECT qty FROM sold s SEMI JOIN LATERAL (SELECT s.qty + 2 AS more) m ON more = 7;
-- row: 5
SELECT i, (SELECT COUNT(*) FROM sold s SEMI JOIN price p ON s.sku = p.sku AND qty > i) FROM generate_series(3, 4) g(i) ORDER BY i;
-- row: 3 | 1
-- row: 4 | 0

SELECT price.price FROM sold SEMI JOIN price USING (sku);
-- error: known only in its ON
SELECT * FROM sold SEMI JOIN price ON sku = sku;
-- error: More than one table has a column sku
SELECT * FROM sold ANTI JOIN price USING (qty);
-- error: There is no column qty
SELECT * FROM sold NATURAL SEMI JOIN generate_series(1, 2) g(i);
-- error: no column name in common
SELECT * FROM sold RIGHT ANTI JOIN price USING (sku);
-- error: Swap the tables
SELECT * FROM sold ANTI LEFT JOIN price USING (sku);
-- error: A join is INNER, LEFT

SELECT * FROM sold ASOF JOIN price USING (sku, d) ORDER BY qty;
-- columns: sku, d, qty, price
-- row: 'x' | 2024-01-01 | 3 | 2
-- row: 'x' | 2024-02-01 | 4 | 10
SELECT d, price.d, price FROM sold ASOF LEFT JOIN price USING (sku, d) ORDER BY qty;
-- row: 2024-01-01 | 2024-01-01 | 2
-- row: 2024-02-01 | 2024-01-15 | 10
-- row: 2024-02-01 | NULL | NULL
-- row: NULL | NULL | NULL
SELECT qty, price FROM sold s ASOF JOIN price p ON s.sku = p.sku AND s.d > p.d;
-- row: 4 | 10
SELECT qty, price FROM sold s ASOF JOIN price p ON p.sku = s.sku AND p.d >= s.d;
-- row: 3 | 2
SELECT qty, price FROM sold s ASOF JOIN price p ON s.sku = p.sku AND s.d < p.d;
-- row: 3 | 10
SELECT SUM(qty) FROM sold ASOF ANTI JOIN price USING (sku, d);
-- row: 11

-- The other conditions choose the rows of which the nearest is taken.
SELECT qty, price FROM sold s ASOF LEFT JOIN price p ON s.sku = p.sku AND s.d >= p.d AND price < 5 AND qty > 3 ORDER BY qty LIMIT 2;
-- row: 3 | NULL
-- row: 4 | 2
SELECT qty, price FROM sold s ASOF JOIN price p ON s.sku = p.sku AND s.d >= p.d AND s.d - p.d > 20;
-- row: 4 | 2

-- Of rows with one time, the last in the order of their columns is taken.
CREATE TABLE tied AS SELECT * FROM (VALUES (1, 'b'), (1, 'c'), (1, NULL), (1, 'a')) v(t, name);
SELECT name FROM generate_series(1, 2) g(t) ASOF JOIN tied USING (t);
-- row: 'c'
-- row: 'c'
SELECT name FROM generate_series(0, 1) g(i) ASOF JOIN tied ON i < t;
-- row: 'c'
SELECT (SELECT name FROM (SELECT i AS t) ASOF JOIN tied USING (t)) FROM generate_series(2, 2) g(i);
-- row: 'c'

-- Comparing every pair would take hours.
SET timeout = '60s';
SELECT COUNT(*), SUM(a.t - b.t) FROM (SELECT 2 * i + 1 AS t FROM generate_series(1, 500000) g(i)) a
  ASOF JOIN (SELECT 2 * i AS t FROM generate_series(1, 500000) g(i)) b USING (t);
-- row: 500000 | 500000

SELECT * FROM sold s ASOF JOIN price p ON s.sku = p.sku;
-- error: needs an inequality
-- at: ASOF
SELECT * FROM sold s ASOF JOIN price p ON s.d BETWEEN p.d AND p.d + 7;
-- error: only one inequality
SELECT * FROM sold ASOF FULL JOIN price USING (sku, d);
-- error: Write ASOF JOIN or ASOF LEFT JOIN
SELECT * FROM sold s ASOF JOIN price p ON s.d + Poisson(1) >= p.d;
-- error: Compute that value as a column

-- The words are still names.
CREATE TABLE semi AS SELECT 1 AS anti, 2 asof;
SELECT anti.anti, semi.asof FROM semi AS anti JOIN semi USING (asof);
-- row: 1 | 2
SELECT asof.anti FROM semi asof WHERE asof = 2;
-- row: 1
SELECT anti.qty FROM sold anti JOIN price ON anti.d = price.d;
-- error: If it is meant as an alias, write AS anti.
