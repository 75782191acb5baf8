CREATE PARAMETER stock = 10;
CREATE PARAMETER price = 2.0;
CREATE TABLE shop AS SELECT $price * LEAST($stock, DiscreteUniform(1, 20)) - $stock AS profit;
CREATE TABLE plans AS FROM (VALUES ('lean', 5), ('full', 20)) t(plan, stock);

-- The scenario's columns come first, and the result is sorted by them. The exact means are 1 and 4.
-- Each bound is 5 standard errors, so the false-alarm rate is 1e-6.
SELECT profit FROM shop WITH RESULTDISTRIBUTION MONTECARLO(10000) SCENARIOS (FROM plans) SUMMARY;
-- row: plan = 'full', stock = 20, measure = 'profit', mean = 1 ± 0.58
-- row: plan = 'lean', stock = 5, measure = 'profit', mean = 4 ± 0.12
SELECT $stock;
-- row: 10

-- It is a query like any other. A parameter that it does not set has the session's value.
SET $price = 0;
CREATE VIEW outcomes AS SELECT profit FROM shop WITH RESULTDISTRIBUTION MONTECARLO(10) SCENARIOS (FROM plans) SUMMARY;
INSERT INTO plans VALUES ('none', 0);
SELECT plan, mean FROM outcomes ORDER BY mean;
-- row: 'full' | -20
-- row: 'lean' | -5
-- row: 'none' | 0
RESET $price;

-- The scenarios can be a WITH item, or all combinations of some values. The model can be ordinary.
WITH cases(price) AS (VALUES (1.5), (3)) SELECT $price * $stock AS price WITH RESULTDISTRIBUTION SCENARIOS cases;
-- columns: price, price_1, frac
-- row: 1.5 | 15 | 1
-- row: 3 | 30 | 1
SELECT $price * $stock AS sales WITH RESULTDISTRIBUTION SCENARIOS ($price IN (1, $price), $stock IN (3, 4));
-- row: 1 | 3 | 3 | 1
-- row: 1 | 4 | 4 | 1
-- row: 2 | 3 | 6 | 1
-- row: 2 | 4 | 8 | 1

-- A blank cell is a slip, unless the parameter is NULL to begin with.
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (FROM (VALUES ('low', 1), ('high', NULL)) t(name, price)) SUMMARY;
-- error: The scenario name = 'high', price = NULL gives no value for $price
CREATE PARAMETER cap DOUBLE = NULL;
SELECT LEAST(5, $cap) AS x WITH RESULTDISTRIBUTION SCENARIOS ($cap IN (2, NULL));
-- row: 2 | 2 | 1
-- row: NULL | 5 | 1

-- Scenarios within scenarios.
SELECT SUM(mean) AS total FROM (SELECT Normal($price * $stock, 0) AS x WITH RESULTDISTRIBUTION MONTECARLO(2) SCENARIOS (FROM plans) SUMMARY)
  WITH RESULTDISTRIBUTION MONTECARLO(1) SCENARIOS (FROM (VALUES (1), (3)) t(price)) WORLDS;
-- row: 1 | 1 | 25
-- row: 1 | 3 | 75

-- A number that must be known to plan the query.
SELECT i FROM generate_series(1, 9) g(i) ORDER BY i LIMIT $stock
  WITH RESULTDISTRIBUTION MONTECARLO($stock) SCENARIOS (FROM (VALUES (1), (2)) t(stock)) WORLDS;
-- rows: 5

SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION SCENARIOS (FROM plans) SUMMARY;
-- rows: 3
-- warning: The query does not read $stock
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (SELECT 5 AS stock, 3 AS prise) SUMMARY;
-- rows: 1
-- warning: There is no parameter $prise. Did you mean price?
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (SELECT 5 AS stok) SUMMARY;
-- error: There is no parameter $stok. Did you mean stock?
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (VALUES (5), (6)) SUMMARY;
-- error: has the name of a parameter
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (SELECT 2.5 AS stock) SUMMARY;
-- error: $stock is of type INTEGER, and cannot be 2.5
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (FROM plans WHERE stock > 99) SUMMARY;
-- error: gives no row
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (FROM (VALUES (1), (1)) t(stock)) SUMMARY;
-- error: The scenario stock = 1 is listed twice
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (SELECT Poisson(5) AS stock) SUMMARY;
-- error: The scenarios must be the same in every world
SELECT profit FROM shop WITH RESULTDISTRIBUTION SCENARIOS (FROM generate_series(1, 1000000) g(stock)) SUMMARY;
-- error: at most 10,000 scenarios
SELECT profit FROM shop, plans WITH RESULTDISTRIBUTION SCENARIOS (FROM plans WHERE stock = 5) SUMMARY;
-- error: more than one row for plan = 'lean', stock = 5 in a world
SELECT profit FROM shop LIMIT $stock WITH RESULTDISTRIBUTION SCENARIOS (FROM (VALUES (1), (-1)) t(stock)) SUMMARY;
-- error: In the scenario stock = -1: LIMIT must be a whole number
SELECT Normal(0, $price) AS x WITH RESULTDISTRIBUTION SCENARIOS (FROM (VALUES (1), (-1)) t(price)) SUMMARY;
-- error: price = -1
