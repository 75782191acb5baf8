package org.ulamdb.method.worlds;

import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.KeyWarnings;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * Checks each key's sample of each measure for NULLs, infinite values and an unreliable variance.
 * It gives one warning for each measure and {@link Diagnostic}, with one key as the example.
 */
final class MeasureWarnings {
  private final ColumnLayout layout;
  private final boolean reportsMeans;
  private final KeyWarnings findings;

  MeasureWarnings(ColumnLayout layout, boolean reportsMeans) {
    this.layout = layout;
    this.reportsMeans = reportsMeans;
    findings = new KeyWarnings(layout);
  }

  /** Takes what was added to the intervals of its figures. */
  void inspect(GroupSamples group, int measure, SampleMoments moments, List<Allowance> allowances) {
    if (moments.count() < group.presentWorlds()) {
      note(Diagnostic.NULL_MEASURE, group, measure, group.presentWorlds() - moments.count());
    }
    if (allowances.stream().anyMatch(Allowance::isInfinite)) {
      note(Diagnostic.INFINITE_MEAN, group, measure, moments.count());
    } else if (!allowances.stream().allMatch(Allowance::isNone)
        && !layout.measure(measure).type().equals(DataType.BOOLEAN)) {
      note(Diagnostic.UNSEEN_OUTCOME, group, measure, moments.count());
    } else {
      inspectMean(group, measure, moments);
    }
  }

  /** Looks only for what makes a mean's interval doubtful. */
  void inspectMean(GroupSamples group, int measure, SampleMoments moments) {
    if (!moments.isFinite()) {
      note(Diagnostic.NON_FINITE_MEASURE, group, measure, moments.count());
    } else if (reportsMeans && moments.isDominatedByFew()) {
      note(Diagnostic.DOMINATED_VARIANCE, group, measure, moments.count());
    } else if (reportsMeans && moments.hasVariance() && moments.isConstant()) {
      note(Diagnostic.CONSTANT_MEASURE, group, measure, moments.count());
    }
  }

  private void note(Diagnostic diagnostic, GroupSamples group, int measure, long worlds) {
    findings.note(diagnostic, group.key(), measure, worlds);
  }

  void report(Consumer<String> warnings) {
    findings.messages().forEach(warnings);
  }
}
