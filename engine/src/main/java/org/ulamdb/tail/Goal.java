package org.ulamdb.tail;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.inference.Diagnostic;
import org.ulamdb.inference.WorldCount;
import org.ulamdb.stats.Confidence;
import org.ulamdb.stats.MeanEstimate;

/** Says whether a sample of a tail is all that was asked for. */
final class Goal {
  /** An error that rests on fewer independent families is itself too uncertain. */
  static final int FEWEST_FAMILIES = 20;

  /** The share of the tail worlds that must differ from one another. */
  private static final double DISTINCT = 0.98;

  /** Keeps rounding from asking for another round. */
  private static final double SLACK = 1.001;

  private Goal() {}

  /** By what factor the work falls short. At most 1 means that it does not. */
  static double lack(TailSample sample, TailOptions options, Confidence confidence) {
    if (sample.size() == 0) {
      return options.aimsAtError() ? Double.POSITIVE_INFINITY : 0;
    }
    if (!options.aimsAtError()) {
      return 0;
    }
    double lack =
        Math.max(
            imprecision(sample, options, confidence), FEWEST_FAMILIES / sample.effectiveFamilies());
    double distinct = sample.distinctAmong(options.worlds()) / options.worlds();
    return (distinct < DISTINCT ? Math.max(lack, 1.1 / distinct) : lack) / SLACK;
  }

  /** The same for the errors alone. */
  static double imprecision(TailSample sample, TailOptions options, Confidence confidence) {
    // The other methods look past the ties in a search of their own.
    double pastTies = options.method() == TailOptions.Method.REJECTION ? sample.errorPastTies() : 0;
    double ratio =
        Math.max(sample.probabilityError() / sample.probability(), pastTies)
            / options.targetError();
    if (options.precision().isPresent() && sample.size() < options.precision().get().maxWorlds()) {
      WorldCount.ToPrecision goal = options.precision().get();
      for (int column : sample.numericColumns()) {
        MeanEstimate mean = sample.mean(column, confidence);
        double allowed = goal.error() * (goal.absolute() ? 1 : Math.abs(mean.value()));
        double reach = Math.max(mean.high() - mean.value(), mean.value() - mean.low());
        ratio = reach > 0 ? Math.max(ratio, reach / allowed) : ratio;
      }
    }
    return ratio * ratio;
  }

  static List<Diagnostic> diagnostics(
      TailSample sample, TailOptions options, Confidence confidence) {
    List<Diagnostic> diagnostics = new ArrayList<>();
    if (sample.effectiveFamilies() * SLACK < FEWEST_FAMILIES / 2.0) {
      diagnostics.add(Diagnostic.TAIL_FEW_FAMILIES);
    } else if (options.aimsAtError() && imprecision(sample, options, confidence) > SLACK) {
      diagnostics.add(Diagnostic.TAIL_IMPRECISE);
    }
    if (sample.isAtEndOfDigits()) {
      diagnostics.add(Diagnostic.TAIL_OUT_OF_DIGITS);
    }
    return diagnostics;
  }
}
