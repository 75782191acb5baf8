-- Random tables whose parameters are looked up in ordinary ones.
-- A bound on a mean or a share is five standard errors, a false-alarm rate of 6e-7. One on a
-- standard deviation is wider than that.
CREATE TABLE patients AS
  SELECT i AS id, CASE WHEN i % 3 = 0 THEN 'F' ELSE 'M' END AS gender FROM generate_series(1, 900) g(i);
CREATE TABLE norms AS SELECT 10e0 AS mean, 5e0 AS std;
CREATE TABLE readings (id, gender, pressure) AS FOR EACH p IN patients
  WITH reading AS Normal (SELECT n.mean, n.std FROM norms n)
  SELECT p.id, p.gender, r.value FROM reading r;

-- The mean of n readings has the standard deviation 5 / sqrt(n).
CREATE TABLE estimate AS SELECT gender, AVG(pressure) AS average FROM readings GROUP BY gender
  WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
SELECT gender, measure, presence, iterations, mean, stddev FROM estimate ORDER BY gender;
-- row: 'F' | 'average' | 1 | 20000 | 10 ± 0.0102 | 0.288675 ± 5%
-- row: 'M' | 'average' | 1 | 20000 | 10 ± 0.00722 | 0.204124 ± 5%
SELECT stderr * sqrt(iterations) / stddev, (ci_high - ci_low) / stderr FROM estimate;
-- row: 1 ± 1% | 3.92 ± 1%
-- row: 1 ± 1% | 3.92 ± 1%

-- No row's presence is random, so the count is ordinary.
SELECT COUNT(*) AS n FROM readings;
-- columns: n BIGINT
-- row: 900

-- A parameter for each customer, one for each region and one for all.
CREATE TABLE people AS SELECT i AS id, i % 2 AS region FROM generate_series(1, 200) g(i);
CREATE TABLE shapes AS SELECT id, 1 + id % 4 AS shape FROM people;
CREATE TABLE scales (region, scale) AS VALUES (0, 10e0), (1, 30e0);
CREATE TABLE shifts AS SELECT 100 AS shift;
CREATE TABLE towns (name, region, share) AS
  VALUES ('Aarhus', 0, 0.7), ('Bonn', 0, 0.3), ('Córdoba', 1, 0.5), ('Bonn', 1, 0.5);
CREATE TABLE customers (id, income, town) AS FOR EACH p IN people
  WITH income AS Gamma(
    (SELECT shape FROM shapes s WHERE s.id = p.id)
    (SELECT scale FROM scales s WHERE s.region = p.region)
    (SELECT shift FROM shifts))
  WITH town AS DiscreteChoice (SELECT name, share FROM towns t WHERE t.region = p.region)
  SELECT p.id, i.value, t.value FROM income i, town t;

SELECT SUM(income) AS total FROM customers
  WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: mean = 31000 ± 19, stddev = 538.516 ± 5%
SELECT town, COUNT(*) AS n FROM customers GROUP BY town
  WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY;
-- row: town = 'Aarhus', mean = 70 ± 0.163
-- row: town = 'Bonn', mean = 80 ± 0.24, stddev = 6.78233 ± 5%
-- row: town = 'Córdoba', mean = 50 ± 0.177

SET iterations = 20000;
SELECT town FROM customers WHERE id = 2;
-- row: 'Aarhus' | 0.7 ± 0.0163
-- row: 'Bonn' | 0.3 ± 0.0163
SELECT a.id FROM customers a JOIN customers b ON a.town = b.town WHERE a.id = 1 AND b.id = 2;
-- row: 1 | 0.15 ± 0.0127
