package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import java.util.Map;
import java.util.NavigableMap;
import org.ulamdb.method.durability.paths.PathEvent;

/**
 * An importance function: the probability of a hit by state and by time, as learnt from the pilot
 * run of one guide.
 *
 * @param scales the units of the guide's margins
 * @param byTime by the start of each stage. Of a long horizon only the last stages are known.
 */
record ImportanceFunction(
    PathEvent.Guide guide, double[] scales, NavigableMap<Integer, StageImportance> byTime)
    implements Serializable {

  StageImportance at(int time) {
    Map.Entry<Integer, StageImportance> known = byTime.floorEntry(time);
    return (known == null ? byTime.firstEntry() : known).getValue();
  }
}
