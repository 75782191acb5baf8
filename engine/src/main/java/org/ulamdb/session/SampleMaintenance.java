package org.ulamdb.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.catalog.Definition.Namespace;
import org.ulamdb.grammar.UlamParser.AlterTableContext;
import org.ulamdb.grammar.UlamParser.AlterationContext;
import org.ulamdb.grammar.UlamParser.CreateAsContext;
import org.ulamdb.grammar.UlamParser.CreateFunctionContext;
import org.ulamdb.grammar.UlamParser.CreateProcessContext;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.CreateTableContext;
import org.ulamdb.grammar.UlamParser.CreateVgFunctionContext;
import org.ulamdb.grammar.UlamParser.DropContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.IfNotExistsContext;
import org.ulamdb.grammar.UlamParser.OrReplaceContext;
import org.ulamdb.grammar.UlamParser.RenameColumnContext;
import org.ulamdb.grammar.UlamParser.RenameTableContext;
import org.ulamdb.grammar.UlamParser.SetColumnDefaultContext;
import org.ulamdb.grammar.UlamParser.SetColumnNullableContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.method.sample.PopulationPlanner;
import org.ulamdb.method.sample.SampleDefinitions;
import org.ulamdb.method.sample.SampleSpecification;
import org.ulamdb.method.sample.SamplingFrame;
import org.ulamdb.method.sample.TableSampler;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.store.RowSource;
import org.ulamdb.store.StoredTable;

/**
 * Incremental maintenance of samples: applies the changes to a relation to the samples that are
 * drawn from it, in the same transaction. Where a sample's rows stem from a table's one by one,
 * only the new rows or the touched periods are read. After any other change the sample is drawn
 * afresh.
 */
final class SampleMaintenance {
  private final StatementScope work;

  SampleMaintenance(StatementScope work) {
    this.work = work;
  }

  /** Inserts a query's rows into some columns, by a function that takes a query for them. */
  long insert(StoredTable table, List<String> columns, String rows, ToLongFunction<String> insert) {
    List<Follower> followers = followers(table);
    if (followers.isEmpty()) {
      return insert.applyAsLong(rows);
    }
    // New rows are found again by their hidden ids or, if the table has none, by their keys.
    List<Integer> key =
        DmlStatements.names(table.identity()).stream().map(columns::indexOf).toList();
    Optional<String> kept =
        key.contains(-1) ? Optional.empty() : Optional.of(work.store.materialize(rows));
    long count = insert.applyAsLong(kept.map(copy -> "FROM " + copy).orElse(rows));
    Optional<RowSource> added =
        kept.map(copy -> table.rowsIn(copy, key)).or(() -> work.tables.justInserted(table));
    if (count > 0) {
      followers.forEach(follower -> follower.add(table, added));
    }
    kept.ifPresent(copy -> work.store.update("DROP TABLE " + copy));
    return count;
  }

  /**
   * Updates or deletes rows, by a function that takes a query for them.
   *
   * @param assigned the columns that get new values
   * @param chosen a query whose first columns are the rows' identity
   */
  long change(
      StoredTable table,
      List<ColumnSchema> assigned,
      String chosen,
      ToLongFunction<String> change) {
    List<Follower> followers = followers(table);
    if (followers.isEmpty()) {
      return change.applyAsLong(chosen);
    }
    String copy = work.store.materialize(chosen);
    if (Collections.disjoint(assigned, table.identity())) {
      RowSource rows = table.rowsIn(copy, Rels.range(0, table.identity().size()));
      followers.forEach(follower -> follower.expectChange(table, rows));
    }
    long count = change.applyAsLong("FROM " + copy);
    followers.forEach(follower -> follower.followChange(count));
    work.store.update("DROP TABLE " + copy);
    return count;
  }

  /** Follows a statement that has run, if it may have changed what a name means. */
  void after(StatementContext statement) {
    if (statement instanceof CreateTableContext create) {
      created(create.name, create.orReplace(), create.ifNotExists());
    } else if (statement instanceof CreateAsContext create) {
      created(create.name, create.orReplace(), create.ifNotExists());
    } else if (statement instanceof CreateFunctionContext create) {
      redefined(Namespace.FUNCTIONS, create.name);
    } else if (statement instanceof CreateVgFunctionContext create) {
      redefined(Namespace.FUNCTIONS, create.name);
    } else if (statement instanceof CreateProcessContext create) {
      redefined(Namespace.RELATIONS, create.name);
    } else if (statement instanceof DropContext drop) {
      boolean isRelation = drop.TABLE() != null || drop.VIEW() != null;
      redefined(isRelation ? Namespace.RELATIONS : Namespace.FUNCTIONS, drop.name);
    } else if (statement instanceof AlterTableContext alter) {
      altered(alter.name, alter.alteration());
    }
  }

  private void created(
      IdentifierContext name,
      @Nullable OrReplaceContext orReplace,
      @Nullable IfNotExistsContext ifNotExists) {
    if (orReplace != null || ifNotExists == null) {
      redefined(Namespace.RELATIONS, name);
    }
  }

  private void altered(IdentifierContext identifier, AlterationContext alteration) {
    String name = ParseTrees.name(identifier);
    if (alteration instanceof RenameTableContext rename) {
      renamed(name, ParseTrees.name(rename.to), sample -> sample.on(ParseTrees.name(rename.to)));
    } else if (alteration instanceof RenameColumnContext rename) {
      renamed(
          name,
          name,
          sample -> sample.renamed(ParseTrees.name(rename.column), ParseTrees.name(rename.to)));
    } else if (!(alteration instanceof SetColumnNullableContext
        || alteration instanceof SetColumnDefaultContext)) {
      redefined(Namespace.RELATIONS, identifier);
    }
  }

  /** The rows of a sample on the relation itself stay right. A view's text keeps the old name. */
  private void renamed(String before, String after, UnaryOperator<SampleSpecification> rename) {
    if (isTemporary(after)) {
      return;
    }
    work.forgetPlans();
    for (SampleSpecification sample : samplesAfterChangeOf(before)) {
      if (sample.relation().equalsIgnoreCase(before)) {
        new SampleStatements(work).define(rename.apply(sample));
      } else {
        follower(sample).ifPresent(Follower::redraw);
      }
    }
  }

  private void redefined(Namespace namespace, IdentifierContext identifier) {
    redefined(namespace, ParseTrees.name(identifier));
  }

  void redefined(Namespace namespace, String plainName) {
    String name = SampleDefinitions.qualified(namespace, plainName);
    List<SampleSpecification> samples = samplesAfterChangeOf(name);
    if (!samples.isEmpty() && !isTemporary(name)) {
      work.forgetPlans();
      samples.forEach(sample -> follower(sample).ifPresent(Follower::redraw));
    }
  }

  private boolean isTemporary(String name) {
    return work.tables.find(name).filter(StoredTable::temporary).isPresent();
  }

  /** Notes that a table's rows change, and says whether any sample must follow them. */
  boolean isFollowed(StoredTable table) {
    return !table.temporary() && !samplesAfterChangeOf(table.name()).isEmpty();
  }

  private List<Follower> followers(StoredTable table) {
    return table.temporary()
        ? List.of()
        : samplesAfterChangeOf(table.name()).stream()
            .flatMap(sample -> follower(sample).stream())
            .toList();
  }

  /** Notes that a name's contents change, and returns the samples that depend on it. */
  private List<SampleSpecification> samplesAfterChangeOf(String name) {
    work.store.footprint().changed(name);
    return SampleDefinitions.all(work.catalog).stream()
        .filter(sample -> SampleDefinitions.namesBeneath(sample, work.catalog).contains(name))
        .toList();
  }

  /** Drops a sample whose relation is gone or has lost what it needs. */
  private Optional<Follower> follower(SampleSpecification sample) {
    SampleStatements samples = new SampleStatements(work);
    CreateSampleContext create = SampleDefinitions.parse(samples.find(sample.name()).orElseThrow());
    try {
      return Optional.of(new Follower(sample, SampleDefinitions.relation(create, work.compiler())));
    } catch (UlamException e) {
      if (e.kind() == UlamException.Kind.CANCELLED) {
        throw e;
      }
      samples.drop(sample);
      work.warnings.add(
          "The sample %s was dropped, as it can no longer be drawn. %s"
              .formatted(sample.name(), e.getMessage()));
      return Optional.empty();
    }
  }

  /** Maintains one sample during one change. */
  private final class Follower {
    private final SampleSpecification sample;
    private final RelNode relation;
    private final TableSampler sampler;
    private final List<String> touchedPeriods = new ArrayList<>();
    private @Nullable SamplingFrame changing;

    Follower(SampleSpecification sample, RelNode relation) {
      this.sample = sample;
      this.relation = relation;
      sampler = new TableSampler(work.store, sample, work.settings.resources().cluster);
    }

    void add(StoredTable table, Optional<RowSource> added) {
      Optional<SamplingFrame> rows = added.flatMap(some -> stemmingFrom(table, some));
      if (rows.isEmpty() || !inSample(() -> sampler.add(rows.get()))) {
        redraw();
        return;
      }
      // Rows that another transaction adds to the same table are sampled there.
      Set<String> others = SampleDefinitions.namesBeneath(sample, work.catalog);
      others.remove(table.name());
      others.forEach(work.store.footprint()::reliedOn);
    }

    void expectChange(StoredTable table, RowSource rows) {
      changing = stemmingFrom(table, rows).orElse(null);
      notePeriods();
    }

    /** A row may have left one period and entered another. */
    void followChange(long count) {
      notePeriods();
      boolean done =
          changing == null
              ? count == 0
              : inSample(() -> sampler.redrawPeriods(all(), touchedPeriods));
      if (!done) {
        redraw();
      } else if (count > 0) {
        relyOnAll();
      }
    }

    private void notePeriods() {
      SamplingFrame rows = changing;
      if (rows != null) {
        touchedPeriods.add(inSample(() -> sampler.notePeriods(rows)));
      }
    }

    void redraw() {
      inSample(
          () -> {
            sampler.redraw(all());
            return true;
          });
      relyOnAll();
    }

    private void relyOnAll() {
      new SampleStatements(work).relyOnAllBeneath(sample);
    }

    private SamplingFrame all() {
      return PopulationPlanner.of(relation, work.executor);
    }

    private Optional<SamplingFrame> stemmingFrom(StoredTable table, RowSource rows) {
      return PopulationPlanner.stemmingFrom(relation, table, rows)
          .map(plan -> PopulationPlanner.of(plan, work.executor));
    }

    /** A view can fail on a row that its table takes, and the user must learn who read it. */
    private <T> T inSample(Supplier<T> step) {
      try {
        return step.get();
      } catch (UlamException e) {
        throw new UlamException(
            e.kind(), "In the sample " + sample.name() + ": " + e.getMessage(), null, e);
      }
    }
  }
}
