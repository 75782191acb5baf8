package org.ulamdb.sql.build;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.PivotedForm;
import org.ulamdb.estimate.comparison.Baseline;
import org.ulamdb.estimate.comparison.CompareForm;
import org.ulamdb.estimate.comparison.ComparedStatistic;
import org.ulamdb.estimate.comparison.KeyPairing;
import org.ulamdb.grammar.UlamParser.CompareContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.OptionList;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** Reads COMPARE and its options. */
final class CompareBuilder {
  static final List<String> OPTIONS = List.of("STATISTIC", "LEVEL");

  /** Rounding may make the same sum differ by this share between two keys. */
  private static final double ROUNDING = 1e-9;

  private final JointClause clause;
  private final CompareContext written;

  CompareBuilder(JointClause clause, CompareContext written) {
    this.clause = clause;
    this.written = written;
  }

  JointClause.Described build() {
    RelNode query = clause.query();
    int column = ParseTrees.column(written.identifier(), Rels.names(query));
    ColumnLayout layout = JointClause.layoutOf(query, "COMPARE");
    int compared = layout.keys().indexOf(column);
    if (compared < 0) {
      throw Positions.invalid(
          written.identifier(),
          "COMPARE takes the key whose values are the options, but %s is a measure. %s"
              .formatted(
                  Rels.names(query).get(column),
                  layout.keys().isEmpty()
                      ? "Give the options by SCENARIOS or GROUP BY."
                      : layout.keyFields().stream()
                          .map(ColumnSchema::name)
                          .collect(joining(", ", "The keys are: ", "."))));
    }
    CompareForm form = new CompareForm(compared, baseline(column), statistic());
    return clause.written().domain() == null
        ? JointClause.Described.of(query, layout, form)
        : inTail(layout, form);
  }

  private ComparedStatistic statistic() {
    OptionList options = clause.options();
    ComparedStatistic.Kind kind =
        options
            .choice("STATISTIC", ComparedStatistic.Kind.class)
            .orElse(ComparedStatistic.Kind.MEAN);
    Optional<Double> level = options.share("LEVEL");
    if (kind == ComparedStatistic.Kind.MEAN) {
      if (level.isPresent()) {
        throw options.invalid(
            "LEVEL",
            "A mean has no LEVEL. Add STATISTIC = 'quantile' or 'shortfall', or remove it.");
      }
      return ComparedStatistic.MEAN;
    }
    return new ComparedStatistic(
        kind,
        level.orElseThrow(
            () ->
                options.invalid(
                    "STATISTIC", "This statistic needs a level. Add one, as in LEVEL = 0.99.")));
  }

  private Baseline baseline(int column) {
    Scenarios scenarios = clause.compiler().scenarios();
    List<@Nullable Object> listed = new ArrayList<>();
    if (column < scenarios.fields().size()) {
      scenarios.rows().forEach(row -> listed.add(row.get(column)));
    }
    if (written.baseline == null) {
      return new Baseline.First(listed);
    }
    ColumnSchema key = Rels.fields(clause.query()).get(column);
    Baseline named = new Baseline.Named(constant(key), Positions.of(written.baseline.getStart()));
    if (!listed.isEmpty()) {
      // An unknown one fails before any world is run.
      named.choose(key.name(), listed.stream().distinct().toList());
    }
    return named;
  }

  /** A number keeps its type, lest 80.4 be rounded to a baseline of 80. */
  private @Nullable Object constant(ColumnSchema key) {
    ConstantEvaluator.TypedValue given =
        clause.compiler().constants().evaluate(clause.compiler(), written.baseline);
    if (given.value() == null || (given.type().isNumeric() && key.type().isNumeric())) {
      return given.value();
    }
    if ((given.type().equals(key.type())
            || given.type().equals(DataType.VARCHAR)
            || given.type().equals(DataType.DATE))
        && Rex.tryCast(Rex.literal(given.type(), given.value()), key.type())
            instanceof RexLiteral cast
        && !cast.isNull()) {
      return Rex.value(cast);
    }
    throw Positions.invalid(
        written.baseline,
        "The baseline must be a value of %s, which is of type %s."
            .formatted(key.name(), key.type()));
  }

  /** Puts the keys that are compared in one row, whose tail is that of the baseline. */
  private JointClause.Described inTail(ColumnLayout layout, CompareForm form) {
    IdentifierContext domain = clause.written().domain().identifier();
    int measure = layout.measures().indexOf(ParseTrees.column(domain, Rels.names(clause.query())));
    if (measure < 0) {
      // DOMAIN has its own error for this.
      return JointClause.Described.of(clause.query(), layout, form);
    }
    KeyPivot pivot = new KeyPivot(clause, clause.query(), layout, "COMPARE");
    KeyPairing pairing = new KeyPairing(layout, form.compared(), form.baseline(), pivot.keys());
    Function<GroupKey, GroupKey> option = key -> key.slice(form.compared(), form.compared() + 1);
    List<GroupKey> options = pivot.keys().stream().map(option).distinct().toList();
    RelNode rows = pivot.rows(pairing.matching(), List.of(form.compared()), options);
    int baseline = options.indexOf(new GroupKey(Collections.singletonList(pairing.baseline())));
    int keyCount = pairing.matching().size();
    List<String> names = new ArrayList<>(Rels.names(rows));
    names.set(keyCount + pivot.places(baseline).get(measure), layout.measure(measure).name());

    Map<GroupKey, Map<GroupKey, List<Integer>>> cells = new HashMap<>();
    for (GroupKey key : pivot.keys()) {
      cells
          .computeIfAbsent(pairing.matchOf(key), match -> new HashMap<>())
          .put(key, pivot.places(options.indexOf(option.apply(key))));
    }
    Function<GroupKey, Map<GroupKey, List<Integer>>> cellsOf =
        row -> cells.getOrDefault(row, Map.of());
    return JointClause.Described.of(
        Rels.rename(rows, names),
        new ColumnLayout(
            Rels.fields(names, Rels.types(rows)),
            Rels.range(0, keyCount),
            Rels.range(keyCount, Rels.width(rows))),
        new PivotedForm(
            new CompareForm(
                form.compared(),
                new Baseline.First(Collections.singletonList(pairing.baseline())),
                form.statistic()),
            layout,
            cellsOf,
            (sample, row) -> {
              double[] own = sample.values(row, pivot.places(baseline).get(measure));
              for (List<Integer> places : cellsOf.apply(row).values()) {
                requireSameTail(own, sample.values(row, places.get(measure)), domain);
              }
            }));
  }

  private void requireSameTail(double[] baseline, double[] other, IdentifierContext domain) {
    for (int world = 0; world < baseline.length; world++) {
      if (!(Math.abs(baseline[world] - other[world]) <= ROUNDING * Math.abs(baseline[world]))) {
        throw Positions.invalid(
            domain,
            "COMPARE needs the same worlds for all values of %s, but %s differs between them, so each has its own tail. To compare those tails, leave out DOMAIN and add OPTION (STATISTIC = 'shortfall', LEVEL = 0.99). For one tail, put the DOMAIN on a column that they share, such as the gross loss."
                .formatted(ParseTrees.name(written.identifier()), ParseTrees.name(domain)));
      }
    }
  }
}
