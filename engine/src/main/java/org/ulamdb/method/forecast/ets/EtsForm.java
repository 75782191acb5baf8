package org.ulamdb.method.forecast.ets;

/**
 * The specification of an exponential smoothing (ETS) model: its kinds of error, trend and season.
 */
record EtsForm(boolean relativeErrors, Trend trend, Season season, int periods) {
  enum Trend {
    NONE("N"),
    LINEAR("A"),
    DAMPED("Ad");

    private final String letters;

    Trend(String letters) {
      this.letters = letters;
    }
  }

  enum Season {
    NONE("N"),
    ADDITIVE("A"),
    MULTIPLICATIVE("M");

    private final String letter;

    Season(String letter) {
      this.letter = letter;
    }
  }

  String name() {
    return "ETS(%s,%s,%s)".formatted(relativeErrors ? "M" : "A", trend.letters, season.letter)
        + (season == Season.NONE ? "" : "[" + periods + "]");
  }
}
