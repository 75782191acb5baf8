package org.ulamdb.method.worlds;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.estimate.statistics.ConfidenceLevel;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;

/**
 * A query whose worlds are run for a joint form, and the means to run them.
 *
 * @param known the groups that the query fills in where they are empty
 * @param memoryBytes the most to keep of its values
 */
record JointRun(
    Operator query,
    ColumnLayout layout,
    BlockScheduler execution,
    WorldDesign design,
    KnownGroups known,
    ConfidenceLevel confidence,
    long memoryBytes,
    int threads) {
  /** A form works with this many arrays over the worlds, besides the query's values. */
  static final int WORKING_ARRAYS = 12;

  /** The memory for the query's values, while a form works on so many worlds. */
  long room(int worlds) {
    return memoryBytes - (long) WORKING_ARRAYS * Double.BYTES * worlds;
  }

  /** Runs as many worlds as were asked for or as a precision needs, with an empty collector. */
  JointForm.Findings analyse(
      JointForm form,
      WorldCount count,
      SampleCollector collector,
      UnseenOutcomes unseen,
      Consumer<String> warnings) {
    IntFunction<JointForm.Findings> analysis =
        worlds -> form.analyse(layout, new CollectedWorlds(this, worlds, collector, unseen));
    if (!(count instanceof WorldCount.ToPrecision goal)) {
      return analysis.apply(((WorldCount.Fixed) count).worlds());
    }
    JointPrecision criterion =
        new JointPrecision(() -> analysis.apply(collector.worlds()), collector, goal);
    SequentialStoppingRule.run(collector, goal, criterion, warnings);
    return criterion.latest();
  }
}
