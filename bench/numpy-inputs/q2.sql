SELECT handling_mean, handling_sd, transit_mean, transit_sd
FROM ordered_today JOIN part_delays ON partkey = l_partkey
