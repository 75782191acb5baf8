package org.ulamdb.method.sample;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.catalog.Catalog;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.catalog.Definition;
import org.ulamdb.files.access.FileSource;
import org.ulamdb.grammar.UlamParser.CreateSampleContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.sql.DefinitionReferences;
import org.ulamdb.sql.DependencyGraph;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Read;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.StoredTable;

/** Reads CREATE SAMPLE, and finds what a sample is drawn from. */
public final class SampleDefinitions {
  private static final double DEFAULT_RATE = 0.001;
  private static final int MAX_LAYERS = 16;

  private SampleDefinitions() {}

  /** The samples of a database, by name. */
  public static List<SampleSpecification> all(Catalog catalog) {
    return catalog.all(Definition.Namespace.SAMPLES).stream()
        .map(definition -> of(parse(definition)))
        .toList();
  }

  public static CreateSampleContext parse(Definition definition) {
    return (CreateSampleContext) QueryCompiler.parse(definition);
  }

  public static SampleSpecification of(CreateSampleContext create) {
    OptionList options = new OptionList(create.option(), List.of("RATE", "WEIGHT", "GROUPS"));
    List<Double> rates =
        options.numbers("RATE").orElse(List.of(DEFAULT_RATE)).stream().distinct().sorted().toList();
    if (rates.get(0) <= 0 || rates.get(rates.size() - 1) > 1) {
      throw options.invalid("RATE", "A RATE must be above 0 and at most 1, as in 0.001 for 0.1%.");
    }
    if (rates.size() > MAX_LAYERS) {
      throw options.invalid("RATE", "A sample can have at most " + MAX_LAYERS + " rates.");
    }
    WeightingScheme weighting =
        options.choice("WEIGHT", WeightingScheme.class).orElse(WeightingScheme.ARITHMETIC);
    List<String> measures = ParseTrees.names(create.identifierList());
    if (options.has("GROUPS") && !weighting.combinesMeasures()) {
      throw options.invalid(
          "GROUPS", "GROUPS goes with WEIGHT = 'arithmetic' or 'geometric'. Remove it.");
    }
    String name = ParseTrees.name(create.name);
    if (name.equalsIgnoreCase("auto") || name.equalsIgnoreCase("none")) {
      throw Positions.invalid(
          create.name, "SAMPLE = '" + name + "' has a meaning of its own. Choose another name.");
    }
    return new SampleSpecification(
        name,
        ParseTrees.name(create.relationName),
        ParseTrees.name(create.time),
        measures,
        rates,
        weighting,
        options.whole("GROUPS", 1, measures.size()).orElse(1L).intValue());
  }

  /** The plan of a sample's relation, which must have its columns and change only by statements. */
  public static RelNode relation(CreateSampleContext create, QueryCompiler compiler) {
    RelNode plan = compiler.relation(create.relationName);
    Optional<String> obstacle =
        obstacle(plan).or(() -> parameterBeneath(create, compiler.catalog()));
    if (obstacle.isPresent()) {
      throw Positions.unsupported(
          create.relationName.getStart(),
          "%s cannot be sampled, as it %s. Store its rows in an ordinary table, and sample that."
              .formatted(ParseTrees.name(create.relationName), obstacle.get()));
    }
    List<ColumnSchema> fields = Rels.fields(plan);
    SeriesColumns.requireTime(
        fields.get(ParseTrees.column(create.time, Rels.names(plan))), create.time);
    for (IdentifierContext measure : create.identifierList().identifier()) {
      SeriesColumns.requireNumber(
          fields.get(ParseTrees.column(measure, Rels.names(plan))).type(), measure);
    }
    return plan;
  }

  private static Optional<String> parameterBeneath(CreateSampleContext create, Catalog catalog) {
    CatalogName relation =
        new CatalogName(Definition.Namespace.RELATIONS, ParseTrees.name(create.relationName));
    return new DependencyGraph(catalog)
        .withAllUsed(List.of(relation)).stream()
            .filter(name -> name.namespace() == Definition.Namespace.PARAMETERS)
            .findFirst()
            .map(name -> "reads " + name + ", which each session can set");
  }

  /** Why the changes to a relation cannot be followed, if they cannot. */
  public static Optional<String> obstacle(RelNode plan) {
    if (Randomness.of(plan).draws()) {
      return Optional.of("is random or reads a random table");
    }
    for (RelNode leaf : leaves(plan)) {
      if (leaf instanceof Estimation) {
        return Optional.of("holds an estimate");
      }
      if (leaf instanceof Read read && read.source() instanceof FileSource) {
        return Optional.of("reads a file, which can change unnoticed");
      }
      if (leaf instanceof Read read
          && read.source() instanceof StoredTable table
          && table.temporary()) {
        return Optional.of("is temporary or reads a temporary table");
      }
    }
    return Optional.empty();
  }

  /** The nodes without inputs, those of subqueries too, each as often as it is used. */
  public static List<RelNode> leaves(RelNode node) {
    if (node.getInputs().isEmpty()) {
      return List.of(node);
    }
    return Stream.concat(
            node.getInputs().stream(), Rels.subqueries(node).stream().map(Subquery::query))
        .flatMap(below -> leaves(below).stream())
        .toList();
  }

  /**
   * The names on which a sample's rows depend, whether or not something has that name now: its
   * relation, and what the views and functions beneath it mention. Names ignore letter case.
   */
  public static Set<String> namesBeneath(SampleSpecification sample, Catalog catalog) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    addName(Definition.Namespace.RELATIONS, sample.relation(), catalog, names);
    return names;
  }

  /** How a name appears in {@link #namesBeneath}. */
  public static String qualified(Definition.Namespace namespace, String name) {
    return switch (namespace) {
      case FUNCTIONS -> name + "()";
      case PARAMETERS -> "$" + name;
      default -> name;
    };
  }

  private static void addName(
      Definition.Namespace namespace, String name, Catalog catalog, Set<String> names) {
    Optional<Definition> definition = catalog.find(namespace, name);
    if (!names.add(qualified(namespace, name)) || definition.isEmpty()) {
      return;
    }
    DefinitionReferences.of(definition.get())
        .forEach(used -> addName(used.namespace(), used.text(), catalog, names));
  }
}
