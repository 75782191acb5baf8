-- A bad parameter names the function, the parameter, the value and the row.
CREATE TABLE t AS SELECT i AS id, 'row ' || i AS label, 3 - i AS spread FROM generate_series(1, 4) g(i);
SELECT SUM(Normal(0, spread)) FROM t;
-- error: Normal: sd must be zero or more, but is -1. The row has id = 4, label = 'row 4', spread = -1.
FOR EACH r IN t WITH z AS Normal(0, spread) SELECT z.value;
-- error: The row has id = 4
FOR EACH r IN t WITH z AS Normal(SELECT id, 1 FROM t WHERE t.id > r.id + 1) SELECT z.value;
-- error: Normal: a parameter query must give one row, but gave 2 for id = 1.
FOR EACH r IN (SELECT id % 3 AS k FROM t) KEY (k) WITH z AS Normal(0, 1) SELECT z.value;
-- error: several rows have k = 1
SELECT cdf(Normal(0, spread), 1) FROM t;
-- error: Normal: sd must be zero or more, but is -1.

-- There is no error for a row that a world lacks, or for a branch that is not taken.
SELECT COUNT(CASE WHEN spread >= 0 THEN Normal(0, spread) END) FROM t;
-- row: 3 | 1.0
SELECT COUNT(*) FROM t WHERE spread >= 0 AND Normal(0, spread) < 1000;
-- row: 3 | 1.0
CREATE VIEW kept AS SELECT * FROM t WHERE Bernoulli(CASE WHEN spread > 0 THEN 1 ELSE 0 END) = 1;
SELECT COUNT(Normal(0, spread)), SUM(2 / spread) FROM kept;
-- row: 2 | 3.0 | 1.0
SELECT COUNT(*) FROM kept WHERE 2 / spread > 1;
-- row: 1 | 1.0
SELECT SUM(CASE WHEN Bernoulli(0) = 1 THEN 1 / spread ELSE 0 END) FROM t;
-- row: 0.0 | 1.0
SELECT SUM(1 / Bernoulli(0.5)) FROM t;
-- error: Division by zero

-- No row from a parameter query gives no output, and a NULL parameter gives NULL.
CREATE TABLE r AS FOR EACH e IN t WITH z AS Normal(SELECT NULLIF(id, 2), 0 FROM t WHERE id = e.id AND id < 3)
  SELECT e.id, z.value FROM z;
SELECT * FROM r;
-- row: 1 | 1.0 | 1.0
-- row: 2 | NULL | 1.0
