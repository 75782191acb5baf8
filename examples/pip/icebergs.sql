-- Which ships are in most danger from icebergs?

-- The sightings and the ships are made up; distances are in kilometres.

CREATE OR REPLACE TABLE sighting AS
  SELECT i AS id, i * 613 % 1000 AS east, i * 389 % 997 AS north, 1 + i * 7 % 120 AS days_ago FROM generate_series(1, 500) g(i);

CREATE OR REPLACE TABLE ship AS SELECT i AS id, i * 271 % 1000 AS east, i * 733 % 991 AS north FROM generate_series(1, 100) g(i);

-- An iceberg drifts from where it was seen, and the older the sighting the less it threatens.
CREATE OR REPLACE TABLE iceberg AS
  SELECT id, Normal(east, 5 * sqrt(days_ago)) AS east, Normal(north, 5 * sqrt(days_ago)) AS north, exp(-days_ago / 60) AS danger
  FROM sighting;

-- The icebergs that have a chance of over 0.1% to be within 10 km of a ship in both directions.
CREATE OR REPLACE VIEW nearby AS
  SELECT s.id AS ship, b.id AS iceberg, b.danger, conf() AS chance
  FROM ship s, iceberg b
  WHERE abs(b.east - s.east) < 10 AND abs(b.north - s.north) < 10
  QUALIFY chance > 0.001;

-- The five ships with the greatest threat: the sum over those icebergs of their danger times that chance.
SELECT ship, COUNT(*) AS icebergs, SUM(danger * chance) AS threat FROM nearby GROUP BY ship ORDER BY threat DESC LIMIT 5;
