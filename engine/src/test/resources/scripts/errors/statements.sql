-- Each error says where it is, and what to do.
CREATE TABLE means AS SELECT i AS id, 3 - i AS spread FROM generate_series(1, 4) g(i);
SELECT means.spraed FROM means;
-- error: Did you mean spread?
SELECT 1 FROM maens;
-- error: Did you mean means?
-- at: maens
SELECT sqr(2);
-- error: sqrt
-- at: sqr
WITH z AS Nromal(0, 1) SELECT z.value;
-- error: Did you mean Normal?
-- at: Nromal
SELECT random();
-- error: Uniform(0, 1)
SELECT id FROM means a, means b;
-- error: More than one table has a column id
SELECT id FROM means GROUP BY spread;
-- error: Add it to GROUP BY
-- at: id
SELECT 1 FROM means WHERE SUM(id) > 1;
-- error: HAVING
SELECT 1 FROM means WHERE ROW_NUMBER() OVER () > 1;
-- error: QUALIFY
SELECT 1 FROM means WHERE 'yes';
-- error: must be BOOLEAN
SELECT (SELECT SUM(means.id) FROM generate_series(1, 2)) FROM means;
-- error: only columns of the outer query
SELECT QUANTILE_CONT(id, spread) FROM means;
-- error: must be a constant
SELECT id FROM means UNION SELECT id, spread FROM means;
-- error: same number of columns
-- at: UNION
SELECT DATE '2020-02-30';
-- error: 2020-02-30
-- at: DATE
CREATE TABLE b (a INTT);
-- error: Did you mean INT?

SELECT Dirichlet(1);
-- error: gives a table
WITH c AS DiscreteChoice(1) SELECT c.value;
-- error: must be a query
SELECT * FROM Normal(0, 1);
-- error: in a WITH
SELECT Normal(0, std => 1);
-- error: no parameter named std
SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(0);
-- error: The number of worlds
SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(9) HISTOGRAM y;
-- error: no column y
SELECT CAST(Poisson(1) AS VARCHAR) AS label, Normal(0, 1) AS x WITH RESULTDISTRIBUTION SUMMARY;
-- error: Group by it
SELECT Normal(id, 1) AS x FROM means WITH RESULTDISTRIBUTION SUMMARY;
-- error: Aggregate the rows
INSERT INTO means SELECT 5, Poisson(1);
-- error: cannot hold or be changed by random values
DELETE FROM means WHERE Bernoulli(0.5) = 1;
-- error: cannot hold or be changed by random values

-- Habits from other languages.
CREATE TABLE bills AS SELECT * FROM (VALUES ('a', 1), ('b', 3)) t("Origin State", "Cost Total $");
SELECT * FROM bills ORDER BY 'Cost Total $' DESC LIMIT 1;
-- error: For the column, write "Cost Total $".
SELECT COUNT(*) FROM bills GROUP BY 'origin state';
-- error: the same in every row
SELECT 'all' AS part, COUNT(*) FROM bills GROUP BY 'all' ORDER BY 'all';
-- row: 'all' | 2
SELECT cost FROM bills;
-- error: Did you mean "Cost Total $"?
SELECT * FROM bills WHERE "Origin State" = "Texas";
-- error: 'single quotes'
SELECT sysdate;
-- error: Use now().
SELECT Normal(mean = 0, sd = 1);
-- error: write mean => ...
WITH n AS Poisson(mean = 3) SELECT n.value;
-- error: write mean => ...
WITH n AS Poisson(3) WITH r AS Repeat(n) SELECT i FROM r;
-- error: as in n.value
SELECT conf(Normal(0, 1) > 2);
-- error: put it in WHERE or HAVING
SELECT percentile(spread, 0.5) FROM means;
-- error: quantile_cont

-- An error about text tells why a file's column is text.
COPY (SELECT * FROM (VALUES (1, '3.5'), (2, 'NA'), (3, '4')) t(id, x)) TO '${dir}/gaps.csv';
SELECT SUM(x) FROM '${dir}/gaps.csv';
-- error: nullstr => 'NA'
