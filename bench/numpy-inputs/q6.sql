-- Distances in tolerances. NumPy multiplies the three chances, and draws once for each item.
SELECT abs(l_shipdate - DATE '1996-06-01') / 180 AS shipped, abs(l_discount - 0.04) / 0.01 AS discounted,
       abs(l_quantity - 25) / 10 AS sized, l_extendedprice * l_discount AS amount
FROM lineitem
