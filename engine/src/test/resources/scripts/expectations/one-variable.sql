-- Bounds and moments of one variable. The references are SciPy's tails and quadratures.
SET integration = 'exact';
CREATE TABLE t AS SELECT Normal(mean => 5, variance => 10) AS y, Normal(0, 1) AS z, Poisson(4) AS n, Exponential(1) AS e,
  Uniform(0, 1) AS u, Gamma(2.5, 3) AS g, LogNormal(1, 0.5) AS l, DiscreteUniform(1, 6) AS die;

-- PIP's example 4.1.
SELECT conf() AS p, expectation(y) AS m, moment(y, 2) AS m2, standard_error(conf()) AS se FROM t WHERE y > -3 AND y < 2;
-- columns: p DOUBLE, m DOUBLE, m2 DOUBLE, se DOUBLE
-- row: 0.165684837381 ± 1e-6% | 0.455311700241 ± 1e-6% | 1.6353132432 ± 1e-6% | 0

-- Far tails keep their digits, on both sides and through negative coefficients.
SELECT conf() FROM t WHERE 2 * z + 1 > 21 AND n >= 3 AND n < 6;
-- row: 4.16826596109e-24 ± 1e-6%
SELECT conf() FROM t WHERE 1 - z / 2 >= 6;
-- row: 7.61985302416e-24 ± 1e-6%
SELECT conf() FROM t WHERE abs(z) > 12 OR n > 60;
-- row: 3.55296422416e-33 ± 1e-6%
SELECT conf() FROM t WHERE z BETWEEN 10 AND 10.000000001;
-- row: 7.69459858823e-32 ± 0.001%
-- The probability underflows, but the row and its mean remain.
SELECT conf(), expectation(z) FROM t WHERE z > 50;
-- row: 0 | 50.0199840319 ± 1e-6%

-- Strict and other bounds differ for counts, and arithmetic rounds as it does in a world.
SELECT conf() FROM t WHERE n > 3;
-- row: 0.566529879633 ± 1e-6%
SELECT conf() FROM t WHERE n >= 2.5 AND NOT n > 3;
-- row: 0.195366814813 ± 1e-6%
SELECT conf() FROM t WHERE 7 - 2 * n <= 1;
-- row: 0.761896694446 ± 1e-6%
SELECT conf() FROM t WHERE n * 0.1e0 > 0.3e0;
-- row: 0.761896694446 ± 1e-6%
SELECT conf(), expectation(n) FROM t WHERE n % 2 = 0;
-- row: 0.500167731314 ± 1e-6% | 3.99731719896 ± 1e-6%
SELECT conf() FROM t WHERE n IN (1, 2, 9) AND n <> 2;
-- row: 0.086493747246 ± 1e-6%
SELECT conf() FROM t WHERE n NOT IN (1, 2) AND die NOT BETWEEN 2 AND 5;
-- row: 0.260070777778 ± 1e-6%
SELECT conf() FROM t WHERE DATE '2030-01-01' + n > DATE '2030-01-07';
-- row: 0.110673978403 ± 1e-6%

-- Monotone functions, and others.
SELECT conf() FROM t WHERE exp(z) > 1000 AND ln(g) < 0 AND sqrt(l) >= 2;
-- row: 8.2564669519e-15 ± 1e-6%
SELECT conf() FROM t WHERE power(z, 2) > 4 AND 1 / e > 10 AND floor(y) = 3;
-- row: 0.000486554218291 ± 1e-6%
SELECT conf() FROM t WHERE u * (1 - u) > 0.21;
-- row: 0.4 ± 1e-6%
SELECT conf() FROM t WHERE g - 0.25 * g > 6 AND sin(6 * u) > 0.5;
-- row: 0.131446905133 ± 1e-6%
SELECT conf() FROM t WHERE CASE WHEN z > 0 THEN z ELSE -2 * z END > 3 AND inverse_cdf(Gamma(2.5, 3), u) > 20;
-- row: 0.00139364105743 ± 1e-6%

-- A row is left out just if it is impossible.
SELECT conf() FROM t WHERE z > 2 AND z < 1;
-- rows: 0
SELECT conf() FROM t WHERE n > 2 AND n < 3;
-- rows: 0
SELECT conf() FROM t WHERE z + 1000 = 1001 OR e < 0 OR die = 7;
-- rows: 0
SELECT conf() FROM t WHERE z <> 1;
-- row: 1

-- Truncated moments, by formula and by quadrature.
SELECT expectation(g), moment(g, 3), expectation(l), moment(l, 2), expectation(e), expectation(n), moment(n, 2)
  FROM t WHERE g > 20 AND l < 2 AND e BETWEEN 1 AND 3 AND n > 6;
-- row: 23.6183479938 ± 1e-6% | 14147.193984 ± 1e-6% | 1.51555712768 ± 1e-6% | 2.40734892462 ± 1e-6% | 1.6869647145 ± 1e-6% | 7.7658584636 ± 1e-6% | 61.4244430996 ± 1e-6%
SELECT expectation(exp(2 * z)), expectation(ln(u)), expectation(ln(1 - u)), moment(g, 0.5), expectation(1 / g), expectation(power(2, n)), moment(z, 4) FROM t;
-- row: 7.38905609893 ± 1e-6% | -1 ± 1e-6% | -1 ± 1e-6% | 2.60588006348 ± 1e-6% | 0.222222222222 ± 1e-6% | 54.5981500331 ± 1e-6% | 3
SELECT expectation(greatest(z - 8, 0)), expectation(least(greatest(g - 5, 0), 10)), expectation(abs(z)), expectation(z > 1) FROM t;
-- row: 7.55026241195e-17 ± 1e-6% | 2.86464464516 ± 1e-6% | 0.797884560803 ± 1e-6% | 0.158655253931 ± 1e-6%
SELECT moment(x - 1e9, 2), moment(k - 1e6, 4) FROM (SELECT Normal(1e9, 2) AS x, Poisson(1e6) AS k) s;
-- row: 4 | 3.000001e+12 ± 1e-6%
SELECT expectation(a), expectation(b), expectation(c), expectation(d), moment(f, 2), expectation(h), expectation(i), moment(j, 2), moment(k, 2)
  FROM (SELECT Weibull(1.5, 2) AS a, Beta(0.5, 3) AS b, Triangular(1, 2, 6) AS c, Gumbel(1, 2) AS d, StudentT(5) AS f,
    NegativeBinomial(3, 0.25) AS h, Normal(0, 1, at_least => 1) AS i, Binomial(10, 0.8) AS j, PERT(0, 1, 4) AS k) s;
-- row: 1.8054905859 ± 1e-6% | 0.142857142857 ± 1e-6% | 3 | 2.1544313298 ± 1e-6% | 1.66666666667 ± 1e-6% | 9 | 1.52513527616 ± 1e-6% | 65.6 ± 1e-6% | 2.28571428571 ± 1e-6%
SELECT expectation(a), expectation(b), expectation(f) FROM (SELECT Weibull(1.5, 2) AS a, Beta(0.5, 3) AS b, StudentT(3) AS f) s
  WHERE a > 5 AND b < 0.1 AND f > 10;
-- row: 5.78802594027 ± 1e-6% | 0.0315141024336 ± 1e-6% | 15.0893913471 ± 1e-6%

SELECT expectation(a), expectation(b) FROM (SELECT Geometric(1e-7) AS a, DiscreteUniform(1, 1000000000) AS b) s WHERE a > 5 AND b > 5;
-- row: 10000005 ± 1e-6% | 500000003

-- NULL is no value, and a NULL condition does not hold.
SELECT conf(), expectation(CASE WHEN z > 1 THEN z END), expectation(coalesce(nullif(die, 6), 0)), expectation(z + NULL) FROM t;
-- row: 1 | 1.52513527616 ± 1e-6% | 2.5 | NULL
SELECT conf() FROM t WHERE NOT (CASE WHEN z > 0 THEN n END > 3);
-- row: 0.216735060183 ± 1e-6%
SELECT conf() FROM t WHERE (nullif(die, 1) > 3 AND u < 0.5) IS NULL;
-- row: 0.0833333333333 ± 1e-6%
SELECT expected_count(x), expected_count(*), expected_sum(x) FROM (SELECT Normal(m, 1) AS x FROM (VALUES (2), (NULL)) v(m)) s;
-- row: 1 | 2 | 2

-- Heavy tails: a moment that does not exist is an error, and a bounded part of it is not.
CREATE TABLE heavy AS SELECT Pareto(0.9, 1) AS p, Pareto(1.01, 1) AS q, StudentT(1) AS c, StudentT(2) AS s, Uniform(0, 1) AS u;
SELECT expectation(q), expectation(least(p, 10)), expectation(p - greatest(p - 10, 0)), expectation(s), expectation(ln(p)) FROM heavy;
-- row: 101 ± 1e-6% | 3.58925411794 ± 1e-6% | 3.58925411794 ± 1e-6% | 0 | 1.11111111111 ± 1e-6%
SELECT expectation(p) FROM heavy;
-- error: An expectation does not exist
-- at: expectation(p)
SELECT expectation(c) FROM heavy;
-- error: does not exist
SELECT moment(s, 2) FROM heavy WHERE s < 0;
-- error: does not exist
SELECT moment(q, 1.5) FROM heavy;
-- error: does not exist
SELECT expectation(1 / u) FROM heavy;
-- error: does not exist
SELECT expectation(exp(s)) FROM heavy;
-- error: does not exist

-- An operation that fails in some worlds is not passed over.
SELECT expectation(ln(z)), expectation(1 / n) FROM t WHERE z > 0 AND n > 0;
-- row: -0.635181422731 ± 1e-6% | 0.32962638511 ± 1e-6%
SELECT conf() FROM t WHERE ln(z) > 1;
-- error: ln(Normal(0, 1)), which is undefined in some worlds
SET integration = 'auto';
SELECT conf() FROM t WHERE ln(z) > 1;
-- error: needs a positive number
SELECT expectation(1 / n) FROM t;
-- error: Division by zero
SELECT expected_sum(Normal(0, s)) FROM (VALUES (1, 1), (2, -1)) v(id, s);
-- error: but is -1. The row has
