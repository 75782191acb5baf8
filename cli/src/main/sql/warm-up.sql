-- The launchers run this once, and archive the classes that it loads so that later runs start sooner.
CREATE TABLE policy AS SELECT i AS id, i % 3 AS region, 10.0 * i AS size FROM generate_series(1, 20) g(i);
SELECT region, COUNT(*) AS n, AVG(size) AS size FROM policy WHERE id > 2 GROUP BY region ORDER BY region LIMIT 5;
CREATE TABLE loss AS
  FOR EACH p IN policy
  WITH n AS Poisson(VALUES (0.5))
  SELECT p.id, n.value * p.size AS cost FROM n;
CREATE TABLE noise AS SELECT id, Normal(size, 1) AS x FROM policy;
SELECT SUM(x) AS total FROM noise WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY;
SELECT SUM(x) AS total FROM noise;
SELECT region, SUM(x) AS total FROM noise JOIN policy USING (id) GROUP BY region;
CREATE TABLE shock AS SELECT i, LogNormal(0.1 * i, 1) AS x FROM generate_series(1, 5) g(i);
SELECT AVG(x) AS x FROM shock WITH RESULTDISTRIBUTION MONTECARLO(2000) HISTOGRAM x;
SELECT COUNT(*) AS n FROM noise WHERE x > 100;
SELECT region, SUM(cost) AS total FROM loss JOIN policy ON loss.id = policy.id GROUP BY region
  WITH RESULTDISTRIBUTION MONTECARLO(100) QUANTILES (0.9);
