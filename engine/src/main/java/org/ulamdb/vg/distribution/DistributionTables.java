package org.ulamdb.vg.distribution;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;

/** Keeps the tables of the distributions last used, for all rows, blocks and statements. */
public final class DistributionTables {
  /** A table takes up to some tens of kilobytes. */
  private static final int KEPT = 1024;

  private static final Cache<Object, DistributionTable> CDFS = newCache();
  private static final Cache<Object, DistributionTable> QUANTILES = newCache();
  private static final Cache<Object, DistributionTable> BY_SCORE = newCache();

  private DistributionTables() {}

  private static Cache<Object, DistributionTable> newCache() {
    return CacheBuilder.newBuilder().maximumSize(KEPT).softValues().build();
  }

  /** Takes a key that is equal only for equal distributions. */
  public static DistributionTable cdf(Object key, Distribution distribution) {
    return CDFS.asMap().computeIfAbsent(key, absent -> DistributionTable.ofCdf(distribution));
  }

  /** Takes a key that is equal only for equal distributions. */
  public static DistributionTable quantiles(Object key, Distribution distribution) {
    return QUANTILES
        .asMap()
        .computeIfAbsent(key, absent -> DistributionTable.ofQuantiles(distribution));
  }

  /** The same for a table whose argument is a standard normal score, good to about nine digits. */
  public static DistributionTable byNormalScore(Object key, Distribution distribution) {
    return BY_SCORE.asMap().computeIfAbsent(key, absent -> new NormalScoreTable(distribution));
  }
}
