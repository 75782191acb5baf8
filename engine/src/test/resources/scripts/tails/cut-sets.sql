-- Rare outcomes that nothing leads up to. Each figure is exact, and 25% is five standard errors.

-- Three comparisons must coincide, beside noise that reaches the tail fifty times less often.
SELECT Normal(100, 10) + IF(Uniform(0, 1) < 0.01 AND Poisson(0.01) > 0 AND Exponential(1) < 0.01, 1000, 0) AS loss
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 155 SUMMARY;
-- row: tail_probability = 1.009e-6 ± 25%

-- Four faults, in a query with no lineage.
CREATE TABLE faults AS SELECT Bernoulli(0.005) AS down FROM generate_series(1, 4) g(i);
SELECT Normal(0, 1) + 100 * low AS loss FROM (SELECT quantile_disc(down, 0) AS low FROM faults)
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 7 SUMMARY;
-- row: tail_probability = 6.263e-10 ± 25%

-- The quantile lies within the coincidence, at its own 75%.
SELECT Normal(100, 10) + 1000 * Bernoulli(0.002) * Bernoulli(0.001) AS loss
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss >= QUANTILE(0.9999995) SUMMARY;
-- row: threshold = 1106.74 ± 5

-- A bridge network has two cut sets of two links, and two of three.
CREATE TABLE links AS SELECT Bernoulli(0.9999) AS a, Bernoulli(0.9999) AS b, Bernoulli(0.9999) AS c, Bernoulli(0.9999) AS d, Bernoulli(0.9999) AS e;
SELECT 1 - GREATEST(a * d, b * e, a * c * e, b * c * d) AS down FROM links WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN down >= 1 SUMMARY;
-- row: tail_probability = 2.0002e-8 ± 25%
-- warning: found no way into the tail

-- Any of many redundant pairs.
CREATE TABLE pairs AS SELECT 1000 * Bernoulli(0.0001) * Bernoulli(0.0001) + Normal(0, 0.1) AS loss FROM generate_series(1, 100) g(i);
SELECT SUM(loss) AS total FROM pairs WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN total > 5.5 SUMMARY;
-- row: tail_probability = 1.019e-6 ± 25%

-- A rare scenario sorts between two others, which differ too.
CREATE TABLE year AS WITH s AS DiscreteChoice(SELECT * FROM (VALUES ('calm', 0.7), ('meltdown', 1e-7), ('storm', 0.2999999)))
  SELECT Normal(100, 10) + CASE s.value WHEN 'meltdown' THEN 1000 WHEN 'storm' THEN 1 ELSE 0 END AS loss;
SELECT loss FROM year WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 160 SUMMARY;
-- row: tail_probability = 1.0124e-7 ± 25%

-- A thousandth of the tail carries nearly all of its mean. Here five standard errors are 60%.
SELECT Normal(1000, 100) + 1e9 * Bernoulli(1e-7) AS loss WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss >= QUANTILE(0.9999) SUMMARY;
-- row: mean = 1001396 ± 60%

-- Rejection has enough worlds for this tail before it meets the catastrophe, which the other key lacks.
SELECT k, Normal(1000, 100) + k * 1e7 * Bernoulli(1e-5) AS loss FROM generate_series(0, 1) g(k)
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss >= QUANTILE(0.99) SUMMARY;
-- row: k = 0, mean = 1266.5 ± 25, method = 'rejection'
-- row: k = 1, mean = 11266 ± 60%, method = 'gibbs'
