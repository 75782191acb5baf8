-- Means on each side of the boundary of existence. The values are from closed forms.
SET integration = 'exact';

-- Powers of heavy tails.
SELECT expectation(sqrt(Pareto(0.51, 1)));
-- row: 51 ± 1e-5%
SELECT expectation(sqrt(Pareto(0.5001, 1)));
-- row: 5001 ± 1e-5%
SELECT expectation(sqrt(Pareto(0.51, 1, at_least => 4)));
-- row: 102 ± 1e-5%
SELECT expectation(power(Pareto(3, 2), 2.99));
-- row: 2383.42198905 ± 1e-5%
SELECT expectation(power(Pareto(3, 1), 2.9));
-- row: 30 ± 1e-5%
SELECT expectation(ln(Pareto(0.01, 1)));
-- row: 100 ± 1e-5%
SELECT expectation(sqrt(Pareto(0.51, 1) - 1));
-- row: 50.6897551675 ± 1e-5%
SELECT expectation(power(abs(StudentT(2)), 1.98));
-- row: 98.7143558624 ± 1e-5%
SELECT expectation(sqrt(InverseGamma(0.51, 1)));
-- row: 57.1972637162 ± 1e-5%
SELECT expectation(sqrt(Pareto(0.5, 1)));
-- error: infinite
SELECT expectation(power(Pareto(0.3, 1), 0.3));
-- error: infinite
SELECT expectation(cbrt(StudentT(0.3)));
-- error: infinite

-- Exponentials.
SELECT expectation(exp(0.9999 * Exponential(1)));
-- row: 10000 ± 1e-5%
SELECT expectation(exp(Gamma(2, 0.99)));
-- row: 10000 ± 1e-5%
SELECT expectation(exp(0.499 * power(Normal(0, 1), 2)));
-- row: 22.360679775 ± 1e-5%
SELECT expectation(exp(30 * Normal(0, 1)));
-- row: 2.70717827679e+195 ± 1e-5%
SELECT expectation(exp(0.99 * Gumbel(0, 1)));
-- row: 99.4325851192 ± 1e-5%
SELECT expectation(exp(Weibull(1, 0.99)));
-- row: 100 ± 1e-5%
SELECT expectation(exp(LogNormal(0, 0.2)));
-- error: infinite
SELECT expectation(exp(sqrt(LogNormal(0, 0.01))));
-- error: infinite
SELECT expectation(exp(floor(LogNormal(0, 0.1))));
-- error: infinite
SELECT expectation(greatest(exp(LogNormal(0, 0.1)) - 5, 0));
-- error: infinite
SELECT expectation(exp(Gamma(0.1, 1)));
-- error: infinite
SELECT expectation(exp(0.001 * Weibull(0.9, 1)));
-- error: infinite
SELECT expectation(exp(0.01 * StudentT(100)));
-- error: infinite
SELECT expectation(exp(power(Normal(0, 0.1), 3)));
-- error: infinite
SELECT expectation(exp(50 * Normal(0, 1)));
-- error: infinite

-- Poles.
SELECT expectation(1 / Gamma(1.01, 1));
-- row: 100 ± 1e-5%
SELECT expectation(power(1 - Uniform(0, 1), -0.99));
-- row: 100 ± 1e-5%
SELECT expectation(1 / (1 - Beta(2, 1.01)));
-- row: 201 ± 1e-5%
SELECT expectation(1 / Triangular(0, 1, 2));
-- row: 1.38629436112 ± 1e-5%
SELECT expectation(1 / sqrt(abs(Uniform(0, 1) - 0.3)));
-- row: 2.76876516808 ± 1e-5%
SELECT expectation(1 / Normal(100, 1));
-- row: 0.0100010003001 ± 1e-5%
SELECT expectation(1 / Gamma(1, 1));
-- error: infinite
SELECT expectation(1 / (Pareto(3, 1) - 1));
-- error: infinite
SELECT expectation(exp(1 / Gamma(50, 1)));
-- error: infinite
SELECT expectation(1 / Normal(3, 1));
-- error: infinite
SELECT expectation(1 / power(Normal(100, 1), 2));
-- error: infinite

-- Counts.
SELECT expectation(power(1.99, Geometric(0.5)));
-- row: 100 ± 1e-5%
SELECT expectation(power(1.99, NegativeBinomial(3, 0.5)));
-- row: 1000000 ± 1e-5%
SELECT expectation(exp(5 * Poisson(1)));
-- row: 1.04886974489e+64 ± 1e-5%
SELECT expectation(power(2, Geometric(0.5)));
-- error: infinite
SELECT expectation(exp(0.001 * power(Poisson(1), 2)));
-- error: infinite
SELECT expectation(exp(2 * DiscGamma(1, 1)));
-- error: infinite

-- Several variables, and random parameters.
SELECT expectation(sqrt(Uniform(0, 1) * Pareto(0.51, 1)));
-- row: 34 ± 1e-5%
SELECT expectation(1 / (Uniform(0, 1) + Uniform(0, 1)));
-- row: 1.38629436112 ± 1e-5%
SELECT expectation(Pareto(Uniform(2, 3), 1));
-- row: 1.69314718056 ± 1e-5%
SELECT expectation(exp(Uniform(0, 1) * LogNormal(0, 0.1)));
-- error: infinite
SELECT expectation(exp(LogNormal(0, 0.1) * Uniform(0, 1) * Uniform(0, 1) * Uniform(0, 1)));
-- error: infinite
SELECT expectation(LogNormal(LogNormal(0, 0.1), 1));
-- error: infinite
SELECT expectation(LogNormal(0, Gamma(4, 0.01)));
-- error: infinite
SELECT expectation(Pareto(Uniform(1, 3), 1));
-- error: infinite

-- On the boundary, a slower factor decides.
CREATE TABLE edge AS SELECT Pareto(1, 1) AS p, Exponential(1) AS e, LogNormal(0, 0.1) AS l;
SELECT expectation(p / power(1 + ln(p), 2)), expectation(exp(e) / (1 + e * e)) FROM edge;
-- row: 1 ± 1e-5% | 1.57079632679 ± 1e-5%
SELECT expectation(p / (1 + ln(p))) FROM edge;
-- error: infinite
SELECT expectation(exp(l) * sin(l)) FROM edge;
-- error: infinite

-- A condition that cuts the tail off makes the mean finite, and one that keeps it does not.
SELECT expectation(exp(l)) BETWEEN 2 AND exp(1) FROM edge WHERE l < 1;
-- row: true
SELECT expected_sum(exp(l)) FROM edge WHERE l > 1;
-- error: infinite
SELECT expectation(power(2, n)) FROM (SELECT Geometric(0.5) AS n) WHERE n % 2 = 0;
-- error: infinite

-- A family's inverse_cdf of a uniform level has that family's mean, however heavy its tail.
SELECT expectation(inverse_cdf(Pareto(1.05, 1), Uniform(0, 1))), expectation(inverse_cdf(LogNormal(0, 2), 1 - Uniform(0, 1)));
-- row: 21 ± 1e-5% | 7.38905609893 ± 1e-5%
SELECT expectation(exp(inverse_cdf(LogNormal(0, 0.2), Uniform(0, 1))));
-- error: infinite
CREATE TABLE copula AS SELECT z, inverse_cdf(Pareto(1.2, 1), cdf(Normal(5, 2), z)) AS x FROM (SELECT Normal(5, 2) AS z);
SELECT expectation(x), expectation(GREATEST(x - 10, 0)) FROM copula;
-- row: 6 ± 1e-5% | 3.1547867224 ± 1e-5%
SELECT expectation(x) FROM copula WHERE x > 10;
-- row: 60 ± 1e-5%
SELECT expectation(x) FROM copula WHERE z > 5;
-- row: 10.6907846177 ± 1e-5%
-- These levels are not uniform.
SELECT expectation(inverse_cdf(Exponential(1), LEAST(Uniform(0, 1), 0.5))), expectation(inverse_cdf(Exponential(1), Uniform(0, 0.5)));
-- row: 0.5 ± 1e-5% | 0.30685281944 ± 1e-5%

-- The mean is 1.5. It is sampled, since a shape that rounds to 1 hides the end of the integral.
SET integration = 'auto';
SELECT expectation(Pareto(1 + Gamma(3, 1), 1)) BETWEEN 1.3 AND 2;
-- row: true
-- warning: heavy tail
SELECT expectation(Pareto(1 + Exponential(1), 1));
-- error: infinite
