package org.ulamdb.sql.build;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.PivotedForm;
import org.ulamdb.estimate.sensitivity.InputRows;
import org.ulamdb.estimate.sensitivity.SensitivityForm;
import org.ulamdb.exec.redraw.RowRole;
import org.ulamdb.grammar.UlamParser.SensitivityContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.convert.EmptyGroupRewriter;
import org.ulamdb.sql.rel.PickFreeze;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.SharedDraws;
import org.ulamdb.sql.syntax.Positions;

/** Reads SENSITIVITY, and adds to its query the rows that {@link InputRows} expects. */
final class SensitivityBuilder {
  private static final String FORM = "SENSITIVITY";

  private final JointClause clause;
  private final SensitivityContext written;

  SensitivityBuilder(JointClause clause, SensitivityContext written) {
    this.clause = clause;
    this.written = written;
  }

  JointClause.Described build() {
    ColumnLayout measured = JointClause.layoutOf(clause.query(), FORM);
    if (written.query() == null) {
      return ofCalls(measured);
    }
    RelNode inputs = clause.companions().apply(written.query());
    ColumnLayout named = Positions.at(written.query().getStart(), () -> inputLayout(inputs));
    SensitivityForm form = new SensitivityForm(measured, Optional.of(named));
    RelNode union = union(inputs);
    ColumnLayout layout = layout(union, measured, Optional.of(named));
    if (clause.written().domain() != null) {
      return inTail(form, layout, inputs, named);
    }
    return JointClause.Described.of(
        clause.written().evidence() == null
            ? new SharedDraws(EmptyGroupRewriter.withEmptyGroups(union, layout))
            : union,
        layout,
        form);
  }

  private JointClause.Described ofCalls(ColumnLayout measured) {
    if (clause.written().domain() != null || clause.written().evidence() != null) {
      throw UlamException.unsupported(
          "SENSITIVITY draws each VG call again by itself, but %s makes the calls depend on one another. Name the inputs, as in SENSITIVITY TO (SELECT x, y FROM inputs)."
              .formatted(clause.written().domain() != null ? "a DOMAIN" : "evidence"));
    }
    RelNode runs =
        new PickFreeze(
            EmptyGroupRewriter.withEmptyGroups(clause.query(), measured),
            CallNames.of(clause.compiler(), clause.keys(), clause.written().getParent()));
    return JointClause.Described.of(
        runs,
        layout(runs, measured, Optional.empty()),
        new SensitivityForm(measured, Optional.empty()));
  }

  private static ColumnLayout inputLayout(RelNode inputs) {
    ColumnLayout named = DistributionClause.layoutOf(inputs);
    OutputForms.requireOnlyKeysAndMeasures(named, "SENSITIVITY TO");
    if (named.measures().isEmpty()) {
      throw UlamException.invalidStatement(
          "The query after TO has no random number, so it names no input. Select the uncertain columns, with any keys that tell their rows apart.");
    }
    return named;
  }

  /** The query's columns are followed by the role, and then by an input's keys and measures. */
  private static ColumnLayout layout(
      RelNode rows, ColumnLayout measured, Optional<ColumnLayout> named) {
    int role = measured.fields().size();
    List<Integer> keys = Rels.concat(List.of(-1), named.map(ColumnLayout::keys).orElse(List.of(0)));
    List<Integer> measures = named.map(ColumnLayout::measures).orElse(List.of(1));
    return new ColumnLayout(
        Rels.fields(rows),
        Rels.concat(measured.keys(), Lists.transform(keys, key -> role + 1 + key)),
        Rels.concat(measured.measures(), Lists.transform(measures, measure -> role + 1 + measure)));
  }

  /** The rows of both queries, each with NULL for the other's columns. */
  private RelNode union(RelNode inputs) {
    RelNode query = clause.query();
    List<String> names =
        Rels.concat(Rels.concat(Rels.names(query), List.of("$role")), Rels.names(inputs));
    return Rels.unionAll(
        List.of(
            Rels.project(query, row(all(query), RowRole.ORIGINAL, nulls(inputs)), names),
            Rels.project(inputs, row(nulls(query), RowRole.INPUT_VALUE, all(inputs)), names)));
  }

  private static List<RexNode> row(List<RexNode> own, RowRole role, List<RexNode> input) {
    return Rels.concat(Rels.concat(own, List.of(Rex.text(role.name()))), input);
  }

  private static List<RexNode> all(RelNode rows) {
    return Rels.columns(rows, Rels.range(0, Rels.width(rows)));
  }

  private static List<RexNode> nulls(RelNode rows) {
    return Rels.types(rows).stream().<RexNode>map(type -> Rex.literal(type, null)).toList();
  }

  /** Puts all inputs beside each of the query's rows, so that they are in each key's own tail. */
  private JointClause.Described inTail(
      SensitivityForm form, ColumnLayout unpivoted, RelNode inputs, ColumnLayout named) {
    KeyPivot pivot = new KeyPivot(clause, inputs, named, FORM);
    RelNode rows =
        Rels.crossJoin(
            clause.query(),
            pivot.rows(List.of(), Rels.range(0, named.keys().size()), pivot.keys()));
    ColumnLayout measured = form.measured();
    int own = measured.measures().size();
    Function<GroupKey, Map<GroupKey, List<Integer>>> cells =
        group -> {
          Map<GroupKey, List<Integer>> places = new HashMap<>();
          places.put(
              InputRows.key(
                  group.values(), RowRole.ORIGINAL, Collections.nCopies(named.keys().size(), null)),
              Rels.concat(Rels.range(0, own), Collections.nCopies(named.measures().size(), -1)));
          for (int slot = 0; slot < pivot.keys().size(); slot++) {
            places.put(
                InputRows.key(
                    Collections.nCopies(measured.keys().size(), null),
                    RowRole.INPUT_VALUE,
                    pivot.keys().get(slot).values()),
                Rels.concat(
                    Collections.nCopies(own, -1),
                    Lists.transform(pivot.places(slot), place -> own + place)));
          }
          return places;
        };
    return JointClause.Described.of(
        rows,
        new ColumnLayout(
            Rels.fields(rows),
            measured.keys(),
            Rels.concat(
                measured.measures(), Rels.range(measured.fields().size(), Rels.width(rows)))),
        new PivotedForm(form, unpivoted, cells, (sample, group) -> {}));
  }
}
