package org.ulamdb.durability;

import java.io.Serializable;
import java.util.Map;
import java.util.NavigableMap;

/**
 * An importance function: the probability of a hit by state and by time, as learnt from the pilot
 * run of one guide.
 *
 * @param scales the units of the guide's margins
 * @param byTime by the start of each stage. Of a long horizon only the last stages are known.
 */
record Outlook(Event.Guide guide, double[] scales, NavigableMap<Integer, Chance> byTime)
    implements Serializable {

  Chance at(int time) {
    Map.Entry<Integer, Chance> known = byTime.floorEntry(time);
    return (known == null ? byTime.firstEntry() : known).getValue();
  }
}
