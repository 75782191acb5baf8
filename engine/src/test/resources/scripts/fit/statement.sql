CREATE TABLE h AS SELECT site, i * size AS x
FROM (VALUES ('a', 1.5), ('b', -1.5), (NULL, 15.5)) t(site, size), generate_series(1, 5) g(i);

-- Groups come in order, each with its best fit first.
SELECT site, rank, family FROM (FIT x FROM h GROUP BY site OPTION (FAMILIES = 'Exponential, Normal'));
-- row: 'a' | 1 | 'Normal'
-- row: 'a' | 2 | 'Exponential'
-- row: 'b' | 1 | 'Normal'
-- row: NULL | 1 | 'Normal'
-- row: NULL | 2 | 'Exponential'
-- warning: Exponential is left out for site = 'b', as the values are not all 0 or more.
WITH s AS (SELECT site AS family, x FROM h) FIT x FROM s WHERE family = 'b' GROUP BY family, x > 0 OPTION (FAMILIES = 'Normal');
-- row: family_1 = 'b', family = 'Normal', n = 5
SELECT family FROM (FIT x FROM h WHERE site = 'a' OPTION (FAMILIES = 'StudentT, Gamma'));
-- row: 'Gamma'
-- warning: StudentT is left out, as it fits best as its limit, the Normal.

-- It can be stored, copied and explained, and a view of it follows its table and holds on to it.
CREATE VIEW model AS FIT x FROM h WHERE site = 'a' OPTION (FAMILIES = 'Uniform');
CREATE TABLE kept AS SELECT * FROM model;
INSERT INTO h VALUES ('a', 20), ('c', 1);
SELECT model.distribution, kept.distribution FROM model, kept;
-- row: 'Uniform(low => 1.5, high => 20)' | 'Uniform(low => 1.5, high => 7.5)'
DROP TABLE h;
-- error: model
COPY (FIT x FROM h OPTION (FAMILIES = 'Normal')) TO '${dir}/fits.csv';
SELECT family, n FROM '${dir}/fits.csv';
-- row: 'Normal' | 17
EXPLAIN FIT x FROM h OPTION (FAMILIES = 'Normal', THRESHOLD = 2);
-- row: 'Sort by rank'
-- row: '  Fit Normal above 2'
-- row: *
-- row: *
SELECT Distribution(distribution) <= 20 AS inside FROM model;
-- row: true | 1

-- A group at fault does not stop the others.
SELECT COUNT(*) FROM (FIT x FROM h GROUP BY site OPTION (FAMILIES = 'Normal'));
-- row: 3
-- warning: There is no fit for site = 'c'. Too few values
FIT x FROM h GROUP BY x;
-- error: No group has a fit
FIT x FROM h WHERE site = 'c';
-- error: a fit needs at least 3, but has 1
FIT x FROM h OPTION (THRESHOLD = 70);
-- error: at least 3 above the threshold, but has 1
FIT x FROM h CENSORED WHEN x < 100;
-- error: that are not censored
FIT x FROM h WHERE false;
-- error: There are no rows to fit
FIT 7 FROM h;
-- error: All values are 7
FIT IF(x = 20, 'NaN'::DOUBLE, x) FROM h OPTION (THRESHOLD = 0);
-- error: A fit needs finite values
FIT x FROM h OPTION (FAMILIES = 'Gamma');
-- error: Gamma cannot be fitted, as the values are not all above 0
FIT x FROM h OPTION (FAMILIES = 'Normal, Gama');
-- error: Gamma
-- at: FAMILIES
FIT x FROM h OPTION (FAMILIES = 'Hypergeometric');
-- error: Fit a Binomial
FIT x FROM h OPTION (FAMILIES = '');
-- error: must name a family
FIT site FROM h;
-- error: FIT takes a number, not VARCHAR
FIT SUM(x) FROM h;
-- error: An aggregate
FIT x FROM h CENSORED WHEN site;
-- error: must be BOOLEAN
FIT x + Normal(0, 1) FROM h;
-- error: WITH RESULTDISTRIBUTION WORLDS
