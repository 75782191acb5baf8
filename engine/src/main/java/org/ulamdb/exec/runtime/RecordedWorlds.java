package org.ulamdb.exec.runtime;

import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.PackedBundles;
import org.ulamdb.spi.UlamException;

/**
 * A plan's materialised result in some worlds, in a form that can be sent to another process. As an
 * operator it gives the same rows again, in the same order in each world, for blocks of any size.
 */
public final class RecordedWorlds implements Operator, Serializable {
  private static final long serialVersionUID = 1;

  private final List<DataType> types;
  private final NavigableMap<Integer, Part> byFirstWorld = new TreeMap<>();

  /** The rows of one block. Its draws count for its first world. */
  private record Part(PackedBundles rows, long draws) implements Serializable {}

  /** The worlds would give more than may be sent at once. */
  public static final class TooLarge extends UlamException {
    private static final long serialVersionUID = 1;
    private final double excess;

    TooLarge(double excess) {
      super(
          Kind.RESOURCE,
          "The rows of a single world are too many to send between processes. Aggregate or filter"
              + " them, or give the driver and the executors more memory.");
      this.excess = excess;
    }

    /** The factor by which they exceed it, at the least. */
    public double excess() {
      return excess;
    }
  }

  private RecordedWorlds(List<DataType> types) {
    this.types = List.copyOf(types);
  }

  /**
   * Runs a plan. It gives up as soon as the first blocks show that the rest will not fit.
   *
   * @param execution must run on the calling thread only
   * @throws TooLarge if the rows take more than some bytes
   */
  public static RecordedWorlds of(
      Operator plan, WorldRange worlds, BlockScheduler execution, long bytes) {
    RecordedWorlds recording = new RecordedWorlds(plan.types());
    execution.run(plan, worlds.first(), worlds.count(), recording.new Recorder(worlds, bytes));
    return recording;
  }

  /** Several recordings of different worlds as one. */
  public static RecordedWorlds join(List<RecordedWorlds> recordings) {
    RecordedWorlds all = new RecordedWorlds(recordings.get(0).types);
    recordings.forEach(each -> all.byFirstWorld.putAll(each.byFirstWorld));
    return all;
  }

  /** A copy of what it has of some worlds. */
  public RecordedWorlds within(WorldRange worlds) {
    RecordedWorlds some = new RecordedWorlds(types);
    partsOver(worlds)
        .forEach(
            (first, part) -> {
              PackedBundles rows = new PackedBundles(types);
              part.rows().unpack(worlds.first(), worlds.end(), rows::add);
              some.byFirstWorld.put(
                  Math.max(first, worlds.first()),
                  new Part(rows.trimmed(), first >= worlds.first() ? part.draws() : 0));
            });
    return some;
  }

  private NavigableMap<Integer, Part> partsOver(WorldRange worlds) {
    int from = Objects.requireNonNullElse(byFirstWorld.floorKey(worlds.first()), worlds.first());
    return byFirstWorld.subMap(from, true, worlds.end(), false);
  }

  public long bytes() {
    return byFirstWorld.values().stream().mapToLong(part -> part.rows().bytes()).sum();
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public void run(WorldBlock block, Consumer<Bundle> consumer) {
    play(block, new WorldRange(block.first(), block.size()), consumer);
  }

  /** Pushes the rows of some of a block's worlds. */
  public void play(WorldBlock block, WorldRange worlds, Consumer<Bundle> consumer) {
    partsOver(worlds)
        .forEach(
            (first, part) -> {
              block.countDraws(first >= worlds.first() ? part.draws() : 0);
              part.rows()
                  .unpack(
                      worlds.first(),
                      worlds.end(),
                      row -> {
                        block.poll(row.size());
                        consumer.accept(row);
                      });
            });
  }

  private final class Recorder implements ResultSink {
    private final WorldRange worlds;
    private final long limit;
    private long bytes;

    Recorder(WorldRange worlds, long limit) {
      this.worlds = worlds;
      this.limit = limit;
    }

    @Override
    public BlockSink open(WorldBlock block) {
      PackedBundles rows = new PackedBundles(types);
      double share = (double) (block.first() + block.size() - worlds.first()) / worlds.count();
      return new BlockSink() {
        @Override
        public void accept(Bundle row) {
          rows.add(row);
          double expected = (double) (bytes + rows.bytes()) / share;
          if (expected > limit) {
            throw new TooLarge(expected / (double) limit);
          }
        }

        @Override
        public void finish() {
          bytes += rows.bytes();
          byFirstWorld.put(block.first(), new Part(rows.trimmed(), block.draws()));
        }
      };
    }

    @Override
    public void reset() {
      byFirstWorld.clear();
      bytes = 0;
    }
  }
}
