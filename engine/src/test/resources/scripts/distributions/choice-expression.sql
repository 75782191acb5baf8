-- DiscreteChoice as an expression chooses afresh for each row. Each bound is five standard errors, a false alarm once in a million.
CREATE TABLE past AS SELECT * FROM (VALUES ('a', 0, 1), ('a', 2, 1), ('b', 10, 3), ('b', 14, 1), ('bad', 1, -1)) p(line, amount, weight);
CREATE TABLE claims AS SELECT i AS id, CASE WHEN i <= 16 THEN 'a' WHEN i <= 19 THEN 'b' ELSE 'none' END AS line FROM generate_series(1, 20) g(i);
SELECT SUM(DiscreteChoice(SELECT amount FROM past WHERE line = 'a')) AS total FROM claims WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 20 ± 0.23, stddev = 4.4721 ± 4%

-- The query may refer to the row. Without rows it gives NULL, and the row stays.
CREATE TABLE paid AS SELECT id, DiscreteChoice((SELECT amount, weight FROM past p WHERE p.line = c.line)) AS amount FROM claims c;
SELECT SUM(amount) AS total, COUNT(*) AS n, COUNT(amount) AS known FROM paid WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: n = 20, measure = 'known', mean = 19
-- row: measure = 'total', mean = 49 ± 0.25, stddev = 5 ± 4%
SELECT expected_sum(amount) AS total FROM paid;
-- row: total = 49
SELECT COUNT(*) AS n, COUNT(DiscreteChoice(SELECT amount FROM past WHERE FALSE)) AS known FROM claims WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- row: n = 20, mean = 0
SELECT SUM(CASE WHEN l.line <> 'bad' THEN DiscreteChoice(SELECT 1, weight FROM past p WHERE p.line = l.line) END) AS n FROM past l
WITH RESULTDISTRIBUTION MONTECARLO(10) SUMMARY;
-- row: mean = 4

-- Each loop row and each repetition has a choice of its own.
CREATE TABLE repeated AS FOR EACH s IN (SELECT i FROM generate_series(1, 5) g(i))
  WITH r AS Repeat(4) SELECT DiscreteChoice(SELECT amount FROM past WHERE line = 'a') AS amount FROM r;
SELECT SUM(amount) AS total FROM repeated WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 20 ± 0.23, stddev = 4.4721 ± 4%
CREATE TABLE looped AS FOR EACH s IN (SELECT i FROM generate_series(1, 5) g(i))
  SELECT DiscreteChoice(SELECT amount FROM past p WHERE p.line = c.line) AS amount FROM claims c WHERE id <= 4;
SELECT SUM(amount) AS total FROM looped WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 20 ± 0.23, stddev = 4.4721 ± 4%

-- The row's value may be random, and so may the query's.
SELECT DiscreteChoice(SELECT amount FROM past WHERE line = picked) AS amount FROM (SELECT DiscreteChoice(VALUES ('a'), ('b')) AS picked)
WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 6.5 ± 0.29
SELECT DiscreteChoice(SELECT amount FROM paid WHERE id <= 2) AS amount WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 1 ± 0.05

CREATE PROCESS walk() AS START SELECT 0 AS x STEP SELECT x + DiscreteChoice(SELECT amount FROM past WHERE line = 'a') AS x;
WITH w AS walk() STEPS 20 SELECT x FROM w WHERE step = 20 WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 20 ± 0.23, stddev = 4.4721 ± 4%

-- Its distribution functions are ordinary where their arguments are.
CREATE TABLE sizes AS SELECT * FROM (VALUES (0, 0), (2, 1), (5, 2), (5, 3), (9, 4)) s(size, weight);
SELECT x, cdf(DiscreteChoice(SELECT * FROM sizes), x) AS below, pdf(DiscreteChoice(SELECT * FROM sizes), x) AS at
FROM (VALUES (0), (2), (5), (6), (9), (99), (NULL)) t(x) ORDER BY x;
-- row: 0 | 0 | 0
-- row: 2 | 0.1 | 0.1
-- row: 5 | 0.6 | 0.5
-- row: 6 | 0.6 | 0
-- row: 9 | 1 | 0.4
-- row: 99 | 1 | 0
-- row: NULL | NULL | NULL
SELECT inverse_cdf(DiscreteChoice(SELECT * FROM sizes), p) AS size FROM (VALUES (0), (0.1), (0.11), (0.6), (1), (NULL)) t(p) ORDER BY p;
-- row: 2
-- row: 2
-- row: 5
-- row: 5
-- row: 9
-- row: NULL
SELECT id, logpdf(DiscreteChoice(SELECT amount FROM past p WHERE p.line = c.line), 2) < -1e308 AS impossible,
  logpdf(DiscreteChoice(SELECT line FROM past), 'a') AS text FROM claims c WHERE id IN (1, 17, 20) ORDER BY id;
-- row: 1 | false | -0.916290731874155
-- row: 17 | true | -0.916290731874155
-- row: 20 | NULL | -0.916290731874155
SELECT SUM(inverse_cdf(DiscreteChoice(SELECT * FROM sizes), Uniform(0, 1))) AS total FROM claims WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;
-- row: mean = 126 ± 1.68
SELECT cdf(DiscreteChoice(SELECT * FROM sizes), Uniform(0, 10)) AS level WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;
-- row: mean = 0.37 ± 0.052
SELECT inverse_cdf(DiscreteChoice(SELECT * FROM sizes), 2);
-- error: the probability must be between 0 and 1, but is 2
SELECT cdf(DiscreteChoice(SELECT amount, weight FROM past), 2);
-- error: a weight must be finite and zero or more, but is -1

SELECT DiscreteChoice(1, 2);
-- error: DiscreteChoice takes one query
