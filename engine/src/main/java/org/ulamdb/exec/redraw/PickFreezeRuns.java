package org.ulamdb.exec.redraw;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.DrawHook;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/** The state of a {@link PickFreezeOperator} in one block: which inputs the current run redraws. */
final class PickFreezeRuns implements DrawHook {
  private static final long REDRAWN = StreamKeys.ofText("SENSITIVITY");

  final DrawMemo memo;
  private final IdentityHashMap<VgCall, Integer> inputOf = new IdentityHashMap<>();
  private final List<InputObserver> observers;
  private final Map<List<Object>, List<Bundle>> subplans = new HashMap<>();
  private BitSet redrawn = new BitSet();

  PickFreezeRuns(List<RedrawnInput> inputs, List<VgCall> remembered, WorldBlock block) {
    memo = new DrawMemo(remembered, block);
    observers = inputs.stream().map(input -> new InputObserver(input, block)).toList();
    for (int input = 0; input < inputs.size(); input++) {
      for (VgCall call : inputs.get(input).calls()) {
        inputOf.put(call, input);
      }
    }
  }

  /** Starts a run in which the inputs from one number up to another are redrawn. */
  void redraw(int from, int to) {
    redrawn = new BitSet();
    redrawn.set(from, to);
  }

  /** Those of some inputs that the current run redraws. */
  BitSet redrawnAmong(BitSet inputs) {
    BitSet both = (BitSet) inputs.clone();
    both.and(redrawn);
    return both;
  }

  /** The recorded rows of subplans, by the subplan and its redrawn inputs. */
  Map<List<Object>, List<Bundle>> subplans() {
    return subplans;
  }

  InputObserver observer(int input) {
    return observers.get(input);
  }

  @Override
  public VgGenerator generator(VgCall call, RandomNumberSource source) {
    VgGenerator generator = memo.generator(call, source);
    Integer input = inputOf.get(call);
    if (input == null) {
      return generator;
    }
    if (redrawn.isEmpty()) {
      return new Intercepted(generator, key -> key, observers.get(input)::before);
    }
    return redrawn.get(input)
        ? new Intercepted(generator, key -> StreamKeys.combine(key, REDRAWN), receiver -> receiver)
        : generator;
  }

  /** A generator with a change to the keys that it is given, and to the receiver of its rows. */
  private static final class Intercepted extends ForwardingGenerator {
    private final VgGenerator generator;
    private final LongUnaryOperator rekey;
    private final UnaryOperator<VgGenerator.Receiver> watch;

    Intercepted(
        VgGenerator generator, LongUnaryOperator rekey, UnaryOperator<VgGenerator.Receiver> watch) {
      super(generator);
      this.generator = generator;
      this.rekey = rekey;
      this.watch = watch;
    }

    @Override
    public void generate(
        long key,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        VgGenerator.Receiver receiver) {
      generator.generate(rekey.applyAsLong(key), worlds, scalars, tables, watch.apply(receiver));
    }

    @Override
    public void generate(
        long[] keys,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        VgGenerator.Receiver receiver) {
      long[] changed = new long[worlds.size()];
      Arrays.setAll(changed, i -> rekey.applyAsLong(keys[i]));
      generator.generate(changed, worlds, scalars, tables, watch.apply(receiver));
    }
  }
}
