package org.ulamdb.method.forecast.selection;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.Funnels;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import org.apache.commons.lang3.SerializationUtils;
import org.ulamdb.method.forecast.model.ModelOptions;

/**
 * Keeps fitted models from one statement to the next. A model is found by a hash of all that it was
 * fitted to, so none can be stale, and a change to one group refits only that group.
 */
final class ModelCache {
  private static final int SHARE_OF_HEAP = 8;
  private static final int BYTES_PER_MODEL = 8_000;

  private static final int LARGEST_COVARIANCE = 32;

  private record Entry(FittedModel model, int bytes) {}

  private static final Cache<HashCode, Entry> MODELS =
      CacheBuilder.newBuilder()
          .softValues()
          .maximumWeight(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP)
          .<HashCode, Entry>weigher((key, entry) -> entry.bytes)
          .build();

  private ModelCache() {}

  /** A plug-in is fitted each time, as it may read more than it is given. */
  static FittedModel get(FitRequest request) {
    if (!ModelOptions.BUILT_IN.contains(request.choice().name())) {
      return Forecaster.fit(request);
    }
    HashCode key = hash(request);
    Entry entry = MODELS.getIfPresent(key);
    if (entry == null) {
      FittedModel model = Forecaster.fit(request);
      entry = new Entry(model, bytes(model, request));
      MODELS.put(key, entry);
    }
    return entry.model;
  }

  private static HashCode hash(FitRequest request) {
    Hasher hasher = Hashing.sha256().newHasher();
    SerializationUtils.serialize(request, Funnels.asOutputStream(hasher));
    return hasher.hash();
  }

  /** Roughly: the state's covariance, and the regressors. */
  private static int bytes(FittedModel model, FitRequest request) {
    long state = model.start().length;
    long regressors =
        request.covariates().regressors().stream().mapToLong(each -> each.values().length).sum();
    return Ints.saturatedCast(
        BYTES_PER_MODEL
            + Double.BYTES * (state * Math.min(state, LARGEST_COVARIANCE) + regressors));
  }
}
