-- How often the 95% intervals of stratified worlds hold the exact answer, over 2,000 independent trials of each model.
-- A share is good to about ± 1%. Run it as: ./ulam --set sampling=sobol --set iterations=4096 -f bench/sampling_coverage.sql
CREATE TABLE trials AS SELECT i AS trial FROM generate_series(1, 2000) g(i);
CREATE PROCESS walk() AS START SELECT 0.0::DOUBLE AS level STEP SELECT level + Normal(0, 0.25) AS level;
CREATE TABLE paths AS FOR EACH t IN trials WITH p AS walk() STEPS 16 SELECT t.trial, p.step, p.level FROM p;
CREATE TABLE outcomes AS
  SELECT trial, 'one normal' AS model, Normal(0, 1) AS x FROM trials
  UNION ALL SELECT trial, 'one lognormal', LogNormal(0, 1) FROM trials
  UNION ALL SELECT trial, 'one gamma', Gamma(2, 1) FROM trials
  UNION ALL SELECT trial, 'sum of gammas', SUM(x) FROM (SELECT trial, Gamma(0.5 + i % 2, 1) AS x FROM trials, generate_series(1, 10) g(i)) GROUP BY trial
  UNION ALL SELECT trial, 'product of lognormals', LogNormal(0, 0.3) * LogNormal(0, 0.3) * LogNormal(0, 0.3) * LogNormal(0, 0.3) FROM trials
  UNION ALL SELECT trial, 'process', exp(level) FROM paths WHERE step = 16;
-- Each law, and its size-biased one, whose tail gives the shortfall.
CREATE TABLE laws AS SELECT * FROM (VALUES
  ('one normal', 'Normal(0, 1)', 0.0, NULL),
  ('one lognormal', 'LogNormal(0, 1)', exp(0.5), 'LogNormal(1, 1)'),
  ('one gamma', 'Gamma(2, 1)', 2.0, 'Gamma(3, 1)'),
  ('sum of gammas', 'Gamma(10, 1)', 10.0, 'Gamma(11, 1)'),
  ('product of lognormals', 'LogNormal(0, 0.6)', exp(0.18), 'LogNormal(0.36, 0.6)'),
  ('process', 'LogNormal(0, 1)', exp(0.5), 'LogNormal(1, 1)')) v(model, law, truth, biased);

SELECT model, AVG((truth BETWEEN ci_low AND ci_high)::INTEGER) AS mean_covered,
       round(AVG(stddev * stddev / iterations) / AVG(power(mean - truth, 2)), 1) AS variance_gain
FROM (SELECT * FROM outcomes WITH RESULTDISTRIBUTION SUMMARY) JOIN laws USING (model)
GROUP BY model ORDER BY model;

SELECT model, level, AVG((q BETWEEN ci_low AND ci_high)::INTEGER) AS quantile_covered,
       AVG((COALESCE(truth * (1 - cdf(Distribution(biased), q)), pdf(Normal(0, 1), q)) / (1 - level)
            BETWEEN shortfall_low AND shortfall_high)::INTEGER) AS shortfall_covered
FROM (SELECT *, inverse_cdf(Distribution(law), level) AS q
      FROM (SELECT * FROM outcomes WITH RESULTDISTRIBUTION QUANTILES (0.6, 0.95, 0.99)) JOIN laws USING (model))
GROUP BY model, level ORDER BY model, level;

SELECT measure, AVG((truth BETWEEN ci_low AND ci_high)::INTEGER) AS mean_covered,
       round(AVG(stddev * stddev / iterations) / AVG(power(mean - truth, 2)), 1) AS variance_gain
FROM (SELECT trial, Bernoulli(0.3) AS coin, Poisson(3) AS count, Normal(0, 1) + Normal(0, 1) > 2 AS event,
             Bernoulli(0.05) * LogNormal(0, 0.5) AS risk
      FROM trials WITH RESULTDISTRIBUTION SUMMARY)
JOIN (VALUES ('coin', 0.3), ('count', 3), ('event', cdf(Normal(0, 1), -sqrt(2))), ('risk', 0.05 * exp(0.125))) v(measure, truth) USING (measure)
GROUP BY measure ORDER BY measure;
