-- Groups leave the executor as soon as they are complete if the rows can be clustered by a key,
-- even where another key is generated. No group may be cut in two by that.
CREATE TABLE offers AS SELECT i % 1000 AS part FROM generate_series(1, 3000) g(i);
CREATE TABLE prices AS FOR EACH o IN offers WITH walk AS RandomWalk(1, 4, 0, 0.1) SELECT o.part, walk.* FROM walk;
SET iterations = 20;
SELECT COUNT(*), MIN(n), MAX(n) FROM (SELECT part, step, COUNT(value) AS n FROM prices GROUP BY step, part);
-- row: 4000 | 3 | 3 | 1.0
