-- Exact aggregates, set operations and REPAIR KEY.
SET integration = 'exact';
CREATE TABLE bids AS SELECT i AS amount, i % 2 AS odd FROM generate_series(1, 30) g(i) WHERE Bernoulli(0.2) = 1;
SELECT aconf(), expected_count(*), expected_sum(amount), expected_max(amount), expected_min(amount), expected_avg(amount) FROM bids;
-- row: 0.998762059961 ± 1e-6% | 6 | 93 | 26.037184233 ± 1e-6% | 4.96281576697 ± 1e-6% | 15.5 ± 1e-6%
SELECT odd, aconf(), conf(), expected_count(*) FILTER (WHERE amount > 20), aconf() FILTER (WHERE amount > 28), expectation(SUM(amount)) FROM bids GROUP BY odd;
-- row: 0 | 0.964815627911 ± 1e-6% | 0.964815627911 ± 1e-6% | 1 | 0.2 | 49.7504379193 ± 1e-6%
-- row: 1 | 0.964815627911 ± 1e-6% | 0.964815627911 ± 1e-6% | 1 | 0.2 | 46.6410355494 ± 1e-6%
SELECT aconf(), expected_count(*), expected_sum(amount), expected_max(amount) FROM bids WHERE amount > 30;
-- row: 0 | 0 | 0 | NULL
SELECT expected_sum(amount), expected_count(amount) FROM bids WHERE amount > 30;
-- row: 0 | 0
SELECT expected_count(DISTINCT odd), moment(COUNT(*), 2) - power(expectation(COUNT(*)), 2) FROM bids;
-- row: 1.92963125582 ± 1e-6% | 4.8 ± 1e-6%
SELECT conf() FROM bids HAVING COUNT(*) >= 25;
-- row: 1.64506637309e-13 ± 1e-6%
SELECT COUNT(*) AS n, conf() FROM bids WHERE amount <= 2;
-- row: 0 | 0.64
-- row: 1 | 0.32
-- row: 2 | 0.04
SELECT expected_avg(x), expected_max(x) FROM (VALUES (10, 0.5), (20, 1e-30), (40, 0.25)) v(x, p) WHERE Bernoulli(p) = 1;
-- row: 19 ± 1e-6% | 22 ± 1e-6%
SELECT aconf(), expected_max(i), expected_avg(i) FROM generate_series(1, 100) g(i) WHERE Normal(0, 1) > 10;
-- row: 7.61985302416e-22 ± 1e-6% | 50.5 ± 1e-6% | 50.5 ± 1e-6%
SELECT expected_max(d), expected_min(d), expected_avg(d) FROM (SELECT DiscreteUniform(1, 6) AS d FROM generate_series(1, 3) g(i)) s;
-- row: 4.95833333333 ± 1e-6% | 2.04166666667 ± 1e-6% | 3.5

-- Random keys.
SELECT n, aconf(), expected_count(*) FROM (SELECT Poisson(1) AS n FROM generate_series(1, 2) g(i)) s WHERE n < 2 OR n = 30 GROUP BY n;
-- row: 0 | 0.600423599106 ± 1e-6% | 0.735758882343 ± 1e-6%
-- row: 1 | 0.600423599106 ± 1e-6% | 0.735758882343 ± 1e-6%
-- row: 30 | 2.77380188422e-33 ± 1e-6% | 2.77380188422e-33 ± 1e-6%
SELECT x > 1 AS high, conf(), expectation(x) FROM (SELECT Normal(0, 1) AS x) s;
-- row: false | 0.841344746069 ± 1e-6% | -0.287599970939 ± 1e-6%
-- row: true | 0.158655253931 ± 1e-6% | 1.52513527616 ± 1e-6%
SELECT floor(x) AS bin, expected_sum(x) FROM (SELECT Uniform(0, 2) AS x) s GROUP BY bin;
-- row: 0 | 0.25
-- row: 1 | 0.75
CREATE TABLE weather AS WITH w AS DiscreteChoice(VALUES ('rain', 1), ('sun', 3), ('snow', 0)) SELECT value AS sky FROM w;
SELECT sky, conf() FROM weather;
-- row: 'rain' | 0.25
-- row: 'sun' | 0.75
-- A row that a join splits by its key is still one row.
SELECT shop, conf(), expectation(sales) FROM weather LEFT JOIN (SELECT 'sun' AS sky, 1 AS shop, Normal(10, 1) AS sales) s USING (sky);
-- row: 1 | 0.75 | 10
-- row: NULL | 0.25 | NULL
SELECT conf(), expectation(a.sky = 'sun') FROM weather a JOIN weather b USING (sky);
-- row: 1 | 0.75

-- Set operations and subqueries.
CREATE TABLE r AS SELECT x FROM (VALUES (1), (1), (2)) v(x) WHERE Bernoulli(0.5) = 1;
CREATE TABLE s AS SELECT x FROM (VALUES (1), (3)) v(x) WHERE Uniform(0, 1) < 0.1;
SELECT x, conf() FROM r;
-- row: 1 | 0.5
-- row: 1 | 0.5
-- row: 2 | 0.5
SELECT x, conf() FROM (SELECT DISTINCT x FROM r) d;
-- row: 1 | 0.75
-- row: 2 | 0.5
SELECT x, conf() FROM (SELECT x FROM r UNION SELECT x FROM s) d;
-- row: 1 | 0.775
-- row: 2 | 0.5
-- row: 3 | 0.1
SELECT x, conf() FROM (SELECT x FROM r EXCEPT SELECT x FROM s) d;
-- row: 1 | 0.675
-- row: 2 | 0.5
SELECT x, conf() FROM (SELECT x FROM r INTERSECT SELECT x FROM s) d;
-- row: 1 | 0.075
SELECT x, conf() FROM (SELECT x FROM r EXCEPT SELECT x FROM r) d;
-- rows: 0
SELECT x, conf() FROM s WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.x = s.x);
-- row: 1 | 0.025
-- row: 3 | 0.1

-- Shared variables: no two neighbours in a chain, a shared threshold, and a common factor.
CREATE TABLE link AS SELECT i FROM generate_series(1, 60) g(i) WHERE Bernoulli(0.1) = 1;
SELECT aconf() FROM link a JOIN link b ON b.i = a.i + 1;
-- row: 0.419656874778 ± 1e-6%
CREATE TABLE flood AS SELECT Exponential(1) AS level;
SELECT aconf(), expected_max(i) FROM flood, generate_series(1, 3) g(i) WHERE level > i AND Bernoulli(0.5) = 1;
-- row: 0.223996924941 ± 1e-6% | 1.4687918949 ± 1e-6%
CREATE TABLE loan AS SELECT i, 0.6 * f + 0.8 * Normal(0, 1) AS assets FROM (SELECT Normal(0, 1) AS f) m, generate_series(1, 20) g(i);
SELECT aconf(), expected_count(*) FROM loan WHERE assets < -3;
-- row: 0.0224015788907 ± 1e-6% | 0.0269979606326 ± 1e-6%

CREATE TABLE reading (person INTEGER, city VARCHAR, weight DOUBLE);
INSERT INTO reading VALUES (1, 'A', 3), (1, 'B', 1), (2, 'A', 1), (2, 'B', 4), (2, 'C', 0), (NULL, 'C', 1), (NULL, 'D', 1e-24);
CREATE TABLE home AS REPAIR KEY person IN reading WEIGHT BY weight;
SELECT person, city, conf() FROM home;
-- row: 1 | 'A' | 0.75
-- row: 1 | 'B' | 0.25
-- row: 2 | 'A' | 0.2
-- row: 2 | 'B' | 0.8
-- row: NULL | 'C' | 1
-- row: NULL | 'D' | 1e-24 ± 1e-6%
SELECT aconf() FROM home a, home b WHERE a.city = b.city AND a.person < b.person;
-- row: 0.35
SELECT aconf() FROM home a, home b WHERE a.person = b.person AND a.city <> b.city;
-- row: 0
SELECT expected_avg(weight), expected_max(weight) FROM home WHERE person > 0;
-- row: 2.95 ± 1e-6% | 3.7 ± 1e-6%
SELECT COUNT(*) AS n FROM home;
-- row: 3 | 1
SELECT city, conf() FROM (REPAIR KEY (person, city) IN (SELECT * FROM reading WHERE person = 1)) h;
-- row: 'A' | 1
-- row: 'B' | 1
SELECT city, conf() FROM (REPAIR KEY person IN reading) h WHERE person = 2;
-- row: 'A' | 0.333333333333 ± 1e-6%
-- row: 'B' | 0.333333333333 ± 1e-6%
-- row: 'C' | 0.333333333333 ± 1e-6%
-- Within 5 standard errors, which fails once in a million seeds.
SELECT city FROM home WHERE person = 1 WITH RESULTDISTRIBUTION MONTECARLO(10000);
-- row: 'A' | 0.75 ± 0.022
-- row: 'B' | 0.25 ± 0.022
REPAIR KEY person IN reading WEIGHT BY weight - 1;
-- error: In REPAIR KEY, a weight must be a finite number, zero or more, but is -1
REPAIR KEY city, person IN reading WEIGHT BY weight;
-- error: some weight must be above zero for city = C, person = 2
REPAIR KEY persno IN reading;
-- error: Did you mean person?
REPAIR KEY person IN reading WEIGHT BY city;
-- error: WEIGHT BY takes a number
