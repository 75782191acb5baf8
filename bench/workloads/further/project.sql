-- A project of 200 tasks, each of which waits for three earlier ones. It ends when its longest chain does.
-- worlds 200000, NumPy in chunks of 2000
CREATE TABLE tasks AS SELECT i AS id, Triangular(1, 2 + i % 3, 9) AS days FROM generate_series(1, 200) g(i);
CREATE TABLE needs AS SELECT i AS task, i - k AS earlier FROM generate_series(1, 200) g(i), (VALUES (2), (3), (5)) t(k) WHERE i > k;
-- timed
WITH RECURSIVE done(id, finish) AS (
  SELECT id, days FROM tasks
  UNION ALL
  SELECT t.id, MAX(d.finish + t.days) FROM done d JOIN needs ON earlier = d.id JOIN tasks t ON t.id = task GROUP BY t.id)
SELECT MAX(finish) AS duration FROM done WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
