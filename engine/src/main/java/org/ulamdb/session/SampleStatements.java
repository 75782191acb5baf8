package org.ulamdb.session;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.DropSampleContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.method.sample.PopulationPlanner;
import org.ulamdb.method.sample.SampleDefinitions;
import org.ulamdb.method.sample.SampleSpecification;
import org.ulamdb.method.sample.SampleTables;
import org.ulamdb.method.sample.TableSampler;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Creates, lists and drops samples. */
final class SampleStatements {
  private final StatementScope work;

  SampleStatements(StatementScope work) {
    this.work = work;
  }

  void create(CreateSampleContext create) {
    SampleSpecification sample = SampleDefinitions.of(create);
    if (find(sample.name()).isPresent() && create.orReplace() == null) {
      if (create.ifNotExists() != null) {
        return;
      }
      throw Positions.invalid(
          create.name,
          "There is a sample "
              + sample.name()
              + " already. Use CREATE OR REPLACE, or another name.");
    }
    RelNode relation = SampleDefinitions.relation(create, work.compiler());
    // A forecast that takes its time from the sample shows the column as the relation spells it.
    for (String column : Rels.names(relation)) {
      sample = sample.renamed(column, column);
    }
    TableSampler sampler = new TableSampler(work.store, sample, work.settings.resources().cluster);
    sampler.draw(PopulationPlanner.of(relation, work.executor), work.settings.seed());
    define(sample);
    double rows = sampler.rowsPerPeriod();
    if (rows > 0 && rows < 1) {
      work.warnings.add(
          "The sample %s has less than one row for each period of %s. Raise its RATE."
              .formatted(sample.name(), sample.time()));
    }
  }

  /** Stores a definition, whose rows must be drawn already. */
  void define(SampleSpecification sample) {
    work.catalog.put(
        new Definition(Definition.Kind.SAMPLE, sample.name(), sample.name(), sample.statement()));
    relyOnAllBeneath(sample);
  }

  /** Keeps this transaction and one that changes the sample's relation from both committing. */
  void relyOnAllBeneath(SampleSpecification sample) {
    SampleDefinitions.namesBeneath(sample, work.catalog).forEach(work.store.footprint()::reliedOn);
  }

  void drop(DropSampleContext drop) {
    if (drop.ifExists() == null || find(ParseTrees.name(drop.name)).isPresent()) {
      drop(SampleDefinitions.of(SampleDefinitions.parse(require(drop.name))));
    }
  }

  void drop(SampleSpecification sample) {
    relyOnAllBeneath(sample);
    new SampleTables(sample).drop(work.store);
    find(sample.name()).ifPresent(work.catalog::remove);
  }

  Optional<Definition> find(String name) {
    return work.catalog.find(Definition.Namespace.SAMPLES, name);
  }

  private Definition require(IdentifierContext identifier) {
    String name = ParseTrees.name(identifier);
    return find(name)
        .orElseThrow(
            () ->
                Positions.invalid(
                    identifier, "There is no sample " + name + ". SHOW SAMPLES lists them."));
  }

  StatementResult showCreate(IdentifierContext name) {
    return StatementResults.of(
        StatementResults.textFields("statement"),
        List.of(List.<@Nullable Object>of(require(name).text())));
  }

  /** A row for each layer of each part of each sample. */
  StatementResult show() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (SampleSpecification sample : SampleDefinitions.all(work.catalog)) {
      SampleTables tables = new SampleTables(sample);
      List<Integer> parts = tables.parts(work.store);
      for (int part : new TreeSet<>(parts)) {
        String measures =
            IntStream.range(0, parts.size())
                .filter(measure -> parts.get(measure) == part)
                .mapToObj(sample.measures()::get)
                .collect(joining(", "));
        for (int layer = 0; layer < sample.rates().size(); layer++) {
          rows.add(
              List.<@Nullable Object>of(
                  sample.name(),
                  sample.relation(),
                  sample.time(),
                  measures,
                  sample.weighting().word(),
                  sample.rates().get(layer),
                  tables.size(work.store, part, layer)));
        }
      }
    }
    return StatementResults.of(
        Rels.concat(
            StatementResults.textFields("name", "relation", "time_column", "measures", "weight"),
            List.of(
                new ColumnSchema("rate", DataType.DOUBLE),
                new ColumnSchema("rows", DataType.BIGINT))),
        rows);
  }
}
