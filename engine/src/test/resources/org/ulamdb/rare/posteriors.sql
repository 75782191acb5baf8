-- Posteriors that are known by conjugacy or quadrature, for PosteriorProblemsTest. The form is that of problems.sql.
CREATE FUNCTION beyond(z) AS cdf(Normal(0, 1), -z);
-- Fixed numbers that look like standard normal noise.
CREATE FUNCTION noise(i) AS inverse_cdf(Normal(0, 1), (i * 0.6180339887498949e0) % 1);
CREATE VIEW unit AS SELECT (i - 0.5e0) / 4000 AS u FROM generate_series(1, 4000) g(i);

-- Likelihoods

-- problem: value, the upper quantile of a normal mean, from a vague prior and 500 observations
CREATE TABLE prior AS SELECT Normal(0, 1000) AS mu;
CREATE TABLE seen AS SELECT 120 + 5 * noise(i) AS y FROM generate_series(1, 500) g(i);
SELECT inverse_cdf(Normal(SUM(y) / 25 / (20 + 1e-6), 1 / sqrt(20 + 1e-6)), 0.95) FROM seen;
SELECT mu FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000)
LOGLIKELIHOOD (SELECT logpdf(Normal(mu, 5), y) FROM seen, prior) QUANTILES (0.95);

-- problem: mean, a failure rate with a beta prior
CREATE TABLE prior AS SELECT Beta(2, 20) AS p;
SELECT (2 + 7e0) / (22 + 500);
SELECT p FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT logpdf(Binomial(500, p), 7) FROM prior) SUMMARY;

-- problem: mean, a trend whose intercept and slope are tied together
CREATE TABLE line AS SELECT Normal(0, 1000) AS a, Normal(0, 10) AS b;
CREATE TABLE seen AS SELECT 1990e0 + i AS x, 50 + 0.5 * i + noise(i) AS y FROM generate_series(1, 30) g(i);
SELECT ((COUNT(*) + 1e-6) * SUM(x * y) - SUM(x) * SUM(y)) / ((COUNT(*) + 1e-6) * (SUM(x * x) + 0.01) - SUM(x) ^ 2) FROM seen;
SELECT b FROM line WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT logpdf(Normal(a + b * x, 1), y) FROM seen, line) SUMMARY;

-- problem: mean, an upper bound that every observation must lie under
CREATE TABLE prior AS SELECT Pareto(shape => 2, scale => 5) AS top;
CREATE TABLE seen AS SELECT i * 0.6e0 AS y FROM generate_series(1, 20) g(i);
SELECT 22 * 12 / 21e0;
SELECT top FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT logpdf(Uniform(0, top), y) FROM seen, prior) SUMMARY;

-- problem: mean, the share of one of two modes
CREATE TABLE prior AS SELECT Normal(0.5, 2) AS mu;
CREATE TABLE seen AS SELECT 9 + noise(i) AS y FROM generate_series(1, 50) g(i);
SELECT SUM(w) FILTER (WHERE m > 0) / SUM(w) FROM (
  SELECT 8 * u - 4 AS m, exp(logpdf(Normal(0.5, 2), m) - 25 * (m * m - (SELECT AVG(y) FROM seen)) ^ 2) AS w FROM unit);
SELECT mu > 0 AS positive FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000)
LOGLIKELIHOOD (SELECT logpdf(Normal(mu * mu, 1), y) FROM seen, prior) SUMMARY;

-- problem: mean, a fault of one in a million that explains a reading
CREATE TABLE meter AS SELECT Bernoulli(0.000001) AS fault, Normal(0, 0.5) AS drift;
SELECT 1 / (1 + 999999 * pdf(Normal(0, sqrt(1.25)), 5.8) / pdf(Normal(6, sqrt(1.25)), 5.8));
SELECT fault FROM meter WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT logpdf(Normal(6 * fault + drift, 1), 5.8) FROM meter) SUMMARY;

-- problem: mean, a rare regime amid a choice
CREATE TABLE market AS SELECT DiscreteChoice(SELECT * FROM (VALUES ('calm', 0.6), ('crisis', 0.00001), ('normal', 0.39999))) AS regime;
SELECT 1 / (1 + 99999 * pdf(Normal(0, 1), -5) / pdf(Normal(-4, 2), -5));
SELECT regime = 'crisis' AS crisis FROM market WITH RESULTDISTRIBUTION MONTECARLO(2000)
LOGLIKELIHOOD (SELECT IF(regime = 'crisis', logpdf(Normal(-4, 2), -5), logpdf(Normal(0, 1), -5)) FROM market) SUMMARY;

-- problem: mean, the shortfall of a prediction, as a DOMAIN
CREATE TABLE prior AS SELECT Normal(0, 3) AS mu;
SELECT 4.5 + sqrt(1.9) * pdf(Normal(0, 1), inverse_cdf(Normal(0, 1), 0.95)) / 0.05;
SELECT Normal(mu, 1) AS next FROM prior WITH RESULTDISTRIBUTION MONTECARLO(200)
LOGLIKELIHOOD (SELECT logpdf(Normal(mu, 1), 5) FROM prior) DOMAIN next >= QUANTILE(0.95) SUMMARY;

-- problem: mean, a prediction with a catastrophe that the worlds lack
CREATE TABLE prior AS SELECT Cauchy(0, 1) AS mu;
SELECT 100 + SUM(m * w) / SUM(w) FROM (SELECT 20 * u - 7 AS m, pdf(Cauchy(0, 1), m) * pdf(Normal(m, 1), 3) AS w FROM unit);
SELECT Normal(mu, 1) + Bernoulli(0.00001) * 10000000 AS next FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000)
LOGLIKELIHOOD (SELECT logpdf(Normal(mu, 1), 3) FROM prior) SUMMARY;

-- Conditions

-- problem: mean, one term of a sum that is five deviations out
CREATE TABLE part AS SELECT i, Normal(0, 1) AS x FROM generate_series(1, 16) g(i);
SELECT pdf(Normal(0, 1), 5) / beyond(5) / 4;
SELECT x FROM part WHERE i = 1 WITH RESULTDISTRIBUTION MONTECARLO(2000) GIVEN (SELECT SUM(x) > 20 FROM part) SUMMARY;

-- problem: mean, which pair of faults brought a system down
CREATE TABLE plant AS SELECT Bernoulli(0.001) AS a, Bernoulli(0.001) AS b, Bernoulli(0.0001) AS c, Bernoulli(0.03) AS d;
SELECT (1e-6 + 0.001 * 0.999 * 3e-6) / (1e-6 + (1 - 1e-6) * 3e-6);
SELECT a FROM plant WITH RESULTDISTRIBUTION MONTECARLO(2000) GIVEN (SELECT a + b = 2 OR c + d = 2 FROM plant) SUMMARY;

-- problem: mean, a chance, given the outcomes of 24 trials
CREATE TABLE prior AS SELECT Uniform(0, 1) AS p;
CREATE TABLE trial AS SELECT i, Bernoulli(p) AS passed FROM prior, generate_series(1, 24) g(i);
SELECT (1 + 8e0) / (2 + 24);
SELECT p FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000) GIVEN (SELECT bool_and((passed = 1) = (i % 3 = 0)) FROM trial) SUMMARY;

-- problem: mean, a far median, which has no lineage
CREATE TABLE part AS SELECT Normal(0, 1) AS x FROM generate_series(1, 5) g(i);
SELECT SUM(m * w) / SUM(w) FROM (SELECT 2.5 + 4 * u AS m, (beyond(m) * beyond(-m)) ^ 2 * pdf(Normal(0, 1), m) AS w FROM unit);
SELECT median(x) AS middle FROM part WITH RESULTDISTRIBUTION MONTECARLO(2000) GIVEN (SELECT median(x) > 2.5 FROM part) SUMMARY;

-- problem: mean, a likelihood under a rare condition
CREATE TABLE prior AS SELECT Gamma(2, 1) AS rate;
SELECT 6.5 * (1 - cdf(Gamma(14, 0.5), 14)) / (1 - cdf(Gamma(13, 0.5), 14));
SELECT rate FROM prior WITH RESULTDISTRIBUTION MONTECARLO(2000)
GIVEN (SELECT rate > 14 FROM prior) LOGLIKELIHOOD (SELECT logpdf(Poisson(rate), 11) FROM prior) SUMMARY;

-- Many unknowns. The large ones run only in a study.

-- problem: mean, large: fifty rates
CREATE TABLE shop AS SELECT Gamma(2, 4) AS rate, 30 + i * 7 % 90 AS sold FROM generate_series(1, 50) g(i);
SELECT SUM((2 + 30 + i * 7 % 90) / 10.25e0) FROM generate_series(1, 50) g(i);
SELECT SUM(rate) AS total FROM shop WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT logpdf(Poisson(10 * rate), sold) FROM shop) SUMMARY;

-- problem: mean, a hierarchy: the spread between 25 groups of 20 observations
CREATE TABLE top AS SELECT Normal(0, 10) AS mu, Uniform(0.1, 6) AS tau;
CREATE TABLE team AS SELECT j, Normal(mu, tau) AS theta FROM top, generate_series(0, 24) g(j);
CREATE TABLE seen AS SELECT i % 25 AS j, 4 + 2 * noise(1000 + 7 * (i % 25)) + noise(i) AS y FROM generate_series(1, 500) g(i);
SELECT SUM(t * exp(l + 30)) / SUM(exp(l + 30)) FROM (
  SELECT 0.1 + 5.9 * u AS t, t * t + 0.05 AS v, -12 * ln(v) - 0.5 * ss / v + logpdf(Normal(0, sqrt(100 + v / 25)), m) AS l
  FROM unit, (SELECT AVG(y) AS m, 25 * var_pop(y) AS ss FROM (SELECT AVG(y) AS y FROM seen GROUP BY j)));
SELECT tau FROM top WITH RESULTDISTRIBUTION MONTECARLO(2000)
LOGLIKELIHOOD (SELECT logpdf(Normal(theta, sqrt(0.05)), y) FROM (SELECT j, AVG(y) AS y FROM seen GROUP BY j) JOIN team USING (j)) SUMMARY;

-- problem: mean, a hierarchy: the common scale of twenty failure rates
CREATE TABLE fleet AS SELECT LogNormal(0, 1) AS scale;
CREATE TABLE record AS SELECT j, 20 + j * 37 % 150 AS failures FROM generate_series(1, 20) g(j);
CREATE TABLE pump AS SELECT failures, Gamma(3, scale) AS rate FROM record, fleet;
SELECT SUM(s * exp(l)) / SUM(exp(l)) FROM (
  SELECT s, l - MAX(l) OVER () AS l FROM (
    SELECT 6 * u AS s, logpdf(LogNormal(0, 1), 6 * u) + SUM(failures * ln(120 * u) - (failures + 3) * ln(1 + 120 * u)) AS l FROM unit, record GROUP BY u));
SELECT scale FROM fleet WITH RESULTDISTRIBUTION MONTECARLO(2000) LOGLIKELIHOOD (SELECT logpdf(Poisson(20 * rate), failures) FROM pump) SUMMARY;

-- problem: mean, large: a random walk that is read with noise, by Kalman's filter
CREATE PROCESS walk() AS START SELECT 0e0 AS x STEP SELECT x + Normal(0, 1) AS x;
CREATE TABLE seen AS SELECT i AS step, 0.3 * i + noise(i) AS y FROM generate_series(1, 30) g(i);
WITH RECURSIVE belief(step, m, v) AS (SELECT 0::BIGINT, 0e0, 0e0 UNION ALL
  SELECT s.step, m + (v + 1) / (v + 2) * (y - m), (v + 1) / (v + 2) FROM belief b JOIN seen s ON s.step = b.step + 1)
SELECT m FROM belief WHERE step = 30;
WITH path AS walk() STEPS 35 SELECT x FROM path WHERE step = 35 WITH RESULTDISTRIBUTION MONTECARLO(2000)
LOGLIKELIHOOD (SELECT logpdf(Normal(x, 1), y) FROM path JOIN seen USING (step)) SUMMARY;
