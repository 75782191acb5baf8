-- Each family that takes two percentiles has them.
SELECT COUNT(*) AS cases, MAX(GREATEST(
    ABS(inverse_cdf(Distribution(kind, p025 => low, p80 => high), 0.025) / low - 1),
    ABS(inverse_cdf(Distribution(kind, p80 => high, p025 => low), 0.8) / high - 1))) < 1e-7 AS matched
FROM (VALUES ('Normal'), ('LogNormal'), ('Gamma'), ('Uniform'), ('Beta'), ('InverseGamma'), ('Weibull'), ('Gumbel'), ('Pareto'),
    ('GeneralizedPareto'), ('LogLogistic'), ('Logistic'), ('Laplace'), ('Cauchy')) f(kind),
  (VALUES (0.2, 0.5), (1e-7, 0.9), (0.5, 0.5001), (1e-12, 3e-12)) p(low, high);
-- row: 56 | true
SELECT inverse_cdf(Triangular(p5 => 10, mode => 12, p90 => 80), 0.05) AS low, inverse_cdf(PERT(p10 => -5, mode => -4, p999 => 9), 0.999) AS high,
  cdf(Gamma(p10 => 7, p50 => 7), 7) AS constant;
-- row: 10 ± 1e-9 | 9 ± 1e-9 | 1

-- Values lie beyond the percentiles, which the exact methods must not take for the ends.
SELECT conf() AS p FROM (SELECT Uniform(p10 => 1, p75 => 2) AS x) WHERE x > 2;
-- row: 0.25
-- Five standard errors, a false alarm once in a million.
SELECT Weibull(p10 => base, p90 => 3 * base) > 3 * base AS above FROM (SELECT Uniform(1, 2) AS base) WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: mean = 0.1 ± 0.015

SELECT cdf(Gamma(p10 => 8, p90 => 2), 1);
-- error: Gamma: p90 must be at least p10 (8), but is 2.
SELECT cdf(Weibull(p10 => 0, p90 => 2), 1);
-- error: p10 must be more than zero
SELECT cdf(Triangular(p10 => 0, mode => 50, p90 => 10), 1);
-- error: with these percentiles the mode must be between -0.81139 and 10.811, but is 50.
SELECT cdf(Gamma(p49 => 1e-300, p50 => 1e300), 1);
-- error: no parameters within the range of a DOUBLE give these percentiles
SELECT Gamma(p10 => 1, p50 => 2, p90 => 3);
-- error: takes two percentiles, but is given 3
SELECT Gamma(p10 => 1, p100 => 2);
-- error: has no parameter named p100
SELECT PERT(p10 => 1, p90 => 2);
-- error: needs a value for mode
SELECT Poisson(p10 => 1, p90 => 2);
-- error: has no parameter named p10
