package org.ulamdb.inference;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ulamdb.stats.Moments;

/** Collects the reasons to doubt an estimate, and words each once per measure. */
final class Caveats {
  private enum Reason {
    NULLS(
        "The measure %1$s is NULL in %3$s%2$s, which its figures leave out. If NULL stands for 0, write COALESCE(..., 0)."),
    NOT_FINITE(
        "The measure %1$s is infinite or NaN in some worlds%2$s. Its mean has no error bar, NaN ranks above"
            + " every number, and a histogram leaves such values out."),
    DOMINATED(
        "A handful of worlds carry most of the variance of %1$s%2$s, as with a rare event or a"
            + " heavy tail, so the interval of its mean cannot be trusted. Run more worlds; if"
            + " this warning stays, rely on quantiles."),
    CONSTANT(
        "The measure %1$s has the same value in all %3$s%2$s, so its interval has no width. If it can take"
            + " other values, they are too rare to have been seen: run more worlds.");

    /** Takes the measure, the keys and a number of worlds. */
    private final String format;

    Reason(String format) {
      this.format = format;
    }
  }

  /** The first of the affected keys in the order of their text, and how many there are. */
  private record Finding(String key, long worlds, int keys) {
    Finding plus(Finding other) {
      Finding example = key.compareTo(other.key) <= 0 ? this : other;
      return new Finding(example.key, example.worlds, keys + other.keys);
    }
  }

  private final Layout layout;
  private final boolean reportsMeans;
  private final List<Map<Reason, Finding>> findings = new ArrayList<>();

  Caveats(Layout layout, boolean reportsMeans) {
    this.layout = layout;
    this.reportsMeans = reportsMeans;
    layout.measures().forEach(unused -> findings.add(new EnumMap<>(Reason.class)));
  }

  void inspect(Group group, int measure, Moments moments) {
    if (moments.count() < group.presentWorlds()) {
      note(Reason.NULLS, group, measure, group.presentWorlds() - moments.count());
    }
    inspectMean(group, measure, moments);
  }

  /** Looks only for what makes a mean's interval doubtful. */
  void inspectMean(Group group, int measure, Moments moments) {
    if (!moments.isFinite()) {
      note(Reason.NOT_FINITE, group, measure, moments.count());
    } else if (reportsMeans && moments.isDominatedByFew()) {
      note(Reason.DOMINATED, group, measure, moments.count());
    } else if (reportsMeans && moments.hasVariance() && moments.isConstant()) {
      note(Reason.CONSTANT, group, measure, moments.count());
    }
  }

  private void note(Reason reason, Group group, int measure, long worlds) {
    Finding finding = new Finding(group.key().phrase(layout), worlds, 1);
    findings.get(measure).merge(reason, finding, Finding::plus);
  }

  void report(Consumer<String> warnings) {
    for (int measure = 0; measure < findings.size(); measure++) {
      String name = "\"" + layout.measure(measure).name() + "\"";
      findings
          .get(measure)
          .forEach((reason, finding) -> warnings.accept(word(reason, name, finding)));
    }
  }

  private static String word(Reason reason, String measure, Finding finding) {
    String others =
        finding.keys() == 1
            ? ""
            : " (and for " + Wording.count(finding.keys() - 1, "other key") + ")";
    return reason.format.formatted(
        measure, finding.key() + others, Wording.count(finding.worlds(), "world"));
  }
}
