package org.ulamdb.method.forecast.selection;

import java.io.Serializable;
import java.util.List;
import org.ulamdb.method.forecast.regression.EffectEstimate;

/**
 * What a fitted model says of the periods to come, in a form that a cluster can send back.
 *
 * @param season the periods in its main season; 1 if there is none
 * @param caveats see {@link FittedModel#caveats}
 */
public record Outlook(
    String model,
    int season,
    List<Prediction> predictions,
    List<EffectEstimate> effects,
    List<String> caveats)
    implements Serializable {
  public static Outlook of(FittedModel model, int periods, double confidence) {
    return new Outlook(
        model.name(),
        model.season(),
        model.forecast(periods, confidence),
        model.effects(),
        model.caveats(periods));
  }

  public Outlook with(List<Prediction> others) {
    return new Outlook(model, season, others, effects, caveats);
  }
}
