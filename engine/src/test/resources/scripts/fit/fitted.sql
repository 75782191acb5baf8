-- Sampled figures are bounded by 4.5 standard errors, so all pass but for 1 seed in 10,000.
-- The ten values have the mean 50 and the sum of squares 330, so s is 6.0553.
CREATE TABLE history AS SELECT 39 + 2 * i AS x FROM generate_series(1, 10) g(i);
CREATE TABLE future AS SELECT i, Fitted((SELECT x FROM history), family => 'Normal') AS x FROM generate_series(1, 20) g(i);

-- The rows share one error: their sum is 1000 + s √(20 + 400 / 10) × Student's t with 9 degrees of freedom.
SELECT SUM(x) AS total FROM future WITH RESULTDISTRIBUTION MONTECARLO(40000) QUANTILES (0.975);
-- row: value = 1106.10 ± 4.1
-- So do separate calls on the same values, in any order.
SELECT SUM(Fitted((SELECT x FROM history ORDER BY x DESC), family => 'normal') + x) AS total FROM future WHERE i <= 10
WITH RESULTDISTRIBUTION MONTECARLO(40000) QUANTILES (0.975);
-- row: value = 1106.10 ± 4.1
-- With the estimates alone it is normal, with the sd √(20 × 33).
SELECT SUM(Fitted((SELECT x FROM history), family => 'Normal', uncertain => FALSE)) AS total FROM future
WITH RESULTDISTRIBUTION MONTECARLO(40000) QUANTILES (0.975);
-- row: value = 1050.35 ± 1.6
-- The methods that work on lineage see the dependence too: 1/4 + asin(1/11) / 2π.
SET iterations = 200000;
SELECT conf() FROM future a, future b WHERE a.i = 1 AND b.i = 2 AND a.x > 50 AND b.x > 50;
-- row: 0.26449 ± 0.0045
SET iterations = 1000;
-- A tail of 1 in 1,000 starts at the t of 4.2968. Its threshold has a standard error of about 3.
SELECT SUM(x) AS total FROM future WITH RESULTDISTRIBUTION MONTECARLO(200) DOMAIN total >= QUANTILE(0.999) SUMMARY OPTION (METHOD = 'gibbs');
-- row: threshold = 1201.54 ± 14

-- Functions of a distribution use the estimates, and follow the table.
CREATE VIEW middle AS SELECT inverse_cdf(Fitted((SELECT x FROM history), family => 'Normal'), 0.5) AS m;
SELECT m, logpdf(Fitted((SELECT x FROM history), family => 'Uniform'), 50), cdf(Fitted((SELECT x + 0.5 FROM history)), 46) FROM middle;
-- row: 50 ± 1e-9 | -2.890371758 ± 1e-8 | 0.25
INSERT INTO history VALUES (61), (NULL);
SELECT m FROM middle;
-- row: 51 ± 1e-9

-- Each row can have its own history and family, and a branch that is not taken fits nothing.
CREATE TABLE sites AS SELECT * FROM (VALUES (1, 'Uniform'), (2, 'Exponential'), (3, NULL)) t(site, kind);
CREATE TABLE losses AS SELECT site, 2 * site * i AS x FROM sites, generate_series(1, 3) g(i) WHERE site < 3;
SELECT CASE WHEN site < 3 THEN cdf(Fitted((SELECT x FROM losses WHERE site = s.site), family => kind), 3) END FROM sites s ORDER BY site;
-- row: 0.25
-- row: 0.312710721 ± 1e-8
-- row: NULL
SELECT Fitted((SELECT x FROM losses WHERE site = s.site), family => kind) FROM sites s;
-- error: Fitted: Too few values: a fit needs at least 3, but has 0. The row has site = 3

-- Loop rows with one data set share its parameters. Three values with the sum 24 predict that two
-- exponential ones both exceed 12 with the chance (24 / 48)³, where separate errors would give 0.088.
CREATE TABLE pair AS FOR EACH p IN (SELECT i, 2 AS site FROM generate_series(1, 2) g(i))
  WITH coming AS Fitted((SELECT x FROM losses WHERE site = p.site), family => 'Exponential') SELECT coming.value;
SELECT MIN(value) > 12 AS large FROM pair WITH RESULTDISTRIBUTION MONTECARLO(40000) SUMMARY;
-- row: mean = 0.125 ± 0.0075

-- A named family may be at its limit, and a draw may be truncated.
SELECT Fitted((SELECT x FROM history), family => 'NegativeBinomial', at_least => 50, at_most => 50) AS x;
-- row: 50 | 1

SELECT Fitted((SELECT x, x FROM history));
-- error: Fitted
SELECT Fitted(3);
-- error: This function is called as Fitted((SELECT
SELECT Fitted((SELECT x FROM history), famly => 'Normal');
-- error: This function is called as Fitted((SELECT
SELECT Fitted((SELECT x FROM history), family => 'Norml');
-- error: Normal
SELECT Fitted((SELECT kind FROM sites));
-- error: needs a number
SELECT Fitted((SELECT x FROM history), uncertain => 1);
-- error: TRUE or FALSE
SELECT Fitted((SELECT x FROM future));
-- error: these are random
DROP TABLE history;
-- error: future
