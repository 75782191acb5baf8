-- Four items, each present by its own chance and graded 1, 2 or 3, make 256 possible worlds. The
-- exact shares are sums over those worlds. Each bound is five standard errors: a false-alarm rate
-- of 6e-7, and up to 1e-4 for the two rarest rows, whose counts are far from normal.
CREATE TABLE chances (id INTEGER PRIMARY KEY, p DOUBLE);
INSERT INTO chances VALUES (1, 0.9), (2, 0.5), (3, 0.7), (4, 0.3);
CREATE TABLE grades (grade INTEGER, weight DOUBLE);
INSERT INTO grades VALUES (1, 0.5), (2, 0.3), (3, 0.2);
CREATE TABLE items (id, grade) AS FOR EACH c IN chances
  WITH drawn AS DiscreteChoice(SELECT grade, weight FROM grades)
  WITH present AS Bernoulli(VALUES (c.p))
  SELECT c.id, drawn.value FROM drawn, present WHERE present.value = true;

SELECT * FROM (
  SELECT DISTINCT grade FROM items
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY grade;
-- row: 1 | 0.77209375 ± 0.0105
-- row: 2 | 0.55392255 ± 0.0125
-- row: 3 | 0.4034008 ± 0.0123

SELECT * FROM (
  SELECT grade, COUNT(*) AS n FROM items GROUP BY grade HAVING COUNT(*) > 1
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY grade, n;
-- row: 1 | 2 | 0.2714375 ± 0.0112
-- row: 1 | 3 | 0.069375 ± 0.0064
-- row: 1 | 4 | 0.00590625 ± 0.00197
-- row: 2 | 2 | 0.1297287 ± 0.00845
-- row: 2 | 3 | 0.0170262 ± 0.00328
-- row: 2 | 4 | 0.00076545 ± 0.000741
-- row: 3 | 2 | 0.0654512 ± 0.00623
-- row: 3 | 3 | 0.0053472 ± 0.00187
-- row: 3 | 4 | 0.0001512 ± 0.000357

SELECT * FROM (
  SELECT COUNT(DISTINCT grade) AS n, MAX(grade) AS top FROM items
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY n, top;
-- row: 0 | NULL | 0.0105 ± 0.0026
-- row: 1 | 1 | 0.21740625 ± 0.0104
-- row: 1 | 2 | 0.08639745 ± 0.00707
-- row: 1 | 3 | 0.0456792 ± 0.00527
-- row: 2 | 2 | 0.2822955 ± 0.0113
-- row: 2 | 3 | 0.2578216 ± 0.011
-- row: 3 | 3 | 0.0999 ± 0.00755

SELECT * FROM (
  SELECT grades.grade, items.id FROM grades LEFT JOIN items ON items.grade = grades.grade
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY grade, id;
-- row: 1 | 1 | 0.45 ± 0.0125
-- row: 1 | 2 | 0.25 ± 0.0109
-- row: 1 | 3 | 0.35 ± 0.012
-- row: 1 | 4 | 0.15 ± 0.00898
-- row: 1 | NULL | 0.22790625 ± 0.0105
-- row: 2 | 1 | 0.27 ± 0.0111
-- row: 2 | 2 | 0.15 ± 0.00898
-- row: 2 | 3 | 0.21 ± 0.0102
-- row: 2 | 4 | 0.09 ± 0.0072
-- row: 2 | NULL | 0.44607745 ± 0.0125
-- row: 3 | 1 | 0.18 ± 0.00965
-- row: 3 | 2 | 0.1 ± 0.00755
-- row: 3 | 3 | 0.14 ± 0.00872
-- row: 3 | 4 | 0.06 ± 0.00599
-- row: 3 | NULL | 0.5965992 ± 0.0123

SELECT * FROM (
  SELECT grade FROM grades WHERE NOT EXISTS (SELECT 1 FROM items WHERE items.grade = grades.grade)
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY grade;
-- row: 1 | 0.22790625 ± 0.0105
-- row: 2 | 0.44607745 ± 0.0125
-- row: 3 | 0.5965992 ± 0.0123

SELECT * FROM (
  SELECT id FROM items WHERE grade > (SELECT AVG(grade) FROM items)
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY id;
-- row: 1 | 0.27386955 ± 0.0112
-- row: 2 | 0.17196155 ± 0.00948
-- row: 3 | 0.23215955 ± 0.0106
-- row: 4 | 0.10589955 ± 0.00774

SELECT * FROM (
  SELECT grade FROM items WHERE id <= 2 EXCEPT SELECT grade FROM items WHERE id > 2
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY grade;
-- row: 1 | 0.32459375 ± 0.0118
-- row: 2 | 0.27282255 ± 0.0112
-- row: 3 | 0.2118008 ± 0.0103

SELECT * FROM (
  SELECT id FROM items ORDER BY grade DESC, id LIMIT 1
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY id;
-- row: 1 | 0.56290995 ± 0.0125
-- row: 2 | 0.1625055 ± 0.00927
-- row: 3 | 0.1996225 ± 0.01
-- row: 4 | 0.06446205 ± 0.00619

SELECT * FROM (
  SELECT id, RANK() OVER (ORDER BY grade) AS place FROM items
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY id, place;
-- row: 1 | 1 | 0.59799645 ± 0.0123
-- row: 1 | 2 | 0.19872765 ± 0.01
-- row: 1 | 3 | 0.09005535 ± 0.00721
-- row: 1 | 4 | 0.01322055 ± 0.00291
-- row: 2 | 1 | 0.30494445 ± 0.0116
-- row: 2 | 2 | 0.10883165 ± 0.00784
-- row: 2 | 3 | 0.07300335 ± 0.00655
-- row: 2 | 4 | 0.01322055 ± 0.00291
-- row: 3 | 1 | 0.44150645 ± 0.0125
-- row: 3 | 2 | 0.16130765 ± 0.00925
-- row: 3 | 3 | 0.08396535 ± 0.00698
-- row: 3 | 4 | 0.01322055 ± 0.00291
-- row: 4 | 1 | 0.17856645 ± 0.00962
-- row: 4 | 2 | 0.06078765 ± 0.00602
-- row: 4 | 3 | 0.04742535 ± 0.00536
-- row: 4 | 4 | 0.01322055 ± 0.00291

SELECT * FROM (
  SELECT COUNT(*) AS n FROM items a, items b WHERE a.grade < b.grade
  WITH RESULTDISTRIBUTION MONTECARLO(40000)) shares ORDER BY n;
-- row: 0 | 0.3599829 ± 0.012
-- row: 1 | 0.2449 ± 0.0108
-- row: 2 | 0.24156 ± 0.0108
-- row: 3 | 0.0990684 ± 0.00752
-- row: 4 | 0.0204687 ± 0.00359
-- row: 5 | 0.03402 ± 0.00458
