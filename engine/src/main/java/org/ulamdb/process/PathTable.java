package org.ulamdb.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * A table that differs from path to path: the bundles that a query gave for a batch, with the paths
 * as its worlds. It never changes. A path refers to its rows by a value in a column of its state,
 * so splitting a path copies no table.
 */
public final class PathTable {
  /** The type under which a vector holds references. */
  public static final DataType TYPE = DataType.VARCHAR;

  private final List<Row> rows;
  private final int paths;

  /** A bundle, and what tells it from the others of a path. */
  record Row(long identity, Bundle bundle) {}

  private record Reference(PathTable table, int path) {}

  /** Takes rows over the worlds below a number. */
  PathTable(List<Row> rows, int paths) {
    this.rows = rows;
    this.paths = paths;
  }

  /**
   * Takes bundles whose last column is their {@link #rowIdentity}. It orders them, as the store's
   * order could change.
   */
  static PathTable identifiedByLast(List<Bundle> bundles, int paths) {
    return new PathTable(
        bundles.stream()
            .map(
                row ->
                    new Row(
                        row.column(row.width() - 1).getLong(0),
                        new Bundle(row.worlds(), Arrays.copyOf(row.columns(), row.width() - 1))))
            .sorted(Comparator.comparingLong(Row::identity))
            .toList(),
        paths);
  }

  List<Row> rows() {
    return rows;
  }

  int paths() {
    return paths;
  }

  /** A reference for each path. */
  ColumnVector references() {
    ColumnVector column = new ColumnVector(TYPE).reset(paths);
    Object[] references = column.objects();
    for (int path = 0; path < paths; path++) {
      references[path] = new Reference(this, path);
    }
    return column;
  }

  /** The table to which a column's values refer. Paths that move together have the same. */
  static PathTable of(ColumnVector references) {
    return ((Reference) references.getObject(0)).table();
  }

  /** The rows of one path, as constants. */
  public static List<ColumnVector[]> rowsAt(ColumnVector references, int position) {
    ColumnVector one = new ColumnVector(TYPE);
    one.setConstant(references, position);
    List<ColumnVector[]> found = new ArrayList<>();
    new Scan()
        .generate(
            0,
            Worlds.range(0, 1),
            new ColumnVector[] {one},
            List.of(),
            (identity, row) ->
                found.add(
                    Arrays.stream(row.columns())
                        .map(column -> column.copy(1))
                        .toArray(ColumnVector[]::new)));
    return found;
  }

  /** The call whose value tells its row from all others. It draws nothing. */
  public static VgCall rowIdentity() {
    return new VgCall(
        "RowIdentity",
        List.of(),
        List.of(),
        VgCall.ParameterNames.NONE,
        List.of(new VgCall.Output("$identity", DataType.BIGINT, false)),
        new VgCall.Rows.One(),
        source ->
            new SingleValueGenerator(DataType.BIGINT, source) {
              @Override
              protected void fill(
                  long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
                value.resetConstant().longs()[0] = key;
              }
            });
  }

  /** The call that gives the rows to which its argument refers. It draws nothing. */
  public static VgCall scan(List<VgCall.Output> outputs, boolean rowsDiffer) {
    return new VgCall(
        "PathTable",
        List.of(TYPE),
        List.of(),
        VgCall.ParameterNames.NONE,
        outputs,
        rowsDiffer ? new VgCall.Rows.Drawn() : new VgCall.Rows.Determined(Set.of()),
        source -> new Scan());
  }

  private static final class Scan implements VgGenerator {
    private final Worlds some = new Worlds();

    @Override
    public void generate(
        long key,
        Worlds worlds,
        ColumnVector[] scalars,
        List<ParameterTable> tables,
        Receiver receiver) {
      PathTable table = of(scalars[0]);
      int[] paths = new int[worlds.size()];
      Arrays.setAll(paths, i -> ((Reference) scalars[0].getObject(i)).path());
      int[] having = new int[paths.length];
      int[] places = new int[paths.length];
      Bundle output = null;
      for (Row row : table.rows) {
        Bundle stored = row.bundle();
        boolean whole = stored.size() == table.paths;
        int count = whole ? paths.length : locate(stored.worlds(), paths, having, places);
        if (count == 0) {
          continue;
        }
        if (output == null) {
          output =
              new Bundle(
                  worlds,
                  ColumnVector.allocate(
                      Arrays.stream(stored.columns()).map(ColumnVector::type).toList()));
        }
        if (!whole) {
          some.gather(worlds, having, count);
        }
        output.setWorlds(whole ? worlds : some);
        for (int column = 0; column < stored.width(); column++) {
          output.column(column).gather(stored.column(column), whole ? paths : places, count);
        }
        receiver.accept(row.identity(), output);
      }
    }

    /**
     * Lists the positions of the paths that have a row, and their places in it. Returns their
     * number.
     */
    private static int locate(Worlds stored, int[] paths, int[] having, int[] places) {
      int count = 0;
      for (int i = 0; i < paths.length; i++) {
        int place = Arrays.binarySearch(stored.numbers(), 0, stored.size(), paths[i]);
        if (place >= 0) {
          having[count] = i;
          places[count++] = place;
        }
      }
      return count;
    }
  }
}
