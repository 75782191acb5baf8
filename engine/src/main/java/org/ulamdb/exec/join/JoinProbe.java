package org.ulamdb.exec.join;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.runtime.WorldBlock;

/** A hash join's probe phase in one block: it finds the matches of each streamed row. */
final class JoinProbe implements Consumer<Bundle> {
  private static final int MARKS_BYTES = 16;

  /** What to join. Only an INNER join has its build side on the left. */
  record Plan(
      JoinKind kind,
      List<DataType> probeTypes,
      List<DataType> buildTypes,
      boolean buildIsLeft,
      List<JoinKey> keys,
      @Nullable VectorProgram residual) {
    int probeColumn(JoinKey key) {
      return buildIsLeft ? key.right() : key.left();
    }

    List<DataType> pairTypes() {
      return buildIsLeft
          ? ColumnPicker.concat(buildTypes, probeTypes)
          : ColumnPicker.concat(probeTypes, buildTypes);
    }
  }

  private final Plan plan;
  private final JoinKind kind;
  private final JoinBuildSide build;
  private final WorldBlock block;
  private final MemoryAccount memory;
  private final Consumer<Bundle> consumer;
  private final ColumnPicker keys;
  private final ColumnPicker strictKeys;
  private final @Nullable ProgramInterpreter residual;
  private final BundleSubset probeSubset;
  private final BundleSubset pairSubset;
  private final Bundle buildRow;
  private final Bundle buildNulls;
  private final Bundle pair;
  private final SelectionVector candidates = new SelectionVector();
  private final SelectionVector inProbe = new SelectionVector();
  private final SelectionVector inBuild = new SelectionVector();
  private final SelectionVector passed = new SelectionVector();
  private final SelectionVector scratch = new SelectionVector();
  private final MatchFlags probeMarks = new MatchFlags();
  private @Nullable MatchFlags[] buildMarks = {};

  JoinProbe(
      Plan plan,
      JoinBuildSide build,
      WorldBlock block,
      MemoryAccount memory,
      Consumer<Bundle> consumer) {
    this.plan = plan;
    this.build = build;
    this.block = block;
    this.memory = memory;
    this.consumer = consumer;
    kind = plan.kind();
    keys = new ColumnPicker(plan.keys().stream().map(plan::probeColumn).toList());
    strictKeys =
        new ColumnPicker(
            plan.keys().stream().filter(key -> !key.nullsEqual()).map(plan::probeColumn).toList());
    residual = plan.residual() == null ? null : new ProgramInterpreter(plan.residual());
    probeSubset = new BundleSubset(plan.probeTypes());
    pairSubset = new BundleSubset(plan.pairTypes());
    buildRow = new Bundle(new Worlds(), ColumnVector.allocate(plan.buildTypes()));
    buildNulls = ColumnPicker.nulls(plan.buildTypes());
    pair = ColumnPicker.blank(plan.pairTypes().size());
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
    ColumnVector[] values = keys.constantsOf(row);
    for (ColumnVector key : strictKeys.of(row)) {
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
  private SelectionVector passedOf(SelectionVector shared) {
    if (passed.size() == shared.size()) {
      return shared;
    }
    scratch.copyFrom(passed);
    scratch.translate(shared);
    return scratch;
  }

  private MatchFlags marksOf(int bundle) {
    MatchFlags marks = buildMarks[bundle];
    if (marks == null) {
      memory.reserve(MARKS_BYTES + (long) build.size(bundle));
      marks = new MatchFlags().reset(build.size(bundle));
      buildMarks[bundle] = marks;
    }
    return marks;
  }

  private Bundle pair(Bundle probeSide, Bundle buildSide, Worlds worlds) {
    pair.setWorlds(worlds);
    ColumnPicker.share(probeSide, pair, plan.buildIsLeft() ? buildSide.width() : 0);
    ColumnPicker.share(buildSide, pair, plan.buildIsLeft() ? 0 : probeSide.width());
    return pair;
  }

  /** Pads the build side's rows of a FULL join, in the worlds where they found no partner. */
  void finish() {
    if (kind != JoinKind.FULL) {
      return;
    }
    Bundle probeNulls = ColumnPicker.nulls(plan.probeTypes());
    for (int bundle = 0; bundle < build.count(); bundle++) {
      block.poll(build.size(bundle));
      MatchFlags marks = buildMarks[bundle];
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
