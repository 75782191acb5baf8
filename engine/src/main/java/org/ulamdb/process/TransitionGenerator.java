package org.ulamdb.process;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyProbe;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ChoiceLaw;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.VgCall;

/**
 * Draws a choice from the table that each path's state selects, for all paths in one pass. It gives
 * just what a call for each group of paths with the same table would. Its arguments are the state's
 * values, and then the inputs that an error shows.
 *
 * <p>Each state has a guide table by the leading random bits, whose cells are filled when they are
 * first hit.
 */
final class TransitionGenerator extends SingleValueGenerator {
  private static final int GUIDE_BITS = 10;
  private static final int SMALL = 256;
  private static final int CELL_SHIFT = Long.SIZE - GUIDE_BITS;

  /** The states and their outcomes are forgotten when there are so many. */
  private static final int MAX_STATES = 1 << 11;

  private static final int MAX_OUTCOMES = 1 << 20;

  // A cell that holds neither has the place of its one outcome, plus 1.
  private static final int UNKNOWN = 0;
  private static final int SEVERAL = -1;

  private final ChoiceLaw law;
  private final MemoizedSubquery table;
  private final SingleRowCheck check;
  private final MemoryAccount memory = MemoryAccount.unlimited();
  private final KeyTable states;
  private final KeyProbe probe;
  private final ColumnVector[] state;
  private final List<Row> rows = new ArrayList<>();

  /** The outcomes of all states, one after another. */
  private final ColumnVector outcomes;

  /** For each small integer that is a known state, its number plus 1. */
  private final int[] numberOfSmall = new int[SMALL];

  private int[] smallNumbers = {};
  private int outcomeCount;
  private int[] guides = {};
  private int[] places = {};

  /** A state's row of the transition matrix, and the place of its first outcome. */
  private record Row(ChoiceLaw.Choices choices, int first) {
    int pick(long bits) {
      return first + (choices.values().isConstant() ? 0 : choices.cumulative().pick(bits));
    }
  }

  TransitionGenerator(
      VgCall call, List<DataType> stateTypes, MemoizedSubquery table, SingleRowCheck check) {
    super(call.outputs().get(0).type(), RandomNumberSource.KEYED_HASH);
    law = (ChoiceLaw) call.generator().create(RandomNumberSource.KEYED_HASH);
    this.table = table;
    this.check = check;
    states = new KeyTable(stateTypes, memory);
    probe = new KeyProbe(states);
    state = new ColumnVector[stateTypes.size()];
    outcomes = new ColumnVector(value.type());
  }

  @Override
  protected void fill(
      long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
    int count = worlds.size();
    if (states.size() > MAX_STATES || outcomeCount > MAX_OUTCOMES || states.size() > rows.size()) {
      forget();
    }
    System.arraycopy(scalars, 0, state, 0, state.length);
    int[] numbers = numbersOf(count);
    if (states.size() > rows.size()) {
      learn(new Bundle(worlds, scalars), numbers);
    }
    places = memory.grow(places, count);
    long[] bits = streams.open(key, worlds.numbers(), count).nextBits();
    lookUp(numbers, bits, count);
    for (int i = 0; (i = nextUndecided(i, count)) < count; i++) {
      places[i] = search(numbers[i], bits[i]);
    }
    value.gather(outcomes, places, count);
  }

  /**
   * The number of each path's state. Small integers, such as grades, need no hash once they are
   * known.
   */
  private int[] numbersOf(int count) {
    ColumnVector only = state[0];
    boolean small =
        state.length == 1
            && only.type().storage() == DataType.Storage.LONG
            && !only.isConstant()
            && !only.hasNulls()
            && areSmall(only.longs(), count);
    smallNumbers = memory.grow(smallNumbers, count);
    if (small && areKnown(only.longs(), count)) {
      return smallNumbers;
    }
    int[] numbers = probe.addAll(state, count);
    for (int i = 0; small && i < count; i++) {
      numberOfSmall[(int) only.getLong(i)] = numbers[i] + 1;
    }
    return numbers;
  }

  private static boolean areSmall(long[] values, int count) {
    long union = 0;
    for (int i = 0; i < count; i++) {
      union |= values[i];
    }
    return union >= 0 && union < SMALL;
  }

  private boolean areKnown(long[] values, int count) {
    int[] known = numberOfSmall;
    int[] numbers = smallNumbers;
    int union = 0;
    for (int i = 0; i < count; i++) {
      numbers[i] = known[(int) values[i] & (SMALL - 1)] - 1;
      union |= numbers[i];
    }
    return union >= 0;
  }

  /** Writes each path's place, or a negative number where its cell does not tell. */
  private void lookUp(int[] numbers, long[] bits, int count) {
    int[] cells = guides;
    int[] found = places;
    for (int i = 0; i < count; i++) {
      found[i] = cells[numbers[i] << GUIDE_BITS | (int) (bits[i] >>> CELL_SHIFT)] - 1;
    }
  }

  private int nextUndecided(int from, int count) {
    int[] found = places;
    int i = from;
    while (i < count && found[i] >= 0) {
      i++;
    }
    return i;
  }

  private int search(int number, long bits) {
    Row row = rows.get(number);
    int cell = number << GUIDE_BITS | (int) (bits >>> CELL_SHIFT);
    if (guides[cell] == UNKNOWN) {
      long within = -1L >>> GUIDE_BITS;
      int first = row.pick(bits & ~within);
      guides[cell] = first == row.pick(bits | within) ? first + 1 : SEVERAL;
    }
    return row.pick(bits);
  }

  /**
   * Fetches the rows of the new states. After a failure some lack theirs, and so all are forgotten.
   */
  private void learn(Bundle arguments, int[] numbers) {
    int[] added = IntStream.range(rows.size(), states.size()).toArray();
    guides = memory.grow(guides, (long) states.size() << GUIDE_BITS);
    Arrays.fill(guides, rows.size() << GUIDE_BITS, states.size() << GUIDE_BITS, UNKNOWN);
    for (ParameterTable found : table.find(states.keys(), added, added.length)) {
      if (found.rows() == 0) {
        throw check.noRow(arguments, state.length, Ints.indexOf(numbers, rows.size()));
      }
      ChoiceLaw.Choices choices = law.choices(List.of(found));
      int size = choices.chances().length;
      memory.grow(outcomes, (long) outcomeCount + size);
      outcomes.setRange(outcomeCount, choices.values(), 0, size);
      rows.add(new Row(choices, outcomeCount));
      outcomeCount += size;
    }
  }

  private void forget() {
    states.clear(0);
    Arrays.fill(numberOfSmall, 0);
    rows.clear();
    outcomes.reset(0);
    outcomeCount = 0;
  }
}
