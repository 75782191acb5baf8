package org.ulamdb.method.durability.paths;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The options of a PROBABILITY OF query.
 *
 * @param error the relative standard error at which to stop
 * @param budget the most steps for one answer, if the user has set them
 * @param ratio the factor by which a path's chance must grow for it to be split
 * @param levels values of the first guide, or none to have the design learnt
 * @param examples the number of hitting paths wanted
 */
public record DurabilityOptions(
    Method method,
    double error,
    Optional<Long> budget,
    Optional<Double> ratio,
    List<Double> levels,
    int examples) {

  public DurabilityOptions {
    levels = levels.stream().sorted().toList();
  }

  public DurabilityOptions withLevels(List<Double> others) {
    return new DurabilityOptions(method, error, budget, ratio, others, examples);
  }

  /** The methods, by the paper's names for multi-level splitting and simple random sampling. */
  public enum Method {
    AUTO,
    MLSS,
    SRS;

    /** The name as SQL spells it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
