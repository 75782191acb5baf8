package org.ulamdb.vg.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ulamdb.spi.UlamException;

/**
 * The fits of several families to one sample, by Akaike's criterion.
 *
 * @param fits the best first
 * @param leftOut for each family that was tried or named and has no fit, the reason
 */
public record FamilyRanking(List<ScoredFit> fits, Map<FittableFamily, String> leftOut) {
  /** Whole numbers from 0 up to this one are taken for counts. */
  private static final double LARGEST_PLAIN_COUNT = 1000;

  /** A model whose AIC is so much higher has essentially no support (Burnham and Anderson). */
  private static final double DECISIVE = 10;

  public record ScoredFit(FamilyFit fit, double logLikelihood) {
    public double aic() {
      return 2 * (fit.dimension() - logLikelihood);
    }
  }

  /**
   * Fits some families or, if none is named, all that suit the values.
   *
   * @throws UlamException if none can be fitted
   */
  public static FamilyRanking of(Observations data, List<FittableFamily> named) {
    List<FamilyFit> fits = new ArrayList<>();
    Map<FittableFamily, String> leftOut = new LinkedHashMap<>();
    for (FittableFamily family : named.isEmpty() ? suitable(data) : named) {
      if (family.support.holds(data)) {
        FamilyFit fit = new FamilyFit(family, data);
        fit.defect().ifPresentOrElse(reason -> leftOut.put(family, reason), () -> fits.add(fit));
      } else {
        leftOut.put(family, "the values are not all " + family.support.description);
      }
    }
    if (fits.isEmpty()) {
      throw UlamException.invalidData(
          leftOut.entrySet().stream()
              .limit(3)
              .map(each -> each.getKey().name() + " cannot be fitted, as " + each.getValue() + ". ")
              .collect(Collectors.joining("", "", "Try another family.")));
    }
    List<ScoredFit> ranked = ranked(data, fits);
    if (named.isEmpty() && areCounts(data) && !isContinuousDecisively(ranked)) {
      ranked = ranked.stream().filter(each -> each.fit().family().isDiscrete()).toList();
      leftOut.keySet().removeIf(family -> !family.isDiscrete());
    }
    return new FamilyRanking(ranked, leftOut);
  }

  /**
   * The fit to draw from. A family that is named may be at its limit, since with uncertain
   * parameters it is still more than that limit.
   */
  public static FamilyFit best(Observations data, Optional<FittableFamily> named) {
    return named
        .filter(family -> family.support.holds(data))
        .map(family -> new FamilyFit(family, data))
        .filter(fit -> fit.defect().isEmpty() || fit.limit().isPresent())
        .orElseGet(() -> of(data, named.stream().toList()).fits().get(0).fit());
  }

  private static List<FittableFamily> suitable(Observations data) {
    // Amounts that are whole only because of their unit must rank as they would in any other.
    boolean amounts = !areCounts(data) && data.all(value -> value % 10 == 0);
    return FittableFamily.all().stream()
        .filter(family -> family.isTriedByDefault() && family.support.holds(data))
        .filter(family -> !(amounts && family.isDiscrete()))
        .toList();
  }

  private static List<ScoredFit> ranked(Observations data, List<FamilyFit> fits) {
    boolean rounded = fits.stream().anyMatch(fit -> fit.family().isDiscrete());
    GoodnessOfFit scores = new GoodnessOfFit(data);
    return fits.stream()
        .map(fit -> new ScoredFit(fit, scores.logLikelihood(fit.distribution(), rounded)))
        .sorted(Comparator.comparingDouble(ScoredFit::aic))
        .toList();
  }

  private static boolean areCounts(Observations data) {
    return data.isWhole() && data.shape.min >= 0 && data.shape.max <= LARGEST_PLAIN_COUNT;
  }

  private static boolean isContinuousDecisively(List<ScoredFit> ranked) {
    return ranked.stream()
        .filter(each -> each.fit().family().isDiscrete())
        .allMatch(each -> each.aic() > ranked.get(0).aic() + DECISIVE);
  }
}
