CREATE TABLE few AS SELECT * FROM (VALUES (1), (2), (4), (9), (NULL)) t(x);

-- Closed forms. The sd is √9.5, the log-likelihood −2 log(19π) − 2, and the errors sd / √4 and sd / √8.
FIT x FROM few OPTION (FAMILIES = 'Normal');
-- columns: rank BIGINT, family VARCHAR, distribution VARCHAR, n BIGINT, loglik DOUBLE, aic DOUBLE, ks DOUBLE, ad DOUBLE, parameters, stderrs
-- row: rank = 1, family = 'Normal', n = 4, loglik = -10.178337730 ± 1e-8, aic = 24.35667546 ± 1e-7, ks = 0.25, ad = 0.3727434 ± 1e-6
SELECT array_extract(parameters, 1), array_extract(parameters, 2), array_extract(stderrs, 1), array_extract(stderrs, 2)
FROM (FIT x FROM few OPTION (FAMILIES = 'normal'));
-- row: 4 | 3.082207001484488 | 1.5411035 ± 0.01% | 1.0897247 ± 0.01%
SELECT distribution FROM (FIT x FROM few OPTION (FAMILIES = 'Exponential, Uniform, Laplace, Poisson, Geometric, DiscreteUniform')) ORDER BY family;
-- row: 'DiscreteUniform(low => 1, high => 9)'
-- row: 'Exponential(rate => 0.25)'
-- row: 'Geometric(p => 0.2)'
-- row: 'Laplace(location => 3, scale => 2.5)'
-- row: 'Poisson(mean => 4)'
-- row: 'Uniform(low => 1, high => 9)'
SELECT distribution FROM (FIT x > 1 FROM few OPTION (FAMILIES = 'Bernoulli'));
-- row: 'Bernoulli(p => 0.75)'

-- Censored: the rate is the failures over the total time. The gap to Kaplan and Meier's curve is widest before 1.
CREATE TABLE lives AS SELECT * FROM (VALUES (1, false), (2, NULL), (4, true), (3, false), (5, true)) t(x, running);
SELECT array_extract(parameters, 1), array_extract(stderrs, 1), n, ks, ad
FROM (FIT x FROM lives CENSORED WHEN running OPTION (FAMILIES = 'Exponential'));
-- row: 0.2 ± 1e-6 | 0.11547 ± 1e-5 | 5 | 0.181269 ± 1e-5 | NULL
-- A censored count is at least its value: 3 successes and 15 failures.
SELECT array_extract(parameters, 1) FROM (FIT x FROM lives CENSORED WHEN running OPTION (FAMILIES = 'Geometric'));
-- row: 0.1666667 ± 1e-6

-- A threshold truncates, and the call says so. The excesses have the mean 4, and log(2 × 4 × 9) is 4.2767.
SELECT distribution, n, loglik FROM (FIT x FROM few OPTION (FAMILIES = 'Exponential', THRESHOLD = (SELECT MIN(x) FROM few)));
-- row: 'Exponential(rate => 0.25, at_least => 1)' | 3 | -7.158883083 ± 1e-8
SELECT array_extract(parameters, 1), array_extract(parameters, 2), array_extract(stderrs, 2)
FROM (FIT x FROM few OPTION (FAMILIES = 'Pareto', THRESHOLD = 1));
-- row: 0.701481 ± 1e-6 | 1 | 0

-- Real losses, against SciPy.
CREATE TABLE costs AS SELECT "Cost Total $" AS x FROM 'examples/data/birdstrikes.csv' WHERE "Cost Total $" > 0;
SELECT family, array_extract(parameters, 1), array_extract(parameters, 2), ks
FROM (FIT x FROM costs OPTION (FAMILIES = 'Gamma, LogNormal'));
-- row: 'LogNormal' | 9.6527 ± 1e-6 | 2.6177947 ± 1e-6 | 0.0887931 ± 1e-6
-- row: 'Gamma' | 0.2769127 ± 1e-6 | 700569.3 ± 1 | *
SELECT array_extract(parameters, 1), array_extract(parameters, 2), array_extract(parameters, 3)
FROM (FIT x FROM costs OPTION (FAMILIES = 'GeneralizedPareto', THRESHOLD = 50000));
-- row: 0.96931 ± 1e-4 | 123971 ± 10 | 50000

-- The call draws what was fitted.
SELECT cdf(Distribution(distribution), 1), cdf(Distribution(distribution), 5)
FROM (FIT x FROM few OPTION (FAMILIES = 'Exponential', THRESHOLD = 1));
-- row: 0 | 0.6321205588 ± 1e-9

-- Small whole numbers are counts, unless a continuous family is decisively better.
CREATE TABLE grid AS SELECT (i - 0.5) / 200 AS p FROM generate_series(1, 200) g(i);
SELECT MIN(family) FILTER (WHERE rank = 1), count_if(family = 'Normal') FROM (FIT inverse_cdf(Poisson(3), p) FROM grid);
-- row: 'Poisson' | 0
SELECT family FROM (FIT round(inverse_cdf(LogNormal(3.5, 1), p)) FROM grid) WHERE rank = 1;
-- row: 'LogNormal'
