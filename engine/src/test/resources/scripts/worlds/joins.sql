-- SEMI, ANTI and ASOF joins on random tables. The oracle checks their rows in each world.
CREATE TABLE tariff (starts DOUBLE PRIMARY KEY, rate INTEGER);
INSERT INTO tariff VALUES (0, 10), (1, 20), (3, 50);
CREATE TABLE arrival AS SELECT Uniform(0, 4) AS t;
CREATE TABLE broken AS SELECT i AS id FROM generate_series(1, 3) g(i) WHERE Bernoulli(i / 10) = 1;

SET integration = 'exact';
SELECT expected_sum(rate) FROM arrival ASOF JOIN tariff ON t >= starts;
-- row: 25 ± 1e-9
SELECT id, conf() FROM generate_series(2, 4) g(id) ANTI JOIN broken USING (id);
-- row: 2 | 0.8
-- row: 3 | 0.7
-- row: 4 | 1
SELECT expected_count(*) FROM generate_series(2, 4) g(id) SEMI JOIN broken USING (id);
-- row: 0.5
RESET integration;

-- The latest broken one is 3 with chance 0.3, 2 with 0.14 and 1 with 0.056. The bound is five
-- standard errors, so a false alarm has a chance of 6e-7.
SET iterations = 10000;
SELECT expected_sum(broken.id) FROM (SELECT 3 AS id) ASOF JOIN broken USING (id);
-- row: 1.236 ± 0.067

-- Above 53.99 lies a share of 0.0025, evenly. The bounds are those of the values themselves.
SELECT rate + t AS cost FROM arrival ASOF JOIN tariff ON t >= starts
  WITH RESULTDISTRIBUTION MONTECARLO(50) DOMAIN cost >= 53.99 SUMMARY;
-- row: mean = 53.99 .. 54
SELECT COUNT(*) AS n FROM generate_series(1, 3) g(id) ANTI JOIN broken USING (id)
  WITH RESULTDISTRIBUTION MONTECARLO(50) DOMAIN n <= 0 SUMMARY;
-- row: mean = 0

-- A row's variables stay when other rows come and go, and the right table of an ANTI join has no part in them.
CREATE TABLE job (id INTEGER PRIMARY KEY, t DOUBLE);
INSERT INTO job VALUES (2, 0.5), (3, 2), (4, 2);
CREATE TABLE bill AS SELECT id, Normal(rate, 1) AS x FROM job ASOF JOIN tariff ON t >= starts;
CREATE TABLE spare AS SELECT id, Normal(0, 1) AS x FROM job ANTI JOIN tariff ON id = starts;
CREATE VIEW draws AS
  SELECT * FROM (SELECT 'bill' AS source, * FROM bill UNION ALL SELECT 'spare', * FROM spare)
  WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS;
CREATE TABLE earlier AS SELECT * FROM draws;
SELECT COUNT(*), COUNT(DISTINCT x) FROM earlier;
-- row: 10 | 10
INSERT INTO job VALUES (1, 0.2);
INSERT INTO tariff VALUES (-1, 5);
CREATE OR REPLACE TABLE spare AS SELECT id, Normal(0, 1) AS x FROM job WHERE id <> 3;
SELECT COUNT(*) FROM earlier NATURAL SEMI JOIN draws;
-- row: 10
