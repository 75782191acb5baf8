-- Longest and shortest chains. With MAX or MIN above it, a recursion expands each key once.
CREATE TABLE tasks AS SELECT i AS id, Triangular(1, 2 + i % 3, 9) AS days FROM generate_series(1, 150) g(i);
CREATE TABLE needs AS SELECT i AS task, i - k AS earlier FROM generate_series(1, 150) g(i), (VALUES (1), (2)) t(k) WHERE i > k;

-- These tasks form 10^31 chains, of which the longest has them all.
CREATE VIEW chains AS
  WITH RECURSIVE done(id, finish) AS (
    SELECT id, days FROM tasks
    UNION ALL SELECT t.id, d.finish + t.days FROM done d JOIN needs ON earlier = d.id JOIN tasks t ON t.id = task)
  SELECT * FROM done;
SELECT ABS((SELECT MAX(finish) FROM chains) - SUM(days)) < 1e-9 AS fits FROM tasks WITH RESULTDISTRIBUTION MONTECARLO(50) FREQUENCYTABLE;
-- row: true | 1

-- Round by round it gives the same to the last bit. Counting the rows keeps the rounds.
CREATE TABLE open_links AS SELECT task, earlier, MAX(Uniform(0, 1)) AS lag FROM needs WHERE task <= 20 GROUP BY task, earlier;
CREATE VIEW rounds AS
  WITH RECURSIVE done(id, finish) AS (
    SELECT id, days FROM tasks WHERE id = 1
    UNION ALL SELECT task, MIN(finish + lag) FROM done JOIN open_links ON earlier = id GROUP BY task)
  SELECT * FROM done;
SELECT COUNT(*) AS same
FROM (SELECT id, MIN(finish) AS first FROM rounds GROUP BY id) JOIN (SELECT id, MIN(finish) AS first, COUNT(*) AS n FROM rounds GROUP BY id) USING (id, first)
WHERE n > 0 WITH RESULTDISTRIBUTION MONTECARLO(200) FREQUENCYTABLE;
-- row: 20 | 1

-- A cycle is named. Where the rows only multiply, one world runs ahead to the limit.
INSERT INTO needs VALUES (70, 70);
SELECT MAX(finish) FROM chains;
-- error: The recursive query would never end: the row with id = 70 leads back to itself.
SELECT SUM(finish) FROM chains;
-- error: has grown to more than 1,000,000 rows in one round. Look for a cycle
