-- Each trial is an independent run. Of 1,000, a true 95% of intervals gives 0.92 to 0.98 but for once in 50,000 times.
CREATE TABLE trials AS SELECT i AS trial FROM generate_series(1, 1000) g(i);
CREATE TABLE outcomes AS SELECT trial, Gamma(0.5, 1) + Gamma(1.5, 1) AS x FROM trials;
SET iterations = 1000;

SET sampling = 'lhs';
SELECT AVG((2 BETWEEN ci_low AND ci_high)::INTEGER) AS covered, AVG(power(mean - 2, 2)) < 2 / 1000 / 10 AS gains
FROM (SELECT * FROM outcomes WITH RESULTDISTRIBUTION SUMMARY);
-- row: 0.92 .. 0.98 | true

SET sampling = 'sobol';
SELECT AVG((q BETWEEN ci_low AND ci_high)::INTEGER) AS quantiles,
       AVG((2 * IF(level < 0.5, cdf(Gamma(3, 1), q), 1 - cdf(Gamma(3, 1), q)) / LEAST(level, 1 - level)
            BETWEEN shortfall_low AND shortfall_high)::INTEGER) AS shortfalls
FROM (SELECT *, inverse_cdf(Gamma(2, 1), level) AS q FROM (SELECT * FROM outcomes WITH RESULTDISTRIBUTION QUANTILES (0.2, 0.9)))
GROUP BY level;
-- row: 0.92 .. 0.98 | 0.92 .. 0.98
-- row: 0.92 .. 0.98 | 0.92 .. 0.98

-- A mean over the worlds that have a row is a ratio.
SELECT AVG((0.8 BETWEEN ci_low AND ci_high)::INTEGER) AS covered
FROM (SELECT * FROM (SELECT trial, Uniform(0, 1) AS x FROM trials) WHERE x > 0.6 WITH RESULTDISTRIBUTION SUMMARY);
-- row: 0.92 .. 0.98

-- Nearly always, every replicate has exactly 8 hits. Their agreement must not pass for certainty.
SELECT AVG((0.2501 BETWEEN ci_low AND ci_high)::INTEGER) AS covered, MAX(stderr) < 0.002 AS narrow
FROM (SELECT trial, Bernoulli(0.2501) AS hit FROM trials WITH RESULTDISTRIBUTION MONTECARLO(1024) SUMMARY);
-- row: 0.95 .. 1 | true
