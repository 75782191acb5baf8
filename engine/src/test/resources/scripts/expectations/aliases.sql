-- An alias is analysed as the function that it stands for. The references are closed forms.
SET integration = 'exact';
CREATE TABLE t AS SELECT Normal(0, 1) AS z, Normal(1, 2) AS w, Uniform(0, 4) AS u;

SELECT expectation(pow(z + w, 2)) AS alias, expectation(power(z + w, 2)) AS original FROM t;
-- row: 6 | 6
SELECT conf() FROM t WHERE pow(u, 2) > 9;
-- row: 0.25
SELECT ceiling(u) AS k, conf() FROM t WHERE u > 2 ORDER BY k;
-- row: 3 | 0.25
-- row: 4 | 0.25
SELECT truncate(u) AS k, conf() FROM t WHERE u > 2 ORDER BY k;
-- row: 2 | 0.25
-- row: 3 | 0.25

-- Arithmetic on a random DECIMAL runs in DOUBLE, under either name.
CREATE TABLE cents AS SELECT CAST(Uniform(0, 4) AS DECIMAL(6, 2)) AS d;
CREATE VIEW cut AS SELECT trunc(d, 1) AS original, truncate(d, 1) AS alias FROM cents;
DESCRIBE cut;
-- row: column_name = 'original', column_type = 'DOUBLE'
-- row: column_name = 'alias', column_type = 'DOUBLE'
