-- A quantile's tail is exactly its share, which the worlds tied at the threshold only fill up. The
-- figures are binomial sums. Each bound is five times the largest standard error that the query
-- allows, a false-alarm rate under 6e-7.
CREATE TABLE flood AS SELECT Bernoulli(0.003) * 1000 AS x;
SELECT x FROM flood WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= QUANTILE(0.99) SUMMARY OPTION (ERROR = 0.02);
-- row: threshold = 0, tail_probability = 0.01, mean = 300 ± 10%
SELECT x FROM flood WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= QUANTILE(0.99) SUMMARY
  OPTION (METHOD = 'rejection', ERROR = 0.02);
-- row: threshold = 0, tail_probability = 0.01, mean = 300 ± 10%, method = 'rejection'
SELECT -x AS gain FROM flood WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN gain <= QUANTILE(0.01) SUMMARY OPTION (ERROR = 0.02);
-- row: threshold = 0, tail_probability = 0.01, mean = -300 ± 10%
SELECT x FROM flood WITH RESULTDISTRIBUTION MONTECARLO(1000) DOMAIN x >= QUANTILE(0.99) FREQUENCYTABLE OPTION (ERROR = 0.02);
-- row: 0 | 0.7 ± 0.03
-- row: 1000 | 0.3 ± 0.03

-- > leaves the ties out, and a number keeps them all.
SELECT x FROM flood WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x > QUANTILE(0.99) SUMMARY;
-- row: tail_probability = 0.003 ± 50%, mean = 1000
SELECT x FROM flood WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= 0 SUMMARY;
-- row: tail_probability = 1

-- What lies past the ties counts, though it is far rarer than the tail.
SELECT Bernoulli(0.00001) * 1e6 AS x WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= QUANTILE(0.99) SUMMARY;
-- row: threshold = 0, mean = 1000 ± 50%

-- So it does where the query has no lineage.
SELECT median(x) AS m FROM (SELECT Bernoulli(0.0001) * 1e6 AS x FROM generate_series(1, 2))
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN m >= QUANTILE(0.99) SUMMARY;
-- row: threshold = 0, mean = 10000 ± 50%

-- Nothing lies past a cap.
SELECT LEAST(Exponential(1), 2) AS x WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= QUANTILE(0.99) SUMMARY;
-- row: threshold = 2, tail_probability = 0.01, mean = 2, stderr = 0
