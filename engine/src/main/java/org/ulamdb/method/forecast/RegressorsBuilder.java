package org.ulamdb.method.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.method.sample.SeriesColumns;
import org.ulamdb.sql.build.BuildContext;
import org.ulamdb.sql.build.QueryBuilder;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.Positions;

/**
 * Plans the REGRESSORS of a FORECAST. Its columns are matched to the time and the groups by name.
 */
final class RegressorsBuilder {
  private final Token where;
  private final RelNode query;
  private final List<Integer> unused;
  private final List<RexNode> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  RegressorsBuilder(BuildContext context, QueryContext written) {
    where = context.at(written);
    query = context.translation().plan(new QueryBuilder(context).query(written));
    unused = new ArrayList<>(Rels.range(0, Rels.width(query)));
  }

  /** Takes the forecast's groups and, after them, its time. */
  ForecastInputs.Regressors build(List<ColumnSchema> labels) {
    if (Randomness.of(query).isRandom()) {
      throw Positions.unsupported(
          where, "Regressors must be known, but these rows are random. Use an estimate of them.");
    }
    List<Integer> groups = new ArrayList<>();
    for (int group = 0; group < labels.size() - 1; group++) {
      ColumnSchema label = labels.get(group);
      Optional<RexNode> column = take(label.name());
      if (column.isPresent()) {
        groups.add(group);
        add(Positions.at(where, () -> Rex.cast(column.get(), label.type())), label.name());
      }
    }
    addTime(labels.get(labels.size() - 1));
    if (unused.isEmpty()) {
      throw Positions.invalid(
          where,
          "REGRESSORS needs a column beside the time and the groups, as in TRUE AS promotion.");
    }
    unused.forEach(this::addRegressor);
    return new ForecastInputs.Regressors(Rels.project(query, columns, names), groups);
  }

  private void addTime(ColumnSchema time) {
    RexNode column =
        take(time.name())
            .orElseThrow(
                () ->
                    Positions.invalid(
                        where,
                        "REGRESSORS needs a column named like the time, %1$s. Write AS %1$s."
                            .formatted(time.name())));
    DataType type = Rex.type(column);
    if (!SeriesColumns.isTime(type) || (type.isInteger() && !time.type().isInteger())) {
      throw Positions.invalid(
          where,
          "The time is a %s, but in REGRESSORS it is a %s. Cast it.".formatted(time.type(), type));
    }
    add(column, time.name());
  }

  private void addRegressor(int position) {
    ColumnSchema field = Rels.fields(query).get(position);
    RexNode column = Rels.column(query, position);
    if (field.type().isNumeric()) {
      add(Rex.cast(column, DataType.DOUBLE), field.name());
    } else if (field.type().equals(DataType.BOOLEAN) || field.type().equals(DataType.VARCHAR)) {
      add(column, field.name());
    } else {
      throw Positions.invalid(
          where,
          "A regressor must be a number, a boolean or a text, but %s is a %s. Leave it out."
              .formatted(field.name(), field.type()));
    }
  }

  private Optional<RexNode> take(String name) {
    Optional<Integer> position =
        unused.stream()
            .filter(each -> Rels.names(query).get(each).equalsIgnoreCase(name))
            .findFirst();
    position.ifPresent(unused::remove);
    return position.map(each -> Rels.column(query, each));
  }

  private void add(RexNode column, String name) {
    columns.add(column);
    names.add(name);
  }
}
