-- The far tail of one variable, for the samplers that take several random numbers. Tolerances are five standard errors.
CREATE TABLE t AS SELECT Gamma(1.05, 1) AS g, InverseGamma(3, 1) AS i, StudentT(3) AS s, Normal(0, 1, at_least => 0.1) AS n;
SELECT tail_probability / (1 - cdf(Gamma(1.05, 1), 9))
  FROM (SELECT g FROM t WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN g >= 9 SUMMARY OPTION (METHOD = 'gibbs', ERROR = 0.02));
-- row: 1 ± 0.1
SELECT tail_probability / (1 - cdf(InverseGamma(3, 1), 100))
  FROM (SELECT i FROM t WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN i >= 100 SUMMARY);
-- row: 1 ± 0.5
SELECT tail_probability / cdf(StudentT(3), -1000)
  FROM (SELECT s FROM t WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN s <= -1000 SUMMARY);
-- row: 1 ± 0.5
SELECT tail_probability / (1 - cdf(Normal(0, 1, at_least => 0.1), 6))
  FROM (SELECT n FROM t WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN n >= 6 SUMMARY);
-- row: 1 ± 0.5
