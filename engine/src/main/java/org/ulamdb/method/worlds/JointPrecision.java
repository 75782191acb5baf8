package org.ulamdb.method.worlds;

import java.util.Optional;
import java.util.function.Supplier;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.WorldCount;
import org.ulamdb.method.worlds.PrecisionCriterion.Need;

/** The criterion that the intervals of a joint form's differences or shares be narrow enough. */
final class JointPrecision implements PrecisionCriterion {
  private final Supplier<JointForm.Findings> analysis;
  private final SampleCollector collector;
  private final WorldCount.ToPrecision goal;
  private JointForm.Findings latest = JointForm.Findings.NONE;

  /** Takes the way to analyse the collector's worlds as they stand. */
  JointPrecision(
      Supplier<JointForm.Findings> analysis,
      SampleCollector collector,
      WorldCount.ToPrecision goal) {
    this.analysis = analysis;
    this.collector = collector;
    this.goal = goal;
  }

  /** What the worlds showed when they were last judged. */
  JointForm.Findings latest() {
    return latest;
  }

  @Override
  public Optional<Need> worst() {
    latest = analysis.get();
    return latest.margins().stream().map(this::need).reduce(Need::orWorse);
  }

  private Need need(JointForm.Margin margin) {
    return Need.of(
        margin.figure(),
        margin.value(),
        margin.reach(),
        margin.isShare() ? new WorldCount.ToPrecision(goal.error(), true, goal.maxWorlds()) : goal,
        collector.worlds());
  }
}
