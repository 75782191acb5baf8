package org.ulamdb.vg.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleStreamGenerator;
import org.ulamdb.vg.UnivariateLaw;
import org.ulamdb.vg.distribution.Columns;
import org.ulamdb.vg.distribution.Distribution;

/** Draws one value in each world from a family. */
final class FamilyGenerator extends SingleStreamGenerator implements UnivariateLaw {
  /** With fewer worlds, starting a block's loops costs more than they save. */
  private static final int WORLDS_WORTH_A_BLOCK = 6;

  private final FamilyCall call;
  private final NumericArguments arguments;
  private final double[][] parameters;
  private final boolean counts;

  private @Nullable InversionSampler inversion;

  // For the worlds in which no argument is NULL.
  private @Nullable FamilyGenerator present;
  private final ColumnVector[] selected;
  private int[] positions = {};

  FamilyGenerator(FamilyCall call, DataType type, RandomNumberSource source) {
    super(type, source);
    this.call = call;
    arguments = new NumericArguments(call.binding());
    parameters = new double[call.form().parameters().size()][];
    counts = type.isInteger();
    selected = ColumnVector.allocate(call.binding().types());
  }

  @Override
  protected void draw(StreamBlock block, ColumnVector[] scalars, List<ParameterTable> tables) {
    int count = block.size();
    value.reset(count);
    try {
      if (count == 1 || arguments.areConstant(scalars)) {
        drawAlike(block, scalars, count);
      } else if (count < WORLDS_WORTH_A_BLOCK && !mustInvert(block)) {
        for (int i = 0; i < count; i++) {
          drawAlone(block, scalars, i);
        }
      } else if (arguments.mayHaveNulls(scalars)) {
        drawPresent(block, scalars, count);
      } else {
        drawVarying(block, scalars, count);
      }
    } catch (ArithmeticException overflow) {
      throw ParameterErrors.of(arguments.function(), overflow);
    }
  }

  /** The draws, in a vector that the next call overwrites. */
  ColumnVector values(StreamBlock block, ColumnVector[] scalars) {
    draw(block, scalars, List.of());
    return value;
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

  private void drawAlike(StreamBlock block, ColumnVector[] scalars, int count) {
    if (!arguments.load(scalars, 0)) {
      value.resetConstant().setNull(0);
      return;
    }
    Distribution distribution = call.distribution(arguments);
    announceTail(block, distribution);
    if (mustInvert(block)) {
      invert(block, scalars);
    } else if (count < WORLDS_WORTH_A_BLOCK) {
      for (int i = 0; i < count; i++) {
        drawOne(block, distribution, i);
      }
    } else if (counts) {
      distribution.sampleCounts(block, value.longs());
    } else {
      distribution.sample(block, value.doubles());
    }
  }

  /**
   * Draws only where no argument is NULL. In a branch of a CASE that is where the branch is taken,
   * and there the arguments are often constants.
   */
  private void drawPresent(StreamBlock block, ColumnVector[] scalars, int count) {
    if (positions.length < count) {
      positions = new int[count];
    }
    arguments.copyNulls(scalars, count, value);
    int size = ArgumentSelection.unflagged(value.writeNulls(), count, positions);
    if (size == 0) {
      return;
    }
    ColumnVector[] own = new ColumnVector[selected.length];
    Arrays.setAll(own, i -> ArgumentSelection.gather(scalars[i], positions, size, selected[i]));
    if (present == null) {
      // It reads the streams that it is given, and so its own source does not matter.
      present = new FamilyGenerator(call, value.type(), RandomNumberSource.KEYED_HASH);
    }
    value.scatter(present.values(block.part(positions, size), own), positions, size);
  }

  private void drawVarying(StreamBlock block, ColumnVector[] scalars, int count) {
    if (block.isTaped() && arguments.load(scalars, 0)) {
      announceTail(block, call.distribution(arguments));
    }
    if (mustInvert(block)) {
      invert(block, scalars);
      return;
    }
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = arguments.column(i, scalars, count);
    }
    call.form().sampler().sample(parameters, block, value);
    if (call.truncated()) {
      redrawOutOfBounds(block, scalars, count);
    } else {
      for (int i = 0; (i = nextUndecided(i, count)) < count; i++) {
        drawAlone(block, scalars, i);
      }
    }
  }

  private boolean mustInvert(StreamBlock block) {
    return !call.monotone() && block.source().inverts();
  }

  private void invert(StreamBlock block, ColumnVector[] scalars) {
    if (inversion == null) {
      inversion = new InversionSampler(call);
    }
    inversion.sample(block, scalars, value);
  }

  private int nextUndecided(int from, int count) {
    if (!counts) {
      return Columns.nextNotFinite(value.doubles(), from, count);
    }
    long[] values = value.longs();
    int i = from;
    while (i < count && values[i] != VaryingParameterSampler.UNDECIDED) {
      i++;
    }
    return i;
  }

  /** A truncated distribution's first try is the whole one's draw. */
  private void redrawOutOfBounds(StreamBlock block, ColumnVector[] scalars, int count) {
    double[] lows = arguments.column(parameters.length, scalars, count);
    double[] highs = arguments.column(parameters.length + 1, scalars, count);
    for (int i = 0, undecided = nextUndecided(0, count); i < count; i++) {
      double drawn = counts ? (double) value.longs()[i] : value.doubles()[i];
      if (i == undecided) {
        undecided = nextUndecided(i + 1, count);
        drawAlone(block, scalars, i);
      } else if (drawn < lows[i] || drawn > highs[i]) {
        drawAlone(block, scalars, i);
      }
    }
  }

  private void drawAlone(StreamBlock block, ColumnVector[] scalars, int position) {
    if (arguments.load(scalars, position)) {
      drawOne(block, call.distribution(arguments), position);
    } else {
      value.setNull(position);
    }
  }

  private void drawOne(StreamBlock block, Distribution distribution, int position) {
    double drawn = distribution.sample(block.stream(position));
    if (counts) {
      value.longs()[position] = Distribution.toCount(drawn);
    } else {
      value.doubles()[position] = drawn;
    }
  }

  private void announceTail(StreamBlock block, Distribution distribution) {
    if (block.isTaped() && Double.isInfinite(distribution.maximum() - distribution.minimum())) {
      block.announceTailIndex(distribution.tailIndex());
    }
  }
}
