package org.ulamdb.exec.redraw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.runtime.DrawHook;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;
import org.ulamdb.vg.VgGenerator.Receiver;

/**
 * Remembers what some VG calls have drawn in one block, and replays it when a row asks again with
 * the same key, worlds and arguments. Past its room, calls are simply drawn again.
 */
final class DrawMemo implements DrawHook {
  /** In values for each world of the block, so that a smaller block needs less memory. */
  private static final int ROOM = 8192;

  private static final int OVERHEAD_VALUES = 16;

  private final IdentityHashMap<VgCall, CallMemo> calls = new IdentityHashMap<>();
  private final WorldBlock block;
  private long room;

  private record Row(long identity, Bundle bundle) {}

  /** A call's arguments for one key, and the rows that it gave. */
  private record Draw(Bundle arguments, List<Row> rows) {}

  /** Takes calls whose table arguments are the same for all rows in all worlds. */
  DrawMemo(Collection<VgCall> remembered, WorldBlock block) {
    this.block = block;
    room = (long) ROOM * (block.size() + OVERHEAD_VALUES);
    remembered.forEach(call -> calls.put(call, new CallMemo(room / 2)));
  }

  @Override
  public VgGenerator generator(VgCall call, RandomNumberSource source) {
    VgGenerator generator = call.generator().create(source);
    CallMemo memo = calls.get(call);
    return memo == null
        ? generator
        : new ForwardingGenerator(generator) {
          @Override
          public void generate(
              long key,
              Worlds worlds,
              ColumnVector[] scalars,
              List<ParameterTable> tables,
              Receiver receiver) {
            memo.generate(
                key,
                new Bundle(worlds, scalars),
                receiver,
                into -> generator.generate(key, worlds, scalars, tables, into));
          }
        };
  }

  /** Takes room for the values of a bundle, if there is enough. */
  boolean makeRoom(Bundle bundle) {
    long values = values(bundle);
    if (values > room) {
      return false;
    }
    room -= values;
    block.reserve(values * Double.BYTES);
    return true;
  }

  private static long values(Bundle bundle) {
    long values = OVERHEAD_VALUES;
    for (ColumnVector column : bundle.columns()) {
      values += column.isConstant() ? 1 : bundle.size();
    }
    return values;
  }

  /** A copy that outlives the producer's buffers. It shares the block's own list of worlds. */
  Bundle copy(Bundle bundle) {
    ColumnVector[] columns = new ColumnVector[bundle.width()];
    Arrays.setAll(columns, i -> bundle.column(i).copy(bundle.size()));
    return new Bundle(
        bundle.size() == block.size() ? block.worlds() : bundle.worlds().copy(), columns);
  }

  private boolean areSame(Bundle left, Bundle right) {
    int size = left.size();
    if (size != right.size() || (size < block.size() && !left.worlds().hasSame(right.worlds()))) {
      return false;
    }
    for (int i = 0; i < left.width(); i++) {
      if (!areSame(left.column(i), right.column(i), size)) {
        return false;
      }
    }
    return true;
  }

  private static boolean areSame(ColumnVector left, ColumnVector right, int size) {
    if (left.isConstant() != right.isConstant() || left.hasNulls() != right.hasNulls()) {
      return false;
    }
    int count = left.isConstant() ? 1 : size;
    return (!left.hasNulls() || Arrays.equals(left.nulls(), 0, count, right.nulls(), 0, count))
        && switch (left.type().storage()) {
          case LONG -> Arrays.equals(left.longs(), 0, count, right.longs(), 0, count);
          case DOUBLE -> Arrays.equals(left.doubles(), 0, count, right.doubles(), 0, count);
          case OBJECT -> Arrays.equals(left.objects(), 0, count, right.objects(), 0, count);
        };
  }

  /** The first draw of each of a call's keys. No call may take all the room. */
  private final class CallMemo {
    private final Map<Long, Draw> draws = new HashMap<>();
    private long allowance;

    CallMemo(long allowance) {
      this.allowance = allowance;
    }

    void generate(long key, Bundle arguments, Receiver receiver, Consumer<Receiver> draw) {
      Draw known = draws.get(key);
      if (known != null && areSame(known.arguments(), arguments)) {
        known.rows().forEach(row -> receiver.accept(row.identity(), row.bundle()));
      } else if (known != null || !fits(arguments)) {
        draw.accept(receiver);
      } else {
        Draw recorded = new Draw(copy(arguments), new ArrayList<>());
        draw.accept(
            (identity, row) -> {
              if (fits(row)) {
                recorded.rows().add(new Row(identity, copy(row)));
              }
              receiver.accept(identity, row);
            });
        if (allowance > 0) {
          draws.put(key, recorded);
        }
      }
    }

    /** Once it is false, it stays so. */
    private boolean fits(Bundle bundle) {
      allowance -= values(bundle);
      allowance = allowance > 0 && makeRoom(bundle) ? allowance : 0;
      return allowance > 0;
    }
  }
}
