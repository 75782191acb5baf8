-- Exact answers over several variables. The references are closed forms and SciPy's quadratures.
SET integration = 'exact';
CREATE TABLE t AS SELECT Normal(mean => 5, variance => 10) AS y, Normal(0, 1) AS z, Normal(1, 2) AS w, Poisson(4) AS n, Poisson(2) AS k,
  Exponential(1) AS a, Exponential(1) AS b, Exponential(1) AS c, Uniform(0, 1) AS u, Uniform(0, 1) AS v, Bernoulli(0.3) AS hit;

-- Sums and products of independent variables.
SELECT expectation(y * n + a / 2 - hit), moment(y + n, 2), expectation(exp(z + u)), expectation(y / (1 + u)), expectation((y + z) * (y - n)) FROM t;
-- row: 20.2 ± 1e-6% | 95 ± 1e-6% | 2.83296779964 ± 1e-6% | 3.4657359028 ± 1e-6% | 15 ± 1e-6%
SELECT expected_sum(n * a) FROM t WHERE a > 5.29;
-- row: 0.126850688134 ± 1e-6%

-- Linear combinations of normals, and the regression on them.
SELECT conf(), expectation(z), expectation(y * w) FROM t WHERE z > y + 7;
-- row: 0.000148366155647 ± 1e-6% | 1.16472685449 ± 1e-6% | -6.64726854491 ± 1e-6%
SELECT conf() FROM t WHERE abs(y - 2 * z + w / 2) > 45;
-- row: 1.0031065647e-24 ± 1e-6%
SELECT conf() FROM t WHERE y > z AND z > y;
-- rows: 0
SELECT conf() FROM t WHERE y + z > 3 AND 2 * y + 2 * z < 5;
-- rows: 0
SELECT expectation(greatest(y + w - 10, 0)), expectation(greatest(z, w)) FROM t;
-- row: 0.272858936067 ± 1e-6% | 1.47981070635 ± 1e-6%
SELECT conf(), expectation(total) FROM (SELECT SUM(Normal(i, 2)) AS total FROM generate_series(1, 400) g(i)) s WHERE total > 80600;
-- row: 7.61985302416e-24 ± 1e-6% | 80603.9237294 ± 1e-6%

CREATE TABLE asset AS WITH r AS MDNormal((VALUES (1, 0), (2, 1), (3, 0)), (VALUES (1, 1, 1), (2, 2, 4), (3, 3, 1), (1, 2, 1), (1, 3, 0.5)))
  SELECT id, value FROM r;
SELECT id, conf(), expectation(value) FROM asset WHERE value > 1;
-- row: 1 | 0.158655253931 ± 1e-6% | 1.52513527616 ± 1e-6%
-- row: 2 | 0.5 | 2.59576912161 ± 1e-6%
-- row: 3 | 0.158655253931 ± 1e-6% | 1.52513527616 ± 1e-6%
SELECT conf() FROM asset HAVING SUM(value) > 31;
-- row: 7.61985302416e-24 ± 1e-6%
SELECT expectation(p.value * q.value), moment(p.value - q.value, 2) FROM asset p, asset q WHERE p.id = 1 AND q.id = 2;
-- row: 1 ± 1e-6% | 4 ± 1e-6%
SELECT conf() FROM asset p, asset q WHERE p.id = 1 AND q.id = 3 AND p.value > 0 AND q.value > 0;
-- row: 0.333333333333 ± 1e-6%

-- Sums within a family.
SELECT conf() FROM t WHERE n + k >= 40 AND a + b + c > 30;
-- row: 2.13976371427e-30 ± 1e-6%

SELECT expectation(greatest(a + b + c - 5, 0)), expectation(n + k) FROM t WHERE n + k > 10;
-- row: 0.171817648477 ± 1e-6% | 11.814481237 ± 1e-6%
SELECT conf() FROM (SELECT LogNormal(0, 1) AS p, LogNormal(1, 2) AS q, LogNormal(3, 2) AS r) s WHERE 2 * p * q / r > 1e10;
-- row: 2.51228390257e-16 ± 1e-6%

-- Two variables: a sum over a count, or a quadrature.
SELECT expected_sum(demand - supply), aconf() FROM (SELECT Poisson(10) AS demand, Exponential(mean => 200) AS supply) m WHERE demand > supply;
-- row: 0.269627532103 ± 1e-6% | 0.0486518623395 ± 1e-6%
SELECT conf(), expectation(a) FROM t WHERE a * b > 200;
-- row: 3.51389451276e-12 ± 1e-6% | 14.8985406383 ± 1e-6%
SELECT conf() FROM t WHERE u * u + v * v < 1;
-- row: 0.785398163397 ± 1e-6%
SELECT conf() FROM t WHERE abs(1000 * u - 300 - v / 100) > 0.5;
-- row: 0.999 ± 1e-6%
SELECT conf() FROM t WHERE n > k;
-- row: 0.729960546051 ± 1e-6%

-- Hierarchies.
SELECT conf(), expectation(m) FROM (SELECT m, Normal(m, 3) AS x FROM (SELECT Normal(10, 4) AS m) p) s WHERE x > 60;
-- row: 7.61985302416e-24 ± 1e-6% | 42.3138983487 ± 1e-6%
SELECT conf(), expectation(hit) FROM (SELECT hit, Normal(10 * hit, 1 + hit) AS x FROM t) s WHERE x > 4;
-- row: 0.29961720046 ± 1e-6% | 0.99992600602 ± 1e-6%
SELECT conf(), expectation(rate) FROM (SELECT rate, Poisson(rate) AS x FROM (SELECT Gamma(2, 3) AS rate) p) s WHERE x = 20;
-- row: 0.00416221566985 ± 1e-6% | 16.5 ± 1e-6%
SELECT expectation(Poisson(3 * a * u)), expectation(CASE WHEN hit = 1 THEN Gamma(2, 5) ELSE 0 END) FROM t;
-- row: 1.5 | 3
SELECT expectation(Binomial(n, 0.5)) FROM t;
-- row: 2 ± 1e-6%

SELECT conf() FROM t WHERE a * b * c > 100;
-- error: There is no exact formula for the condition on (Exponential(1) * Exponential(1)) * Exponential(1)
-- at: conf()
SELECT conf() FROM (SELECT y, rank() OVER (ORDER BY y) AS r FROM t) s WHERE r = 1;
-- error: a window function
WITH o AS AsianOption(100, 0.03, 0.2, 100, 12, 1) SELECT expectation(value) FROM o;
-- error: the mean of AsianOption(
SELECT expected_sum_hist(y) FROM t;
-- error: a histogram
