-- What plain worlds have not seen. Coverage over many seeds is in RareProblemsTest.
CREATE FUNCTION student(stddev, worlds) AS stddev / sqrt(worlds);

-- The mean is 1,100, and 1,000 worlds miss the catastrophe for 99 seeds in 100. The worlds' own figures stay.
CREATE TABLE year AS SELECT Normal(1000, 100) AS usual, Bernoulli(1e-5) * 10000000 AS catastrophe;
SELECT usual + catastrophe AS loss FROM year WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;
-- row: mean = 1000 ± 16, stddev = 100 ± 12, ci_low = 994 ± 16, ci_high = 1100 .. 1400, stderr = 50 .. 200
-- warning: large values that are too rare for 1,000 worlds

-- One that cannot move the mean changes nothing. Nor does one that a cap removes, nor do ordinary families.
SELECT measure, abs(stderr / student(stddev, 2000) - 1) < 1e-9
FROM (SELECT usual + Bernoulli(1e-9) * 1e7 AS slight, LEAST(usual + catastrophe, 1500) AS capped, LogNormal(0, 1) AS skewed,
             Bernoulli(0.05) * Gamma(2, 100) AS claim, Poisson(0.1) AS events, StudentT(5) AS fat
      FROM year WITH RESULTDISTRIBUTION MONTECARLO(2000) SUMMARY);
-- row: 'capped' | true
-- row: 'claim' | true
-- row: 'events' | true
-- row: 'fat' | true
-- row: 'skewed' | true
-- row: 'slight' | true

-- Nor do rare defaults that are many enough to be seen together.
SELECT abs(stderr / student(stddev, 1000) - 1) < 1e-9
FROM (SELECT SUM(Bernoulli(0.0005) * (1 + i % 7)) FROM generate_series(1, 3000) g(i) WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY);
-- row: true

-- Each of many keys is judged by itself. Every tenth policy has a catastrophe that adds 100 to its mean.
SELECT i % 10 = 0 AS exposed, COUNT(*) FILTER (WHERE ci_high - mean > 80) AS widened
FROM (SELECT i, Normal(1000, 100) + IF(i % 10 = 0, 1e9, 0) * Bernoulli(1e-7) AS loss FROM generate_series(1, 200) g(i)
      WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY)
GROUP BY exposed ORDER BY exposed;
-- row: false | 0
-- row: true | 20
-- warning: and for 19 other keys

-- A model that fails far out is still tested.
SELECT Normal(1000, Normal(100, 20)) + catastrophe AS loss FROM year WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;
-- row: ci_high = 1100 .. 1500
-- warning: too rare

-- A probability that no world met is bounded by the binomial distribution: 1 - 0.025^(1/1000).
SELECT usual > 2000 AS over FROM year WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;
-- row: mean = 0, ci_low = 0, ci_high = 0.003682 ± 0.000001
-- warning: the same value

-- Families without a mean, also behind a random number of rows. A root or a cap gives them one.
SELECT Pareto(0.9, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;
-- row: ci_high = Infinity
-- warning: is infinite or undefined
WITH n AS Poisson(2), r AS Repeat(n.value) SELECT SUM(Pareto(1, 1)) AS x FROM r WITH RESULTDISTRIBUTION MONTECARLO(2000) QUANTILES (0.9);
-- row: shortfall_high = Infinity
-- warning: is infinite or undefined
SELECT Pareto(0.8, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= QUANTILE(0.99) SUMMARY;
-- row: ci_high = Infinity
-- warning: The mean in the tail of x is infinite
SELECT measure, ci_high < 100
FROM (SELECT ln(Pareto(0.9, 1)) AS a, LEAST(Pareto(0.9, 1), 50) AS b WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY);
-- row: 'a' | true
-- row: 'b' | true

-- Under QUANTILES, ERROR governs the quantiles. The mean of this measure is 0, which no relative error could meet.
SELECT ci_high / value <= 1.02 AND ci_low / value >= 0.98, value
FROM (SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.02) QUANTILES (0.99));
-- row: true | 2.3263 ± 0.12
SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.02) QUANTILES (0.9999) OPTION (MAX_ITERATIONS = 2000);
-- rows: 1
-- warning: the quantile at 0.9999 of x
SELECT ci_high / value <= 1.005 AND ci_low / value >= 0.995
FROM (SELECT Normal(0, 1) AS x WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.005) DOMAIN x > 4 QUANTILES (0.9));
-- row: true

-- It also waits for what a shortfall lacks. This one is 2,266, of which 1,000 come from a chance of 1e-4.
SELECT usual + Bernoulli(1e-4) * 100000 AS loss FROM year WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.1) QUANTILES (0.99);
-- row: shortfall = 2266 ± 35%
