package org.ulamdb.rare.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.ReproducibleMath;

/**
 * The Gibbs update of one site in all versions, which keeps each score at or above a cutoff.
 *
 * <p>It first proposes fresh numbers, as MCDB-R does. The paper then goes on until a proposal is
 * accepted, which on a heavy tail or a shared factor takes almost for ever. Here a version that
 * refuses the first takes one step of elliptical slice sampling (Murray, Adams and MacKay, 2010)
 * instead: it turns its normal scores towards fresh ones, by an angle that shrinks until the cutoff
 * holds. A version that only just missed the cutoff skips that step, as fresh numbers will soon do
 * for it. How the first proposal fares does not depend on the site's old numbers, so all this
 * leaves the distribution in the tail as it is.
 */
final class GibbsUpdate {
  /** Larger angles are little different from the fresh proposal that has just failed. */
  private static final double WIDEST_TURN = Math.PI / 2;

  private static final int MAX_TRIES = 48;

  // The uses of a step's keys. Number 0 draws a latent that is new.
  private static final int FRESH = 1;
  private static final int DIRECTION = 2;
  private static final int HEIGHT = 255;
  private static final int ANGLE = 3;

  private final DatabaseVersions versions;
  private final ScoreModel.Scorer scorer;
  private final RandomStream stream = new RandomStream();
  private final int[] order;
  private final List<MoveState> moveStates = new ArrayList<>();
  private final SelectionVector accepted = new SelectionVector();
  private final SelectionVector rejected = new SelectionVector();
  private final SelectionVector pending = new SelectionVector();

  private int tries;

  // By version, but for the first two, which are by position in an attempt.
  private double[] proposed = {};
  private double[] numbers = {};
  private double[] cutoffs = {};
  private double[] lowAngles = {};
  private double[] highAngles = {};
  private double[] angles = {};
  private double[] cosines = {};
  private double[] sines = {};

  /** A latent variable's old values, and by version the two axes of its ellipse. */
  private static final class MoveState {
    final ColumnVector[] old = {
      new ColumnVector(DataType.BIGINT), new ColumnVector(DataType.DOUBLE)
    };
    double[] starts = {};
    double[] directions = {};
  }

  GibbsUpdate(DatabaseVersions versions, ScoreModel.Scorer scorer) {
    this.versions = versions;
    this.scorer = scorer;
    order = IntStream.range(0, versions.siteCount()).toArray();
  }

  /**
   * Updates so many sites, and the scores with them. The order is random: with a fixed one a sum
   * that stays near its cutoff would keep its partial sums from sweep to sweep.
   */
  void sweep(int sites, ScoreLevel level, double[] scores) {
    allocate(versions.size());
    Arrays.fill(cutoffs, level.cutoff());
    inRandomOrder(sites, site -> update(site, level.spread(), scores));
  }

  /**
   * Updates all sites for the distribution that is tilted by exp(power × score). As in any slice
   * sampler, each update first draws a cutoff below the version's own score.
   */
  void sweepTilted(double power, double[] scores) {
    allocate(versions.size());
    inRandomOrder(
        order.length,
        site -> {
          versions.streams(versions.site(site).key, HEIGHT, versions.all()).nextUniforms(numbers);
          for (int i = 0; i < versions.size(); i++) {
            cutoffs[i] = scores[i] + ReproducibleMath.log(numbers[i]) / power;
          }
          update(site, 0, scores);
        });
  }

  private void inRandomOrder(int sites, IntConsumer update) {
    versions.advance();
    stream.open(versions.key(0, 0), 0);
    for (int i = 0; i < sites; i++) {
      int other = i + (int) stream.nextBelow(order.length - i);
      int site = order[other];
      order[other] = order[i];
      order[i] = site;
      update.accept(site);
    }
    versions.onNewLatent(latent -> {});
  }

  private void allocate(int size) {
    if (proposed.length >= size) {
      return;
    }
    proposed = new double[size];
    numbers = new double[size];
    cutoffs = new double[size];
    lowAngles = new double[size];
    highAngles = new double[size];
    angles = new double[size];
    cosines = new double[size];
    sines = new double[size];
  }

  private void update(int number, double spread, double[] scores) {
    GibbsSite site = versions.site(number);
    tries = 0;
    versions.onNewLatent(latent -> catchUp(site, latent));
    for (LatentVariable latent : site.latents) {
      redraw(latent);
    }
    pending.copyFrom(versions.all());
    attempt(number, scores);
    restore(site);
    keepPendingThatMissBy(spread);
    if (pending.size() == 0) {
      return;
    }
    site.latents.forEach(this::chooseEllipse);
    openBrackets(site);
    for (tries = 1; pending.size() > 0 && tries <= MAX_TRIES; tries++) {
      chooseAngles(site);
      site.latents.forEach(this::rotate);
      attempt(number, scores);
    }
    restore(site);
  }

  private void restore(GibbsSite site) {
    for (LatentVariable latent : site.latents) {
      pending.copy(old(latent), latent.values, versions.all());
    }
  }

  /** Follows the attempt on all versions, whose positions are the versions' numbers. */
  private void keepPendingThatMissBy(double spread) {
    int[] left = pending.values();
    int count = 0;
    for (int i = 0; i < pending.size(); i++) {
      if (proposed[left[i]] < cutoffs[left[i]] - spread) {
        left[count++] = left[i];
      }
    }
    pending.write(count);
  }

  /** Brings a latent that an attempt has read for the first time to where the others are. */
  private void catchUp(GibbsSite site, LatentVariable latent) {
    if (latent.rank < site.latents.size() && site.latents.get(latent.rank).equals(latent)) {
      redraw(latent);
      if (tries > 0) {
        chooseEllipse(latent);
        rotate(latent);
      }
    }
  }

  private MoveState moveState(LatentVariable latent) {
    while (moveStates.size() <= latent.rank) {
      moveStates.add(new MoveState());
    }
    return moveStates.get(latent.rank);
  }

  private ColumnVector old(LatentVariable latent) {
    return moveState(latent).old[latent.place.normal() ? 1 : 0];
  }

  private void redraw(LatentVariable latent) {
    ColumnVector fresh = old(latent);
    latent.draw(versions.streams(latent.key, FRESH, versions.all()), fresh);
    moveState(latent).old[latent.place.normal() ? 1 : 0] = latent.values;
    latent.values = fresh;
  }

  private void chooseEllipse(LatentVariable latent) {
    MoveState state = moveState(latent);
    if (state.starts.length < versions.size()) {
      state.starts = new double[versions.size()];
      state.directions = new double[versions.size()];
    }
    ColumnVector old = old(latent);
    versions.streams(latent.key, DIRECTION, pending).nextNormals(numbers);
    for (int i = 0; i < pending.size(); i++) {
      int version = pending.get(i);
      state.starts[version] = latent.score(old, version);
      state.directions[version] = numbers[i];
    }
  }

  private void openBrackets(GibbsSite site) {
    versions.streams(site.key, ANGLE, pending).nextUniforms(numbers);
    for (int i = 0; i < pending.size(); i++) {
      int version = pending.get(i);
      highAngles[version] = WIDEST_TURN * numbers[i];
      lowAngles[version] = highAngles[version] - WIDEST_TURN;
    }
  }

  private void chooseAngles(GibbsSite site) {
    versions.streams(site.key, ANGLE + tries, pending).nextUniforms(numbers);
    for (int i = 0; i < pending.size(); i++) {
      int version = pending.get(i);
      if (tries > 1) {
        (angles[version] < 0 ? lowAngles : highAngles)[version] = angles[version];
      }
      double angle = lowAngles[version] + (highAngles[version] - lowAngles[version]) * numbers[i];
      angles[version] = angle;
      // Unlike Math's, this sine is the same on every machine.
      double sine = FastMath.sin(angle);
      sines[version] = sine;
      cosines[version] = Math.sqrt((1 - sine) * (1 + sine));
    }
  }

  private void rotate(LatentVariable latent) {
    MoveState state = moveState(latent);
    long noise = latent.place.normal() ? 0 : versions.key(0, ANGLE + tries);
    for (int i = 0; i < pending.size(); i++) {
      int version = pending.get(i);
      double z =
          state.starts[version] * cosines[version] + state.directions[version] * sines[version];
      latent.setScore(version, z, noise);
    }
  }

  /** Tries the site's present numbers in the pending versions, and leaves those that refuse. */
  private void attempt(int site, double[] scores) {
    int count = pending.size();
    scorer.attempt(site, pending, proposed);
    int[] tried = pending.values();
    int[] kept = accepted.write(count);
    int[] refused = rejected.write(count);
    int keptCount = 0;
    int refusedCount = 0;
    for (int i = 0; i < count; i++) {
      if (proposed[i] >= cutoffs[tried[i]]) {
        kept[keptCount++] = i;
        scores[tried[i]] = proposed[i];
      } else {
        refused[refusedCount++] = i;
      }
    }
    accepted.write(keptCount);
    rejected.write(refusedCount);
    scorer.settle(site, accepted, rejected);
    for (int i = 0; i < refusedCount; i++) {
      tried[i] = tried[refused[i]];
    }
    pending.write(refusedCount);
  }
}
