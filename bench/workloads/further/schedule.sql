-- A small model in many worlds: five tasks of a project, and the penalty for finishing late.
-- worlds 5000000, NumPy in chunks of 20000
CREATE TABLE tasks AS SELECT Triangular(5, 8, 15) AS design, Uniform(10, 20) AS build, LogNormal(2.5, 0.3) AS permits,
  Exponential(0.5) AS delay, Bernoulli(0.2) AS rework;
CREATE TABLE project AS SELECT design + GREATEST(build, permits) + CASE WHEN rework = 1 THEN 3 * delay ELSE delay END AS days FROM tasks;
-- timed
SELECT CASE WHEN days > 30 THEN 50 * POWER(days - 30, 1.5) ELSE 0 END + 10 * days AS cost FROM project WITH RESULTDISTRIBUTION MONTECARLO(${worlds}) SUMMARY;
