package org.ulamdb.method.worlds;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.estimate.statistics.Allowance;
import org.ulamdb.estimate.statistics.SampleMoments;

/**
 * Checks each key's sample of each measure for NULLs, infinite values and an unreliable variance.
 * It gives one warning for each measure and {@link Diagnostic}, with one key as the example.
 */
final class MeasureWarnings {
  /**
   * The first affected key in the order of their text, its number of worlds, and the number of such
   * keys.
   */
  private record Finding(String key, long worlds, int keys) {
    Finding plus(Finding other) {
      Finding example = key.compareTo(other.key) <= 0 ? this : other;
      return new Finding(example.key, example.worlds, keys + other.keys);
    }
  }

  private final ColumnLayout layout;
  private final boolean reportsMeans;
  private final List<Map<Diagnostic, Finding>> findings = new ArrayList<>();

  MeasureWarnings(ColumnLayout layout, boolean reportsMeans) {
    this.layout = layout;
    this.reportsMeans = reportsMeans;
    layout.measures().forEach(unused -> findings.add(new EnumMap<>(Diagnostic.class)));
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
    Finding finding = new Finding(group.key().phrase(layout), worlds, 1);
    findings.get(measure).merge(diagnostic, finding, Finding::plus);
  }

  void report(Consumer<String> warnings) {
    for (int measure = 0; measure < findings.size(); measure++) {
      String name = "\"" + layout.measure(measure).name() + "\"";
      findings
          .get(measure)
          .forEach((diagnostic, finding) -> warnings.accept(word(diagnostic, name, finding)));
    }
  }

  private static String word(Diagnostic diagnostic, String measure, Finding finding) {
    String others =
        finding.keys() == 1
            ? ""
            : " (and for " + MessageNumbers.count(finding.keys() - 1, "other key") + ")";
    return diagnostic.message(
        measure, finding.key() + others, MessageNumbers.count(finding.worlds(), "world"));
  }
}
