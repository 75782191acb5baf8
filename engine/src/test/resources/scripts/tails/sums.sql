-- Each figure is exact, and each tolerance is about five standard errors: a false alarm in 1e5 runs.
CREATE TABLE orders AS SELECT i AS o_key, 1 + i % 5 AS m, 1 + i % 3 AS s, i % 4 AS yr FROM generate_series(1, 400) g(i);
CREATE TABLE lineitem AS SELECT o_key AS l_key FROM orders, generate_series(1, 7) g(j) WHERE j <= 1 + o_key % 7;
CREATE TABLE random_order (o_key, yr, val) AS
  FOR EACH o IN orders WITH z AS Normal(VALUES (o.m, o.s)) SELECT o.o_key, o.yr, z.value FROM z;
-- The sum is normal, and an order that joins g rows adds g² times its variance.
CREATE TABLE law AS
  SELECT SUM((1 + o_key % 7) * m) AS mu, SQRT(SUM(POWER((1 + o_key % 7) * s, 2))) AS sigma FROM orders WHERE yr <> 0;
CREATE VIEW loss AS
  SELECT (SUM(val) - mu) / sigma AS z FROM random_order, lineitem, law WHERE o_key = l_key AND yr <> 0 GROUP BY mu, sigma;
SELECT z FROM loss WITH RESULTDISTRIBUTION MONTECARLO(200) DOMAIN z >= QUANTILE(0.999) SUMMARY;
-- row: threshold = 3.0902 ± 0.05, threshold_stderr = 0.005 .. 0.015, mean = 3.3671 ± 0.05, tail_probability = 0.001 ± 2%, iterations = 200, method = 'gibbs', draws = 1 .. 7000000
SELECT z FROM loss WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z <= -4.753424 SUMMARY;
-- row: threshold = -4.753424, threshold_stderr = 0, mean = -4.9483 ± 0.06, max = -4.76 .. -4.753424, tail_probability = 0.000001 ± 50%, tail_probability_stderr = 0.00000003 .. 0.00000015

-- Where the tail is common, plain worlds are quicker.
SELECT z FROM loss WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= QUANTILE(0.99) SUMMARY;
-- row: threshold = 2.3263 ± 0.19, mean = 2.6652 ± 0.23, method = 'rejection', draws = 3000000
SELECT z FROM loss WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= 2 SUMMARY;
-- row: tail_probability = 0.02275 ± 50%, method = 'rejection'

-- Each group has its own tail. The sums are Gamma(40, 1) and Gamma(40, 2).
CREATE TABLE income AS SELECT i % 2 AS desk, Gamma(2, 1 + i % 2) AS x FROM generate_series(1, 40) g(i);
SELECT desk, SUM(x) AS total FROM income GROUP BY desk
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN total <= QUANTILE(0.00001) SUMMARY;
-- row: desk = 0, threshold = 18.509 ± 0.5
-- row: desk = 1, threshold = 37.019 ± 1

-- Other measures are given the tail. Here E[x1 | sum] is the sum over 20.
CREATE TABLE n AS SELECT i, Normal(0, 1) AS x FROM generate_series(1, 20) g(i);
SELECT AVG(x) * SQRT(20) AS a, SUM(x) FILTER (WHERE i = 1) AS b, (SELECT Normal(7, 1)) AS c FROM n
  WITH RESULTDISTRIBUTION MONTECARLO(1000) DOMAIN a >= QUANTILE(0.99999) SUMMARY;
-- row: measure = 'a', mean = 4.4787 ± 0.11
-- row: measure = 'b', mean = 1.0015 ± 0.2
-- row: measure = 'c', mean = 7 ± 0.15, stddev = 1 ± 0.12

-- The sum of ten uniforms is above 9.5 with probability 0.5^10 / 10!.
CREATE TABLE u AS SELECT Uniform(0, 1) AS x FROM generate_series(1, 10) g(i);
SELECT SUM(x) AS s FROM u WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN s > 9.5 SUMMARY;
-- row: tail_probability = 2.6911e-10 ± 50%, mean = 9.54545 ± 0.005

-- Events that cost nothing are never drawn: 1,000 variables would take over ten million draws.
CREATE TABLE events AS SELECT Poisson(1) * IF(i = 1, 5, 0) AS cost FROM generate_series(1, 1000) g(i);
SELECT SUM(cost) AS s FROM events WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN s >= 40 SUMMARY OPTION (METHOD = 'gibbs');
-- row: tail_probability = 1.0249e-5 ± 50%, draws = 1 .. 3000000
