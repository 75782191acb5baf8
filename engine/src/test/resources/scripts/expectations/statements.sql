-- Where expectations can be written, and their arrays.
CREATE TABLE site AS SELECT * FROM (VALUES (1, 'north', 10), (2, 'north', 20), (3, 'south', 30), (4, 'west', 0)) v(id, region, size);
CREATE TABLE loss AS SELECT id, region, size, Uniform(0, size) AS x FROM site WHERE size > 0;

SELECT id, upper(region), round(100 * conf()) AS percent, size * 2 + expectation(x) AS e FROM loss WHERE x > 5 ORDER BY conf() DESC LIMIT 2;
-- row: 3 | 'SOUTH' | 83 | 77.5
-- row: 2 | 'NORTH' | 75 | 52.5
SELECT id, conf() AS p, standard_error(p) AS se, rank() OVER (ORDER BY p DESC) AS place FROM loss WHERE x > 5 QUALIFY p > 0.6 ORDER BY id;
-- row: 2 | 0.75 | 0 | 2
-- row: 3 | 0.833333333333 ± 1e-6% | 0 | 1
SELECT CASE WHEN conf() > 0.6 THEN 10 / (id - 1) END FROM loss WHERE x > 5;
-- row: NULL
-- row: 10
-- row: 5
SELECT DISTINCT region, conf() FROM loss;
-- rows: 2
SELECT region, COUNT(*), SUM(size), expected_sum(x) AS e FROM loss GROUP BY region HAVING e > 10 AND COUNT(*) > 1 ORDER BY e;
-- row: 'north' | 2 | 30 | 15
SELECT region, expected_sum(x), expected_sum(x) / SUM(expected_sum(x)) OVER () FROM loss GROUP BY ALL ORDER BY 1;
-- row: 'north' | 15 | 0.5
-- row: 'south' | 15 | 0.5
SELECT region, grouping(region), expected_count(*) FROM loss WHERE x > 10 GROUP BY ROLLUP (region) ORDER BY 1;
-- row: 'north' | 0 | 0.5
-- row: 'south' | 0 | 0.666666666667 ± 1e-6%
-- row: NULL | 1 | 1.16666666667 ± 1e-6%
-- A HAVING without an expectation is about each world.
SELECT region, conf(), expected_sum(x) FROM loss GROUP BY region HAVING SUM(x) > 20 AND conf() > 0.3;
-- row: 'south' | 0.333333333333 ± 1e-6% | 8.33333333333 ± 1e-6%
SELECT expected_sum(x > 5), expected_avg(x) FROM loss;
-- row: 2.08333333333 ± 1e-6% | 10

-- The result is an ordinary relation.
CREATE TABLE risk AS SELECT id, conf() AS p FROM loss WHERE x > 15;
UPDATE risk SET p = 2 * p;
SELECT SUM(p) FROM risk;
-- row: 1.5
CREATE VIEW mean AS SELECT id, expectation(x) AS e FROM loss;
SELECT expected_sum(x - e), expected_sum(Poisson(e)) FROM loss JOIN mean USING (id);
-- row: 0 | 30
SELECT id FROM site WHERE size > (SELECT expected_sum(x) / 2 FROM loss) AND id IN (SELECT id FROM risk) ORDER BY id;
-- row: 2
-- row: 3
SELECT id, (SELECT expected_sum(x) FROM loss l WHERE l.region = s.region), (SELECT conf() FROM loss l WHERE l.id = s.id AND x > 15) FROM site s ORDER BY id;
-- row: 1 | 15 | NULL
-- row: 2 | 15 | 0.25
-- row: 3 | 15 | 0.5
-- row: 4 | 0 | NULL
CREATE FUNCTION spread(v) AS sqrt(moment(v, 2) - power(expectation(v), 2));
SELECT spread(x) FROM loss WHERE id = 3;
-- row: 8.66025403784 ± 1e-6%

-- Over ordinary tables.
SELECT id, conf(), expectation(size), moment(size, 2) FROM site WHERE id = 2;
-- row: 2 | 1 | 20 | 400
SELECT aconf(), expected_count(*), expected_avg(size), expected_min(size), standard_error(expected_max(size)) FROM site;
-- row: 1 | 4 | 15 | 0 | 0
SELECT aconf(), expected_sum(size), expected_avg(size) FROM site WHERE id > 4;
-- row: 0 | 0 | NULL
SELECT conf();
-- row: 1

-- A histogram holds the worlds that every other query sees.
SET iterations = 50;
CREATE TABLE hist AS SELECT region, expected_sum_hist(x) AS sums, expected_max_hist(x) AS tops, expected_count(*) AS n FROM loss WHERE x > 15 GROUP BY region;
-- reopen
SET iterations = 50;
SELECT * FROM hist WHERE false;
-- columns: region VARCHAR, sums DOUBLE[], tops DOUBLE[], n DOUBLE
-- rows: 0
SELECT region, array_length(sums), len(tops) < 50, n FROM hist ORDER BY region;
-- row: 'north' | 50 | true | 0.25
-- row: 'south' | 50 | true | 0.5
CREATE TABLE world AS SELECT region, SUM(x) AS total FROM loss WHERE x > 15 GROUP BY region WITH RESULTDISTRIBUTION WORLDS;
SELECT bool_and(array_extract(sums, world) = total) FROM hist JOIN world USING (region);
-- row: true
SELECT COUNT(*), COUNT(*) FILTER (WHERE s > 0) = (SELECT COUNT(*) FROM world) FROM hist, unnest(sums) u(s);
-- row: 100 | true
SELECT MIN(top) > 15 FROM (SELECT unnest(tops) AS top FROM hist) s;
-- row: true
SELECT COUNT(*) FROM unnest((SELECT expected_max_hist(x) FROM loss)) u(x);
-- row: 50
-- Unnesting is linear in the elements.
SET iterations = 200000;
SELECT COUNT(*) FROM (SELECT expected_sum_hist(x) AS sums FROM loss) h, unnest(sums) u(s);
-- row: 200000
SET iterations = 50;
SET integration = 'worlds';
SELECT bool_and(h.sums = w.sums AND h.tops = w.tops) FROM hist h
  JOIN (SELECT region, expected_sum_hist(x) AS sums, expected_max_hist(x) AS tops FROM loss WHERE x > 15 GROUP BY region) w USING (region);
-- row: true
RESET integration;
CREATE TABLE kept (a DOUBLE[]);
INSERT INTO kept VALUES ('[1, NULL, 2.5]'), (NULL);
SELECT CAST(a AS VARCHAR), array_extract(a, -1), array_extract(a, 4) FROM kept ORDER BY a;
-- row: '[1.0, NULL, 2.5]' | 2.5 | NULL
-- row: NULL | NULL | NULL
SELECT expectation(array_extract(a, DiscreteUniform(1, 3))) FROM kept WHERE a IS NOT NULL;
-- row: 1.75
COPY hist TO '${dir}/hist.parquet';
SELECT SUM(array_length(sums)) FROM '${dir}/hist.parquet';
-- row: 100

SELECT id FROM loss WHERE conf() > 0.5;
-- error: Filter on it with QUALIFY
-- at: conf()
SELECT SUM(conf()) FROM loss;
-- error: not inside an aggregate
SELECT expectation(expectation(x)) FROM loss;
-- error: another expectation
SELECT standard_error(x) FROM loss;
-- error: standard_error takes a call of
SELECT standard_error(2 * conf()) FROM loss;
-- error: standard_error takes a call of
SELECT x, conf() FROM loss;
-- error: Write expectation(...) around it
SELECT SUM(x), expected_sum(x) FROM loss;
-- error: This aggregate is random
SELECT id, expected_sum(x) FROM loss;
-- error: GROUP BY
SELECT conf(x) FROM loss;
-- error: called as conf()
SELECT moment(x) FROM loss;
-- error: called as moment(number, order)
SELECT expected_sum(*) FROM loss;
-- error: called as expected_sum(number)
SELECT expected_max(region) FROM loss;
-- error: expected_max takes a number, not VARCHAR
SELECT expected_sum(x) OVER () FROM loss;
-- error: takes no OVER
SELECT (SELECT aconf() FROM loss WHERE x > s.size) FROM site s;
-- error: Join the two
FOR EACH s IN site WITH z AS Normal(s.size, 1) SELECT conf() FROM z;
-- error: in a query around it
SELECT unnest(id) FROM site;
-- error: unnest takes an array
CREATE TABLE wrong (a INTEGER[]);
-- error: The only type of array is DOUBLE[]
SET integration = 'fast';
-- error: 'auto', 'exact' or 'worlds'
