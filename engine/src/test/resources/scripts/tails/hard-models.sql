-- Each figure is exact unless it says otherwise. A tolerance of 50% is five standard errors.

-- A heavy tail. The reference is a convolution on a lattice of 0.002.
CREATE TABLE claims AS SELECT Pareto(2.5, 1) AS x FROM generate_series(1, 40) g(i);
SELECT SUM(x) AS total FROM claims WITH RESULTDISTRIBUTION MONTECARLO(200) DOMAIN total >= QUANTILE(0.99999) SUMMARY;
-- row: threshold = 502.68 ± 60, mean = 794.15 ± 40

-- One factor behind every row, and a discrete result. The reference is by quadrature.
CREATE TABLE economy AS SELECT Normal(0, 1) AS z;
CREATE TABLE loans AS SELECT i AS id, Normal(0, 1) AS e FROM generate_series(1, 200) g(i);
SELECT COUNT(*) AS defaults FROM loans, economy WHERE SQRT(0.2) * z + SQRT(0.8) * e < inverse_cdf(Normal(0, 1), 0.01)
  WITH RESULTDISTRIBUTION MONTECARLO(200) DOMAIN defaults >= 70 SUMMARY;
-- row: tail_probability = 6.9058e-6 ± 50%, mean = 77.597 ± 3, min = 70

-- A self-join with a predicate across two variables: the sum of |a - b| over one pair.
CREATE TABLE emp AS SELECT i AS id, Normal(50, SQRT(0.5)) AS salary FROM generate_series(1, 2) g(i);
SELECT COALESCE(SUM(b.salary - a.salary), 0) AS total FROM emp a, emp b WHERE b.salary > a.salary
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN total >= 5 SUMMARY;
-- row: tail_probability = 5.733e-7 ± 50%

-- A join on a random column. All eight must land on the costly one of four sites.
CREATE TABLE sites AS SELECT i AS site, CASE WHEN i = 4 THEN 10.25 ELSE 0.25 END AS cost FROM generate_series(1, 4) g(i);
CREATE TABLE storms AS SELECT DiscreteUniform(1, 4) AS site FROM generate_series(1, 8) g(i);
SELECT SUM(cost) AS total FROM storms JOIN sites USING (site)
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN total >= 82 SUMMARY;
-- row: tail_probability = 1.52588e-5 ± 50%, mean = 82, stderr = 0

-- A hierarchy: the sum is Normal with variance 20² + 20.
CREATE TABLE h AS FOR EACH m IN (SELECT Normal(0, 1) AS mu) SELECT Normal(m.mu, 1) AS x FROM generate_series(1, 20) g(i);
SELECT SUM(x) AS s FROM h WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN s >= 100 SUMMARY;
-- row: tail_probability = 5.3177e-7 ± 50%

-- A table function: the sum has variance 3 + 6 × 0.5.
CREATE TABLE assets AS
  WITH r AS MDNormal((SELECT i, 0 FROM generate_series(1, 3) g(i)),
    (SELECT i, j, CASE WHEN i = j THEN 1 ELSE 0.5 END FROM generate_series(1, 3) a(i), generate_series(1, 3) b(j) WHERE i <= j))
  SELECT r.id, r.value FROM r;
SELECT SUM(value) / SQRT(6) AS z FROM assets WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN z >= 5 SUMMARY;
-- row: tail_probability = 2.8665e-7 ± 50%

-- A process.
CREATE PROCESS walk() AS START SELECT 0e0 AS x STEP SELECT x + Normal(0, 1) AS x;
CREATE TABLE paths AS WITH p AS walk() STEPS 16 SELECT p.step, p.x FROM p;
SELECT x FROM paths WHERE step = 16 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= 20 SUMMARY;
-- row: tail_probability = 2.8665e-7 ± 50%

-- Nothing leads up to this catastrophe, and yet it is nearly all of the tail.
CREATE TABLE n AS SELECT i, Normal(0, 1) AS x FROM generate_series(1, 20) g(i);
CREATE TABLE catastrophe AS SELECT 1000 * Bernoulli(1e-7) AS x;
SELECT SUM(x) + (SELECT x FROM catastrophe) AS s FROM n WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN s >= 29 SUMMARY;
-- row: tail_probability = 1.0004e-7 ± 15%, mean = 999.57 ± 2

-- Nearly all worlds are tied at each step: three of 20 events of probability 0.0002.
CREATE TABLE rare AS SELECT Bernoulli(0.0002) AS hit FROM generate_series(1, 20) g(i);
SELECT SUM(hit) AS hits FROM rare WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN hits >= 3 SUMMARY;
-- row: tail_probability = 9.0968e-9 ± 50%
-- Two or more have probability 7.58e-6, so that is the quantile. Three or more add 9.0968e-9 / 1e-6.
SELECT SUM(hit) AS hits FROM rare WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN hits >= QUANTILE(0.999999) SUMMARY;
-- row: threshold = 2, tail_probability = 1e-6, mean = 2.0091 ± 0.0046
SELECT COUNT(*) AS heads FROM n WHERE i <= 5 AND x > 0
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN heads >= QUANTILE(0.999999999) SUMMARY;
-- row: threshold = 5, threshold_stderr = 0, tail_probability = 1e-9, mean = 5

-- A maximum, and an aggregate of aggregates, are on the lineage too.
SELECT MAX(s) AS m FROM (SELECT SUM(x) / 2 AS s FROM n GROUP BY i % 5)
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN m >= 5 SUMMARY;
-- row: tail_probability = 1.43326e-6 ± 50%
-- No branch fails in a world that does not take it. The tail is x1 > 5.
SELECT SUM(LN(x)) AS s FROM n WHERE x > 0 AND i = 1 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN s >= LN(5) SUMMARY;
-- row: tail_probability = 2.8665e-7 ± 50%

-- These have no lineage, and are run again for each move: a median, and a random number of rows.
SELECT MEDIAN(x) AS m FROM n WHERE i <= 11 WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN m >= 1.8 SUMMARY;
-- row: tail_probability = 8.503e-7 ± 50%, method = 'gibbs'
CREATE TABLE compound AS WITH k AS Poisson(2) WITH r AS Repeat(k.value) SELECT Exponential(1) AS x FROM r;
SELECT COALESCE(SUM(x), 0) AS s FROM compound WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN s >= 22 SUMMARY OPTION (METHOD = 'gibbs');
-- row: tail_probability = 9.4664e-07 ± 50%

-- A random key into 20,000 rows, two for each value. 55 pairs of keys add up to 19,991 or more.
CREATE TABLE prices AS SELECT CAST(FLOOR((i + 1) / 2) AS BIGINT) AS item, i % 2 AS extra FROM generate_series(1, 20000) g(i);
CREATE TABLE picks AS SELECT DiscreteUniform(1, 10000) AS item FROM generate_series(1, 2) g(i);
SELECT SUM(prices.item + extra) AS total FROM picks JOIN prices ON picks.item = prices.item
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN total >= 2 * 19991 + 2 SUMMARY;
-- row: tail_probability = 5.5e-7 ± 50%, min = 39984
-- Grouping on the table's column needs a row for each of its values.
SELECT cost, COUNT(*) AS hits FROM storms JOIN sites USING (site) GROUP BY cost
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN hits >= 8 SUMMARY;
-- row: cost = 0.25, tail_probability = 0.10011 ± 50%, method = 'rejection'
-- row: cost = 10.25, tail_probability = 1.52588e-5 ± 50%, method = 'gibbs'
