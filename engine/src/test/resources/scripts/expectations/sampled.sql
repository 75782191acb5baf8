-- What has no formula. A bound is 5 of the estimate's own standard errors, which must be small
-- themselves, so that a right answer fails about once in a million seeds.
SET iterations = 4000;
CREATE FUNCTION fits(estimate, error, truth, share) AS abs(estimate - truth) <= 5 * error AND error > 0 AND error <= share * abs(truth);
CREATE TABLE t AS SELECT Exponential(1) AS a, Exponential(1) AS b, Exponential(1) AS c, Uniform(0, 1) AS u, Uniform(0, 1) AS v, Uniform(0, 1) AS w, Normal(0, 1) AS z;

-- Rejection. The part on z is exact, and so is the mean of z.
SELECT fits(conf(), standard_error(conf()), 1.58746938003e-25, 0.02), fits(expectation(u), standard_error(expectation(u)), 0.125, 0.02),
  expectation(z), standard_error(expectation(z)) FROM t WHERE u + v + w < 0.5 AND z > 10;
-- row: true | true | 10.098093234 ± 1e-6% | 0
-- Tightening confines each variable to a millionth of its range.
SELECT fits(conf(), standard_error(conf()), 1.66666666667e-19, 0.02), fits(expectation(u), standard_error(expectation(u)), 2.5e-7, 0.02) FROM t WHERE u + v + w < 1e-6;
-- row: true | true
SELECT conf() FROM t WHERE u + v + w > 2.5 AND u * v * w < 0.1;
-- rows: 0
SELECT conf() FROM t WHERE a > b AND b >= c AND c >= a;
-- rows: 0
SELECT conf() FROM t WHERE a + b > 5 AND a + b + c < 4;
-- rows: 0
-- Two parts are sampled apart, and a value takes its variables from both.
SELECT fits(expected_sum(u * a), standard_error(expected_sum(u * a)), 0.000262624806178, 0.04) FROM t WHERE u + v + w < 0.5 AND a * b * c > 5;
-- row: true
-- A guard that mentions another part does not count that part twice.
SELECT fits(conf(), standard_error(conf()), 0.00187225590057, 0.03) FROM t WHERE u + v + w < 0.5 AND ln(a * b * c) > 1;
-- row: true
-- Splitting.
SET iterations = 1000;
SELECT fits(conf(), standard_error(conf()), 1.78778968859e-15, 0.12), fits(expectation(a), standard_error(expectation(a)), 13.2717488735, 0.05) FROM t WHERE a * b * c > 2000;
-- row: true | true
SET iterations = 4000;
-- A value that is seldom other than zero is aimed at too.
SELECT fits(expectation(greatest(0.001 - u - v - w, 0)), standard_error(expectation(greatest(0.001 - u - v - w, 0))), 4.16666666667e-14, 0.03) FROM t;
-- row: true
-- A rare union, for the greatest of random values.
SELECT fits(expected_max(x), standard_error(expected_max(x)), 31, 0.01), aconf() FROM (SELECT Exponential(1) AS x FROM generate_series(1, 50) g(i)) s WHERE x > 30;
-- row: true | 4.67881148442e-12 ± 1e-6%
SELECT fits(expected_max(x), standard_error(expected_max(x)), 1.538752731, 0.01) FROM (SELECT Normal(0, 1) AS x FROM generate_series(1, 10) g(i)) s;
-- row: true
SELECT fits(expected_max(x), standard_error(expected_max(x)), 6.79282342999, 0.01) FROM (SELECT Exponential(1) AS x FROM generate_series(1, 500) g(i)) s;
-- row: true
-- A rare choice that the value depends on.
CREATE TABLE event AS WITH k AS DiscreteChoice(VALUES (0, 1), (1, 1e-12), (2, 3e-12)) SELECT value AS grade FROM k;
SELECT fits(expectation(sqrt(u * v * w * grade)), standard_error(expectation(sqrt(u * v * w * grade))), 0.388343754601, 0.02) FROM t, event WHERE grade > 0;
-- row: true
SELECT fits(conf(), standard_error(conf()), 2.29166666667e-13, 0.02) FROM t, event WHERE grade > 0 AND (u + v + w) * grade < 1;
-- row: true

-- Rows that share all their variables have independent errors.
SELECT fits(expected_count(*), standard_error(expected_count(*)), 2.08333333333, 0.002) FROM t, generate_series(1, 100) g(i) WHERE u + v + w < 0.5 + 0 * i;
-- row: true

-- No hit is neither a certain zero nor a missing row.
SELECT conf(), standard_error(conf()) > 0, expectation(a) FROM t WHERE a * b * c > 1 AND c * b * a < 0.5;
-- row: 0 | true | NULL
-- warning: No sample met a condition that may hold
SELECT expectation(sqrt(p * u * v * w) * p) > 0 FROM t, (SELECT Pareto(1.6, 1) AS p) s;
-- row: true
-- warning: heavy tail
SELECT expectation(sqrt(p * u * v * w) * p) FROM t, (SELECT Pareto(1.2, 1) AS p) s;
-- error: infinite

-- What has no c-table runs on bundles.
CREATE TABLE race AS SELECT i, Normal(CASE WHEN i = 4 THEN -100 ELSE 0 END, 1) AS x FROM generate_series(1, 4) g(i);
SELECT i, abs(conf() - 1 / 3) < 5 * standard_error(conf()), conf() = 0, standard_error(conf()) > 0 FROM (SELECT i FROM race ORDER BY x DESC LIMIT 1) s;
-- row: 1 | true | false | true
-- row: 2 | true | false | true
-- row: 3 | true | false | true
-- row: 4 | false | true | true
-- warning: No sample met a condition that may hold
WITH r AS Repeat(Poisson(3)) SELECT fits(expected_count(*), standard_error(expected_count(*)), 3, 0.01), fits(aconf(), standard_error(aconf()), 0.950212931632, 0.01) FROM r;
-- row: true | true
WITH p AS RandomWalk(1, 100, 0.01, 0.1) SELECT step, fits(expectation(value), standard_error(expectation(value)), 2.70481382942, 0.04) FROM p QUALIFY step = 100;
-- row: 100 | true

SET integration = 'worlds';
SELECT fits(conf(), standard_error(conf()), 0.158655253931, 0.04), fits(expectation(z), standard_error(expectation(z)), 1.52513527616, 0.02) FROM t WHERE z > 1;
-- row: true | true
SELECT aconf(), standard_error(aconf()), expected_sum(z), standard_error(expected_sum(z)) > 0, expected_max(z) FROM t WHERE z > 10;
-- row: 0 | 0.00025 | 0 | true | NULL
-- warning: No sample met
SELECT conf() FROM t WHERE z > 10;
-- rows: 0
-- warning: A row that none of the sampled worlds held is missing
SELECT conf(), standard_error(conf()), expectation(i), standard_error(expectation(i)) FROM race WHERE i = 2;
-- row: 1 | 0 | 2 | 0
