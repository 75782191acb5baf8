package org.ulamdb.exec.lookup;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.BundleSubset;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.exec.join.MatchFlags;
import org.ulamdb.exec.runtime.Clustering;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.exec.runtime.WorldBlock;

/**
 * An index nested-loop join, inner or left, which probes the index with each world's own values.
 * The table's columns then differ between worlds, but a row stays in one bundle, where a Split and
 * a hash join would make one for each match.
 *
 * @param residual a further condition, over the joined row
 * @param keepsUnmatched whether it is a left join
 */
public record LookupJoinOperator(
    Operator input,
    Partners partners,
    Layout layout,
    @Nullable VectorProgram residual,
    boolean keepsUnmatched)
    implements Operator {
  /**
   * The joined row. Columns that come from neither side are not used, and are left NULL.
   *
   * @param inputStart the place of the input's first column
   * @param inputColumns those of the input's that are used
   * @param partnerPlaces the place of each column of the partners
   */
  public record Layout(
      List<DataType> types,
      int inputStart,
      List<Integer> inputColumns,
      List<Integer> partnerPlaces) {}

  @Override
  public List<DataType> types() {
    return layout.types();
  }

  @Override
  public double estimatedRows() {
    return input.estimatedRows() * Math.max(1, partners.perRow());
  }

  @Override
  public long scannedRows() {
    return input.scannedRows() + partners.randomRows().map(Operator::scannedRows).orElse(0L);
  }

  @Override
  public Optional<Operator> clusteredBy(Clustering wanted) {
    return input.clusteredBy(wanted, layout.inputStart()).map(this::over);
  }

  @Override
  public Optional<Operator> slice(int from, int to) {
    return partners.randomRows().isPresent()
        ? Optional.empty()
        : input.slice(from, to).map(this::over);
  }

  private Operator over(Operator rows) {
    return new LookupJoinOperator(rows, partners, layout, residual, keepsUnmatched);
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    try (MemoryAccount memory = block.memory()) {
      input.run(block, new Pairing(this, partners.open(block, memory), block, consumer));
    }
  }

  private static final class Pairing implements Consumer<Bundle>, Partners.Layers {
    private final Partners.Finder finder;
    private final WorldBlock block;
    private final Consumer<Bundle> consumer;
    private final boolean keepsUnmatched;
    private final @Nullable ProgramInterpreter residual;
    private final int[] inputPlaces;
    private final int[] partnerPlaces;
    private final ColumnVector[] noPartner;
    private final BundleSubset inputSubset;
    private final BundleSubset pairSubset;
    private final Bundle pair;
    private final SelectionVector passed = new SelectionVector();
    private final MatchFlags matched = new MatchFlags();
    private Bundle row;

    Pairing(
        LookupJoinOperator join,
        Partners.Finder finder,
        WorldBlock block,
        Consumer<Bundle> consumer) {
      this.finder = finder;
      this.block = block;
      this.consumer = consumer;
      Layout layout = join.layout;
      keepsUnmatched = join.keepsUnmatched;
      residual = join.residual == null ? null : new ProgramInterpreter(join.residual);
      inputPlaces = layout.inputColumns().stream().mapToInt(i -> layout.inputStart() + i).toArray();
      partnerPlaces = Ints.toArray(layout.partnerPlaces());
      noPartner = ColumnPicker.nulls(join.partners.types()).columns();
      inputSubset = new BundleSubset(join.input.types(), layout.inputColumns());
      pairSubset = new BundleSubset(layout.types());
      pair = ColumnPicker.nulls(layout.types());
      row = pair;
    }

    @Override
    public void accept(Bundle next) {
      row = next;
      matched.reset(row.size());
      finder.find(row, this);
      if (keepsUnmatched) {
        matched.list(false, passed);
        if (passed.size() > 0) {
          consumer.accept(pair(passed, noPartner));
        }
      }
    }

    @Override
    public void accept(SelectionVector positions, ColumnVector[] columns) {
      block.poll(positions.size());
      Bundle joined = pair(positions, columns);
      SelectionVector kept = positions;
      if (residual != null) {
        passed.selectTrue(residual.evaluate(joined)[0], joined.size());
        if (passed.size() == 0) {
          return;
        }
        joined = pairSubset.of(joined, passed);
        kept = passed;
      }
      consumer.accept(joined);
      if (keepsUnmatched) {
        if (residual != null) {
          passed.translate(positions);
        }
        matched.mark(kept);
      }
    }

    private Bundle pair(SelectionVector positions, ColumnVector[] columns) {
      Bundle kept = inputSubset.of(row, positions);
      pair.setWorlds(kept.worlds());
      for (int i = 0; i < inputPlaces.length; i++) {
        pair.setColumn(inputPlaces[i], kept.column(i));
      }
      for (int i = 0; i < partnerPlaces.length; i++) {
        pair.setColumn(partnerPlaces[i], columns[i]);
      }
      return pair;
    }
  }
}
