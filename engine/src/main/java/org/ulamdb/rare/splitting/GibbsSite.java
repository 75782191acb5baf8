package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A block of the Gibbs sampler: the random numbers that one update changes together. As a rule they
 * are those of one variable.
 */
final class GibbsSite {
  private static final int FEW = 8;

  final long key;
  final List<LatentVariable> latents = new ArrayList<>(1);
  boolean awaitsCloning;
  private @Nullable Map<LatentVariable.Place, LatentVariable> index;
  private int next;

  GibbsSite(long key) {
    this.key = key;
  }

  @Nullable LatentVariable find(long stream, int position, boolean normal) {
    // Generators read in the same order each time, so the search starts after the last find.
    for (int tried = 0; tried < Math.min(latents.size(), FEW); tried++) {
      LatentVariable latent = latents.get(next);
      next = next + 1 == latents.size() ? 0 : next + 1;
      LatentVariable.Place place = latent.place;
      if (place.stream() == stream && place.position() == position && place.normal() == normal) {
        return latent;
      }
      if (index != null) {
        LatentVariable found = index.get(new LatentVariable.Place(stream, position, normal));
        next = found == null || found.rank + 1 == latents.size() ? 0 : found.rank + 1;
        return found;
      }
    }
    return null;
  }

  /** Its latents, in an order that does not depend on that of the rows. */
  List<LatentVariable> latentsByKey() {
    return latents.stream().sorted(Comparator.comparingLong(latent -> latent.key)).toList();
  }

  void add(LatentVariable latent) {
    latent.rank = latents.size();
    latents.add(latent);
    if (index != null) {
      index.put(latent.place, latent);
    } else if (latents.size() > FEW) {
      Map<LatentVariable.Place, LatentVariable> all = new HashMap<>();
      latents.forEach(each -> all.put(each.place, each));
      index = all;
    }
  }
}
