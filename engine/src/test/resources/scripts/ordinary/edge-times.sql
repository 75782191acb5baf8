-- Dates and times at the ends of their ranges.
CREATE TABLE shift (ends TIME DEFAULT '24:00:00', n INTEGER);
INSERT INTO shift (n) VALUES (1);
INSERT INTO shift VALUES (TIME '23:59:59.999999', 2), (TIME '24:00', 3);
SELECT n, ends::VARCHAR, hour(ends), ends = TIME '24:00:00' FROM shift ORDER BY ends, n;
-- row: 2 | '23:59:59.999999' | 23 | false
-- row: 1 | '24:00:00' | 24 | true
-- row: 3 | '24:00:00' | 24 | true
SELECT TIME '24:00:00';
-- rows: 1
SELECT ends::VARCHAR, n FROM (SELECT ends, expected_sum(Poisson(n)) AS n FROM shift GROUP BY ends) ORDER BY ends;
-- row: '23:59:59.999999' | 2
-- row: '24:00:00' | 4
SELECT TIME '24:00:01';
-- error: Cannot convert
SELECT TIME '23:59:60';
-- error: Cannot convert

SELECT (TIMESTAMP '9999-12-31 24:00:00')::VARCHAR, (DATE '0001-01-01' - 1)::VARCHAR, (DATE '5881580-07-10')::VARCHAR;
-- row: '10000-01-01 00:00:00' | '0001-12-31 (BC)' | '5881580-07-10'
SELECT DATE '5881580-07-10' + 1;
-- error: out of range
SELECT DATE 'infinity';
-- error: Infinite dates
