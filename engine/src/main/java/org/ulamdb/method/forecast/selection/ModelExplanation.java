package org.ulamdb.method.forecast.selection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.method.forecast.regression.EffectEstimate;
import org.ulamdb.method.forecast.regression.FittedEffects;

/**
 * What was found in a series, beside its model.
 *
 * @param unit by which the series was divided for the fit
 * @param season the series' periods in its main season; 1 if there is none
 * @param caveats why something that was asked for is not used, each without a full stop
 */
record ModelExplanation(double unit, int season, List<String> caveats, @Nullable Effects effects) {
  /** The effects in the open periods of a series of some length. */
  record Effects(FittedEffects fitted, OpenPeriods open, int length) {}

  static ModelExplanation plain(double unit) {
    return new ModelExplanation(unit, 1, List.of(), null);
  }

  List<EffectEstimate> estimates() {
    return effects == null ? List.of() : effects.fitted.estimates(unit);
  }

  /** With those that depend on how far the forecast looks. */
  List<String> caveats(int periods) {
    List<String> all = new ArrayList<>(caveats);
    if (effects != null) {
      int known = effects.open.index(effects.length);
      for (String name :
          effects.fitted.unknownAhead(
              known - 1, effects.open.index(effects.length + periods) - known)) {
        all.add(
            "The regressor %s is not used, as the history cannot tell its effect".formatted(name));
      }
    }
    return all;
  }

  /** About how much the effects add to one of the series' periods, past or future. */
  double contribution(int period) {
    return effects == null || !effects.open.isOpen(period) || effects.fitted.isEmpty()
        ? 0
        : unit * effects.fitted.contribution(effects.open.index(period));
  }
}
