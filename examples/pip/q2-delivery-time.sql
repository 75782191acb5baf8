-- Q2. How many days will pass until every part that was ordered today has arrived?

-- The 20,000 parts are made up. Each takes a normal time to make and another to ship.
CREATE OR REPLACE TABLE ordered AS
  SELECT i AS part, 20 + i % 41 AS making_mean, 2 + i % 7 AS making_sd, 5 + i % 11 AS shipping_mean, 1 + i % 3 AS shipping_sd
  FROM generate_series(1, 20000) g(i);

CREATE OR REPLACE TABLE delivery AS
  SELECT part, Normal(making_mean, making_sd) + Normal(shipping_mean, shipping_sd) AS days FROM ordered;

-- The expected wait for the last part is estimated from simulated worlds.
SELECT expected_max(days) AS days FROM delivery;
