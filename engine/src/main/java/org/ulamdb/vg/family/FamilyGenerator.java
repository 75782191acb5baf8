package org.ulamdb.vg.family;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.UnivariateLaw;
import org.ulamdb.vg.distribution.Distribution;

/** Draws one value in each world from a family. */
final class FamilyGenerator extends SingleValueGenerator implements UnivariateLaw {
  /** With fewer worlds, starting a block's loops costs more than they save. */
  private static final int WORLDS_WORTH_A_BLOCK = 6;

  private final FamilyCall call;
  private final NumericArguments arguments;
  private final @Nullable VaryingParameterSampler kernel;
  private final boolean counts;

  FamilyGenerator(FamilyCall call, DataType type, RandomNumberSource source) {
    super(type, source);
    this.call = call;
    arguments = new NumericArguments(call.binding());
    kernel = call.truncated() ? null : call.form().kernel();
    counts = type.isInteger();
  }

  @Override
  protected void fill(
      long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
    int count = worlds.size();
    streams.open(key, worlds.numbers(), count);
    value.reset(count);
    try {
      if (count == 1 || arguments.areConstant(scalars)) {
        drawAlike(scalars, count);
      } else if (kernel != null) {
        kernel.sample(arguments, scalars, streams, value);
        arguments.copyNulls(scalars, count, value);
      } else {
        drawEach(scalars, count);
      }
    } catch (ArithmeticException overflow) {
      throw ParameterErrors.of(arguments.function(), overflow);
    }
  }

  @Override
  public Optional<Distribution> given(ColumnVector[] scalars) {
    try {
      return arguments.load(scalars, 0)
          ? Optional.of(call.distribution(arguments))
          : Optional.empty();
    } catch (ArithmeticException overflow) {
      throw ParameterErrors.of(arguments.function(), overflow);
    }
  }

  private void drawAlike(ColumnVector[] scalars, int count) {
    if (!arguments.load(scalars, 0)) {
      value.resetConstant().setNull(0);
      return;
    }
    Distribution distribution = call.distribution(arguments);
    announceTail(distribution);
    if (count < WORLDS_WORTH_A_BLOCK) {
      for (int i = 0; i < count; i++) {
        draw(distribution, i);
      }
    } else if (counts) {
      distribution.sampleCounts(streams, value.longs());
    } else {
      distribution.sample(streams, value.doubles());
    }
  }

  private void drawEach(ColumnVector[] scalars, int count) {
    for (int i = 0; i < count; i++) {
      if (arguments.load(scalars, i)) {
        draw(call.distribution(arguments), i);
      } else {
        value.setNull(i);
      }
    }
  }

  private void draw(Distribution distribution, int position) {
    double drawn = distribution.sample(streams.stream(position));
    if (counts) {
      value.longs()[position] = Distribution.toCount(drawn);
    } else {
      value.doubles()[position] = drawn;
    }
  }

  private void announceTail(Distribution distribution) {
    if (streams.isTaped() && Double.isInfinite(distribution.maximum() - distribution.minimum())) {
      streams.announceTailIndex(distribution.tailIndex());
    }
  }
}
