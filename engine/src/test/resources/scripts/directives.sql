-- Every directive and every kind of cell, once.
SELECT 1 AS a, 'it''s | -- row: 2;' AS b, NULL AS c, 2.5 AS d, true AS e, DATE '2020-01-01' AS f;
-- columns: a INTEGER, b VARCHAR, c, d DECIMAL(2,1), e, f DATE
-- row: 1 | 'it''s | -- row: 2;' | NULL | 2.5 | true | 2020-01-01
SELECT i / 3 AS third, 'a, b' AS "the text" FROM generate_series(1, 4) g(i) ORDER BY i;
-- row: 0.3333333333333 | *
-- row: third = 0.67 ± 0.01, "the text" = 'a, b'
-- row: third = 1.04 ± 5%
-- row: 1 .. 2 | 'a, b'
SELECT 1 WHERE false;
-- rows: 0
SELECT 1 + missing;
-- error: missing
-- at: missing
SELECT MAX(x) FROM (SELECT Bernoulli(0.5) AS x) WHERE x = 1
  WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY;
-- rows: 1
-- warning: COALESCE
CREATE TABLE kept AS SELECT 7 AS a;
COPY kept TO '${dir}/kept.csv';
-- reopen
SELECT * FROM kept, '${dir}/kept.csv';
-- row: 7 | 7
