package org.ulamdb.rare.splitting;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** A unit vector in the space of some latent variables' normal scores. */
public record LatentDirection(List<Component> components) implements Serializable {

  /** A latent variable's part of a direction. */
  public record Component(int site, LatentVariable.Place place, double share)
      implements Serializable {}

  /** The direction of a vector, unless its length is zero or not finite. */
  static Optional<LatentDirection> of(List<Component> vector) {
    double length =
        Math.sqrt(vector.stream().mapToDouble(each -> each.share() * each.share()).sum());
    return Double.isFinite(length) && length > 0
        ? Optional.of(
            new LatentDirection(
                vector.stream()
                    .map(each -> new Component(each.site(), each.place(), each.share() / length))
                    .toList()))
        : Optional.empty();
  }

  /** By version, how far its normal scores go in this direction. */
  double[] project(DatabaseVersions versions) {
    double[] lengths = new double[versions.size()];
    for (Component component : components) {
      LatentVariable latent = versions.latent(component.site(), component.place());
      for (int version = 0; version < lengths.length; version++) {
        lengths[version] += component.share() * latent.score(version);
      }
    }
    return lengths;
  }
}
