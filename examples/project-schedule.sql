-- When will the building be finished, and which tasks decide that?

-- A made-up plan. For each task a planner has given the least, the likeliest and the most working days,
-- and said whether it is done outdoors.
CREATE OR REPLACE TABLE plan (task VARCHAR PRIMARY KEY, least DOUBLE, likeliest DOUBLE, most DOUBLE, outdoors BOOLEAN);
INSERT INTO plan VALUES
  ('design', 20, 25, 40, false), ('permit', 15, 20, 70, false), ('order steel', 30, 40, 60, false),
  ('groundwork', 15, 20, 35, true), ('frame', 20, 25, 40, true), ('roof', 10, 12, 25, true),
  ('facade', 20, 25, 40, true), ('services', 25, 30, 50, false), ('fit-out', 20, 25, 35, false),
  ('handover', 3, 5, 10, false);

-- A task starts when all the tasks that it needs have finished.
CREATE OR REPLACE TABLE needs (task VARCHAR, earlier VARCHAR);
INSERT INTO needs VALUES
  ('permit', 'design'), ('order steel', 'design'), ('groundwork', 'permit'), ('frame', 'groundwork'),
  ('frame', 'order steel'), ('roof', 'frame'), ('facade', 'frame'), ('services', 'frame'),
  ('fit-out', 'roof'), ('fit-out', 'services'), ('handover', 'fit-out'), ('handover', 'facade');

-- One season in five is wet, and then all outdoor work takes a quarter longer.
CREATE OR REPLACE TABLE weather AS SELECT IF(Bernoulli(0.2) = 1, 1.25, 1) AS slowing;
CREATE OR REPLACE TABLE tasks AS
  SELECT task, PERT(least, likeliest, most) * IF(outdoors, slowing, 1) AS days FROM plan, weather;

CREATE OR REPLACE TABLE finishes AS
  -- Each task finishes at the end of the longest chain of tasks that leads to it.
  WITH RECURSIVE chain(task, days) AS (
    SELECT task, days FROM tasks
    UNION ALL
    SELECT t.task, c.days + t.days FROM chain c JOIN needs n ON n.earlier = c.task JOIN tasks t ON t.task = n.task)
  SELECT task, MAX(days) AS finish FROM chain GROUP BY task;

-- # The deadline

-- With the likeliest days the plan takes 150. These are the deadlines that are met in half, 80% and 95%
-- of the worlds.
SELECT 100 * level AS "Chance of meeting it (%)", CEIL(value) AS "Deadline in working days"
FROM (SELECT MAX(finish) AS "Working days" FROM finishes WITH RESULTDISTRIBUTION MONTECARLO(20000) QUANTILES (0.5, 0.8, 0.95));

CREATE OR REPLACE TABLE remainders AS
  -- The longest chain from each task's end to the end of the project.
  WITH RECURSIVE chain(task, days) AS (
    SELECT task, 0e0 FROM plan
    UNION ALL
    SELECT n.earlier, c.days + t.days FROM chain c JOIN tasks t ON t.task = c.task JOIN needs n ON n.task = c.task)
  SELECT task, MAX(days) AS remainder FROM chain GROUP BY task;

CREATE OR REPLACE TABLE slack AS
  -- A task's slack is how long it could be late without delaying the end.
  SELECT task, MAX(finish + remainder) OVER () - finish - remainder AS days FROM finishes JOIN remainders USING (task);

-- # The critical path

-- A task without slack is on the critical path. This is how often each one is, and so where speeding up pays.
SELECT task AS "Task", ROUND(100 * frac) AS "On the critical path (%)"
FROM (SELECT task FROM slack WHERE days < 1e-9 WITH RESULTDISTRIBUTION MONTECARLO(20000) FREQUENCYTABLE)
ORDER BY frac DESC, task;
