-- The tables of the generated queries. All have the same columns, and few distinct values so that
-- joins match and groups share rows. The decimals are quarters, which a DOUBLE holds exactly.
CREATE TABLE plain (k INTEGER, n INTEGER, x DOUBLE, m DECIMAL(6, 2), s VARCHAR, d DATE, b BOOLEAN);
INSERT INTO plain VALUES
  (0, 1, 0.5, 1.25, 'a', '2020-01-31', true),
  (1, 0, -1.5, -0.50, 'ab', '2020-02-29', false),
  (2, NULL, 2, 1.25, 'Bé', NULL, true),
  (3, 2, NULL, NULL, NULL, '2020-01-31', NULL),
  (4, -1, 0, 2.00, '', '2021-03-01', false);

CREATE TABLE twins AS
  SELECT * FROM plain WHERE k IN (1, 2)
  UNION ALL SELECT * FROM plain WHERE k = 1
  UNION ALL SELECT NULL, NULL, NULL, NULL, NULL, NULL, NULL FROM plain WHERE k < 2;

CREATE TABLE vacant AS SELECT * FROM plain WHERE false;

-- Every row is in every world, and all but its key is random.
CREATE TABLE varied AS
  SELECT k, NULLIF(code % 5 - 1, 3) AS n, Normal(x, 1) AS x,
    CASE code % 3 WHEN 0 THEN m WHEN 1 THEN 1.25 ELSE -0.50 END AS m,
    CASE code % 7 WHEN 0 THEN NULL WHEN 1 THEN 'a' WHEN 2 THEN 'ab' WHEN 3 THEN 'Bé' ELSE s END AS s,
    d + CAST(code % 2 AS INTEGER) AS d,
    CASE WHEN code >= 30 THEN code < 140 END AS b
  FROM (SELECT *, DiscreteUniform(0, 209) AS code FROM plain) coded;

-- Ordinary values in rows that come and go.
CREATE TABLE sparse AS SELECT * FROM twins WHERE Bernoulli(0.6) = 1;

-- Both, and tied to the variables of another table.
CREATE TABLE mixed AS FOR EACH v IN varied
  WITH pick AS DiscreteChoice(SELECT k FROM plain WHERE k < 4)
  SELECT v.k % 3 AS k, pick.value AS n, v.x, v.m, v.s, v.d, v.b FROM pick WHERE pick.value < 3;

-- A random number of rows for each loop row, some of them equal.
CREATE TABLE repeated AS FOR EACH p IN (SELECT * FROM plain WHERE k < 3)
  WITH copies AS DiscreteUniform(0, 3)
  WITH copy AS Repeat(copies.value)
  SELECT p.k, copy.i % 2 AS n, DiscreteUniform(-1, 2) / 2 AS x, p.m, p.s, p.d, p.b FROM copy;

-- Several rows from one call.
CREATE TABLE walks AS FOR EACH p IN (SELECT * FROM plain WHERE k IN (0, 3))
  WITH w AS RandomWalk(1, 2, 0, 0.5)
  SELECT w.step AS k, p.n, w.value AS x, p.m, p.s, p.d, w.value > 1 AS b FROM w;

-- Empty in most worlds, and in all.
CREATE TABLE rare AS SELECT * FROM varied WHERE Bernoulli(0.1) = 1;
CREATE TABLE absent AS SELECT k, Poisson(1) AS n, Normal(x, 1) AS x, m, s, d, b FROM vacant;
