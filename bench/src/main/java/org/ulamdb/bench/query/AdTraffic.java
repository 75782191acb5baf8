package org.ulamdb.bench.query;

import java.util.List;

/** A generated table like FlashP's: 150 days, 11 dimensions and 4 heavy-tailed measures. */
final class AdTraffic {
  static final int DAYS = 150;
  static final List<String> MEASURES = List.of("impression", "click", "favorite", "cart");

  /** The number of values of the dimensions d0 to d10, which are about uniform and independent. */
  private static final int[] SIZES = {2, 3, 4, 5, 6, 8, 10, 12, 20, 50, 100};

  /** The dimensions are digits of two scrambled numbers, a and b. */
  private static final int FIRST_OF_B = 8;

  private static final long PRIME = 2_147_483_647;

  private AdTraffic() {}

  /**
   * Impressions and clicks share a Pareto factor of shape 1.5. Favourites and carts share another,
   * and are 0 in most rows. All follow a weekly season, a trend and a shock for each day.
   */
  static String createTable(long rows) {
    StringBuilder dimensions = new StringBuilder();
    long divisor = 1;
    for (int i = 0; i < SIZES.length; i++) {
      divisor = i == FIRST_OF_B ? 1 : divisor;
      dimensions.append(
          "CAST(CAST(FLOOR(%s / %s) AS INTEGER) %% %s AS TINYINT) AS d%s, "
              .formatted(i < FIRST_OF_B ? "a" : "b", divisor, SIZES[i], i));
      divisor *= SIZES[i];
    }
    return """
        CREATE TABLE ads AS
        SELECT DATE '2024-01-01' + t AS day, %s
          CAST(10 * level * reach AS INTEGER) AS impression,
          CAST(level * reach * (a %% 97) / 48 AS INTEGER) AS click,
          CAST(CASE WHEN b %% 7 < 2 THEN 4 * level * interest ELSE 0 END AS INTEGER) AS favorite,
          CAST(CASE WHEN b %% 7 < 1 THEN level * interest * (1 + a %% 89 / 44) ELSE 0 END AS INTEGER) AS cart
        FROM (
          SELECT *, POWER((c + 100) / %2$s, -1 / 1.5) AS reach, POWER((e + 100) / %2$s, -1 / 1.5) AS interest,
            (1 + t / 500) * (1 + ABS(t %% 7 - 3) / 10) * (0.9 + t * t * t %% 101 / 500) AS level
          FROM (SELECT CAST(FLOOR(i * %3$s / %4$s) AS INTEGER) AS t, %5$s AS a, %6$s AS b, %7$s AS c, %8$s AS e
            FROM generate_series(0, %4$s - 1) g(i)))"""
        .formatted(
            dimensions,
            PRIME,
            DAYS,
            rows,
            scrambled(48_271),
            scrambled(69_621),
            scrambled(16_807),
            scrambled(39_373));
  }

  /** A number below the prime that looks unrelated to the row's number i. */
  private static String scrambled(int multiplier) {
    return "((i + %1$s) * %1$s %% %2$s) * ((i + 3 * %1$s) * 742938285 %% %2$s) %% %2$s"
        .formatted(multiplier, PRIME);
  }

  /** A condition on two dimensions that keeps about a share of the rows, up to a tenth. */
  static String slice(double share, int number) {
    int dimension = number % 5;
    int size = SIZES[dimension];
    return "d%s = %s AND d10 < %s"
        .formatted(dimension, number % size, Math.round(100 * share * size));
  }
}
