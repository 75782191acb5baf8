package org.ulamdb.method.evidence.sampling;

import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.spi.UlamException;

/** The errors of sampling a posterior. */
final class EvidenceErrors {
  private EvidenceErrors() {}

  static UlamException impossible() {
    return UlamException.invalidData(
        "The condition of GIVEN holds in no world, so the evidence is impossible under this model. Check the condition, or widen the model's ranges.");
  }

  static UlamException equality() {
    return UlamException.invalidData(
        "The condition of GIVEN holds in no world: a continuous value never equals a given number. State the observation by its density, as in LOGLIKELIHOOD (SELECT logpdf(Normal(x, 0.1), 3.2) FROM t), or give a range with BETWEEN.");
  }

  static UlamException notReached() {
    return UlamException.invalidData(
        "Too few worlds were found in which the condition of GIVEN holds: the evidence is impossible, or too rare to reach. Check the condition. State many observations with LOGLIKELIHOOD and logpdf instead.");
  }

  static UlamException zeroLikelihood(int worlds) {
    return UlamException.invalidData(
        "The LOGLIKELIHOOD is minus infinity in all of %s, so the evidence is impossible or nearly so. Look for an observation outside its family's range. If only rare worlds can give it, name them with GIVEN."
            .formatted(MessageNumbers.count(worlds, "world")));
  }

  static UlamException tooFar() {
    return UlamException.invalidData(
        "The evidence lies too far out in the model's tails for its posterior to be sampled. Check the units of the observations, or widen the priors.");
  }

  static UlamException degenerate(int particles) {
    return UlamException.invalidData(
        "The posterior cannot be sampled well: its %s descend from too few independent ones. Ask for more with OPTION (PARTICLES = %s), narrow the priors, or use fewer unknowns."
            .formatted(MessageNumbers.count(particles, "particle"), 4 * particles));
  }

  static UlamException tooManyWorlds(int wanted, int most) {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "This needs %s of the posterior, and there can be at most %s. Ask for fewer. For a rare tail, put its condition in GIVEN in place of DOMAIN."
            .formatted(MessageNumbers.count(wanted, "world"), MessageNumbers.count(most, "world")));
  }

  static UlamException memory() {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "The posterior's worlds need more memory than memory_limit allows. Raise that, and Java's heap size (-Xmx) if need be, or ask for fewer worlds.");
  }
}
