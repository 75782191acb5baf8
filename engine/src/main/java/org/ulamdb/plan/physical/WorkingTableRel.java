package org.ulamdb.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.UlamRel;

/**
 * The rows of an iteration's last round, as its step reads them. Before the recursion's own columns
 * stands the outer row that a row is for, as a hash. After them come a hash of its identity and the
 * number of its round.
 */
public final class WorkingTableRel extends UlamRel {
  public static final int OUTER_ROW = 0;

  private final Recursion.Previous previous;

  public WorkingTableRel(Recursion.Previous previous) {
    super(
        previous.getCluster(),
        List.of(),
        Stream.of(
                List.of(hidden("$outer")),
                Rels.fields(previous),
                List.of(hidden("$identity"), hidden("$round")))
            .flatMap(List::stream)
            .toList());
    this.previous = previous;
  }

  private static ColumnSchema hidden(String name) {
    return new ColumnSchema(name, DataType.BIGINT);
  }

  /** All nodes with the same are the same table. */
  public Recursion.Previous previous() {
    return previous;
  }

  /** The recursion's own columns. */
  public List<Integer> values() {
    return Rels.range(1, digest());
  }

  private int digest() {
    return Rels.width(this) - 2;
  }

  public int round() {
    return Rels.width(this) - 1;
  }

  /** The columns that tell apart the rows of one round for one outer row. */
  public List<Integer> identity() {
    if (previous.form() instanceof Recursion.Form.Path path) {
      return values().subList(0, path.keys());
    }
    return hasDigest() ? List.of(digest()) : values();
  }

  /** Whether only the way in which a row came about tells it from others, as under UNION ALL. */
  public boolean hasDigest() {
    return previous.form().equals(new Recursion.Form.Union(true));
  }

  /** Whether a row occurs once in all rounds, as under UNION. */
  public boolean isDistinct() {
    return previous.form().equals(new Recursion.Form.Union(false));
  }

  /** The columns that the iteration itself reads. */
  public List<Integer> required() {
    List<Integer> columns = new ArrayList<>(List.of(OUTER_ROW));
    columns.addAll(hasDigest() ? List.of() : identity());
    if (previous.form() instanceof Recursion.Form.Path) {
      columns.add(digest() - 1);
    }
    return columns;
  }

  /**
   * The stored columns that are constant in each bundle. Where rows differ between worlds, UNION
   * ALL has none of its own: a Split in each round would soon leave a bundle for each world.
   */
  public List<Integer> constant() {
    Randomness random = randomness();
    if (hasDigest()) {
      return random.presence()
          ? List.of(OUTER_ROW)
          : Rels.range(0, round()).stream().filter(column -> !random.isRandom(column)).toList();
    }
    return Rels.concat(List.of(OUTER_ROW), identity());
  }

  ImmutableBitSet varying() {
    return ImmutableBitSet.range(round()).except(ImmutableBitSet.of(constant()));
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return this;
  }

  /** The outer rows, which are not known here, may exist in only some worlds. */
  @Override
  protected Randomness randomness() {
    Randomness own = Randomness.of(previous);
    return new Randomness(
        own.columns().shift(1),
        own.grouping().shift(1),
        own.presence() || previous.loop().isPresent(),
        true);
  }

  @Override
  public String details() {
    return "";
  }
}
