-- How many days might frost cost a builder in Seattle?

-- Concrete cannot be poured after a night below -2 °C. This study looks at the first two weeks of 2016, from four
-- years of NOAA's daily records up to the last day of 2015.
CREATE OR REPLACE TABLE weather AS SELECT * FROM 'examples/data/seattle-weather.csv';

-- # The nights ahead
-- Each night's lowest temperature, with a band that should hold it 95 times in 100.
FORECAST AVG(temp_min) AS "Lowest temperature (°C)" FROM weather USING date OPTION (MODEL = 'arima', FORE_PERIOD = 14);

-- # Days lost
-- The band says nothing of how the nights hang together, and cold ones come in spells. So whole fortnights are
-- simulated from the same model, and the lost days are counted in each.
CREATE OR REPLACE PROCESS night AS
  FORECAST AVG(temp_min) FROM weather USING date OPTION (MODEL = 'arima');

SELECT mean AS "Days lost on average", stderr AS "Standard error", p50 AS "In a typical fortnight", p95 AS "In 1 fortnight in 20"
FROM (WITH n AS night() STEPS 14
      SELECT COUNT(*) AS "Days lost" FROM n WHERE value < -2
      WITH RESULTDISTRIBUTION MONTECARLO(20000) SUMMARY);

-- # Burst pipes
-- The chance of a night below -8 °C, which would burst the site's pipes.
SELECT 100 * probability AS "Chance (%)", 100 * stderr AS "Standard error"
FROM (PROBABILITY OF value < -8 WITHIN 14 STEPS FROM night());
