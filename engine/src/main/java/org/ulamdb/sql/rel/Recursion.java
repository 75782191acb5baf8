package org.ulamdb.sql.rel;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/**
 * An iteration: the first input's rows, and then the second's, which reads those of the round
 * before, until it gives no more. It is a recursive WITH, or the path of a process whose state is a
 * table.
 */
public final class Recursion extends UlamRel {
  private final Previous previous;
  private final Round round;

  /** Which rows a round has. */
  public sealed interface Form {
    /** A recursive WITH. Without ALL, only the rows that no earlier round had. */
    record Union(boolean all) implements Form {}

    /**
     * One row for each key, which is in the first columns. The last column has the number of steps,
     * and the recursion appends that of the round.
     */
    record Path(String process, int keys) implements Form {}
  }

  /**
   * The parameters that a recursion binds in each round.
   *
   * @param loop stands for the round as a whole, as for the row of a FOR EACH
   * @param number of the round, from 0 for the start
   * @param callKey tells its draws from those of another call of the same process
   * @param outerLoop the innermost FOR EACH around it, if its rounds draw
   */
  public record Round(
      OuterParameter loop,
      OuterParameter number,
      long callKey,
      @Nullable OuterParameter outerLoop) {
    /** With new parameters. */
    public Round(long callKey, @Nullable OuterParameter outerLoop) {
      this(
          new OuterParameter("round", DataType.NULL, false),
          new OuterParameter("step", DataType.BIGINT, false),
          callKey,
          outerLoop);
    }

    /** Whether a plan uses one of the two. */
    public boolean isUsedBy(RelNode node) {
      return !Collections.disjoint(OuterParameter.freeIn(node), List.of(loop, number));
    }
  }

  public Recursion(RelNode start, RelNode step, Previous previous, Round round) {
    super(
        List.of(start, step),
        previous.form() instanceof Form.Path
            ? List.of(new ColumnSchema("step", DataType.BIGINT))
            : List.of());
    this.previous = previous;
    this.round = round;
  }

  public RelNode step() {
    return getInput(1);
  }

  public Previous previous() {
    return previous;
  }

  public Round round() {
    return round;
  }

  public boolean keepsDuplicates() {
    return previous.form().equals(new Form.Union(true));
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Recursion(newInputs.get(0), newInputs.get(1), previous, round);
  }

  @Override
  protected Randomness randomness() {
    return previous.randomness();
  }

  @Override
  public String details() {
    return previous.form() instanceof Form.Path path
        ? "process " + path.process()
        : keepsDuplicates() ? "union all" : "union";
  }

  /** The rows of the round before, as the step reads them. */
  public static final class Previous extends UlamRel {
    private final Form form;
    private final Randomness randomness;
    private final @Nullable OuterParameter loop;

    /**
     * Makes the table.
     *
     * @param randomness of the rows of all rounds
     * @param loop the round, if all that reads the table is to be evaluated for it, as for an outer
     *     row
     */
    public Previous(
        RelOptCluster cluster,
        List<ColumnSchema> fields,
        Form form,
        Randomness randomness,
        @Nullable OuterParameter loop) {
      super(cluster, List.of(), fields);
      this.form = form;
      this.randomness = randomness;
      this.loop = loop;
    }

    public Form form() {
      return form;
    }

    public Optional<OuterParameter> loop() {
      return Optional.ofNullable(loop);
    }

    @Override
    protected RelNode withInputs(List<RelNode> newInputs) {
      return this;
    }

    @Override
    protected Randomness randomness() {
      return randomness;
    }

    @Override
    public String details() {
      return "";
    }
  }
}
