package org.ulamdb.method.expectation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.Distributable;
import org.ulamdb.cluster.Placement;
import org.ulamdb.plan.ComputedEstimation;
import org.ulamdb.plan.Planner;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.store.StoreConnection;

/**
 * PIP's sampling operator. For each row that a random query can have, it gives the row's keys and
 * then the value and the standard error of each integral.
 */
public final class Integrate extends ComputedEstimation implements Distributable {
  private final RelNode query;
  private final Question question;
  private final int width;
  private final @Nullable RelNode possibleRows;

  /**
   * What is asked.
   *
   * @param keys how many of the query's first columns are passed on
   * @param names the integrals' names in SQL
   * @param certain whether the same rows exist in all worlds, also below any aggregate
   * @param position where errors are shown
   */
  public record Question(
      int keys,
      List<Integral> integrals,
      List<String> names,
      boolean certain,
      UlamException.Position position) {
    /** The same of a query that has more keys in front. */
    public Question afterKeys(int added) {
      List<Integral> moved =
          integrals.stream()
              .map(
                  each ->
                      new Integral(
                          each.kind(),
                          each.column() < 0 ? -1 : each.column() + added,
                          each.random()))
              .toList();
      return new Question(keys + added, moved, names, certain, position);
    }
  }

  public Integrate(RelNode query, Question question) {
    this(query, question, Rels.width(query), null);
  }

  private Integrate(RelNode query, Question question, int width, @Nullable RelNode possibleRows) {
    super(query.getCluster(), fields(query, question));
    this.query = query;
    this.question = question;
    this.width = width;
    this.possibleRows = possibleRows;
  }

  /** The node with its rows in order, which they would otherwise owe to chance. */
  public static RelNode sorted(RelNode query, Question question) {
    Integrate node = new Integrate(query, question);
    boolean single = Rels.hasExactlyOneRow(query) && question.keys() == 0;
    List<Integer> order =
        Rels.range(0, Rels.width(node)).stream()
            .filter(column -> !Rels.types(node).get(column).equals(DataType.ARRAY))
            .toList();
    return single ? node : Rels.sort(node, Rels.ascending(order), null, null);
  }

  private static List<ColumnSchema> fields(RelNode query, Question question) {
    List<ColumnSchema> fields = new ArrayList<>(Rels.fields(query).subList(0, question.keys()));
    for (int i = 0; i < question.names().size(); i++) {
      fields.add(
          new ColumnSchema(question.names().get(i), question.integrals().get(i).kind().result()));
      fields.add(new ColumnSchema("standard_error", DataType.DOUBLE));
    }
    return fields;
  }

  /**
   * The same over a physical plan, which has the row's identity after the query's columns.
   *
   * @param possible an ordinary plan for the keys and identities of all rows that may exist
   */
  public Integrate over(RelNode plan, @Nullable RelNode possible) {
    return new Integrate(plan, question, width, possible);
  }

  public RelNode query() {
    return query;
  }

  public Question question() {
    return question;
  }

  public Optional<RelNode> possibleRows() {
    return Optional.ofNullable(possibleRows);
  }

  /** The keys, and then the identity, among the columns of a plan of some width. */
  public List<Integer> identifying(int planWidth) {
    return Rels.concat(Rels.range(0, question.keys()), Rels.range(width, planWidth));
  }

  @Override
  public Integrate planned(Planner planner) {
    return IntegralComputation.plan(this, planner.planEstimates(query));
  }

  @Override
  public String compute(StatementRun run) {
    return new IntegralComputation(run, this).compute();
  }

  @Override
  public Placement placement(StoreConnection store, Cluster cluster) {
    return Placement.driver("expectations and confidences are solved there");
  }

  @Override
  public List<RelNode> queries() {
    return List.of(query);
  }

  @Override
  public int labels() {
    return question.keys();
  }

  @Override
  public String details() {
    List<String> columns = Rels.names(query);
    List<String> calls = new ArrayList<>();
    for (Integral integral : question.integrals()) {
      calls.add(
          question.names().get(calls.size())
              + "("
              + (integral.column() < 0 ? "" : columns.get(integral.column()))
              + ")");
    }
    return String.join(", ", calls)
        + (question.keys() == 0
            ? ""
            : " by " + String.join(", ", columns.subList(0, question.keys())));
  }
}
