package org.ulamdb.exec.iterate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.VectorSorter;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.ParameterRange;

/**
 * The state of a process with a KEY. Every step must give each key of the start once, in each world
 * that goes on. However a step has cut a key's row into bundles, it is one bundle here.
 */
public final class KeyedStateTable implements WorkingTable {
  private static final String ONE_EACH = "It must give one row for each key.";

  private final Layout layout;
  private final Worlds worlds;
  private final MemoryAccount memory;
  private final ColumnPicker keyColumns;
  private final KeyTable keys;
  private final List<Slot> slots = new ArrayList<>();
  private List<Slot> ordered = List.of();
  private int round;

  /**
   * What a process's rows hold.
   *
   * @param keys the number of first columns that are the key. They are constant in each bundle.
   * @param stepsColumn has the number of steps that a row's path takes, if paths end by themselves
   * @param keyText shows a key, as in {@code region = 3}
   */
  public record Layout(
      String process,
      List<DataType> types,
      int keys,
      OptionalInt stepsColumn,
      Function<ColumnVector[], String> keyText) {
    /** A step as a message names it. */
    public String describe(int step) {
      return "step " + step + " of the process " + process;
    }
  }

  /** A key's row now and in the next round. */
  private final class Slot {
    private final int key;
    private AssembledBundle current = new AssembledBundle(layout.types(), worlds, memory);
    private AssembledBundle next = new AssembledBundle(layout.types(), worlds, memory);

    Slot(int key) {
      this.key = key;
    }
  }

  /** Takes a range of worlds. */
  public KeyedStateTable(Layout layout, Worlds worlds, MemoryAccount memory) {
    this.layout = layout;
    this.worlds = worlds;
    this.memory = memory;
    keyColumns = new ColumnPicker(ColumnPicker.range(0, layout.keys()));
    keys = new KeyTable(layout.types().subList(0, layout.keys()), memory);
  }

  /** Its failures wait for {@link #advance}, so that they are not taken for the step's own. */
  @Override
  public void add(Bundle row) {
    int key = keys.add(keyColumns.of(row), 0);
    if (key == slots.size()) {
      slots.add(new Slot(key));
    }
    slots.get(key).next.add(row);
  }

  @Override
  public boolean advance(int number) {
    round = number;
    if (ordered.size() < slots.size()) {
      // The order in which keys appear depends on the other worlds of the block.
      VectorSorter.Key[] by =
          Arrays.stream(keys.keys())
              .map(VectorSorter.Key::ascending)
              .toArray(VectorSorter.Key[]::new);
      ordered =
          by.length == 0
              ? List.copyOf(slots)
              : Arrays.stream(new VectorSorter(memory).sort(keys.size(), by), 0, keys.size())
                  .mapToObj(slots::get)
                  .toList();
    }
    for (Slot slot : ordered) {
      AssembledBundle done = slot.current;
      slot.current = slot.next;
      slot.next = done;
      check(slot, done);
      done.clear();
    }
    return !ordered.isEmpty();
  }

  private void check(Slot slot, AssembledBundle before) {
    if (slot.current.hasOverlap()) {
      throw failure(slot, "several rows", "Aggregate them, or add a condition.");
    }
    if (round > 0 && !slot.current.covers(before)) {
      throw failure(slot, "no row", "A LEFT JOIN keeps the rows of state that have no partner.");
    }
    if (round > 0 && !before.covers(slot.current)) {
      throw failure(slot, "a row", "START has no such key. Add it there, or filter the row out.");
    }
  }

  private UlamException failure(Slot slot, String what, String wayForward) {
    ColumnVector[] key = ColumnVector.allocate(layout.types().subList(0, layout.keys()));
    for (int i = 0; i < key.length; i++) {
      key[i].setConstant(keys.keys()[i], slot.key);
    }
    String text = layout.keyText().apply(key);
    return UlamException.invalidData(
        "The %s of the process %s gives %s%s%s. %s %s"
            .formatted(
                round == 0 ? "START" : "STEP",
                layout.process(),
                what,
                text.isEmpty() ? "" : " for " + text,
                round == 0 ? "" : " in step " + round,
                text.isEmpty() ? "It must give one row." : ONE_EACH,
                wayForward));
  }

  @Override
  public void scan(Consumer<Bundle> consumer) {
    for (Slot slot : ordered) {
      if (!slot.current.isEmpty()) {
        consumer.accept(slot.current.bundle());
      }
    }
  }

  @Override
  public boolean dropFinished(int number) {
    int column = layout.stepsColumn().orElseThrow();
    boolean goesOn = false;
    for (Slot slot : ordered) {
      if (number == 0 && !slot.current.isEmpty()) {
        requireWholeSteps(slot.current.bundle(), column);
      }
      slot.current.keepAbove(column, number);
      goesOn |= !slot.current.isEmpty();
    }
    return goesOn;
  }

  private void requireWholeSteps(Bundle row, int column) {
    ColumnVector steps = row.column(column);
    for (int i = steps.isConstant() ? 0 : row.size() - 1; i >= 0; i--) {
      if (!steps.isNull(i)) {
        ParameterRange.ROWS.check(layout.process(), "STEPS", steps.getDouble(i));
      }
    }
  }

  @Override
  public String describe(int step) {
    return layout.describe(step);
  }
}
