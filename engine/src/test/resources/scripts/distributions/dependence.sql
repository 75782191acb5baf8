-- Each bound is five standard errors, a false alarm once in a million.

-- A t copula has the rank correlation that it is given. Converted as for a Gaussian one, 0.5 would come out as 0.45.
CREATE TABLE ranks AS WITH c AS Copula((SELECT 'a', 'b', 0.5), df => 1)
  SELECT MAX(value) FILTER (WHERE id = 'a') AS a, MAX(value) FILTER (WHERE id = 'b') AS b FROM c;
SELECT CORR(a, b) AS rank, AVG((a > 0.9)::INTEGER) AS high FROM (SELECT a, b FROM ranks WITH RESULTDISTRIBUTION MONTECARLO(100000) WORLDS);
-- row: 0.5 ± 0.017 | 0.1 ± 0.0048

-- With 2 degrees of freedom and no correlation, P(X > t, Y > t) is the integral of (1 + t² / (2 sin² θ))⁻¹ / π over θ from 0 to π/4.
-- For the 99th percentile that is 0.0018492, where independence would give 0.0001.
WITH c AS Copula((SELECT 'a', 'b', 0), df => 2) SELECT MIN(value) > 0.99 AS both FROM c WITH RESULTDISTRIBUTION MONTECARLO(100000) SUMMARY;
-- row: mean = 0.0018492 ± 0.00068

-- Higham's example of 2002, whose nearest matrix has 0.7607 and 0.1573.
CREATE TABLE repaired AS WITH r AS MDNormal((VALUES (1, 0), (2, 0), (3, 0)),
  (VALUES (1, 1, 4), (2, 2, 1), (3, 3, 1), (1, 2, 2), (2, 3, 1)), repair => TRUE) SELECT id, value FROM r;
SELECT a.id AS first, b.id AS second, expectation(a.value * b.value) AS covariance FROM repaired a, repaired b WHERE a.id = 1 ORDER BY second;
-- row: 1 | 1 | 4 ± 1e-9
-- row: 1 | 2 | 1.5214 ± 0.0001
-- row: 1 | 3 | 0.3146 ± 0.0001
WITH c AS Copula((VALUES (1, 2, -0.9), (1, 3, -0.9), (2, 3, -0.9)), repair => TRUE) SELECT SUM(value) AS total FROM c WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY;
-- warning: The largest change is 0.41742, in the rank correlation of
-- rows: 1
WITH c AS Copula((VALUES (1, 2, -0.9), (1, 3, -0.9), (2, 3, -0.9))) SELECT SUM(value) AS total FROM c WITH RESULTDISTRIBUTION MONTECARLO(100) SUMMARY;
-- error: To use the nearest valid matrix, add repair => TRUE.
WITH c AS Copula((SELECT 1, 2, 0), df => 0) SELECT value FROM c;
-- error: df must be between 0.5 and 1e100, but is 0
WITH c AS Copula((SELECT 1, 2, 0), repair => 1) SELECT value FROM c;
-- error: needs TRUE or FALSE for repair

-- Resample keeps a row's columns together.
CREATE TABLE days AS SELECT * FROM (VALUES ('x', 1, 10, 0.5), ('y', 2, 20, 1.5), ('z', 3, 30, 0.0)) d(name, a, b, w);
WITH r AS Resample(24, (SELECT a, b FROM days)) SELECT SUM(b - 10 * a) AS apart, SUM(a) AS total, SUM(draw) AS numbers FROM r
WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: numbers = 300, measure = 'apart', mean = 0, stddev = 0
-- row: measure = 'total', mean = 48 ± 0.2, stddev = 4 ± 4%
CREATE TABLE weighted AS WITH n AS Poisson(8) WITH r AS Resample(n.value, (SELECT * FROM days), weight_column => 'W') SELECT r.name, r.a FROM r;
SELECT SUM(a) AS total FROM weighted WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 14 ± 0.26
WITH r AS Resample(3, (SELECT a FROM days), weight_column => 'w') SELECT a FROM r;
-- error: the table has no column 'w' for weight_column; it has a
WITH r AS Resample(3, (SELECT a, NULLIF(w, 0) AS w FROM days), weight_column => 'w') SELECT a FROM r;
-- error: a weight is NULL
WITH r AS Resample((SELECT a FROM days)) SELECT a FROM r;
-- error: takes a number and then a table
