package org.ulamdb.exec;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/** A hash join's probe phase in one block: it finds the matches of each streamed row. */
final class JoinProbe implements Consumer<Bundle> {
  private static final int MARKS_BYTES = 16;

  /** What to join. Only an INNER join has its build side on the left. */
  record Plan(
      JoinKind kind,
      List<Type> probeTypes,
      List<Type> buildTypes,
      boolean buildIsLeft,
      List<JoinKey> keys,
      @Nullable VectorProgram residual) {
    int probeColumn(JoinKey key) {
      return buildIsLeft ? key.right() : key.left();
    }

    List<Type> pairTypes() {
      return buildIsLeft
          ? Columns.concat(buildTypes, probeTypes)
          : Columns.concat(probeTypes, buildTypes);
    }
  }

  private final Plan plan;
  private final JoinKind kind;
  private final BuildSide build;
  private final Block block;
  private final Memory memory;
  private final Consumer<Bundle> consumer;
  private final Columns keys;
  private final Columns strictKeys;
  private final @Nullable ProgramInterpreter residual;
  private final Subset probeSubset;
  private final Subset pairSubset;
  private final Bundle buildRow;
  private final Bundle buildNulls;
  private final Bundle pair;
  private final Positions candidates = new Positions();
  private final Positions inProbe = new Positions();
  private final Positions inBuild = new Positions();
  private final Positions passed = new Positions();
  private final Positions scratch = new Positions();
  private final Marks probeMarks = new Marks();
  private @Nullable Marks[] buildMarks = {};

  JoinProbe(Plan plan, BuildSide build, Block block, Memory memory, Consumer<Bundle> consumer) {
    this.plan = plan;
    this.build = build;
    this.block = block;
    this.memory = memory;
    this.consumer = consumer;
    kind = plan.kind();
    keys = new Columns(plan.keys().stream().map(plan::probeColumn).toList());
    strictKeys =
        new Columns(
            plan.keys().stream().filter(key -> !key.nullsEqual()).map(plan::probeColumn).toList());
    residual = plan.residual() == null ? null : new ProgramInterpreter(plan.residual());
    probeSubset = new Subset(plan.probeTypes());
    pairSubset = new Subset(plan.pairTypes());
    buildRow = new Bundle(new Worlds(), Vector.allocate(plan.buildTypes()));
    buildNulls = Columns.nulls(plan.buildTypes());
    pair = Columns.blank(plan.pairTypes().size());
    if (kind == JoinKind.FULL) {
      buildMarks = memory.grow(buildMarks, build.count());
    }
  }

  @Override
  public void accept(Bundle row) {
    probeMarks.reset(row.size());
    int bucket = findBucket(row);
    if (bucket != KeyTable.ABSENT) {
      build.candidates(bucket, row.worlds(), candidates);
      for (int i = 0;
          i < candidates.size() && (kind.givesPairs() || !probeMarks.isComplete());
          i++) {
        match(row, candidates.get(i));
      }
    }
    if (kind == JoinKind.INNER) {
      return;
    }
    probeMarks.list(kind == JoinKind.SEMI, inProbe);
    if (inProbe.size() > 0) {
      Bundle rest = probeSubset.of(row, inProbe);
      consumer.accept(kind.givesPairs() ? pair(rest, buildNulls, rest.worlds()) : rest);
    }
  }

  private int findBucket(Bundle row) {
    Vector[] values = keys.constantsOf(row);
    for (Vector key : strictKeys.of(row)) {
      if (key.isNull(0)) {
        return KeyTable.ABSENT;
      }
    }
    return build.index().find(values);
  }

  private void match(Bundle row, int partner) {
    block.poll(row.size());
    build.overlap(partner, row.worlds(), inBuild, inProbe);
    if (inProbe.size() == 0) {
      return;
    }
    passed.selectAll(inProbe.size());
    if (kind.givesPairs() || residual != null) {
      Bundle shared = probeSubset.of(row, inProbe);
      build.loadColumns(partner, inBuild, buildRow);
      pair(shared, buildRow, shared.worlds());
      if (residual != null) {
        passed.selectTrue(residual.evaluate(pair)[0], pair.size());
      }
    }
    if (passed.size() == 0) {
      return;
    }
    if (kind.givesPairs()) {
      consumer.accept(passed.size() == pair.size() ? pair : pairSubset.of(pair, passed));
    }
    if (kind != JoinKind.INNER) {
      probeMarks.mark(passedOf(inProbe));
    }
    if (kind == JoinKind.FULL) {
      marksOf(partner).mark(passedOf(inBuild));
    }
  }

  /** Those of one side's shared positions at which the residual condition held. */
  private Positions passedOf(Positions shared) {
    if (passed.size() == shared.size()) {
      return shared;
    }
    scratch.copyFrom(passed);
    scratch.translate(shared);
    return scratch;
  }

  private Marks marksOf(int bundle) {
    Marks marks = buildMarks[bundle];
    if (marks == null) {
      memory.reserve(MARKS_BYTES + (long) build.size(bundle));
      marks = new Marks().reset(build.size(bundle));
      buildMarks[bundle] = marks;
    }
    return marks;
  }

  private Bundle pair(Bundle probeSide, Bundle buildSide, Worlds worlds) {
    pair.setWorlds(worlds);
    Columns.share(probeSide, pair, plan.buildIsLeft() ? buildSide.width() : 0);
    Columns.share(buildSide, pair, plan.buildIsLeft() ? 0 : probeSide.width());
    return pair;
  }

  /** Pads the build side's rows of a FULL join, in the worlds where they found no partner. */
  void finish() {
    if (kind != JoinKind.FULL) {
      return;
    }
    Bundle probeNulls = Columns.nulls(plan.probeTypes());
    for (int bundle = 0; bundle < build.count(); bundle++) {
      block.poll(build.size(bundle));
      Marks marks = buildMarks[bundle];
      if (marks == null) {
        inBuild.selectAll(build.size(bundle));
      } else {
        marks.list(false, inBuild);
      }
      if (inBuild.size() > 0) {
        build.loadWorlds(bundle, inBuild, buildRow.worlds());
        build.loadColumns(bundle, inBuild, buildRow);
        consumer.accept(pair(probeNulls, buildRow, buildRow.worlds()));
      }
    }
  }
}
