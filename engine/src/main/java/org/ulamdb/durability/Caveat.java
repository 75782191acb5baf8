package org.ulamdb.durability;

/** A reason not to take an {@link Answer} at its face value. */
public enum Caveat {
  NO_HIT(
      "No path met the condition, so the probability is given as 0 and ci_high is an upper bound."
          + " If the event can happen, raise BUDGET or say with GUIDED BY what brings it nearer."),
  OUT_OF_BUDGET(
      "The budget of steps ran out before the error was reached. Raise BUDGET, or ask for a larger"
          + " ERROR."),
  FEW_PATHS(
      "The estimate rests on few paths, so it may be too low and its error too small. Raise BUDGET,"
          + " or say with GUIDED BY what brings the event nearer."),
  CONTRADICTED(
      "Trial runs point to a higher probability, so splitting may be missing a way to the event and"
          + " the estimate may be too low. Check it with METHOD = 'srs', or use GUIDED BY."),
  NULL_CONDITION(
      "The condition was NULL at some steps, which counts as not holding. If that is not meant, look"
          + " for a NULL argument or state column.");

  private final String message;

  Caveat(String message) {
    this.message = message;
  }

  public String message() {
    return message;
  }
}
