-- A variable's value depends on the seed, the call, the row and the world, and on nothing else.
-- A bound on a mean or a share is five standard errors, a false-alarm rate of 6e-7. One on a
-- standard deviation is wider than that.
CREATE TABLE means AS SELECT i AS id, 0e0 AS m FROM generate_series(1, 9) g(i);
CREATE TABLE losses (id, x) AS FOR EACH r IN means WITH z AS Normal(VALUES (m, 1.0)) SELECT id, z.* FROM z;

-- Rows are independent, even if they are equal.
SELECT SUM(x) AS total FROM losses
  WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: mean = 0 ± 0.106, stddev = 3 ± 5%
CREATE TABLE twins AS SELECT 5 AS m FROM generate_series(1, 9) g(i);
SELECT SUM(Normal(m, 2)) AS total FROM twins
  WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: mean = 45 ± 0.212, stddev = 6 ± 5%

-- Two references agree.
SELECT MAX(ABS(a.x - b.x)) AS gap FROM losses a JOIN losses b ON a.id = b.id
  WITH RESULTDISTRIBUTION MONTECARLO(500) FREQUENCYTABLE;
-- columns: gap, frac
-- row: 0 | 1
SELECT SUM(CASE WHEN x < 0.3 THEN 1 ELSE 0 END) + SUM(CASE WHEN x >= 0.3 THEN 1 ELSE 0 END) FROM losses;
-- row: 9 | 1

CREATE TABLE original AS SELECT x FROM losses WHERE id = 3
  WITH RESULTDISTRIBUTION MONTECARLO(50) WORLDS;
SELECT MIN(world), MAX(world), COUNT(DISTINCT world), COUNT(DISTINCT x), COUNT(*) FROM original;
-- row: 1 | 50 | 50 | 50 | 50

-- More worlds and more rows leave it as it was.
SELECT COUNT(*) FROM original JOIN
  (SELECT id, x FROM losses WITH RESULTDISTRIBUTION MONTECARLO(3000) WORLDS) longer USING (world, x)
  WHERE id = 3;
-- row: 50

-- So do other threads and the loss of another row.
SET threads = 1;
DELETE FROM means WHERE id = 1;
CREATE TABLE after_delete AS SELECT x FROM losses WHERE id = 3
  WITH RESULTDISTRIBUTION MONTECARLO(50) WORLDS;
SELECT COUNT(*) FROM original JOIN after_delete USING (world, x);
-- row: 50

-- A new parameter is paired with the old one.
UPDATE means SET m = 100;
CREATE TABLE after_update AS SELECT x FROM losses WHERE id = 3
  WITH RESULTDISTRIBUTION MONTECARLO(50) WORLDS;
SELECT COUNT(*), MAX(ABS(b.x - a.x - 100)) FROM original a JOIN after_update b USING (world);
-- row: 50 | 0 ± 1e-9

SET seed = 7;
CREATE TABLE reseeded AS SELECT x FROM losses WHERE id = 3
  WITH RESULTDISTRIBUTION MONTECARLO(50) WORLDS;
SELECT COUNT(*) FROM after_update JOIN reseeded USING (x);
-- row: 0
